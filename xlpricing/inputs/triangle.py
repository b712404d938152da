"""A paid triangle: wide or long, by age in months or years, or by calendar year as Schedule P prints it."""

import re

from xlpricing.finance.triangle import Triangle
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.tables import SEARCH_DEPTH, read_table
from xlpricing.inputs.values import error_name, is_blank, looks_like_number, parse_number
from xlpricing.vocabulary import Vocabulary, squash

HEADINGS = Vocabulary(
    {
        "accident_year": ["AY", "origin"],
        "age": ["age_months", "age_years", "development_lag", "lag", "development", "development_year", "months"],
        "paid": ["cumulative_paid", "cumulative_paid_loss", "paid_loss", "CumPaidLoss"],
    }
)
WORDED_AGE = re.compile(r"(?:age)?(\d{1,4})(?:m|mo|mos|months?|y|yr|yrs|years?)?")


def read_triangle(cells: Cells) -> Triangle:
    is_long = any({"age", "paid"} <= set(map(HEADINGS.find, row)) for row in cells.rows[:SEARCH_DEPTH])
    entries = _long(cells) if is_long else _wide(cells)
    if not entries:
        raise cells.error("there are no paid losses. Give accident years down the side and ages along the top.")
    ages = {age for _, age, _, _ in entries}
    triangle: dict[tuple[int, int], float] = {}
    for year, age, paid, where in entries:
        years = age - year + 1 if min(ages) > 1800 else age / 12 if min(ages) >= 12 else age + (min(ages) == 0)
        if year % 1 or years % 1 or years < 1 or 1 < min(ages) < 12:
            raise cells.error(
                f"accident year {year:g} has an age of {age:g}. Give year ends: 12, 24, ... months or 1, 2, ... years.",
                *where,
            )
        if (int(year), int(years)) in triangle:
            raise cells.error(f"accident year {year:g} has age {age:g} twice. Give one line's triangle.", *where)
        triangle[int(year), int(years)] = paid
    return triangle


Entry = tuple[float, float, float, tuple[int, int]]
"""Accident year, age as typed, amount, and its row and column."""


def _long(cells: Cells) -> list[Entry]:
    table = read_table(cells, HEADINGS, ["accident_year", "age", "paid"], others_are_spare=True)
    columns = (table.required_numbers("accident_year"), table.required_numbers("age"), table.numbers("paid"))
    return [
        (year, age, paid, (row, table.columns["age"]))
        for year, age, paid, row in zip(*columns, table.rows, strict=True)
        if paid is not None
    ]


def _wide(cells: Cells) -> list[Entry]:
    header = next((row for row, values in enumerate(cells.rows) if sum(_age(v) is not None for v in values) > 1), None)
    if header is None:
        return []
    side = next(
        column for column in range(cells.width) if any(looks_like_number(row[column]) for row in cells.rows[header:])
    )
    if _age(cells.rows[header][side]) is not None:
        raise cells.error(
            "include the row of ages above the triangle, and the accident years to its left.", header, side
        )
    ages = {column: _age(value) for column, value in enumerate(cells.rows[header]) if column > side}
    entries = []
    for row in range(header + 1, len(cells.rows)):
        if squash(str(cells.rows[row][side])) in ("prior", "total", "totals"):
            continue
        for column, age in ages.items():
            value = cells.rows[row][column]
            if age is None and looks_like_number(value):
                raise cells.error("this column is not headed by an age. Head it, or leave it out.", header, column)
            if age is not None and not is_blank(value) and squash(str(value)) != "xxx":
                year = cells.number(row, side, "the accident year")
                if year is None:
                    raise cells.error("the accident year is blank. Enter it.", row, side)
                entries.append((year, age, cells.number(row, column, f"accident year {year:g}") or 0, (row, column)))
    return entries


def _age(heading: object) -> float | None:
    if looks_like_number(heading):
        return parse_number(heading)
    worded = WORDED_AGE.fullmatch(squash(heading)) if isinstance(heading, str) and not error_name(heading) else None
    return float(worded[1]) if worded else None
