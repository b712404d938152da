"""A triangle with a row for each origin and age, as databases and reserving packages write it."""

from collections.abc import Sequence
from typing import Any

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import heads_remarks, is_heading, is_unit, read_heading
from xlpricing.inputs.tables import SEARCH_DEPTH
from xlpricing.inputs.triangle.labels import Label, read_label
from xlpricing.inputs.triangle.layout import Layout, Segment, TriangleCell, names_a_segment
from xlpricing.inputs.triangle.wording import DEVELOPMENT, NOT_AMOUNTS, ORIGIN, PAID, POLICY, TOTAL, says
from xlpricing.inputs.values import error_name, is_blank, is_unknown, looks_like_number
from xlpricing.vocabulary import shorten

PLAINLY_PAID = {"paid", "paidloss", "paidlosses", "losspaid", "lossespaid"}
ROW_NUMBERS = {"unnamed", "index", "id", "row", "x", "code"}


def long_layout(cells: Cells) -> Layout | None:
    for header, headings in enumerate(cells.rows[:SEARCH_DEPTH]):
        origins, ages = _key_columns(headings)
        if not origins or not ages:
            continue
        below = next((row for row in cells.rows[header + 1 :] if any(map(looks_like_number, row))), None)
        if below and not is_blank(below[origins[0]]) and (ages := [at for at in ages if read_label(below[at])]):
            return _layout(cells, header, origins, ages)
    return None


def _key_columns(headings: Sequence[Any]) -> tuple[list[int], list[int]]:
    """The columns of origins and of ages, if this row could be a long table's header."""
    worded = {column: text for column, text in enumerate(headings) if is_heading(text) and not read_label(text)}
    if len(worded) < 3 or sum(map(bool, map(read_label, headings))) > 1:
        return [], []
    ages = [column for column, text in worded.items() if _heads_ages(text)]
    return _origin_columns({column: text for column, text in worded.items() if column not in ages}), ages


def _origin_columns(headings: dict[int, str]) -> list[int]:
    """Policy years serve only where there are no accident years."""
    origins = [column for column, text in headings.items() if says(ORIGIN, text)]
    by_accident = [column for column in origins if not says(POLICY, headings[column])]
    return by_accident or origins or [column for column, text in headings.items() if _is_bare_year(text)]


def _is_bare_year(heading: str) -> bool:
    return read_heading(heading).words in (("year",), ("yr",))


def _heads_ages(heading: str) -> bool:
    if says(PAID, heading) and read_heading(heading).words[-1] not in ("lag", "quarter", "month", "period", "delay"):
        return False
    is_time_unit = is_unit(heading) and read_heading(heading).per_year is not None
    return says(DEVELOPMENT, heading) or (is_time_unit and not _is_bare_year(heading))


def _layout(cells: Cells, header: int, origins: list[int], ages: list[int]) -> Layout:
    others = [column for column in range(cells.width) if column not in origins + ages]
    amount = _amount_column(cells, header, others)
    rows = _data_rows(cells, header, [origins[0], ages[0]], amount)
    origin = _telling_column(cells, rows, origins)
    age = _telling_column(cells, rows, ages)
    entries = [
        TriangleCell(
            _label(cells, row, origin, "the accident year"),
            _label(cells, row, age, "the age"),
            (row, amount),
            (row, origin),
            (row, age),
        )
        for row in rows
    ]
    _refuse_disagreeing_ages(cells, header, rows, origin, age, ages)
    titles = [(row, column) for row, column, _ in cells.text_cells(header)]
    segments = _segments(cells, header, rows, [column for column in others if column != amount])
    return Layout(
        cells,
        entries,
        captions=[*titles, (header, amount), *((rows[0], at) for at in _as_titles(segments)), (header, age)],
        notes=[],
        dates=[(row, at) for row in range(header) for at, value in enumerate(cells.rows[row]) if read_label(value)],
        age_captions=[(header, age)],
        origin_captions=[(header, origin)],
        segments=list(segments.values()),
    )


def _segments(cells: Cells, header: int, rows: list[int], columns: list[int]) -> dict[int, Segment]:
    segments = {}
    for column in columns:
        heading, values = cells.rows[header][column], [cells.rows[row][column] for row in rows]
        if names_a_segment(heading) or any(map(is_heading, values)):
            names = [f"{value:.15g}" if isinstance(value, float) else str(value or "").strip() for value in values]
            segments[column] = Segment(str(heading), names)
    return segments


def _as_titles(segments: dict[int, Segment]) -> list[int]:
    """A column such as "measure" or "basis" says in each row what a title would."""
    return [
        column
        for column, (heading, names) in segments.items()
        if len(set(names)) == 1 and not names_a_segment(heading) and not heads_remarks(heading)
    ]


def _amount_column(cells: Cells, header: int, others: list[int]) -> int:
    """The column of paid losses, or else the only one of amounts."""
    headings = cells.rows[header]
    numeric = [column for column in others if _holds_amounts(cells, header, column)]
    found = _paid_columns(headings, numeric) or [at for at in numeric if not names_a_segment(headings[at])]
    if not found:
        raise cells.error("there is no column of paid losses. Add one, headed paid.", header, 0)
    if len(found) > 1:
        names = ", ".join(shorten(headings[column]) for column in found[:12])
        raise cells.error(f"the paid losses could be any of {names}. Head one of them paid.", header, found[0])
    return found[0]


def _holds_amounts(cells: Cells, header: int, column: int) -> bool:
    heading = cells.rows[header][column]
    if not is_heading(heading) or ROW_NUMBERS.intersection(read_heading(heading).words):
        return False
    return any(looks_like_number(row[column]) or error_name(row[column]) for row in cells.rows[header + 1 :])


def _paid_columns(headings: Sequence[Any], columns: list[int]) -> list[int]:
    """Of those headed paid, the plainest, and of those the amounts to date before their increments."""
    merits = {}
    for column in columns:
        if says(PAID, headings[column]) and not says(NOT_AMOUNTS, headings[column]):
            heading = read_heading(headings[column])
            merits[column] = (heading.subject in PLAINLY_PAID, bool(heading.cumulative), heading.cumulative is None)
    return [column for column, merit in merits.items() if merit == max(merits.values())]


def _data_rows(cells: Cells, header: int, keys: list[int], amount: int) -> list[int]:
    """All but totals, a Prior row, notes, and the header again where files were joined."""
    rows = []
    for row, values in enumerate(cells.rows[header + 1 :], header + 1):
        has_amount = not is_unknown(values[amount]) and values[amount] != cells.rows[header][amount]
        if all(read_label(values[column]) for column in keys) or (
            has_amount and not any(says(TOTAL, values[column]) for column in {0, *keys})
        ):
            rows.append(row)
    return rows


def _label(cells: Cells, row: int, column: int, what: str) -> Label:
    label = read_label(cells.rows[row][column])
    if label is None:
        text = cells.text(row, column, what)
        raise cells.error(f"{what} is {shorten(text) if text else 'blank'}. Enter it, or remove the row.", row, column)
    return label


def _telling_column(cells: Cells, rows: list[int], columns: list[int]) -> int:
    """Of several columns for one thing, that which tells most rows apart: a quarter rather than its year."""
    if len(columns) == 1:
        return columns[0]
    labels = {column: {read_label(cells.rows[row][column]) for row in rows} - {None} for column in columns}
    dated = [column for column in columns if len(labels[column]) > 1 and all(x and x.period for x in labels[column])]
    return max(dated or columns, key=lambda column: len(labels[column]))


def _refuse_disagreeing_ages(
    cells: Cells, header: int, rows: list[int], origin: int, age: int, ages: list[int]
) -> None:
    """Beside a valuation date, a lag must be the same for all rows of one age."""
    for other in ages:
        lags: dict[int, Label] = {}
        for row in rows:
            start, end, lag = (read_label(cells.rows[row][column]) for column in (origin, age, other))
            if not (start and start.period and end and end.period and lag) or lag.period:
                continue
            if lags.setdefault(end.period.last - start.period.first, lag) != lag:
                names = " and ".join(shorten(cells.rows[header][column]) for column in (age, other))
                raise cells.error(f"{names} disagree about this row's age. Correct one.", row, other)
