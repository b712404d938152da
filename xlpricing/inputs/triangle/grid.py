"""Finding a wide triangle: its row of labels, its column of labels, and the cells that each label heads."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import is_heading
from xlpricing.inputs.tables import SEARCH_DEPTH
from xlpricing.inputs.triangle.labels import Label, read_label
from xlpricing.inputs.triangle.layout import Position
from xlpricing.inputs.triangle.wording import DEVELOPMENT, ORIGIN, TOTAL, is_aside, says
from xlpricing.inputs.values import is_blank, looks_like_number, tidy

ORNAMENT = re.compile(r"[. ]*(?:(?:US ?)?[$\u00a3\u20ac])|[. ]{4,}|[_=]{2,}")
"""A currency sign, a dotted leader or a rule, in a cell of its own."""


class Grid(NamedTuple):
    cells: Cells
    header: int
    top: dict[int, Label]
    """By column."""
    side: int
    """The column of the rows' labels."""
    is_merged: bool
    """Each label of the top spans two columns, as over a currency sign and its amount."""

    def place(self, row: int, column: int) -> Position:
        """The cell that holds a row's amount under one of the top's labels."""
        values = self.cells.rows[row]
        return row, column + (self.is_merged and is_blank(values[column]) and column + 1 < len(values))

    def figures(self, row: int) -> list[object]:
        return [self.cells.rows[row][self.place(row, column)[1]] for column in self.top]

    def heads(self, column: int) -> bool:
        return column in self.top or (self.is_merged and column - 1 in self.top)


def find_grid(cells: Cells) -> Grid | None:
    """The header is the first row of labels under which amounts start. So Schedule P's column numbers are not it."""
    cells = replace(cells, rows=[[None if _is_ornament(value) else value for value in row] for row in cells.rows])
    headless = None
    for header, values in enumerate(cells.rows[:SEARCH_DEPTH]):
        top = _labels(values)
        if len(top) < 2:
            continue
        grid = _unmerged(Grid(cells, header, top, 0, is_merged=False))
        body = _rows_of_figures(grid)
        if body and any(len(_labels(row)) > len(top) for row in cells.rows[header + 1 : body[0]]):
            continue
        if (side := _side(grid, body)) is not None:
            return grid._replace(side=side)
        headless = headless or (header, min(top))
    if headless:
        raise cells.error("include the row of ages above the triangle, and the accident years to its left.", *headless)
    return None


def _rows_of_figures(grid: Grid) -> list[int]:
    below = range(grid.header + 1, len(grid.cells.rows))
    return [row for row in below if any(map(looks_like_number, grid.figures(row)))]


def _is_ornament(value: object) -> bool:
    return isinstance(value, str) and ORNAMENT.fullmatch(tidy(value[:200])) is not None


def _labels(values: Sequence[object]) -> dict[int, Label]:
    return {column: label for column, value in enumerate(values) if (label := read_label(value))}


def _unmerged(grid: Grid) -> Grid:
    """A merged label leaves a blank after it, or repeats. No row has two different amounts under it."""
    firsts = {column: label for column, label in grid.top.items() if grid.top.get(column - 1) != label}
    header, *body = grid.cells.rows[grid.header :]
    for column in firsts:
        if column + 1 == len(header):
            continue
        if not is_blank(header[column + 1]) and header[column + 1] != header[column]:
            return grid
        if any(_are_two_amounts(*row[column : column + 2]) for row in body):
            return grid
    return grid._replace(top=firsts, is_merged=True)


def _are_two_amounts(one: object, other: object) -> bool:
    return one != other and looks_like_number(one) and looks_like_number(other)


def _side(grid: Grid, body: list[int]) -> int | None:
    """The column that labels the rows of amounts, if the first of them has a label."""
    rows, left = [grid.cells.rows[row] for row in body], range(min(grid.top))
    if not rows or not any(read_label(rows[0][column]) or says(TOTAL, rows[0][column]) for column in left):
        return None
    return max(left, key=lambda column: _merit_as_side(grid.cells.rows[grid.header][column], rows, column))


def _merit_as_side(heading: object, body: list[Sequence[object]], column: int) -> tuple[bool, bool, bool, bool]:
    """Line numbers, row names and premiums may stand beside the labels."""
    labels = [label for row in body if (label := read_label(row[column]))]
    are_dates = all(label.period for label in labels) and not is_aside(heading)
    return bool(labels), are_dates, says(ORIGIN, heading) or says(DEVELOPMENT, heading), is_heading(heading)
