"""A triangle with origins along one edge and ages along the other, among titles, totals and rows of factors."""

import datetime
from itertools import pairwise

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import heads_remarks, is_heading, is_unit
from xlpricing.inputs.triangle.grid import Grid, find_grid
from xlpricing.inputs.triangle.labels import Label, read_interval, read_label
from xlpricing.inputs.triangle.layout import Layout, Position, Segment, TriangleCell
from xlpricing.inputs.triangle.rows import Body
from xlpricing.inputs.triangle.wording import DEVELOPMENT, IBNR, ORIGIN, is_aside, says, words_of
from xlpricing.inputs.values import is_blank, is_unknown, looks_like_number


def wide_layout(cells: Cells) -> Layout | None:
    grid = find_grid(cells)
    if grid is None:
        return None
    cells, body = grid.cells, Body(grid)
    rows = list(body.labels)
    asides = _aside_columns(grid, rows)
    above = _above(grid, min(rows, default=0))
    titles = _titles(grid, above, asides)
    is_across = _is_across(grid, list(body.labels.values()), titles)
    entries = _entries(grid, body.labels, is_across)
    # A label beside the first row, such as "Incurred", speaks for the whole block.
    beside = [(row, at) for row in rows[:1] for at in range(grid.side) if is_heading(cells.rows[row][at])]
    # An annual report prints IBNR beside its incurred table, and never beside its paid one.
    ibnr = [(row, at) for row, at in above if at in asides and says(IBNR, cells.rows[row][at])]
    return Layout(
        cells,
        entries,
        captions=titles + beside,
        notes=body.notes + ibnr,
        dates=above,
        age_captions=_age_captions(grid, titles, is_across),
        origin_captions=[at for at in titles if _is_in_corner(grid, at) or says(ORIGIN, cells.rows[at[0]][at[1]])],
        segments=_segments(grid, rows, entries),
    )


def _above(grid: Grid, first_row: int) -> list[Position]:
    """The text and the dates above the amounts, apart from the top's labels."""
    return [
        (row, column)
        for row, values in enumerate(grid.cells.rows[:first_row])
        for column, value in enumerate(values)
        if isinstance(value, str | datetime.date) and not (row == grid.header and grid.heads(column))
    ]


def _titles(grid: Grid, above: list[Position], asides: set[int]) -> list[Position]:
    texts = {(row, column): grid.cells.rows[row][column] for row, column in above if column not in asides}
    return [place for place, text in texts.items() if is_heading(text) and not read_label(text)]


def _is_in_corner(grid: Grid, place: Position) -> bool:
    return place[1] == grid.side and place[0] >= grid.header - 2


def _entries(grid: Grid, side: dict[int, Label], is_across: bool) -> list[TriangleCell]:
    if is_across:
        return [
            TriangleCell(origin, age, grid.place(row, column), (grid.header, column), (row, grid.side))
            for column, origin in grid.top.items()
            for row, age in side.items()
        ]
    return [
        TriangleCell(origin, age, grid.place(row, column), (row, grid.side), (grid.header, column))
        for row, origin in side.items()
        for column, age in grid.top.items()
    ]


def _age_captions(grid: Grid, titles: list[Position], is_across: bool) -> list[Position]:
    """A bare unit where the ages' heading would be, and words about development just above the amounts."""
    units, worded = [], []
    for row, column in titles:
        text = grid.cells.rows[row][column]
        heads_side = column == grid.side and row >= grid.header
        heads_top = column >= min(grid.top) and row == grid.header - 1
        if (heads_side if is_across else heads_top) and is_unit(text):
            units.append((row, column))
        if says(DEVELOPMENT, text) and row >= grid.header - 1:
            worded.append((row, column))
    return units + worded


def _segments(grid: Grid, rows: list[int], entries: list[TriangleCell]) -> list[Segment]:
    cells = grid.cells
    return [
        Segment(str(cells.rows[grid.header][column]), _names(cells, column, entries))
        for column in range(min(grid.top))
        if column != grid.side and any(is_heading(cells.rows[row][column]) for row in rows)
    ]


def _aside_columns(grid: Grid, rows: list[int]) -> set[int]:
    """Totals, claim counts and the like. Any other column of numbers might be an age that was mistyped."""
    cells, asides = grid.cells, set()
    for column in range(grid.side + 1, cells.width):
        if grid.heads(column) or not any(looks_like_number(cells.rows[row][column]) for row in rows):
            continue
        # A merged heading stands over the currency sign, one column to the left.
        is_merged = grid.is_merged and not grid.heads(column - 1) and is_blank(cells.rows[grid.header][column])
        if not (_heads_an_aside(grid, column) or (is_merged and _heads_an_aside(grid, column - 1))):
            raise cells.error("this column is not headed by an age. Head it, or leave it out.", grid.header, column)
        asides |= {column - is_merged, column} - {grid.side}
    return asides


def _heads_an_aside(grid: Grid, column: int) -> bool:
    *above, own = (row[column] for row in grid.cells.rows[: grid.header + 1])
    words = " ".join(filter(is_heading, above if is_blank(own) else [own]))
    is_counts = column > max(grid.top) and any("claims" in words_of(value).split() for value in (*above, own))
    return (is_aside(words) or says(IBNR, words) or heads_remarks(words) or is_counts) and not read_interval(own)


def _is_across(grid: Grid, side: list[Label], captions: list[Position]) -> bool:
    """Whether the origins are along the top."""
    top = list(grid.top.values())
    top_dated, side_dated = (all(label.period for label in labels) for labels in (top, side))
    if top_dated and side_dated:
        return _valued_before_origin(grid)
    if top_dated or side_dated:
        return top_dated
    if _are_ages(top) or _are_ages(side):
        return not _are_ages(top)
    return _is_headed_across(grid, captions)


def _is_headed_across(grid: Grid, captions: list[Position]) -> bool:
    cells = grid.cells
    corner = cells.rows[grid.header][grid.side]
    if says(ORIGIN, corner) or not says(DEVELOPMENT, corner):
        return False
    origin = next((row for row, column in captions if says(ORIGIN, cells.rows[row][column])), None)
    if origin is None:
        raise cells.error(
            "the ages could be along the top or down the side. Label the origins with their years.",
            grid.header,
            grid.side,
        )
    return origin < grid.header


def _are_ages(labels: list[Label]) -> bool:
    counts = sorted({label.number for label in labels if label.number is not None})
    in_months = len(counts) > 1 and all((later - earlier) % 3 == 0 for earlier, later in pairwise(counts))
    return in_months or all(label.months for label in labels)


def _valued_before_origin(grid: Grid) -> bool:
    """Whether, with origins down the side, more would be paid before its accident than after."""
    balance = 0
    for row in range(grid.header + 1, len(grid.cells.rows)):
        start = read_label(grid.cells.rows[row][grid.side])
        for end, value in zip(grid.top.values(), grid.figures(row), strict=True):
            if start and start.period and end.period and not is_unknown(value) and value != 0:
                balance += (end.period.last < start.period.first) - (start.period.last < end.period.first)
    return balance > 0


def _names(cells: Cells, column: int, entries: list[TriangleCell]) -> list[str]:
    """A pivot table names a block in its first row only."""
    names, name = {}, ""
    for row in sorted({entry.place[0] for entry in entries}):
        names[row] = name = str(cells.rows[row][column] or "").strip() or name
    return [names[entry.place[0]] for entry in entries]
