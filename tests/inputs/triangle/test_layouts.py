"""Triangles as reserving systems, packages, the Annual Statement and pivot tables write them."""

import datetime
from itertools import pairwise

import pytest
from pytest import approx

from tests.support.triangles import (
    AGES,
    PAID,
    across,
    body,
    by_calendar_year,
    by_hand,
    increments,
    pattern,
    records,
    serial,
)
from xlpricing import InputError

WIDE = [["AY", *AGES], *body()]
YEARS = list(PAID)
CAS = ["GRCODE", "GRNAME", "AccidentYear", "DevelopmentYear", "DevelopmentLag"]
CAS_1997 = [*CAS, "IncurLoss_F2", "CumPaidLoss_F2", "BulkLoss_F2", "EarnedPremNet_F2", "Single", "PostedReserve97_F2"]
CAS_2007 = [*CAS, "IncurredLosses", "CumPaidLoss", "BulkLoss", "EarnedPremNet", "Single", "PostedReserves2007"]
QUARTERS = {year: [row[at // 4] - (3 - at % 4) * 20 for at in range(4 * len(row))] for year, row in PAID.items()}
RUNNING = {year: [*row, *row[-1:] * (4 - len(row))] for year, row in PAID.items()}
LINKS = [[year, *(b / a for a, b in pairwise(row))] for year, row in PAID.items()]


def cas(code=337, name="Case Reserve Mutual", paid=PAID):
    return [[code, name, y, y + lag - 1, lag, 990, amount, 5, 1400, 1, 77] for y, lag, amount in records(paid)]


def schedule_p(top):
    return [
        ["SCHEDULE P - PART 3D - WORKERS' COMPENSATION"],
        [None, None, "CUMULATIVE PAID NET LOSSES AND DEFENSE AND COST CONTAINMENT EXPENSES REPORTED AT YEAR END"],
        [None, None, "($000 OMITTED)", None, None, None, 11, 12],
        [None, None, 1, 2, 3, 4, "Number of Claims", "Number of Claims"],
        ["Years in Which Losses Were Incurred", None, *top, "Closed With Loss Payment", "Closed Without Payment"],
        ["1.", "Prior", "000", 50, 70, 75, 12, 3],
        *([f"{line}.", *row, 40, 9] for line, row in enumerate(by_calendar_year(filler="XXX"), 2)),
    ]


READ = {
    "CAS, first edition": [CAS_1997, *cas()],
    "CAS, second edition": [CAS_2007, *cas()],
    "long, across": across([["Loss year", "Maturity (mos)", "Net paid"], *([y, 12 * a, p] for y, a, p in records())]),
    "long, with an index and timestamps": [
        [None, "Total", "origin", "valuation", "values"],
        *(
            [n, "Total", f"{y}-01-01", f"{y + a - 1}-12-31 23:59:59.999999999", p]
            for n, (y, a, p) in enumerate(records())
        ),
    ],
    "long, from R": [
        [None, "origin", "dev", "value"],
        *([f"{y}-{a}", y, a, p] for y, a, p in records()),
        ["x", 2022, 2, "NA"],
    ],
    "long, yyyymm": [["AY", "Eval month", "Paid"], *([y, 100 * (y + a - 1) + 12, p] for y, a, p in records())],
    "long, both kinds of amount": [
        ["AY", "lag", "Incremental paid", "Cumulative paid", "Paid claim count"],
        *([y, a, increments()[y][a - 1], p, 3] for y, a, p in records()),
    ],
    "long, payments by year": [
        ["Accident year", "Payment year", "IncrPaid"],
        *([y, y + a - 1, p] for y, a, p in records(increments())),
        ["Total", None, 2837],
    ],
    "R's headings and row names": [
        [None, "origin", "X1", "X2", "X3", "X4"],
        *([n, *r] for n, r in enumerate(body(filler="NA"), 1)),
    ],
    "numbered origins": [["origin", 1, 2, 3, 4], *body(origin=lambda year: year - 2018)],
    "numbered origins, across": [
        [None, "origin"],
        *across([["dev", 1, 2, 3, 4], *body(origin=lambda year: year - 2018)]),
    ],
    "lags from 0": [["AY", 0, 1, 2, 3], *body(filler=float("nan"))],
    "months from 0": [["AY", 0, 12, 24, 36], *body(filler="-")],
    "zeros in future cells": [["AY", *AGES], *body(filler=0)],
    "a running total": [["Row Labels", *AGES], *body(RUNNING)],
    "newest first": [["AY", *AGES], *body()[::-1]],
    "serial origins": [["AY", *AGES], *body(origin=lambda year: serial(datetime.date(year, 12, 31)))],
    "valuation dates": [["AY", *(f"12/31/{year}" for year in YEARS)], *by_calendar_year()],
    "valuations on 1 January": [["AY", *(datetime.date(year + 1, 1, 1) for year in YEARS)], *by_calendar_year()],
    "valuations typed as Dec-19": [["AY", *(datetime.date(year, 12, 1) for year in YEARS)], *by_calendar_year()],
    "calendar years down the side": across([[None, *YEARS], *by_calendar_year()]),
    "Schedule P": schedule_p(YEARS),
    "Schedule P, as text": [
        [None, *YEARS],
        ["1. Prior....", "000", 5, 6, 7],
        *([f"2. {y}.....", *r] for y, *r in by_calendar_year(filler="XXX")),
    ],
    "pivot table": [
        ["Sum of Paid", "Column Labels"],
        ["Row Labels", *AGES, "Grand Total"],
        *([*row, sum(PAID[row[0]])] for row in body()),
        ["Grand Total", 1357, 1945, 1735, 905, 5942],
    ],
    "premium beside the years": [["AY", "Earned premium", *AGES], *([y, 2000, *r] for y, *r in body())],
    "factors underneath": [
        *WIDE,
        [],
        ["Age-to-age factors"],
        ["AY", "12-24", "24-36", "36-48"],
        *LINKS,
        ["3-yr avg", 2.0, 1.3, 1.1],
        ["Selected", 2.0, 1.3, 1.1],
        ["Cumulative", 2.86, 1.43, 1.1],
    ],
    "averages underneath": [*WIDE, ["Volume weighted", 2.0, 1.3, 1.1], ["Source: quarterly report"]],
    "a title that dates it": [
        ["Paid losses at fourth quarter 2022, from the monthly report"],
        ["Year", 1, 2, 3, 4],
        *body(),
    ],
    "increments": [["Paid in the year (non-cumulative)"], ["AY", *AGES], *body(increments(), filler=0)],
    "increments, by a footnote": [["AY", *AGES], *body(increments(), filler="-"), ["Amounts are incremental."]],
    "quarters, by heading": [["AY \\ Dev qtr", *range(1, 17)], *body(QUARTERS)],
    "quarters, by shape": [["AY", *range(1, 17)], *body(QUARTERS)],
    "quarters, in months": [["Quarterly development"], ["AY", *range(3, 49, 3)], *body(QUARTERS)],
}


@pytest.mark.parametrize("name", READ)
def test_a_layout_is_read(name):
    assert pattern(READ[name]) == approx(by_hand(PAID))


REFUSED = {
    "two companies": ([CAS_1997, *cas(), *cas(86, "Birch Casualty")], "'Case Reserve Mutual', 'Birch Casualty'"),
    "two lines end to end": (
        [["LOB", "AY", "age", "paid"], *(["Auto" if y < 2021 else "Home", y, a, p] for y, a, p in records())],
        "'Auto', 'Home'",
    ),
    "stacked": ([["Auto paid"], *WIDE, [], ["Home paid"], *WIDE], "'Auto paid', 'Home paid'"),
    "stacked under one header": ([["Auto"], *WIDE, ["Home"], *body()], "'Auto', 'Home'"),
    "lines beside the years": (
        [["Line", "AY", *AGES], *([line, *row] for line in ("Auto", "Home") for row in body())],
        "'Auto', 'Home'",
    ),
    "reported": ([["Reported losses"], *WIDE], "'Reported losses' says that these are not paid"),
    "incurred": ([["AY", "age", "IncurLoss_D"], *records()], "'IncurLoss_D' says that these are not paid"),
    "incurred, in each row": ([["AY", "age", "value", "measure"], *([*r, "Incurred"] for r in records())], "not paid"),
    "counts": ([["Count of Paid"], *WIDE], "not paid"),
    "two amounts": (
        [["AY", "age", "Gross paid", "Net paid"], *([*r, 1] for r in records())],
        "'Gross paid', 'Net paid'",
    ),
    "ultimates": ([["AY", 12, 24, 36, 9999], *body()], "9999 stands for ultimate"),
    "a mistyped age": ([["AY", 12, 24, "3b", 48], *body()], "not headed by an age"),
    "a mistyped year": ([*WIDE, ["2O23", 5]], "'2O23'"),
    "no ages": (body(), "include the row of ages"),
    "Schedule P with no years": (schedule_p([None] * 4), "calendar years|not headed by an age"),
    "a lag that disagrees": ([CAS_1997, *cas()[:-1], [*cas()[-1][:4], 2, *cas()[-1][5:]]], "disagree"),
    "both kinds": ([["Incremental"], ["Cumulative paid"], *WIDE], "says incremental, but .* says cumulative"),
    "a gap in increments": (
        [["Incremental"], *WIDE[:2], [2020, 355, None, 225], *WIDE[3:]],
        "2020 has no .* 24 months",
    ),
    "a dash of two meanings": ([WIDE[0], [2018, "-", 600, 800, 900], *body(filler="-")], "zero or unknown"),
    "a heading against the shape": ([[None, "Development quarter"], ["AY", 1, 2, 3, 4], *body()], "headed as quarters"),
    "part of a year": ([["AQ", 3, 6], ["2021Q4", 5, 9], ["2022Q1", 6]], "2021 has 1 of its 4"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_triangle_with_no_one_reading_is_refused(name):
    rows, message = REFUSED[name]
    with pytest.raises(InputError, match=message):
        pattern(rows)


def test_a_full_square_is_used_whole():
    square = {2019: [30, 60, 80], 2020: [35, 75, 90], 2021: [20, 50, 77]}
    assert pattern([CAS_2007, *cas(paid=square)]) == approx(by_hand(square))


def test_a_dash_before_the_first_payment_is_a_zero():
    assert pattern([["AY", 12, 24], [2020, "-", 50], [2021, 30, 70], [2022, 9]]) == approx([0.25, 0.75])


def test_payments_after_the_last_year_end_fall_in_the_next_year():
    assert pattern([["AY", 6, 12, 18, 24, 30], [2020, 20, 50, 70, 90, 100]]) == approx([0.5, 0.4, 0.1])
