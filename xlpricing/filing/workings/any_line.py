"""The tax discount factors of whichever line and accident year are typed, from the IRS's tables in the workbook."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlpricing.exhibits.layout import Column, Line, Style
from xlpricing.exhibits.part import FIXED, Part, numbered
from xlpricing.filing.workings.factors import add_effective_rate, derivation, show_derivation
from xlpricing.policy.policy import Policy
from xlpricing.policy.tax_factors import factors_by_line
from xlpricing.sheets.input_sheets import USUAL_LINES
from xlpricing.tax.irs_factors import DiscountFactors, pattern_of
from xlpricing.tax.law import FROM_2018, REFORM_YEAR
from xlpricing.tax.lines import LINES, LINES_FROM_2018, find_line, line_title
from xlpricing.tax.tables import determined_patterns, published_factors, published_rates

YEAR_ENDS = FROM_2018.last_payment_year + 1
OF_LINE = "{#t.line:all},{irs_line},{#t.year:all}"


def any_line_derivation(policy: Policy, accident_years: int) -> Part:
    """`factors_by_line` in a sheet, from 2018 on. {irs_line} is blank if the line is not known."""
    part, line = Part(), find_line(policy.assumptions.line or "")
    _add_tables(part)
    spellings = _add_spellings(part)
    typed = "SUMPRODUCT(MAX(({spelling.typed:all}=TRIM({input.line}))*{row.spelling:all}))"
    row = spellings.index(policy.assumptions.line or "") + 1
    part.figure("spelling_row", "Row of the line among the lines of business", row, typed, Style.WHOLE)
    part.figures.append(Line("irs_line", "The IRS's line", line_title(line), Style.TEXT))
    part.define({"irs_line": 'IF({spelling_row}>0,INDEX({spelling.line:all},{spelling_row}),"")'})
    first, columns = int(policy.assumptions.require("accident_year")), []
    for year, found in enumerate(factors_by_line(policy, accident_years), 1):
        columns += _accident_year(part, year, first + year - 1, found)
    show_derivation(part, columns)
    return part


def _determination_years() -> list[int]:
    """The 2017 determination was redone for the new law, and serves from 2018."""
    return sorted({max(year, REFORM_YEAR) for _, year in determined_patterns() if year >= REFORM_YEAR - 1})


def _accident_year(part: Part, year: int, calendar: int, found: DiscountFactors) -> list[Column]:
    assert found.pattern is not None and found.rate is not None
    what, is_published = f"accident year {year}", found.status == "published"
    of_factors, of_patterns = (numbered(OF_LINE, t=table) for table in ("published", "determined"))
    figures: dict[str, tuple[str, float, str, Style]] = {
        "irs_year": ("Calendar year", calendar, f"{{input.accident_year}}+{year - 1}", Style.WHOLE),
        "pattern_year": (
            "First year of the IRS's pattern",
            max(each for each in _determination_years() if each <= calendar),
            "SUMPRODUCT(MAX(({determined.year:all}<={irs_year.#a})*{determined.year:all}))",
            Style.WHOLE,
        ),
        "published_count": (
            "Factors published",
            len(found.factors) if is_published else 0,
            f"COUNTIFS({of_factors},{{irs_year.#a}})",
            Style.WHOLE,
        ),
        "has_rate": (
            "Rates published",
            calendar in published_rates(),
            "COUNTIF({rates.year:all},{irs_year.#a})",
            Style.WHOLE,
        ),
        "irs_rate": (
            "IRS rate",
            found.rate,
            "IF({has_rate.#a}>0,SUMIF({rates.year:all},{irs_year.#a},{rates.rate:all}),N({input.tax_discount_rate}))",
            Style.PERCENT,
        ),
    }
    for key, (label, value, formula, style) in figures.items():
        part.figure(f"{key}.{year}", f"{label}, {what}", value, numbered(formula, a=year), style)
    rate = add_effective_rate(part, year, what, found.rate, FROM_2018)
    paid = (
        f"SUMIFS({{determined.share:all}},{of_patterns},{{pattern_year.#a}},{{determined.age:all}},{{year_end_number}})"
    )
    age = "MIN({year_end_number},{published_count.#a})"
    published = f"SUMIFS({{published.factor:all}},{of_factors},{{irs_year.#a}},{{published.age:all}},{age})"
    used = f"IF({{published_count.#a}}>0,{published},{{derived.#a}})"
    part.define(
        {
            f"irs_paid.{year}": (numbered(paid, a=year), "the line's pattern"),
            f"factor_used.{year}": (numbered(used, a=year), f"the published factor, or else {{derived.{year}}}"),
        }
    )
    shares = np.pad(found.pattern, (0, YEAR_ENDS - len(found.pattern)))
    factors = found.factors[np.minimum(np.arange(YEAR_ENDS), len(found.factors) - 1)]
    return [
        *derivation(part, year, what, shares, rate, f"{{effective_rate.{year}}}"),
        Column(f"factor_used.{year}", f"Factor used, {what}", factors, Style.PRECISE),
    ]


def _add_tables(part: Part) -> None:
    line, age = ("Line", Style.TEXT), ("Year end", Style.WHOLE)
    year, source = ("Accident year", Style.WHOLE), ("Source", Style.TEXT)
    rates = [(first, *rate) for first, rate in published_rates().items() if first >= REFORM_YEAR]
    _add_table(part, "rates", "IRS rates", rates, year=year, rate=("Rate", Style.PERCENT), source=source)
    factors = [
        (line_title(name), first, end, factor, published.source)
        for (name, first), published in published_factors().items()
        if first >= REFORM_YEAR
        for end, factor in enumerate(published.factors, 1)
    ]
    factor = "Factor", Style.PRECISE
    _add_table(
        part,
        "published",
        "IRS factors as published",
        factors,
        line=line,
        year=year,
        age=age,
        factor=factor,
        source=source,
    )
    shares = [
        (line_title(name), first, end, share)
        for name in LINES_FROM_2018
        for first in _determination_years()
        for end, share in enumerate(pattern_of(name, first)[0], 1)
    ]
    year, share = ("From accident year", Style.WHOLE), ("Share paid, as inferred from the factors", Style.PRECISE)
    _add_table(part, "determined", "IRS patterns", shares, line=line, year=year, age=age, share=share)


def _add_spellings(part: Part) -> list[str]:
    spellings = sorted({*USUAL_LINES, *(spelling for line in LINES_FROM_2018 for spelling in (line, *LINES[line]))})
    rows = [(spelling, line_title(find_line(spelling))) for spelling in spellings]
    _add_table(part, "spelling", "Lines of business", rows, typed=("As typed", Style.TEXT), line=("Line", Style.TEXT))
    return spellings


def _add_table(part: Part, axis: str, title: str, rows: Sequence[Sequence[Any]], **columns: tuple[str, Style]) -> None:
    """Each keyword is a column's key, with its label and style."""
    part.axes[axis] = title
    for (key, (label, style)), values in zip(columns.items(), zip(*rows, strict=True), strict=True):
        typed = np.array(values, dtype=object if style is Style.TEXT else float)
        part.workings[axis].append(Column(f"{axis}.{key}", label, typed, style))
        part.define({f"{axis}.{key}": FIXED})
