"""From a triangle to the patterns that the models need."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.support.books import appendix_b_cells, columns, published
from xlpricing import InputError, accident_period_pattern
from xlpricing.finance.triangle import a_year_apart, average_link_ratios
from xlpricing.policy.examples import LINK_RATIOS, TRIANGLE
from xlpricing.udfs import (
    ACCIDENT_QUARTER_PATTERN,
    EQUITY_FLOW_EXHIBIT,
    EQUITY_FLOW_PREMIUM,
    EXTEND_PATTERN,
    PAYOUT_PATTERN,
)

BODY = [[year, *row] for year, row in enumerate(TRIANGLE, 2000)]
WIDE = [["AY", *range(12, 121, 12)], *BODY]
LONG = [(year, age, paid) for year, *row in BODY for age, paid in enumerate(row, 1)]


def shares(table):
    return columns(table)["loss_paid"]


def test_exhibit_15():
    """The paper rounds its cumulative factors, so a share may differ by one printed digit."""
    pattern = shares(PAYOUT_PATTERN(WIDE, LINK_RATIOS, 1.1))
    assert pattern[:9] == approx([0.188, 0.254, 0.150, 0.101, 0.069, 0.046, 0.032, 0.025, 0.026], abs=0.001)
    assert (sum(pattern[:10]), sum(pattern)) == approx((1 / 1.1, 1))


def test_link_ratios_are_volume_weighted_and_a_selection_replaces_one():
    assert average_link_ratios({(year, age): paid for year, age, paid in LONG})[-2:] == approx([876 / 854, 433 / 422])
    small = [[None, 1, 2, 3], [2020, 10, 20, 25], [2021, 30, 40], [2022, 5]]
    assert shares(PAYOUT_PATTERN(small)) == approx(np.diff([0, 0.8 / 1.5, 0.8, 1]))
    assert shares(PAYOUT_PATTERN(small, [[None, 2]])) == approx(np.diff([0, 0.5 / 1.5, 0.5, 1]))


def test_a_recovery_is_netted_against_earlier_payments():
    assert shares(PAYOUT_PATTERN([["AY", 1, 2, 3, 4], [2020, 50, 93, 90, 100]])) == approx([0.5, 0.4, 0, 0.1])


@pytest.mark.parametrize(
    "triangle",
    [
        [["Paid losses"], [], [None, *range(1, 11)], *BODY],
        [["Year", *(f"{12 * age} months" for age in range(1, 11))], *BODY],
        [["Part 3", *range(2000, 2010)], ["Prior", *range(10)], *([y, *["XXX"] * (y - 2000), *r] for y, *r in BODY)],
        [["accident_year", "age_years", "paid"], *LONG[::-1]],
        [
            ["line", "accident_year", "age_months", "cumulative_paid", "incurred"],
            *(["wc", y, 12 * a, p, 9] for y, a, p in LONG),
        ],
    ],
)
def test_every_layout_gives_the_same_pattern(triangle):
    assert PAYOUT_PATTERN(triangle) == PAYOUT_PATTERN(WIDE)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[2020, 10, -5, 8], [2021, 3, 4]], "Accident year 2020 has paid -5"),
        ([[2020, 10, 20, 15], [2021, 3, 4]], "Accident year 2020 falls from age 2 to 3"),
        ([[2020, 10, 20, 25], [2021, 3, 0]], "Accident year 2021 falls to 0"),
        ([[2020, 10, None, 25], [2021, 3, 4]], "Accident year 2020 has no payments to compare"),
        ([[2020, 10, 20, 25], [2020, 3, 4]], "accident year 2020 has age 12 twice"),
        ([[2020, 10, "#REF!", 25]], "accident year 2020 holds #REF!"),
    ],
)
def test_a_rough_triangle_names_the_accident_year(rows, message):
    with pytest.raises(InputError, match=message):
        PAYOUT_PATTERN([["AY", 12, 24, 36], *rows])


@given(st.lists(st.lists(st.none() | st.integers(-1, 40), min_size=4, max_size=4), min_size=1, max_size=5))
def test_any_triangle_gives_a_valid_pattern_or_an_input_error(rows):
    try:
        pattern = shares(
            PAYOUT_PATTERN([["AY", 1, 2, 3, 4], *([2000 + n, *row] for n, row in enumerate(rows))], None, 1.05)
        )
    except InputError as error:
        assert "year" in str(error)
    else:
        assert min(pattern) >= 0 and sum(pattern) == approx(1)


@given(st.lists(st.integers(0, 1000), min_size=1, max_size=20).filter(any), st.sampled_from([1, 2, 4, 12]))
def test_accident_periods_are_never_negative_and_add_back_up(weights, per_year):
    annual = np.array(weights) / sum(weights)
    by_period = accident_period_pattern(annual, per_year)
    whole_year = np.convolve(by_period, np.ones(per_year) / per_year)
    assert by_period.min() >= 0
    assert np.add.reduceat(whole_year, range(0, len(by_period), per_year)) == approx(annual, abs=1e-12)


def test_the_accident_year_basis_is_the_converted_pattern():
    annual = PAYOUT_PATTERN(WIDE, None, 1.1)
    assumptions, _, factors = appendix_b_cells(inception=0)
    by_year = assumptions | {"loss_pattern_basis": "accident_year"}
    converted = EQUITY_FLOW_PREMIUM(assumptions, ACCIDENT_QUARTER_PATTERN(annual), factors)
    assert EQUITY_FLOW_PREMIUM(by_year, annual, factors) == approx(converted, rel=1e-12)
    paid = columns(EQUITY_FLOW_EXHIBIT(3, None, by_year, annual, factors))["Paid loss"]
    assert np.reshape(paid[1:], (-1, 4)).sum(axis=1)[:-1] == approx(1000 * np.array(shares(annual)))


def test_extending_appendix_b_gives_the_examples_tail():
    printed = [row["loss_paid"] for row in published("feldblum_wc_patterns_printed")]
    example = [row[1] for row in appendix_b_cells()[1][1:]]
    assert [share for (share,) in EXTEND_PATTERN(printed, 0.984, 152)] == approx(example, abs=1e-9)


def test_the_default_tail_carries_on_from_the_last_payment():
    assert [share for (share,) in EXTEND_PATTERN([0.5, 0.25])] == approx(
        [0.5, 0.25, *(0.5 ** np.arange(3, 10) * 128 / 127)]
    )


def test_a_fiscal_year_is_aged_from_its_own_first_month():
    july = 12 * 2020 + 6
    annual, timing = a_year_apart({(july, 12): 40, (july, 24): 70, (july + 12, 12): 45}, 12, False)
    assert annual == {(2020, 1): 40, (2020, 2): 70, (2021, 1): 45} and timing.ages == (12, 24)
