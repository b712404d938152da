"""Triangles as annual reports, Schedule P and rate filings print them: what they hold, and their amounts' sizes."""

import datetime

import numpy as np
import pytest
from pytest import approx

from tests.support.triangles import AGES, PAID, across, body, by_calendar_year, by_hand, increments, pattern, records
from xlpricing import InputError
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.triangle import find_triangle, read_amounts, read_triangle
from xlpricing.inputs.triangle.contents import AmountKind, read_contents

YEARS = list(PAID)
WIDE = [["Accident year", *AGES], *body()]
NOTE = [["Accident year", *YEARS], *by_calendar_year()]
DASH = "\N{EM DASH}"
CLOSING = [("Total", 2837), ("All outstanding liabilities before 2019", 35), ("Other", 4), ("Net liability", 1620)]


def marked(mark):
    return [["Accident year", *map(mark.format, YEARS[:-1]), YEARS[-1]], *by_calendar_year()]


def in_pairs(heading, first, later, *extra):
    """Two columns for each year, as a web page's table pastes."""
    rows = [["Accident year", *(cell for year in (*YEARS, *extra) for cell in heading(year))]]
    for at, (year, *amounts) in enumerate(by_calendar_year()):
        rows.append(
            [year, *(cell for each in (*amounts, *[40] * len(extra)) for cell in (later if at else first)(each))]
        )
    return rows


def signed(amount):
    return "$", amount


READ = {
    **{
        f"years marked {mark!r}": marked(mark) for mark in ("{} (unaudited)", "Unaudited\n{}", "{}*", "{}(a)", "{} (1)")
    },
    **{f"years marked {mark!r}": marked(mark) for mark in ("{}\u00b9", "{}\u2020", "{} [b]", "{} - As restated")},
    "marked origins": [WIDE[0], *body(origin=lambda year: f"{year} (2)" if year < 2021 else year)],
    "dotted leaders": [WIDE[0], *body(origin=lambda year: f"{year} {'. ' * 40}")],
    "leaders up to a sign": [WIDE[0], *body(origin=lambda year: f"{year}......... $")],
    "leaders in a column": [["AY", None, *AGES], *([year, "........", *row] for year, *row in body())],
    "long dashes": [NOTE[0], *by_calendar_year(filler=DASH)],
    "headings merged over signs": in_pairs(lambda year: (year, None), signed, lambda amount: (None, amount)),
    "amounts merged as well": in_pairs(lambda year: (year, None), signed, lambda amount: (amount, None)),
    "merged cells repeated": in_pairs(lambda year: (year, year), signed, lambda amount: (amount, amount)),
    "headings over the amounts": in_pairs(lambda year: (None, year), signed, signed),
    "merged, with counts": in_pairs(lambda year: (year, None), signed, signed, "Cumulative number of claims"),
    "closing lines at the right": [*NOTE, *([None] * 3 + [*line] for line in CLOSING)],
    "closing lines at the left": [*NOTE, *([words, None, None, None, amount] for words, amount in CLOSING)],
    "a total with no label": [*NOTE, [None] * 4 + [2837], [None, "Liabilities before 2019", None, None, 35]],
    "the payout table below": [
        *NOTE,
        ["Average annual percentage payout of incurred claims by age"],
        ["Years", 1, 2, 3, 4],
        ["Auto", "35%", "35%", "20%", "10%"],
    ],
    "a note on counts": [["Cumulative paid claims"], *NOTE, ["The number of claims excludes assumed business."]],
    "column numbers in the headings": [["Year", *(f"{n}\n{y}" for n, y in enumerate(YEARS, 1))], *by_calendar_year()],
    "increments beside paid": [
        ["Accident Year", "Calendar Year", "Incremental Paid Claims", "Paid Claims"],
        *([y, y + a - 1, increments()[y][a - 1], p] for y, a, p in records()),
    ],
    "paid, under a caption for both": [["Incurred and paid claims development"], ["Cumulative paid claims"], *NOTE],
    "paid, in a note on reserves": [["Note 8. Unpaid losses"], ["Cumulative paid claims"], *NOTE],
    "paid, by when incurred": [["Payments on claims incurred in 2019 and later"], ["Year incurred", *AGES], *body()],
    "accident years, under a title for both": [["Policy year and accident year data"], *WIDE],
    "valued at the year end": [["As of December 31, 2022"], *NOTE],
    "valued after it": [["Paid losses as of 3/31/2023"], *WIDE],
    "fiscal years": [["For the years ended June 30"], ["As of June 30, 2022"], *NOTE],
    "a date that is no valuation": [["Rates effective 7/1/2022"], *WIDE],
}


@pytest.mark.parametrize("name", READ)
def test_a_printed_triangle_is_read(name):
    assert pattern(READ[name]) == approx(by_hand(PAID))


def scaled(year, times, *lags):
    row = [each * (times if not lags or lag in lags else 1) for lag, each in enumerate(PAID[year])]
    return [WIDE[0], *body(PAID | {year: row})]


EARLY = ("as of 8/31/2022", "valued at Aug. 31, 2022", "through 31 August 2022", "@ 8/31/22", "as of August 2022")
REFUSED = {
    "incurred, under both": ([["Incurred and paid claims"], ["Incurred claims, net"], *NOTE], "'Incurred claims, net'"),
    "incurred, under paid": ([["Paid development"], ["Reported losses"], *NOTE], "not paid"),
    "incurred, with a word on payments": ([["Incurred losses"], ["Net of salvage payments"], *NOTE], "not paid"),
    "incurred, with a note on paid": ([["Incurred losses"], *NOTE, ["See the paid table below."]], "not paid"),
    "both, and no more": ([["Incurred and paid claims development"], *NOTE], "leaves open"),
    "paid plus case": ([["Paid losses + case reserves"], *WIDE], "leaves open"),
    "beside IBNR": ([[*NOTE[0], "Total IBNR"], *([*row, 9] for row in NOTE[1:])], "IBNR"),
    "two kinds of year": ([["Paid losses by policy year"], *WIDE], "speaks of policy years"),
    **{words: ([[f"Paid losses {words}"], *NOTE], "valued in August 2022") for words in EARLY},
    "a date in its own cell": ([["Valued as of", datetime.date(2022, 8, 31)], *WIDE], "valued in August 2022"),
    "a third quarter": ([["Paid at third quarter 2022"], *WIDE], "valued in September 2022"),
    "a long table valued early": ([["As of 8/31/2022"], ["AY", "lag", "paid"], *records()], "valued in August"),
    "a short last age": ([["AY", 12, 24, 36, 42], *body()], "6 months short"),
    "a year marked as a part": ([["AY", *YEARS[:-1], "2022 (8 months)"], *NOTE[1:]], "not headed by an age"),
    "fiscal valuations": ([["Fiscal year", *(f"6/30/{y}" for y in YEARS)], *NOTE[1:]], "may not start in January"),
    "a row with no year": ([*WIDE, [None, 380]], "label is blank"),
    "a late first age": ([["AY", 27, 39, 51, 63], *body()], "starts at 27 months"),
    "a first cell in dollars": (scaled(2020, 1000, 0), r"row 3, column 2\): accident year 2020 has 355,000"),
    "a middle cell in dollars": (scaled(2020, 1000, 1), r"row 3, column 3\)"),
    "a latest cell in cents": (scaled(2021, 100, 1), r"row 4, column 3\)"),
    "the newest cell in dollars": (scaled(2022, 1000), r"row 5, column 2\)"),
    "a cell in thousands": (scaled(2020, 0.001, 2), r"row 3, column 4\)"),
    "the oldest cell in dollars": (scaled(2019, 1000, 3), "average link ratio at 36-48 months is 1,103.7"),
    "a row in dollars": (scaled(2020, 1000), "accident year 2020 has 355,000"),
    "a row in thousands": (scaled(2019, 0.001), "accident year 2019 has 0.31"),
    "a link ratio of 142": ([["AY", 12, 24], [2020, 5, 710], [2021, 4, 568], [2022, 6]], "is 142.0"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_printed_triangle_with_no_one_reading_is_refused(name):
    rows, message = REFUSED[name]
    with pytest.raises(InputError, match=message):
        pattern(rows)


@pytest.mark.parametrize(
    ("selections", "tail", "message"),
    [([None, 142], None, "such as 1.42"), (None, 105, "tail is 105"), ([["48-Ult"], [105]], None, "tail is 105")],
)
def test_a_factor_typed_as_a_percent_is_refused(selections, tail, message):
    with pytest.raises(InputError, match=message):
        pattern(WIDE, selections, tail)


def test_a_large_link_ratio_that_the_triangle_bears_out_can_be_selected():
    assert pattern([["AY", 12, 24], [2020, 5, 710], [2021, 4, 568]], [142]) == approx([1 / 142, 141 / 142])


def test_a_small_first_amount_is_read_and_doubted():
    triangle = read_triangle(Cells.of("triangle", scaled(2020, 1 / 355, 0)))
    assert triangle.doubts == ["accident year 2020 has 1 at 12 months, and 690 at 24."]


def test_a_last_diagonal_headed_with_its_date_is_used_only_where_no_year_end_follows():
    paid = {2020: [300, 700, 1000], 2021: [300, 580], 2022: [140]}
    rows = [["AY", 2020, 2021, datetime.date(2022, 8, 31)], *by_calendar_year(paid)]
    assert read_triangle(Cells.of("triangle", rows)).timing.ages == (12, 24, 32)
    assert np.cumsum(pattern(rows)) == approx([0.3, 0.7, 1])


@pytest.mark.parametrize(
    "rows",
    [
        [["Policy year", *AGES], *body()],
        [["Paid by underwriting year"], [None, *AGES], *body()],
        [["Year", *AGES], *body(origin="PY{}".format)],
        across([["Policy Yr", *AGES], *body()]),
        [["PolicyYear", "Age", "Paid"], *([y, 12 * a, p] for y, a, p in records())],
        [["Year", *AGES], *body(), ["Amounts are by policy year."]],
    ],
)
def test_policy_years_are_known_however_they_are_headed(rows):
    assert read_triangle(Cells.of("triangle", rows)).timing == ((12, 24, 36, 48), True)


def test_a_caller_can_read_a_reported_triangle_and_see_what_it_holds():
    layout = find_triangle(Cells.of("triangle", [["Reported losses"], ["Policy year", 15, 27, 39, 51], *body()]))
    found = read_amounts(layout, read_contents(layout))
    assert (found.contents.measure, found.timing) == (AmountKind.REPORTED, ((15, 27, 39, 51), True))
    assert found.amounts[2020, 3] == 915
