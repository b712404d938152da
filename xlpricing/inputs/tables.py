"""A table with a header row, found among titles, blank rows, totals and spare columns, and laid either way."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from xlpricing.finance.series import Series
from xlpricing.inputs.arguments import is_heading
from xlpricing.inputs.assumptions import REMARK_HEADINGS
from xlpricing.inputs.cells import Cells, Column
from xlpricing.inputs.values import is_blank, looks_like_number
from xlpricing.vocabulary import Vocabulary, squash

TOTALS = {"total", "totals", "sum", "grandtotal"}
NUMBERS = {float, int}
SEARCH_DEPTH = 50
"""The header is within this many rows, or columns, of the edge."""


class Table(NamedTuple):
    cells: Cells
    header: int
    columns: dict[str, int]
    rows: list[int]

    def heading(self, name: str) -> str:
        return str(self.cells.rows[self.header][self.columns[name]])

    def numbers(self, name: str) -> list[float | None]:
        return self.cells.numbers(self.cells.mark(name, Column(self.columns[name], self.rows)), name)

    def array(self, name: str) -> Series:
        return self.cells.array(self.cells.mark(name, Column(self.columns[name], self.rows)), name)

    def texts(self, name: str) -> list[str | None]:
        return [self.cells.text(row, self.columns[name], name) for row in self.rows]

    def required_numbers(self, name: str) -> list[float]:
        numbers = self.numbers(name)
        if None in numbers:
            raise self.blank(name, numbers.index(None))
        return [number for number in numbers if number is not None]

    def blank(self, name: str, entry: int) -> Exception:
        return self.error(f"{name} is blank. Enter it, or remove the row.", name, entry)

    def error(self, message: str, name: str, entry: int | None = None) -> Exception:
        return self.cells.error(message, self.header if entry is None else self.rows[entry], self.columns[name])


def read_table(
    cells: Cells,
    headings: Vocabulary,
    required: list[str],
    find: Callable[[object], str | None] | None = None,
    *,
    others_are_spare: bool = False,
    may_be_empty: bool = False,
) -> Table:
    """The first of `required` is the key column: words there mark a Total row or a footnote."""
    find = find or headings.find
    cells, header = header_row(cells, find, required)
    check_other = None if others_are_spare else partial(_refuse_unless_spare, cells, header, headings=headings)
    columns = headed_columns(cells, header, find, check_other)
    for name in required:
        if name not in columns:
            raise cells.error(f"there is no {name} column. Add one to this header row.", header, min(columns.values()))
    key = columns[required[0]]
    spare = [None] * cells.width
    rows = [
        row
        for row, values in enumerate(cells.rows[header + 1 :], header + 1)
        if values != spare and (type(values[key]) in NUMBERS or _is_data(values, key, columns))
    ]
    if not rows and not may_be_empty:
        raise cells.error("the table has no rows. Fill it in below this header.", header, key)
    return Table(cells, header, columns, rows)


def headed_columns(
    cells: Cells, header: int, find: Callable[[object], str | None], check_other: Callable[[int], None] | None
) -> dict[str, int]:
    """The position of each known heading. `check_other` gets that of any other, and may refuse it."""
    columns: dict[str, int] = {}
    for index, heading in enumerate(cells.rows[header]):
        name = find(heading)
        if name in columns:
            first = cells.where(header, columns[name])
            raise cells.error(f"{name} is given twice; see {first}. Keep one.", header, index)
        if name:
            columns[name] = index
        elif check_other:
            check_other(index)
    return columns


def header_row(cells: Cells, find: Callable[[object], str | None], required: list[str]) -> tuple[Cells, int]:
    down = _heading_rows(cells, find)
    if len(down) == len(set(down)):
        turned = cells.transposed()
        across = _heading_rows(turned, find)
        if len(across) > len(set(across)):
            cells, down = turned, across
    if not down:
        raise cells.error(f"there is no header row. Head the columns {' and '.join(required)}, and include that row.")
    return cells, max(dict.fromkeys(down), key=down.count)


def _heading_rows(cells: Cells, find: Callable[[object], str | None]) -> list[int]:
    """The row of each known heading. A row that holds several is listed that many times."""
    return [row for row, _, text in cells.text_cells(SEARCH_DEPTH) if find(text)]


def _refuse_unless_spare(cells: Cells, header: int, index: int, headings: Vocabulary) -> None:
    """A column of remarks is spare. A column of numbers, or one with a near miss for a heading, is not."""
    heading = cells.text(header, index, "the heading")
    if heading and squash(heading) in REMARK_HEADINGS:
        return
    has_numbers = any(looks_like_number(row[index]) for row in cells.rows[header + 1 :])
    if heading and (has_numbers or headings.is_misspelt(heading)):
        raise cells.error(headings.unknown(heading, "a column of this table"), header, index)
    if has_numbers:
        raise cells.error("these numbers have no heading. Head the column, or move it out of the table.", header, index)


def _is_data(values: Sequence[object], key: int, columns: dict[str, int]) -> bool:
    if any(isinstance(value, str) and squash(value) in TOTALS for value in values[: key + 1]):
        return False
    others = [values[index] for index in columns.values() if index != key]
    return not all(map(is_blank, others)) or not (is_blank(values[key]) or is_heading(values[key]))
