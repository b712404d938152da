"""The assumptions that no front sheet asks for, each under the methods that read it."""

from collections.abc import Iterable, Sequence

from xlpricing.exhibits.words import in_a_sentence
from xlpricing.methods.method import Method
from xlpricing.methods.registry import offered_methods
from xlpricing.sheets.draft import Sheet

MOST_NAMED = 3
"""In a heading."""
FOLDED = {"level": 1, "hidden": True}


def by_reader(names: Iterable[str], filed: Method) -> dict[str, list[str]]:
    """By heading. The filed method's come first."""
    groups: dict[str, list[str]] = {_heading([filed]): []}
    for name in names:
        readers = [filed] if name in filed.reads else [each for each in offered_methods() if name in each.reads]
        groups.setdefault(_heading(readers), []).append(name)
    return groups


def _heading(readers: list[Method]) -> str:
    titles = [in_a_sentence(each.title) for each in readers]
    if len(titles) > MOST_NAMED:
        return f"Options: {titles[0]}, {titles[-1]} and {len(titles) - 2} more"
    return f"Options: {', '.join(titles)}"


def fold(sheet: Sheet, rows: Sequence[int]) -> None:
    """Leave only the heading above some rows in view, with a + in the margin that opens them."""
    sheet.page.outline_settings(symbols_below=False)
    sheet.page.set_row(rows[0] - 1, None, None, {"collapsed": True})
    for row in rows:
        sheet.page.set_row(row, None, None, FOLDED)
