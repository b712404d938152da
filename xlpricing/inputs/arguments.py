"""Arguments that are one value or one list."""

import re

from xlpricing.inputs.cells import Cells, Column
from xlpricing.inputs.labels import Vocabulary
from xlpricing.inputs.values import error_name, looks_like_number


def optional_number(cells: Cells) -> float | None:
    return None if cells.is_blank else cells.number(*_only_cell(cells), cells.name)


def read_number(cells: Cells, default: float | None = None) -> float:
    number = optional_number(cells)
    if number is not None:
        return number
    if default is None:
        raise cells.error(f"{cells.name} is blank. Enter a number.")
    return default


def read_whole_number(cells: Cells, default: int | None = None) -> int:
    number = read_number(cells, default)
    if number % 1 or abs(number) > 1e9:
        raise cells.error(f"{cells.name} is {number:g}. Enter a whole number, below a billion.")
    return int(number)


def read_exhibit_number(cells: Cells) -> int:
    """Takes 3 or "Exhibit 3"."""
    worded = re.fullmatch(r"exhibit\W*(\d)", read_text(cells), flags=re.IGNORECASE)
    return int(worded[1]) if worded else read_whole_number(cells)


def read_text(cells: Cells) -> str:
    if cells.is_blank:
        raise cells.error(f"{cells.name} is blank. Enter it.")
    return cells.text(*_only_cell(cells), cells.name) or ""


def read_choice(cells: Cells, choices: Vocabulary, what: str) -> str:
    text = read_text(cells)
    choice = choices.find(text)
    if choice is None:
        raise cells.error(choices.unknown(text, what))
    return choice


def read_list(cells: Cells) -> list[float]:
    """A row or a column of numbers, with or without a heading. A blank before the last number is a zero."""
    if cells.is_blank:
        raise cells.error(f"{cells.name} is blank. Select a row or a column of numbers.")
    if len(cells.filled_columns()) > 1:
        cells = cells.transposed()
    columns, filled = cells.filled_columns(), cells.filled_rows()
    if len(columns) > 1:
        raise cells.error(f"{cells.name} has several rows and columns. Select one row or one column.")
    first = cells.rows[filled[0]][columns[0]]
    start = filled[0] + 1 if len(filled) > 1 and is_heading(first) else 0
    column = cells.mark(cells.name, Column(columns[0], range(start, filled[-1] + 1)))
    return [number or 0.0 for number in cells.numbers(column, cells.name)]


def is_heading(value: object) -> bool:
    """Words, as against a number, a mistyped number or an error."""
    if not isinstance(value, str) or error_name(value) or looks_like_number(value):
        return False
    letters = sum(map(str.isalpha, value))
    return letters > sum(map(str.isdigit, value)) or (letters > 1 and value.strip()[0].isalpha())


def _only_cell(cells: Cells) -> tuple[int, int]:
    if len(cells.rows) * cells.width > 1:
        raise cells.error(f"{cells.name} is a range of several cells. Give one value.")
    return 0, 0
