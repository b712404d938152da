"""The coverages in a workbook. The first is on the usual sheets, and each further one has a sheet of its own."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Series
from xlpricing.inputs.assumptions import read_entries
from xlpricing.inputs.cells import Cells, naming_cells
from xlpricing.inputs.patterns import read_patterns
from xlpricing.inputs.values import is_blank
from xlpricing.jobs.open_book import OpenBook
from xlpricing.methods.registry import DATA_SHEETS
from xlpricing.policy.assumptions import LABELS_ONLY
from xlpricing.policy.coverages import MOST_COVERAGES, coverage_name, is_own
from xlpricing.policy.patterns import Patterns, annual_shares, with_payout
from xlpricing.sheets.reading.book import Book
from xlpricing.sheets.reading.links import TYPED_PATTERNS
from xlpricing.vocabulary import Vocabulary, squash

OWN_INPUTS, OWN_PAYOUT = "own_inputs", "own_payout"
SOURCE_COLUMN = 4
"""Of a further coverage's sheet."""
TRIANGLE = ("triangle", "link_ratios", "tail_factor")
WITH_THE_LOSSES = ("loss_paid", "ulae_paid", "tabular_discount")
"""The pattern columns that belong to the first coverage alone."""
ENTERED_ONCE = {
    *("model", "inception", "policy_term", "loss_pattern_basis", *LABELS_ONLY),
    *chain(*(kind.reads for kind in DATA_SHEETS.values())),
}
"""These serve the whole filing, unless they are each coverage's own."""


def open_coverages(path: Path, model: str | None = None, also: Sequence[str] = ()) -> list[OpenBook]:
    """Most workbooks have one."""
    coverages = [first := OpenBook(path, model, also)]
    for book in map(first.book.of_coverage, range(2, MOST_COVERAGES + 1)):
        if book.is_filing and book.has_own("assumptions"):
            coverages.append(OpenBook(book, model, also))
        elif (
            first.front
            and book.has_own(OWN_INPUTS)
            and is_filled_in(*map(book.table, (OWN_INPUTS, OWN_PAYOUT, "triangle")))
        ):
            coverages.append(_from_its_sheet(first, book))
    names = [squash(coverage_name(each.assumptions)) for each in coverages]
    for position, coverage in enumerate(coverages if len(coverages) > 1 else ()):
        if not names[position] or names[position] in names[:position]:
            with coverage.naming_cells():
                raise InputError("each coverage needs a name that no other has. Enter one.", field="coverage")
    return coverages


def is_filled_in(listed: Cells, payout: Cells, triangle: Cells) -> bool:
    """Whether anything is typed on a further coverage's sheet."""
    return triangle.has_numbers or _has_payout(payout) or not all(is_blank(row[-1]) for row in listed.rows if row[1:])


def _has_payout(payout: Cells) -> bool:
    return any(not is_blank(value) for row in payout.rows[1:] for value in row[1:])


def _from_its_sheet(first: OpenBook, book: Book) -> OpenBook:
    listed, shared = book.table(OWN_INPUTS), first.book.table(TYPED_PATTERNS)
    first_sheets = (kind for kind in DATA_SHEETS.values() if kind.comes_first and kind.applies(book, ()))
    own = own_entries(listed, [*chain(*(kind.supplies for kind in first_sheets))])
    tables = [listed, *map(book.table, TRIANGLE), own_patterns(shared, book.table(OWN_PAYOUT), book.table("triangle"))]
    coverage = first.further_coverage(book, own, tables)
    assert listed.origin
    sheet, top, left = listed.origin
    rows = book.sheet(sheet)
    sources = {name: rows.text(top + listed.cell_of(name)[0], left + SOURCE_COLUMN, "the source") for name in own}
    coverage.coverage_sources = {name: source or "Not stated" for name, source in sources.items()}
    return coverage


def own_entries(listed: Cells, supplied: Collection[str] = ()) -> dict[str, Any]:
    """The assumptions on a further coverage's sheet. Those that are `supplied` from elsewhere may be blank."""
    own = read_entries(listed)
    with naming_cells(listed):
        for name in (name for name in own if name in ENTERED_ONCE and not is_own(name)):
            raise InputError(f"{name} is entered once for the whole filing. Clear it here.", field=name)
        for name in {"line", "ultimate_loss"} - {*own, *supplied}:
            raise InputError(f"{name} is blank, and each coverage needs its own. Enter it.", field=name)
    return own


def own_patterns(shared: Cells, payout: Cells, triangle: Cells) -> Cells:
    """A further coverage's typed patterns: its own payout, if it is typed, beside the other columns of sheet 2b."""
    columns = read_patterns(shared).columns if shared.has_numbers else {"age_years": np.zeros(1)}
    others = {name: column for name, column in columns.items() if name not in WITH_THE_LOSSES}
    annual: Series = np.zeros(1)
    if _has_payout(payout):
        with naming_cells(payout):
            annual = np.trim_zeros(annual_shares(read_patterns(payout), "loss_paid"), "b")
    elif not triangle.has_numbers:
        raise triangle.error("there is no payout. Paste a paid triangle, or type the shares of loss paid.")
    merged = with_payout(Patterns.of(others | {"loss_paid": 0 * others["age_years"]}), annual).columns
    rows = [[None if np.isnan(value) else value for value in row] for row in np.array([*merged.values()]).T.tolist()]
    return replace(Cells.of("patterns", [[*merged], *rows]), origin=payout.origin)


@contextmanager
def naming_coverage(coverage: OpenBook, among: Sequence[OpenBook]) -> Iterator[None]:
    """Where there are several, an error says which one it is about."""
    try:
        yield
    except InputError as error:
        if len(among) > 1:
            error.args = (f"{coverage_name(coverage.assumptions)}: {error}",)
        raise


def rows_coverages(coverages: Sequence[OpenBook], changes: Mapping[str, Any]) -> list[int]:
    """The positions of the coverages that a scenario's row changes: the one that it names, or else all."""
    if len(coverages) == 1:
        return [0]
    names = [coverage_name(each.assumptions) for each in coverages]
    if (named := changes.get("coverage")) is not None:
        known = Vocabulary(dict.fromkeys(names, ()))
        if (found := known.find(named)) is None:
            raise InputError(known.unknown(named, "a coverage of this workbook"), field="coverage")
        for name in (name for name in changes if name in ENTERED_ONCE - set(LABELS_ONLY) and not is_own(name)):
            raise InputError(f"{name} serves every coverage. Give it in a row that names none.", field=name)
        return [names.index(found)]
    for name in changes:
        if name in ("premium", "patterns") or (is_own(name) and name != "profit_provision"):
            message = f"{name} differs by coverage. Name the one that this row changes, in a column headed coverage."
            raise InputError(message, field=name)
    return [*range(len(coverages))]


def varied_coverages(
    coverages: Sequence[OpenBook], changes: Mapping[str, Any], source: str, typed_in: Cells
) -> list[OpenBook]:
    """With a scenario's row typed in. Its headings, such as the state, serve them all."""
    with naming_cells(typed_in):
        changed = rows_coverages(coverages, changes)
    headings = {name: value for name, value in changes.items() if name in LABELS_ONLY and not is_own(name)}
    own = {name: value for name, value in changes.items() if name != "premium"}
    if len(coverages) > 1:
        own.pop("coverage", None)
    return [each.varied(own if at in changed else headings, source, typed_in) for at, each in enumerate(coverages)]
