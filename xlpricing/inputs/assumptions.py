"""A range of labels and values to `Assumptions`."""

from typing import Any

from xlpricing.inputs.arguments import read_choice
from xlpricing.inputs.cells import Cells, Column
from xlpricing.inputs.values import is_blank, looks_like_number
from xlpricing.models.assumptions import DECLARATIONS, Assumptions
from xlpricing.models.declaration import Kind
from xlpricing.vocabulary import Vocabulary, squash

WORDINGS = {name: [declaration.label] for name, declaration in DECLARATIONS.items()}
LABELS = Vocabulary(WORDINGS)
LABEL_HEADINGS = {"label", "name", "assumption", "assumptions", "input", "item", "parameter", "key"}
VALUE_HEADINGS = {"value", "values", "selected", "selection"}
REMARK_HEADINGS = {
    word + plural
    for word in ("unit", "source", "help", "note", "comment", "origin", "remark", "memo", "description")
    for plural in ("", "s")
}


def read_assumptions(cells: Cells) -> Assumptions:
    return Assumptions(**read_entries(cells))


def read_assumption_name(cells: Cells) -> str:
    return read_choice(cells, LABELS, "an assumption")


def read_entries(cells: Cells) -> dict[str, Any]:
    """The assumptions that have a value, by name. Titles, section headings and remarks are passed over."""
    cells, labels = _label_column(cells)
    first = next(row for row, values in enumerate(cells.rows) if LABELS.find(values[labels]))
    values = _value_column(cells, labels, first)
    entries: dict[str, Any] = {}
    seen: dict[str, int] = {}
    for row in cells.filled_rows():
        name = LABELS.find(cells.rows[row][labels])
        if name is None:
            _refuse_unless_heading(cells, row, labels, values, above_table=row < first)
        elif name in seen:
            raise cells.error(f"{name} is given twice; see {cells.where(seen[name], labels)}. Keep one.", row, labels)
        else:
            seen[name] = row
            cells.mark(name, Column(values, [row]))
            if (value := read_value(cells, row, values, name)) is not None:
                entries[name] = value
            else:
                _refuse_displaced_value(cells, row, values, first)
    return entries


def read_value(cells: Cells, row: int, column: int, name: str) -> float | str | None:
    declaration = DECLARATIONS[name]
    if declaration.kind is not Kind.TEXT:
        return cells.number(row, column, name)
    text = cells.text(row, column, name)
    return text and next((str(choice) for choice in declaration.choices if squash(str(choice)) == squash(text)), text)


def _label_column(cells: Cells) -> tuple[Cells, int]:
    """The column with the most labels, after turning a table that is laid across."""
    down, across = [0] * cells.width, [0] * len(cells.rows)
    for row, column, text in cells.text_cells():
        if LABELS.find(text):
            down[column] += 1
            across[row] += 1
    if not any(down):
        filled = cells.filled_rows()
        if not filled or any(squash(str(value)) in VALUE_HEADINGS for value in cells.rows[filled[-1]]):
            raise cells.error("there are no assumptions. Give two columns: a label and its value.")
        row = filled[-1]
        column = next(index for index, value in enumerate(cells.rows[row]) if not is_blank(value))
        raise cells.error(LABELS.unknown(cells.text(row, column, "the label"), "an assumption"), row, column)
    if max(across) > max(down):
        cells, down = cells.transposed(), across
    # A column of names may stand beside a column of labels; the values follow the first.
    return cells, down.index(max(down))


def _value_column(cells: Cells, labels: int, first: int) -> int:
    for row in cells.rows[:first]:
        for column in range(labels + 1, cells.width):
            if squash(str(row[column])) in VALUE_HEADINGS:
                return column
    for column in range(labels + 1, cells.width):
        if not all(is_blank(row[column]) for row in cells.rows[first:]):
            return column
    raise cells.error("the assumptions have no values. Put each one to the right of its label.", first, labels)


def _refuse_unless_heading(cells: Cells, row: int, labels: int, values: int, *, above_table: bool) -> None:
    label = cells.text(row, labels, "the label")
    value = cells.rows[row][values]
    if label is None:
        if is_blank(value) or (above_table and not looks_like_number(value)):
            return
        raise cells.error("this value has no label. Label it or remove it.", row, values)
    if squash(label) in LABEL_HEADINGS and not looks_like_number(value):
        return
    is_title = is_blank(value) or (above_table and squash(str(value)) in VALUE_HEADINGS)
    if not is_title or LABELS.is_misspelt(label):
        raise cells.error(LABELS.unknown(label, "an assumption"), row, labels)


def _refuse_displaced_value(cells: Cells, row: int, values: int, first: int) -> None:
    """A number one cell to the right of a blank would otherwise give way to the default unseen."""
    beside = values + 1
    if beside < cells.width and looks_like_number(cells.rows[row][beside]):
        headed = any(not is_blank(heading[beside]) for heading in cells.rows[:first])
        if not headed:
            raise cells.error(
                f"this number is beside the value column. Move it to {cells.where(row, values)}.", row, beside
            )
