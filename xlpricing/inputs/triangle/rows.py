"""Sorting the rows under a wide triangle's header into amounts, notes, totals and factors."""

import math

from xlpricing.inputs.headings import is_heading
from xlpricing.inputs.triangle.grid import Grid
from xlpricing.inputs.triangle.labels import Label, read_interval, read_label
from xlpricing.inputs.triangle.layout import Position, several
from xlpricing.inputs.triangle.wording import FACTORS, RECONCILING, TOTAL, is_aside, says
from xlpricing.inputs.values import error_name, is_blank, looks_like_number, parse_number
from xlpricing.vocabulary import shorten


class Body:
    """One pass down the rows. A second triangle, or a row of amounts with no usable label, is refused."""

    def __init__(self, grid: Grid) -> None:
        self.labels: dict[int, Label] = {}
        """By row, for each row of the triangle's amounts."""
        self.notes: list[Position] = []
        self._grid, self._last_figures = grid, grid.header
        self._among_factors = self._is_closed = False
        self._further: dict[str, Position] = {}
        for row in range(grid.header + 1, len(grid.cells.rows)):
            self._take(row)
        if self._further:
            first = self._title(range(grid.header)) or "the first"
            raise several(grid.cells, [first, *self._further], min(self._further.values()))

    def _take(self, row: int) -> None:
        grid = self._grid
        label, figures = read_label(grid.cells.rows[row][grid.side]), grid.figures(row)
        caption = self._title(range(self._last_figures + 1, row))
        if label:
            self._take_amounts(row, label, caption)
        elif [*map(read_label, figures)] == [*grid.top.values()]:
            self._take_header(row, caption)
        elif sum(read_interval(value) is not None for value in figures) > 1:
            self._among_factors = True
        elif any(looks_like_number(value) or error_name(value) for value in figures):
            self._pass_over(row)
        else:
            self._take_words(row)
            return
        self._last_figures = row

    def _take_amounts(self, row: int, label: Label, caption: str) -> None:
        is_repeat = label in self.labels.values()
        if is_repeat and self._among_factors:
            return
        if is_repeat and caption and caption != self._title(range(self._grid.header)):
            self._further.setdefault(caption, (row, self._grid.side))
        self.labels[row], self._is_closed = label, False

    def _take_header(self, row: int, caption: str) -> None:
        """The header again starts either the link ratios or another triangle."""
        side = self._grid.side
        self._among_factors = says(FACTORS, caption) or says(FACTORS, self._grid.cells.rows[row][side])
        if not self._among_factors:
            self._further.setdefault(caption or f"row {row + 1}", (row, side))

    def _take_words(self, row: int) -> None:
        words = {column: value for column, value in enumerate(self._grid.cells.rows[row]) if is_heading(value)}
        if self.labels and any(says(FACTORS, value) for value in words.values()):
            self._among_factors = True
        if self.labels and not self._among_factors:
            self.notes += [(row, column) for column in words]

    def _pass_over(self, row: int) -> None:
        """Figures with no label must be a summary, or among the lines that follow a total."""
        cells, side = self._grid.cells, self._grid.side
        words = [value for value in cells.rows[row] if is_heading(value) or is_aside(value)]
        if any(says(TOTAL, value) for value in words) or (is_blank(cells.rows[row][side]) and self._is_sum(row)):
            self._is_closed = bool(self.labels)
        elif not self._is_summary(words):
            text = cells.text(row, side, "the row's label")
            raise cells.error(
                f"the row's label is {shorten(text) if text else 'blank'}. Enter its accident year or age, or leave "
                "the row out.",
                row,
                side,
            )

    def _is_summary(self, words: list[object]) -> bool:
        follows_total = self._is_closed and bool(words)
        return self._among_factors or follows_total or any(is_aside(each) or says(RECONCILING, each) for each in words)

    def _is_sum(self, row: int) -> bool:
        """Whether each figure is its column's total, give or take the rounding of its parts."""
        columns = zip(*map(self._grid.figures, [row, *self.labels]), strict=True)
        return len(self.labels) > 1 and all(
            math.isclose(_amount(total), sum(map(_amount, parts)), abs_tol=len(parts) / 2)
            for total, *parts in columns
            if _amount(total)
        )

    def _title(self, rows: range) -> str:
        return " ".join(value.strip() for row in rows[-3:] for value in self._grid.cells.rows[row] if is_heading(value))


def _amount(value: object) -> float:
    return (parse_number(value) or 0) if looks_like_number(value) else 0
