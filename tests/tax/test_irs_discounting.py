"""Section 846, against the Revenue Procedures and Feldblum and Thandi's Appendix A."""

import csv
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.support.books import ROOT, appendix_b_cells, columns, named_values, priced, published, run
from xlpricing import InputError, udfs
from xlpricing.tax.payment_pattern import smoothed
from xlpricing.udfs import IRS_DISCOUNT_FACTORS, IRS_DISCOUNT_RATE, IRS_DISCOUNT_TABLE, IRS_PAYMENT_PATTERN


def flat(rows):
    return [value for (value,) in rows]


def irs_columns(name):
    tables = defaultdict(list)
    with (ROOT / "xlpricing" / "tax" / "data" / name).open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            tables[row["line"], int(row["accident_year"]), float(row["rate_pct"]) / 100].append(row)
    return tables


def points_off(factors, rows):
    return [abs(100 * factors[min(int(row["age"]), len(factors) - 1)] - float(row["factor_pct"])) for row in rows]


def test_computed_factors_match_all_799_published_from_2018():
    errors = []
    for (line, year, rate), rows in irs_columns("factors_2018_on.csv").items():
        stored, computed = flat(IRS_DISCOUNT_FACTORS(line, year)), flat(IRS_DISCOUNT_FACTORS(line, year, rate))
        assert stored == approx([float(row["factor_pct"]) / 100 for row in rows], abs=1e-15)
        assert computed != stored
        errors += points_off(computed, rows)
    assert len(errors) == 799
    assert max(errors) <= 0.0001


def test_factors_computed_from_the_printed_2012_patterns_match():
    for (line, year, rate), rows in irs_columns("patterns_and_factors_2012.csv").items():
        paid = [float(row["cumulative_paid_pct"]) / 100 for row in rows if row["cumulative_paid_pct"]]
        for source in (np.diff(paid, prepend=0), line):
            assert max(points_off(flat(IRS_DISCOUNT_FACTORS(source, year, rate)), rows)) <= 0.002, line


@pytest.mark.parametrize("name", ["no_extension", "extended"])
def test_both_appendix_a_tables(name):
    printed = published(f"feldblum_irs_{name}")
    paid, incurred = ([row[key] for row in printed[9::-1]] for key in ("paid", "incurred"))
    pattern = IRS_PAYMENT_PATTERN(paid, incurred, 2011)
    assert pattern == IRS_PAYMENT_PATTERN(["XXX", *paid], [250_000, *incurred], 2011, ["Prior", *range(2000, 2010)])
    factors = [row["factor"] for row in printed if row["factor"]]
    assert flat(IRS_DISCOUNT_FACTORS(pattern, 2011, 0.07)) == approx(factors, abs=0.00002)
    assert flat(IRS_DISCOUNT_FACTORS(pattern[:10], 2011, 0.07)) == approx(factors, abs=0.00002)
    table = columns(IRS_DISCOUNT_TABLE(pattern, 2011, 0.07))
    # These columns are good to one printed digit: the paper rounds twice, and prints 7.97497% as 7.98%.
    labels = {"incremental_paid": "Paid in the year", "cumulative_paid": "Paid to date", "unpaid": "Unpaid"}
    for key, label in (labels | {"discounted_unpaid": "Discounted unpaid"}).items():
        assert table[label][: len(printed)] == approx([row[key] for row in printed], abs=0.0001), key


def pattern_from(shares, year):
    return flat(IRS_PAYMENT_PATTERN(np.cumsum(shares)[::-1], [1] * len(shares), year))


def test_extension_under_each_law():
    shares = [0.3, 0.2, 0.1, 0.05, 0.04, 0.03, 0.02, 0.016, 0.01, 0.004]
    assert pattern_from(shares, 2017)[10:] == approx([0.004] * 5 + [0.21])
    assert pattern_from(shares, 2018)[10:] == approx([0.01] * 14 + [0.09])
    assert pattern_from([0.6, 0.3], 2017) == pattern_from([0.6, 0.3], 2018) == approx([0.6, 0.3, 0.05, 0.05])
    # Appendix A: 88.10% and 90.90% paid after nine and ten years.
    assert pattern_from([0.881, *[0] * 8, 0.028], 2011)[10:] == approx([0.028, 0.028, 0.028, 0.007])


def test_the_old_law_keeps_a_negative_payment_and_extends_by_the_mean_of_the_last_three():
    shares = [0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.01, 0.04, 0.03, -0.01]
    assert pattern_from(shares, 2012) == approx([*shares, 0.02, 0.02, 0.01])


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        ([30, 20, 10, 8, 6, 4, 3, 4, 3, -1], [30, 20, 10, 8, 6, 4, 3, 2, 2, 2]),
        ([30, 20, 10, 8, 6, 4, 6, 1, -4, 1], [30, 20, 10, 8, 6, 4, 1, 1, 1, 1]),
        ([30, 20, 10, 8, 6, 4, 4, 0, 0, 0], [30, 20, 10, 8, 6, 4, 1, 1, 1, 1]),
        ([30, 20, 10, 8, 6, -3, 3, 2, 2, 1], [30, 20, 10, 8, 2, 2, 2, 2, 2, 1]),
        ([30, 20, 10, 8, 2, -5, 1, 2, 2, 1], [30, 20, 10, 1.5, 1.5, 1.5, 1.5, 2, 2, 1]),
        ([30, 20, 10, 8, 6, 5, -1, 2, 2, 1], [30, 20, 10, 8, 6, 2, 2, 2, 2, 1]),
        ([10, -20, 4, 30, 6, 4, 3, 2, 2, 1], [6, 6, 6, 6, 6, 4, 3, 2, 2, 1]),
    ],
)
def test_smoothing_worked_by_hand(raw, expected):
    assert 100 * smoothed(np.array(raw) / 100) == approx(expected)


@given(st.lists(st.integers(-5, 110), min_size=10, max_size=10), st.integers(-2, 40), st.sampled_from([2012, 2025]))
def test_rough_schedule_p_gives_a_valid_pattern_or_names_the_year(paid, odd_incurred, year):
    incurred = [100] * 9 + [odd_incurred * 10]
    for attempt in (paid, np.clip(paid, 0, incurred)):
        try:
            pattern = flat(IRS_PAYMENT_PATTERN(attempt, incurred, year, range(1998, 2008)))
        except InputError as error:
            assert "Accident year 199" in str(error) or "Accident year 200" in str(error)
        else:
            assert sum(pattern) == approx(1)
            assert year < 2018 or min(pattern) >= 0


@pytest.mark.parametrize(
    ("paid", "years", "message"),
    [
        ([9, None, 7, 6, 5, 4, 3, 2, 1, 1], range(1998, 2008), "accident year 1999 has no paid"),
        ([9, 8, 7, 6, 5, 4, 3, 2, 1, 1], [1997, *range(1999, 2008)], "accident year 1998 should follow"),
        ([9, 8, 11, 6, 5, 4, 3, 2, 1, 1], None, r"Accident year in row 3 \(7 before the latest\) has paid 11 of 10"),
        ([9, 8, 7], None, "Give 10"),
    ],
)
def test_schedule_p_errors(paid, years, message):
    with pytest.raises(InputError, match=message):
        IRS_PAYMENT_PATTERN(paid, [10] * len(paid), 2025, years)


def test_compounding_is_semiannual_from_2018():
    assert IRS_DISCOUNT_FACTORS("A&H", 2017, 0.04) == [[approx(1.04**-0.5)]]
    assert IRS_DISCOUNT_FACTORS("A&H", 2018, 0.04) == [[approx(1 / 1.02)]]
    assert IRS_DISCOUNT_FACTORS(1, 2018, 0.04) == [[approx(1 / 1.02)]]


@pytest.mark.parametrize(
    ("arguments", "note"),
    [
        (("Workers' Compensation", 2025), "Published: as published in Rev. Proc. 2026-13"),
        (("WC", 2020), "Computed: at 3.08% (Rev. Proc. 2020-48) on the 2017 pattern"),
        (("WC", 2015), "Computed: at 1.68% (Rev. Proc. 2015-52) on the 2012 pattern"),
        (("WC", 2027, 0.045), "Projected: at 4.50% on the 2022 pattern"),
    ],
)
def test_the_table_says_where_its_factors_come_from(arguments, note):
    status, source = flat(udfs.IRS_FACTOR_SOURCE(*arguments))
    assert note in f"{status.capitalize()}: {source}"
    assert status in IRS_DISCOUNT_TABLE(*arguments)[0][-1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("workers comp", 2026), "no published discount rate.*2026"),
        (("workers comp", 2005), "no IRS pattern"),
        (("workers comp", 2017, 0.02), "no IRS pattern"),
        (("workers comp", 25), "four-digit year"),
        (("workers comp", 2026, 4.18), "as a decimal"),
        (("wrkers comp", 2025), "Did you mean workers_comp"),
        (("general liability", 2025), "other_liability_occurrence or other_liability_claims_made"),
        (([0.3, 0.2, 0.1], 2025), "adds up to 60.0%"),
    ],
)
def test_factors_that_cannot_be_had(arguments, message):
    with pytest.raises(InputError, match=message):
        IRS_DISCOUNT_FACTORS(*arguments)


def test_each_accident_year_is_priced_on_its_own_factors_and_a_projection_is_marked():
    assumptions, patterns, _ = appendix_b_cells(line="workers comp", accident_year=2025)
    with pytest.raises(InputError, match="2026"):
        udfs.EQUITY_FLOW_PREMIUM(assumptions, patterns)
    assumptions["tax_discount_rate"] = 0.05
    both = [flat(IRS_DISCOUNT_FACTORS("workers comp", 2025)), flat(IRS_DISCOUNT_FACTORS("workers comp", 2026, 0.05))]
    explicit = udfs.EQUITY_FLOW_PREMIUM(assumptions, patterns, list(zip(*both, strict=True)))
    assert udfs.EQUITY_FLOW_PREMIUM(assumptions, patterns) == explicit
    summary = " ".join(row[0] for row in udfs.EQUITY_FLOW_EXHIBIT(1, None, assumptions, patterns))
    assert "2025 as published in Rev. Proc. 2026-13; accident year 2026 projected at 5.00%" in summary
    headers = udfs.EQUITY_FLOW_EXHIBIT(2, None, assumptions, patterns)[0]
    assert ["projected" in header for header in headers[-2:]] == [False, True]


def test_a_newer_table_serves_the_function_and_the_models():
    table = [["line", "accident_year", "age", "factor_pct"], ["WC", 2026, 0, 85], ["WC", 2026, 1, 90]]
    assert IRS_DISCOUNT_FACTORS("workers comp", 2026, None, table) == [[0.85], [0.9]]
    assumptions, patterns, _ = appendix_b_cells(line="workers comp", accident_year=2025)
    both = [[first, 0.9 if age else 0.85] for age, (first,) in enumerate(IRS_DISCOUNT_FACTORS("WC", 2025))]
    assert udfs.EQUITY_FLOW_PREMIUM(assumptions, patterns, table) == udfs.EQUITY_FLOW_PREMIUM(
        assumptions, patterns, both
    )
    with pytest.raises(InputError, match=r"row 3, column 3.*expected age 1"):
        IRS_DISCOUNT_FACTORS("workers comp", 2026, None, [*table[:2], ["WC", 2026, 2, 90]])


def test_the_default_template_is_current_law(tmp_path):
    path = tmp_path / "new.xlsm"
    run("new", path)
    result = priced(path)
    assert result["premium"] == approx(named_values(path, "premium")[0])
    assert "accident year 2027 projected" in result["notes"][0]
    assert dict(named_values(path, "assumptions")[0])["Tax rate"] == 0.21


def test_the_60_month_rate_picks_its_months_and_maturities():
    maturities = np.arange(0.5, 12.5, 0.5)
    rows = [[f"{2017 + n // 12}-{n % 12 + 1:02}", *(0.0002 * n + 0.002 * maturities)] for n in range(90)]
    table = [["month", *maturities], *rows]
    assert IRS_DISCOUNT_RATE(table, 2023) == approx(0.0002 * 41.5 + 0.002 * 7.25)
    known = sum(0.0002 * n + 0.002 * 7.25 for n in range(36, 90))
    assert IRS_DISCOUNT_RATE(table, 2025, 0.05) == round((known + 6 * 0.05) / 60, 4)
    for arguments, message in [((table, 2025), "54 monthly"), ((table[:20] + table[21:], 2023), "2018-08")]:
        with pytest.raises(InputError, match=message):
            IRS_DISCOUNT_RATE(*arguments)


def test_only_the_old_law_makes_a_bond_equivalent_yield_annual():
    assert [IRS_DISCOUNT_RATE([0.08] * 60, year, None, True) for year in (2011, 2018)] == [0.0816, 0.08]
    with pytest.raises(InputError, match="as decimals"):
        IRS_DISCOUNT_RATE([8] * 60, 2011)
