"""A unit or a meaning in a title, a heading or a cell gives the clean answer in every function, or a refusal."""

import datetime
import math
import random
from itertools import accumulate

import numpy as np
import pytest
from pytest import approx

from tests.support.books import priced, save_book
from xlpricing import InputError, udfs
from xlpricing.addin import actions
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import read_heading
from xlpricing.inputs.times import parse_duration

GIVEN = {
    "ultimate_loss": 250_000,
    "fixed_expense": 8000,
    "general_ratio": 0.12,
    "investment_yield": 0.045,
    "target_return": 0.1,
    "tax_rate": 0.21,
    "surplus_to_premium": 0.6,
    "policy_term": 0.5,
    "tax_discount_rate": 0.03,
}
AGES, PAID = [0.25, 0.5, 1, 2, 4], [0.1, 0.25, 0.3, 0.2, 0.15]
PATTERNS = [["age_years", "loss_paid"], *map(list, zip(AGES, PAID, strict=True))]
PREMIUM = udfs.EQUITY_FLOW_PREMIUM(GIVEN, PATTERNS)
SPOT = [0.021, 0.024, 0.03, 0.036, 0.041]
FORWARD = math.sqrt(1.041**4 / 1.036**2) - 1


def across(rows):
    width = max(map(len, rows))
    return [list(column) for column in zip(*([*row, *[None] * (width - len(row))] for row in rows), strict=True)]


def table(headings, *columns):
    return [list(headings), *map(list, zip(*columns, strict=True))]


def times(factor, values):
    return [factor * value for value in values]


def flat(answer):
    return np.ravel(answer[1:] if isinstance(answer[0][0], str) else answer).tolist()


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("DevMonths", "per_year", 12),
        ("Lag (qtrs)", "per_year", 4),
        ("Age in half-years", "per_year", 2),
        ("Accident year \\ age in mos.", "per_year", 12),
        ("Accident quarter", "per_year", None),
        ("A 12-month policy, third quarter review", "per_year", None),
        ("Paid to date", "cumulative", True),
        ("Non-cumulative paid", "cumulative", False),
        ("Cumulative or incremental", "cumulative", None),
        ("yield_pct", "fraction", 0.01),
        ("Spread, bps", "fraction", 0.0001),
        ("Paid ($000s)", "multiple", 1000),
        ("Loss, $ millions", "multiple", 1e6),
        ("Excess of 1,000", "multiple", None),
        ("24-Ult", "to_ultimate", True),
    ],
)
def test_what_a_heading_states(text, field, value):
    assert getattr(read_heading(text), field) == value


@pytest.mark.parametrize(
    ("typed", "years"), [("9 mos.", 0.75), ("1.5Y", 1.5), ("10-Year", 10), ("Q2", 0.5), ("5", None)]
)
def test_a_length_of_time_in_a_cell(typed, years):
    assert parse_duration(typed) == years


TIME_UNITS = [("years", 1), ("Yrs", 1), ("months", 12), ("MOS", 12), ("quarters", 4), ("qtrs", 4)]


def retyped(rng, time_word, figure_word, years, figures, *, can_accumulate):
    """The same two columns, with units chosen at random and stated in a place chosen at random."""
    (unit, per_year), title, units = rng.choice(TIME_UNITS), [], [None, None]
    where = rng.choice(["heading", "cells", "title", "row"])
    typed = [
        f"{per_year * age:g}{rng.choice(['', ' '])}{unit}" if where == "cells" else per_year * age for age in years
    ]
    if where == "heading":
        time_word = rng.choice(["{} ({})", "{} in {}", "{}_{}"]).format(time_word, unit)
    title += [f"Times in {unit}"] * (where == "title")
    units[0] = f"({unit})" if where == "row" else None
    if can_accumulate and rng.random() < 0.5:
        figures = list(accumulate(figures))
        if rng.random() < 0.5:
            figure_word = rng.choice(["Cumulative {}", "{} (cum.)", "{} to date"]).format(figure_word)
        else:
            title.append("cumulative")
    style = rng.choice(["decimal", "text", "heading", "formatted"])
    figures = [f"{100 * v:.6f}%" if style == "text" else 100 * v if style == "heading" else v for v in figures]
    figure_word += rng.choice([" (%)", " %", ", percent", "_pct"]) if style in ("heading", "formatted") else ""
    rows = table([time_word, figure_word], typed, figures)
    rows[1:1] = [units] * (where == "row")
    rows = [row[::-1] for row in rows] if rng.random() < 0.2 else rows
    rows = across(rows) if rng.random() < 0.3 else rows
    return [[", ".join(title)]] * bool(title) + rows


READERS = {
    "patterns": (lambda rows: udfs.EQUITY_FLOW_PREMIUM(GIVEN, rows), "Age", "Loss paid", PAID, PREMIUM),
    "payments": (
        lambda rows: udfs.BREAKEVEN_SPOT(rows, 0.05, 0, "economic"),
        "Time",
        "Share",
        PAID,
        sum(share * math.exp(-0.05 * age) for age, share in zip(AGES, PAID, strict=True)),
    ),
    "curve": (lambda rows: udfs.FORWARD_RATE(rows, 2, "24 months"), "Maturity", "Spot rate", SPOT, FORWARD),
}


@pytest.mark.parametrize("reader", READERS)
def test_a_retyped_table_gives_the_same_answer_or_a_refusal(reader):
    function, time_word, figure_word, figures, right = READERS[reader]
    rng, refused = random.Random(10), []
    for _ in range(300):
        rows = retyped(rng, time_word, figure_word, AGES, figures, can_accumulate=figures is PAID)
        try:
            assert function(rows) == approx(right, rel=1e-9), rows
        except InputError as error:
            refused.append((rows, error))
    assert len(refused) < 15, refused[:3]


def test_a_curve_is_converted_to_the_compounding_that_its_function_takes():
    continuous = table(["Years", "Continuously compounded rate"], AGES, np.log1p(SPOT).tolist())
    assert udfs.FORWARD_RATE(continuous, 2, 2) == approx(FORWARD)
    flat_curve = table(["Years", "Effective annual rate"], [1, 9], [0.05, 0.05])
    assert udfs.BREAKEVEN_SPOT([[3, 1]], flat_curve, 0, "economic") == approx(1.05**-3)
    assert udfs.FORWARD_RATE(table(["Term", "Yield (bp)"], AGES, times(10_000, SPOT)), 2, 2) == approx(FORWARD)


def test_lists_heed_their_headings():
    assert flat(udfs.EXTEND_PATTERN(["% paid to date", 20, 50], 1, 2)) == approx([0.2, 0.3, 0.25, 0.25])
    assert flat(udfs.IRR_ROOTS(["Cumulative cash flow", -100, -100, 21])) == approx([0.1])
    assert flat(udfs.IRR_ROOTS(["Quarterly flows", -100, 102])) == approx([1.02**4 - 1])
    assert flat(udfs.IRR_ROOTS([-100, 101], "monthly")) == approx([1.01**12 - 1])
    assert udfs.IRS_COMPOSITE_FACTOR(["Unpaid (%)", 6, 2], ["Factor, percent", 90, 94]) == approx(0.91)
    assert udfs.ADMITTED_DTA("SSAP 101", 90, ["Cumulative reversal", 10, 30, 40], 1000, 4) == approx(40)
    assert udfs.BREAKEVEN_SPOT([[0, 1]], 0.05, ["Tax rate %", 35, 21], "statutory") == approx(
        udfs.BREAKEVEN_SPOT([[0, 1]], 0.05, [0.35, 0.21], "statutory")
    )


def test_shares_by_quarter_are_added_up_where_years_are_needed():
    quarters = [0.1, 0.2, 0.2, 0.1, 0.1, 0.1, 0.05, 0.05, 0.1]
    right = flat(udfs.IRS_DISCOUNT_FACTORS([0.6, 0.3, 0.1], 2024))
    for rows in (["Paid by quarter", *quarters], table(["Months", "Paid"], range(3, 30, 3), quarters)):
        assert flat(udfs.IRS_DISCOUNT_FACTORS(rows, 2024)) == approx(right)


def test_monthly_yields_in_percents_under_any_kind_of_date():
    months = [(year, month) for year in range(2005, 2013) for month in range(1, 13)]
    percents = [3 + year - 2007 for year, _ in months]
    for dated in (
        lambda year, month: 100 * year + month,
        lambda year, month: f"{datetime.date(year, month, 1):%b-%Y}",
        lambda year, month: f"{month}/28/{year}",
    ):
        rows = table(["Month", "Mid-term rate (%)"], [dated(*each) for each in months], percents)
        assert udfs.IRS_DISCOUNT_RATE(rows, 2012) == 0.05
    rows[0][1] = "Bond-equivalent yield (%)"
    assert udfs.IRS_DISCOUNT_RATE(rows, 2012) == round(np.mean([(1 + r / 200) ** 2 - 1 for r in range(3, 8)]), 4)


def test_factors_and_portfolios_in_percents():
    right = udfs.EQUITY_FLOW_PREMIUM(GIVEN, PATTERNS, [0.9, 0.92, 0.95])
    for years in (["Age (months)", 12, 24, 36], ["Age", "1 yr", "2 yrs", "3 yrs"], ["Tax year", 2025, 2026, 2027]):
        assert udfs.EQUITY_FLOW_PREMIUM(GIVEN, PATTERNS, across([years, ["Factor (%)", 90, 92, 95]])) == approx(right)
    holdings = [["Kind", "Market value ($000)", "Yield (%)"], ["taxable", 3, 4], ["municipal", 1, 0.4]]
    assert udfs.PORTFOLIO_YIELD(holdings) == approx(0.031)


def test_sensitivity_values_take_the_unit_of_their_label_or_heading():
    right = flat(udfs.SENSITIVITY_TABLE("policy_term", [0.5, 1], GIVEN, PATTERNS, result="premium"))
    assert flat(udfs.SENSITIVITY_TABLE("Policy term (months)", [6, 12], GIVEN, PATTERNS, result="premium")) == right
    right = flat(udfs.SENSITIVITY_TABLE("general_ratio", [0.005, 0.02], GIVEN, PATTERNS, result="premium"))
    assert flat(udfs.SENSITIVITY_TABLE("general_ratio", ["%", 0.5, 2], GIVEN, PATTERNS, result="premium")) == right


def relabelled(**changes):
    return [list(changes.get(name, (name, value))) for name, value in GIVEN.items()]


SAME_ASSUMPTIONS = {
    "units in labels": relabelled(
        ultimate_loss=("Ultimate loss ($000)", 250),
        tax_rate=("Tax rate (%)", 21),
        investment_yield=("Investment yield, bps", 450),
        policy_term=("Policy term in months", 6),
    ),
    "a unit in the cell": relabelled(policy_term=("policy_term", "6 months")),
    "units beside the values": relabelled(policy_term=("policy_term", 6, "months"), tax_rate=("tax_rate", 21, "%")),
    "cells that show percents": relabelled(tax_rate=("tax_rate", 0.21, "%"), target_return=("target_return", 0.1, "%")),
    "two units of money": relabelled(
        ultimate_loss=("ultimate_loss", 0.25, "$M"), fixed_expense=("fixed_expense", 8, "$000")
    ),
    "values on the left": [["Inputs"], *([value, name] for name, value in GIVEN.items())],
    "values on the left, remarks on the right": [[value, name, "per the plan"] for name, value in GIVEN.items()],
    "values on the left, headed": [["Value", "Item", "Page"], *([value, name, 3] for name, value in GIVEN.items())],
    "values above": across([[value, name] for name, value in GIVEN.items()]),
    "numbered lines": [[line, name, value] for line, (name, value) in enumerate(GIVEN.items(), 1)],
    "last year beside": [["Item", "Value", "Prior"], *([name, value, 0.9 * value] for name, value in GIVEN.items())],
}


@pytest.mark.parametrize("how", SAME_ASSUMPTIONS)
def test_assumptions_however_they_are_laid_out(tmp_path, how):
    assert udfs.EQUITY_FLOW_PREMIUM(SAME_ASSUMPTIONS[how], PATTERNS) == approx(PREMIUM, rel=1e-12)
    book = save_book(tmp_path / "book.xlsx", Assumptions=SAME_ASSUMPTIONS[how], Patterns=PATTERNS)
    assert priced(book)["premium"] == approx(PREMIUM, rel=1e-12)


def test_amounts_that_share_one_unit_give_a_premium_in_that_unit():
    rows = relabelled(ultimate_loss=("ultimate_loss", 250, "$000"), fixed_expense=("fixed_expense", 8, "$000"))
    assert udfs.EQUITY_FLOW_PREMIUM(rows, PATTERNS) == approx(PREMIUM / 1000)


def test_a_solved_value_is_written_in_the_unit_of_its_cell():
    given = (SAME_ASSUMPTIONS["units in labels"], PATTERNS, PREMIUM, None, "ultimate_loss")
    assert actions.solve_input(*map(Cells.of, actions.POLICY, given))[3] == approx(250)


def premium(assumptions=GIVEN, patterns=PATTERNS, factors=None):
    return udfs.EQUITY_FLOW_PREMIUM(assumptions, patterns, factors)


REFUSED = {
    "could mean 0.5% or 50%": lambda: premium(relabelled(general_ratio=("General ratio (%)", 0.5))),
    "unit that it cannot have": lambda: premium(relabelled(investment_yield=("Investment yield per month", 0.004))),
    "could both be the values": lambda: premium([[name, value, 1.1 * value] for name, value in GIVEN.items()]),
    "Head the one to use Value": lambda: premium(
        [["Item", "Value", "Override"], *relabelled(tax_rate=("tax_rate", 0.21, 0.3))]
    ),
    "ulae_ratio is outside the list": lambda: premium(relabelled(tax_rate=("tax_rate", 0.21, None, "ulae_ratio", 0.1))),
    "title suggests": lambda: premium(
        patterns=[["Quarterly payout"], *table(["Age", "Loss paid"], [1, 2], [0.5, 0.5])]
    ),
    "has no unit, though others have": lambda: udfs.FORWARD_RATE([["6 mo", 0.02], [2, 0.03]], 0, 1),
    "may not be in years": lambda: udfs.FORWARD_RATE(table(["Tenor", "Rate"], times(12, AGES), SPOT), 1, 1),
    "not spot rates": lambda: udfs.FORWARD_RATE(table(["Years", "Par yield"], AGES, SPOT), 1, 1),
    "could mean 0.4% or 40%": lambda: udfs.FORWARD_RATE(table(["Years", "Rate (%)"], [1, 5], [0.1, 0.4]), 1, 1),
    "shares unpaid": lambda: udfs.EXTEND_PATTERN(["Share unpaid", 0.5, 0.3, 0.1]),
    "shares by part of a year": lambda: udfs.BREAKEVEN_SPOT(["Monthly shares", 0.5, 0.5], 0.05, 0.21, "economic"),
    "12 to a year": lambda: udfs.IRR_ROOTS(["Monthly flows", -100, 101], 4),
    "disagrees with": lambda: udfs.EXTEND_PATTERN(["Cumulative", "Incremental paid", 0.1, 0.3]),
    "one for each year end": lambda: premium(factors=table(["Quarter", "Factor"], [1, 2, 3], [0.9, 0.91, 0.92])),
    "not discount factors": lambda: premium(
        factors=table(["Year", "Unpaid", "Factor"], [1, 2], [0.7, 0.4], [0.9, 0.9])
    ),
    "oldest first": lambda: premium(factors=table(["AY 2026", "AY 2025"], [0.9, 0.91], [0.8, 0.81])),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_heading_with_two_readings_or_none_is_refused(message):
    with pytest.raises(InputError, match=message):
        REFUSED[message]()


@pytest.mark.parametrize("heading", ["Yield (semiannual)", "Semi-annual yield", "Bond-equivalent yield"])
def test_a_semiannual_curve_is_made_annual(heading):
    curve = [["Years", heading], [1, 0.04], [2, 0.06]]
    assert udfs.FORWARD_RATE(curve, 1, 1) == approx(1.03**4 / 1.02**2 - 1)
    assert udfs.BREAKEVEN_SPOT([[2, 1]], curve, 0, "economic") == approx(1.03**-4)
