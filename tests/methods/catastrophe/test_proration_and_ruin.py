"""Proration of exempt income, and capital from a chance of ruin (Harrington and Niehaus, footnote 10)."""

import csv
import math

import pytest
from pytest import approx

from tests.filing.test_filing_formulas import assert_recalculates
from tests.support.books import page_texts, priced, run, save_book
from tests.support.recalculation import Saved, by_ironcalc
from xlpricing import Assumptions, InputError, SimulatedLosses, cat_layer

TABLE_3 = {"log_mean": 8.35, "log_sd": 1.01, "risk_free_rate": 0.06, "tax_rate": 0.25, "tax_shield_value": 0.5}
TODAY = TABLE_3 | {"default_ratio": 0.05, "risk_free_rate": 0.042, "tax_rate": 0.21}
LAYER = {"model": "catastrophe", "attachment": 25_000, "limit": 25_000}


def second_layer(losses=None, **given):
    return cat_layer(25_000, 25_000, Assumptions(**given), losses)


def test_with_proration_exempt_assets_save_nothing_today():
    assert second_layer(**TODAY).premium == approx(695.54, abs=0.005)
    assert second_layer(**TODAY, tax_exempt_yield=0.035).premium == approx(655.45, abs=0.005)
    assert second_layer(**TODAY, tax_exempt_yield=0.035, proration=0.25).premium == approx(701.39, abs=0.005)


def test_exempt_assets_with_no_proration_are_queried(tmp_path):
    found = priced(save_book(tmp_path / "book.xlsx", Assumptions=TODAY | LAYER | {"tax_exempt_yield": 0.035}))
    (caution,) = found["cautions"]
    assert "701.39 and not 655.45" in caution["text"]


def test_a_chance_of_ruin_gives_the_price_of_the_default_ratio_that_has_it():
    by_ratio = second_layer(**TABLE_3, default_ratio=0.05)
    assert by_ratio.layer.default_probability == approx(0.0084846, abs=5e-8)
    assert second_layer(**TABLE_3, ruin_probability=by_ratio.layer.default_probability).premium == approx(
        by_ratio.premium
    )
    assert second_layer(**TABLE_3, ruin_probability=0.0084846).premium == approx(858.99, abs=0.005)
    assert second_layer(**TABLE_3, ruin_probability=0.01).premium == approx(783.58, abs=0.005)
    assert second_layer(**TABLE_3, ruin_probability=0.001).premium == second_layer(**TABLE_3).premium


@pytest.mark.parametrize(("chance", "assets"), [(0.01, 20_000), (0.019, 20_000), (0.02, 9000), (0.005, 25_000)])
def test_on_simulated_years_the_assets_are_the_least_that_will_do(chance, assets):
    losses = SimulatedLosses([90_000, 45_000, 34_000, 26_000], years=100)
    assert second_layer(losses, **TABLE_3, ruin_probability=chance).layer.assets == assets


@pytest.mark.parametrize(
    ("given", "says"), [({"ruin_probability": 0.2}, "hold nothing"), ({"ruin_probability": 0.01, **TODAY}, "Clear one")]
)
def test_a_chance_of_ruin_that_sets_no_assets_is_refused(given, says):
    with pytest.raises(InputError, match=says):
        second_layer(**TABLE_3 | given)


@pytest.mark.parametrize(
    "more", [{}, {"ruin_probability": 0.001}, {"tax_schedule": "exponential_average", "tax_decay": 5e-5}]
)
def test_the_filing_proves_both(more, tmp_path):
    given = TABLE_3 | LAYER | {"ruin_probability": 0.01, "tax_exempt_yield": 0.05, "proration": 0.25} | more
    assert run("export", save_book(tmp_path / "book.xlsx", Assumptions=given), "-o", tmp_path / "f.xlsx").exit_code == 0
    assert_recalculates(Saved(tmp_path / "f.xlsx"), by_ironcalc, 1000)


def test_scenarios_vary_both_and_the_pdf_shows_them(tmp_path):
    given = TABLE_3 | {"ruin_probability": 0.01, "tax_exempt_yield": 0.05, "proration": 0.25}
    book = save_book(tmp_path / "book.xlsx", Assumptions=given | LAYER)
    (tmp_path / "rows.csv").write_text("scenario,ruin_probability,proration\nThinner,0.02,\nEarlier,,0.15\n")
    assert run("scenarios", book, tmp_path / "rows.csv", "-o", tmp_path / "out.csv").exit_code == 0
    rows = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    alone = [second_layer(**given | each).premium for each in ({"ruin_probability": 0.02}, {"proration": 0.15})]
    assert [float(row["premium"]) for row in rows] == approx(alone)
    assert run("export", book, "-o", tmp_path / "filing.pdf").exit_code == 0
    text = " ".join(" ".join(page_texts(tmp_path / "filing.pdf")).split())
    assert "Chance of ruin 1%" in text and "Proration 25%" in text


def test_a_layer_costs_the_same_in_any_unit_of_money():
    in_millions = Assumptions(**TODAY | {"log_mean": TODAY["log_mean"] - math.log(1e6)})
    assert 1e6 * cat_layer(0.025, 0.025, in_millions).premium == approx(second_layer(**TODAY).premium)
