"""The paper's printed figures, from workbooks read with openpyxl and passed to the worksheet functions."""

import numpy as np
import pytest
from pytest import approx

from tests.support.books import APPENDIX_B, columns, lines, named_values, priced, published, save_book, sheet_values
from xlpricing.udfs import EQUITY_FLOW_EXHIBIT, EQUITY_FLOW_IRR, EQUITY_FLOW_PREMIUM, IRR_ROOTS

CENT = 0.005 + 1e-9


def exhibits(premium, cells):
    return {
        name: values for n in range(2, 8) for name, values in columns(EQUITY_FLOW_EXHIBIT(n, premium, *cells)).items()
    }


@pytest.fixture(params=[("a", 0, 1.368, 360.08), ("b", 800, 0.030, -62.49)], ids=["A", "B"])
def illustration(request, tmp_path):
    letter, loss, irr, eva = request.param
    path = save_book(
        tmp_path / "illustration.xlsx",
        Assumptions={
            "ultimate_loss": loss,
            "acquisition_ratio": 0.25,
            "general_ratio": 0.15,
            "investment_yield": 0.0816,
            "target_return": 0.12,
            "tax_rate": 0.35,
            "surplus_to_premium": 0.25,
            "surplus_to_reserves": 0.15,
            "periods_per_year": 2,
            "inception": 1,
            "loss_pattern_basis": "policy",
        },
        Patterns=[["age_years", "loss_paid", "general_paid"], [0.5, 0, 1], [3, 1, 0]],
        IRS_factors=[[0.86], [0.88], [0.9]],
    )
    return path, published(f"feldblum_illustration_{letter}"), irr, eva


def test_every_cell_of_the_illustrations_to_the_cent(illustration):
    path, printed, _, _ = illustration
    ours = exhibits(1000, sheet_values(path, "Assumptions", "Patterns", "IRS factors"))
    ours = {name: np.array([value or 0 for value in values]) for name, values in ours.items()}

    def in_year(flows):
        return flows + np.r_[0, flows[:-1]]

    def yearly_rise(balance):
        return balance - np.r_[0, 0, balance[:-2]]

    by_row = [
        "Written premium", "Acquisition expense", "General and fixed expense", "Paid loss", "DTA from revenue offset",
        "DTA from discounting", "Admitted DTA", "Unearned premium", "Held reserve", "IRS factor, accident year 1",
        "Tax reserve", "Surplus", "Required assets", "Investable assets", "revenue", "expenses", "incurred",
        "Investment income", "Underwriting tax for the year", "Underwriting tax", "Investment tax", "Total tax",
        "Asset flow", "Underwriting flow", "Investment income", "Tax flow", "DTA flow", "Equity flow",
    ]  # fmt: skip
    year_end = ours["Time"] % 1 == 0
    ours["expenses"] = in_year(ours["Total expense"]) * year_end
    ours["incurred"] = (in_year(ours["Paid loss"]) + yearly_rise(ours["Tax reserve"])) * year_end
    ours["revenue"] = ours["Taxable underwriting income"] + ours["expenses"] + ours["incurred"]
    assert list(ours["Age"][2:]) == [0, 0.5, 1, 1.5, 2, 2.5, 3]
    for name, row in zip(by_row, printed, strict=True):
        for value, expected in zip(ours[name][2:], list(row.values())[2:], strict=True):
            if expected is not None:
                assert value == approx(expected, abs=CENT), row["item"]


def test_the_illustrations_irr_and_eva(illustration):
    path, _, irr, eva = illustration
    result = priced(path, "--premium", 1000)
    assert result["irr"] == approx(irr, abs=0.0005)
    assert result["npv"] == approx(eva, abs=CENT)


@pytest.fixture(scope="module")
def cells():
    return named_values(APPENDIX_B, "assumptions", "patterns", "irs_factors")


@pytest.fixture(scope="module")
def appendix_b(cells):
    return exhibits(EQUITY_FLOW_PREMIUM(*cells), cells)


def test_appendix_b_premium(cells):
    premium = EQUITY_FLOW_PREMIUM(*cells)
    assert premium == approx(1374, abs=1)
    assert EQUITY_FLOW_IRR(premium, *cells) == approx(0.12, abs=1e-12)
    assert priced(APPENDIX_B)["premium"] == premium


def label_of(key):
    """The exhibit's label for a column of the published tables."""
    key = {"general_expense": "general_and_fixed_expense", "dta": "admitted_dta"}.get(key, key)
    for old, new in {
        "_total": "", "_aq": ",_accident_period_", "_ay": ",_accident_year_", "uw_": "underwriting_",
        "nominal_loss,": "nominal_loss_reserve,", "nominal_ulae,": "nominal_ulae_reserve,", "held,": "held_reserve,",
        "tabular,": "tabular_discount,", "dta_r": "dta_from_r", "dta_d": "dta_from_d",
    }.items():  # fmt: skip
        key = key.replace(old, new)
    whole = {"nominal_loss": "_reserve", "nominal_ulae": "_reserve", "held": "_reserve", "tabular": "_discount"}
    return (key + whole.get(key, "")).replace("_", " ")


@pytest.mark.parametrize("table", ["exhibit3", "exhibit4_paid", "exhibit4_reserves"])
def test_every_printed_cell_of_appendix_b(appendix_b, table):
    ours = {name.lower().replace("-", " "): values for name, values in appendix_b.items()}
    assert len(ours["time"]) == 201
    for row in published(f"feldblum_wc_{table}"):
        date = ours["time"].index(row["time"])
        for key, expected in row.items():
            if expected is None:
                continue
            if (key, row["time"]) == ("irs_factor_ay2", 2):
                expected = 0.819398  # Exhibit 4 prints 0.8214; Exhibit 2, which is the input, prints this
            tolerance = 0.00005 if key.startswith(("irs_", "tabular_ratio")) else 1 if key == "equity_flow" else 2
            value = ours[label_of(key)][date] or 0  # the paper prints 0 for a tax reserve between year ends
            assert value == approx(expected, abs=tolerance), (key, row["time"])


def test_appendix_b_exhibit_2(appendix_b):
    for row in published("feldblum_wc_patterns_printed"):
        date = appendix_b["Age"].index(row["age_years"])
        assert appendix_b["Loss paid share"][date] == approx(row["loss_paid"], abs=0.00005)
        assert appendix_b["ULAE paid share"][date] == approx(row["ulae_paid"], abs=0.00005)
        assert appendix_b["Dividends paid share"][date] == approx(row["dividends_paid"], abs=0.00005)
        assert appendix_b["Tabular ratio, accident year 1"][date] == row["tabular_discount"]
        # The example smooths collection through the printed receivables, so it is held to the money tolerance.
        assert appendix_b["Collected premium"][date] == approx(1374 * row["premium_collected"], abs=2)


def test_appendix_b_exhibit_1(cells):
    """Partly calibration: the tail was fitted to the printed 73.0%."""
    summary = lines(EQUITY_FLOW_EXHIBIT(1, None, *cells))
    assert summary["Discounted premium"] == approx(1309, abs=1)
    assert summary["Discounted loss and ALAE"] + summary["Discounted ULAE"] == approx(784, abs=1)
    assert summary["Discounted expense, with dividends"] == approx(416, abs=1)
    assert summary["Discounted tax"] == approx(67, abs=1)
    assert summary["Discounted costs"] == approx(1267, abs=1)
    assert summary["Equity charge, nominal"] == approx(107.48, abs=0.5)
    assert summary["Equity charge, discounted"] == approx(42.56, abs=0.5)
    for label, printed in {
        "Discounted to nominal loss and ALAE": 0.730,
        "Discounted to nominal premium": 0.953,
        "Loss and ALAE ratio": 0.728,
        "ULAE ratio to premium": 0.052,
        "Expense ratio, with dividends": 0.313,
        "Combined ratio": 1.092,
        "Discounted loss and ALAE ratio": 0.558,
        "Discounted ULAE ratio": 0.041,
        "Discounted expense ratio": 0.318,
        "Discounted combined ratio": 0.916,
    }.items():
        # Half a printed digit, and what the premium's tolerance of 1 in 1,374 moves the ratio by.
        assert summary[label] == approx(printed, abs=0.0005 + printed / 1374), label


def test_appendix_b_has_other_roots_and_says_so(appendix_b):
    """Eleven changes of sign mean an odd number of roots. Eigenvalues are the second engine."""
    flows = np.trim_zeros(np.array(appendix_b["Equity flow"]))
    assert np.count_nonzero(np.diff(np.sign(flows))) == 11
    expected = sorted(root.real**4 - 1 for root in np.roots(flows) if root.imag == 0 and root.real > 0)
    assert [rate for (rate,) in IRR_ROOTS(appendix_b["Equity flow"], 4)] == approx(expected, abs=1e-9)
    result = priced(APPENDIX_B)
    assert [*result["other_irrs"], result["irr"]] == approx(expected, abs=1e-9)
    assert any("also worth zero" in note for note in result["notes"])


def test_appendix_b_without_its_last_three_tax_refunds_has_two_roots(appendix_b):
    assert [rate for (rate,) in IRR_ROOTS(appendix_b["Equity flow"][:-3], 4)] == approx([-0.248, 0.12], abs=0.0005)
