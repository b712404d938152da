"""A range of tax discount factors to `IrsFactors`."""

import re
from collections.abc import Sequence

from xlpricing.inputs.arguments import is_heading
from xlpricing.inputs.assumptions import REMARK_HEADINGS
from xlpricing.inputs.cells import Cells, Column
from xlpricing.inputs.values import is_blank, looks_like_number
from xlpricing.models.policy import IrsFactors
from xlpricing.vocabulary import squash

COUNTER_HEADING = re.compile(r"age.*|yearend.*|years?|taxyear|calendaryear")
MOST_ACCIDENT_YEARS = 4


def read_irs_factors(cells: Cells) -> IrsFactors | None:
    """None for a range with no factors in it. Headings, a column that counts the years, and remarks are optional."""
    filled = cells.filled_rows()
    if _is_laid_across(cells, filled):
        cells = cells.transposed()
        filled = cells.filled_rows()
    start = next((row for row in filled if not _is_title(cells.rows[row], is_first=row == filled[0])), None)
    if start is None:
        return None
    headings = [squash(str(value or "")) for value in cells.rows[max((r for r in filled if r < start), default=start)]]
    rows = [row for row in filled if row >= start]
    last = next(row for row in reversed(rows) if not _are_words(cells.rows[row]))
    rows = [row for row in rows if row <= last or not _has_sentence(cells.rows[row])]
    columns = [
        index
        for index in range(cells.width)
        if headings[index] not in REMARK_HEADINGS and not _are_words([cells.rows[row][index] for row in rows])
    ]
    if columns and _counts_years(cells, Column(columns[0], rows), headings[columns[0]], alone=len(columns) == 1):
        columns = columns[1:]
    else:
        rows = list(range(start, rows[-1] + 1))
    factors = [_factors(cells, Column(index, rows), f"irs_factors {n}") for n, index in enumerate(columns)]
    if factors:
        cells.mark("irs_factors", Column(columns[0], rows[:1]))
    return IrsFactors(*factors) if factors else None


def _is_words(value: object) -> bool:
    return value is None or (type(value) is not float and (is_blank(value) or is_heading(value)))


def _are_words(values: Sequence[object]) -> bool:
    return values.count(None) == len(values) or all(map(_is_words, values))


def _is_title(row: Sequence[object], *, is_first: bool) -> bool:
    """Words, or accident years such as 2025 used as headings."""
    values = [value for value in row if not _is_words(value)]
    years = all(looks_like_number(value) and re.fullmatch(r"(19|20)\d\d(\.0)?", str(value)) for value in values)
    return not values or (years and (len(values) > 1 or is_first))


def _has_sentence(row: Sequence[object]) -> bool:
    """Below the last figure, such a row is a footnote. Words among the factors are a mistake."""
    return any(" " in value.strip() for value in row if isinstance(value, str))


def _is_laid_across(cells: Cells, filled: list[int]) -> bool:
    """A policy has at most four accident years, so a wider block runs across; so does a lone row with no heading."""
    if len(filled) > 1 and cells.width <= MOST_ACCIDENT_YEARS + 1:
        return False
    counts = [sum(map(looks_like_number, row)) for row in cells.rows]
    if len(filled) == 1:
        return max(counts) > 1
    return max(counts, default=0) > MOST_ACCIDENT_YEARS + 1 and max(counts) > sum(map(bool, counts))


def _counts_years(cells: Cells, column: Column, heading: str, *, alone: bool) -> bool:
    numbers = cells.numbers(column, "the year")
    first = numbers[0] or 0
    step = 12 if first == 12 else 1
    expected = [first + step * count for count in range(len(numbers))]
    if not COUNTER_HEADING.fullmatch(heading):
        return not alone and len(numbers) > 1 and first % 1 == 0 and numbers == expected
    if all(number is not None and 0 < number < 1 for number in numbers):
        return False
    if first not in (0, 1, 12) and first < 1900:
        raise cells.error("the factors must start at the accident year's own end. Add the missing rows.", *_top(column))
    for row, number, wanted in zip(column.rows, numbers, expected, strict=True):
        if number != wanted:
            raise cells.error(
                f"expected year {wanted:g} here. List each year end once, in order.", row, column.position
            )
    return True


def _top(column: Column) -> tuple[int, int]:
    return column.rows[0], column.position


def _factors(cells: Cells, column: Column, key: str) -> list[float]:
    numbers = cells.numbers(cells.mark(key, column), "the IRS factor")
    while numbers and numbers[-1] is None:
        numbers.pop()
    if None in numbers:
        row = column.rows[numbers.index(None)]
        raise cells.error(
            "the IRS factor is blank. Start each column at its accident year's own end, with no gaps.",
            row,
            column.position,
        )
    return [number for number in numbers if number is not None]
