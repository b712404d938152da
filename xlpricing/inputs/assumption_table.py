"""Where the labels and the values are in a range of assumptions."""

from functools import cache
from typing import NamedTuple

from xlpricing.errors import InputError
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import Headings, heads_remarks, is_heading, read_heading
from xlpricing.inputs.values import is_blank, looks_like_number, unmarked
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.declaration import Kind
from xlpricing.vocabulary import squash

LABEL_HEADINGS = {"label", "name", "assumption", "assumptions", "input", "item", "parameter", "key"}
VALUE_HEADINGS = {"value", "values", "selected", "selection"}
OVERRIDING = {"selected", "selection", "override", "revised", "proposed", "new", "final", "updated"}
"""A column of figures with one of these in its heading may be meant in place of the values."""


class AssumptionTable(NamedTuple):
    cells: Cells
    """Turned, if need be, so that the labels run down a column."""
    labels: int
    values: int
    rows: dict[str, int]
    """The row of each assumption that is listed."""

    @property
    def first_row(self) -> int:
        return min(self.rows.values())

    def typed(self, name: str) -> object:
        return self.cells.rows[self.rows[name]][self.values]


class _Labels(NamedTuple):
    cells: Cells
    column: int
    names: dict[int, str]
    """By row."""

    def headings(self, column: int) -> list[object]:
        return [row[column] for row in self.cells.rows[: min(self.names)] if not is_blank(row[column])]

    def has_numbers(self, column: int) -> bool:
        return any(looks_like_number(self.cells.rows[row][column]) for row in self.names)


@cache
def assumption_labels(**others: tuple[str, ...]) -> Headings:
    """Made on first use, when every method has added its assumptions."""
    return Headings({name: (declaration.label,) for name, declaration in DECLARATIONS.items()} | others)


def find_table(cells: Cells) -> AssumptionTable:
    """Titles, section headings and remarks are passed over. Any other row must be an assumption."""
    labels = _find_labels(cells)
    cells, values, first = labels.cells, _find_values(labels), min(labels.names)
    rows: dict[str, int] = {}
    for row in cells.filled_rows():
        name = labels.names.get(row)
        if name is None:
            _refuse_unless_heading(cells, row, labels.column, values, above_table=row < first)
        elif name in rows:
            earlier = cells.where(rows[name], labels.column)
            raise cells.error(f"{name} is given twice; see {earlier}. Keep one.", row, labels.column)
        else:
            rows[name] = row
    return AssumptionTable(cells, labels.column, values, rows)


def _find_labels(cells: Cells) -> _Labels:
    """The column with the most labels, after turning a table that is laid across."""
    found = [(row, column, name) for row, column, text in cells.text_cells() if (name := _name_of(text))]
    if not found:
        raise _no_labels(cells)
    down, across = [0] * cells.width, [0] * len(cells.rows)
    for row, column, _ in found:
        down[column] += 1
        across[row] += 1
    if max(across) > max(down):
        cells, down, found = cells.transposed(), across, [(column, row, name) for row, column, name in found]
    # A column of names may stand beside a column of labels; the values follow the first.
    position = down.index(max(down))
    labels = _Labels(cells, position, {row: name for row, column, name in found if column == position})
    _refuse_stray_labels(labels, found)
    return labels


def _name_of(label: str) -> str | None:
    labels = assumption_labels()
    may_be_marked = not label.isascii() or "(" in label or "[" in label
    return labels.find(label) or (labels.find(unmarked(label)) if may_be_marked else None)


def _no_labels(cells: Cells) -> InputError:
    filled = cells.filled_rows()
    if not filled or any(squash(str(value)) in VALUE_HEADINGS for value in cells.rows[filled[-1]]):
        return cells.error("there are no assumptions. Give two columns: a label and its value.")
    row = filled[-1]
    column = next(index for index, value in enumerate(cells.rows[row]) if not is_blank(value))
    return cells.error(assumption_labels().unknown(cells.text(row, column, "the label"), "an assumption"), row, column)


def _refuse_stray_labels(labels: _Labels, found: list[tuple[int, int, str]]) -> None:
    cells = labels.cells
    for row, column, name in found:
        if labels.names.get(row) != name and any(map(looks_like_number, cells.rows[row][column + 1 : column + 2])):
            where = cells.where(min(labels.names), labels.column)
            raise cells.error(f"{name} is outside the list of labels. Move it to the list at {where}.", row, column)


def _find_values(labels: _Labels) -> int:
    """The column that is headed as the values, or else the likeliest of those that are filled in."""
    cells, first = labels.cells, min(labels.names)
    others = [*range(labels.column + 1, cells.width), *reversed(range(labels.column))]
    filled = [column for column in others if not all(is_blank(row[column]) for row in cells.rows[first:])]
    if cells.width == 2 and filled:
        return filled[0]
    headed = [column for column in others if any(map(_heads_values, labels.headings(column)))]
    if not headed and not filled:
        message = "the assumptions have no values. Put each one to the right of its label."
        raise cells.error(message, first, labels.column)
    values = headed[0] if headed else _unheaded_values(labels, filled)
    for column in _without_remarks(labels, filled):
        _refuse_rival(labels, column, values, is_headed=bool(headed))
    return values


def _heads_values(text: object) -> bool:
    return read_heading(text).subject in VALUE_HEADINGS


def _without_remarks(labels: _Labels, columns: list[int]) -> list[int]:
    return [column for column in columns if not any(map(heads_remarks, labels.headings(column)))]


def _unheaded_values(labels: _Labels, filled: list[int]) -> int:
    """The nearest column, unless it has no number and one to the left of the labels does."""
    if labels.has_numbers(filled[0]):
        return filled[0]
    to_the_left = (column for column in _without_remarks(labels, filled) if column < labels.column)
    return next(filter(labels.has_numbers, to_the_left), filled[0])


def _refuse_rival(labels: _Labels, column: int, values: int, *, is_headed: bool) -> None:
    """A rival is another column whose figures differ from the values, and could be meant in their place."""
    if column == values:
        return
    cells, figures = labels.cells, _possible_values(labels, column)
    differ = [row for row, number in figures.items() if number != cells.rows[row][values]]
    overrides = any(OVERRIDING & set(read_heading(text).words) for text in labels.headings(column))
    if differ and (overrides or (not is_headed and len(figures) > 1)):
        raise cells.error(
            f"this column and that of {cells.where(differ[0], values)} could both be the values. Head the one to "
            "use Value, and the other Note.",
            differ[0],
            column,
        )


def _possible_values(labels: _Labels, column: int) -> dict[int, object]:
    """By row, a column's numbers, if each could be the value of its row's assumption."""
    cells, _, names = labels
    figures = {row: cells.rows[row][column] for row in names if looks_like_number(cells.rows[row][column])}
    try:
        for row in figures:
            if DECLARATIONS[names[row]].kind is not Kind.TEXT:
                DECLARATIONS[names[row]].check(names[row], cells.number(row, column, ""))
    except InputError:
        return {}
    return figures


def _refuse_unless_heading(cells: Cells, row: int, labels: int, values: int, *, above_table: bool) -> None:
    label, value = cells.text(row, labels, "the label"), cells.rows[row][values]
    if label is None:
        is_title = not looks_like_number(value) and (above_table or (values < labels and is_heading(value)))
        if not (is_blank(value) or is_title):
            raise cells.error("this value has no label. Label it or remove it.", row, values)
    elif not _is_heading_row(label, value, above_table=above_table):
        raise cells.error(assumption_labels().unknown(label, "an assumption"), row, labels)


def _is_heading_row(label: str, value: object, *, above_table: bool) -> bool:
    if squash(label) in LABEL_HEADINGS and not looks_like_number(value):
        return True
    is_title = is_blank(value) or (above_table and _heads_values(value))
    return is_title and not assumption_labels().is_misspelt(label)
