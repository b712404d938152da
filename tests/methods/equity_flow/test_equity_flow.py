"""Identities on seeded random policies, and each option against a closed form."""

import numpy as np
import pytest
from pytest import approx

from tests.support.policies import changed, random_policy
from xlpricing import (
    Assumptions,
    InputError,
    IrsFactors,
    Patterns,
    Policy,
    equity_flow,
    equity_flow_irr,
    equity_flow_premium,
)
from xlpricing.methods.equity_flow.examples import appendix_b
from xlpricing.methods.equity_flow.model.ledger import Ledger
from xlpricing.methods.equity_flow.model.schedule import Parameters


@pytest.fixture(scope="module", params=range(80))
def result(request):
    return equity_flow(random_policy(request.param))


def test_cash_flow_and_income_statement_agree(result):
    ledger = result.ledger
    from_income = ledger.statutory_income - np.diff(ledger.surplus, prepend=0)
    assert ledger.equity_flow == approx(from_income, abs=1e-12 * result.premium)


def test_balances_run_off_and_everything_is_paid(result):
    ledger, given = result.ledger, result.policy.assumptions
    for balance in (*ledger.reserves, ledger.unearned_premium, ledger.premium_receivable, ledger.dta, ledger.surplus):
        assert balance[-1] == approx(0, abs=1e-12 * result.premium)
    assert ledger.paid_loss.sum() == approx(given.ultimate_loss)
    assert ledger.paid_ulae.sum() == approx(given.ultimate_loss * given.ulae_ratio)
    assert ledger.collected_premium.sum() == approx(result.premium)
    assert ledger.company_cash_flow.sum() == approx(ledger.equity_flow.sum())


def test_total_tax_is_the_rate_times_total_income(result):
    ledger, given = result.ledger, result.policy.assumptions
    underwriting = result.premium * result.provision.profit_provision
    expected = given.tax_rate * underwriting + given.require("investment_tax_rate") * ledger.investment_income.sum()
    assert ledger.total_tax.sum() == approx(expected, abs=1e-11 * result.premium)


def test_the_irr_at_the_indicated_premium_is_the_target(result):
    assert result.irr == approx(result.policy.assumptions.target_return, abs=1e-9)


def test_scaling_the_money_scales_the_premium(result):
    given = result.policy.assumptions
    scaled = changed(result.policy, ultimate_loss=given.ultimate_loss * 37, fixed_expense=given.fixed_expense * 37)
    assert equity_flow_premium(scaled) == approx(37 * result.premium, rel=1e-12)


@pytest.mark.parametrize("loading", [0.97, 1.1])
def test_the_irr_and_the_eva_agree_with_the_npv(result, loading):
    loaded = equity_flow(result.policy, result.premium * loading)
    target = result.policy.assumptions.target_return
    assert (loaded.npv > 0) == (loading > 1)
    if loaded.has_irr:
        assert (loaded.irr > target) == (loading > 1)
        age = loaded.time - result.policy.assumptions.inception
        assert loaded.capital.value_added @ (1 + target) ** -age == approx(loaded.npv, abs=1e-8 * result.premium)


def test_a_scenario_axis_gives_the_same_flows(result):
    policies = [result.policy, changed(result.policy, tax_rate=0.3, investment_yield=0.02, reserve_adequacy=0.9)]
    columns = {
        name: np.array([[getattr(policy.assumptions, name)] for policy in policies])
        for name in ("tax_rate", "investment_yield", "reserve_adequacy")
    }
    parameters = Parameters.of(changed(result.policy, **columns).assumptions)
    both = Ledger(result.ledger.schedule, parameters, result.ledger.dta_years, result.premium).equity_flow
    for flows, policy in zip(both, policies, strict=True):
        assert flows == approx(equity_flow(policy, result.premium).ledger.equity_flow, abs=1e-12 * result.premium)


def one_year(patterns=None, factors=None, **changes):
    given = {"ultimate_loss": 100, "investment_yield": 0.05, "target_return": 0.1, "tax_rate": 0.2}
    given |= {"periods_per_year": 1, "tax_discount_rate": 0, "dta_years": 0, "surplus_to_premium": 0.5}
    return Policy(Assumptions(**given | changes), patterns or Patterns([1], [1]), factors)


def test_one_period_closed_form_with_fixed_expense_and_premium_tax():
    """Owners put up surplus and expenses, and a year later take the assets, less the loss and the tax."""
    premium = equity_flow_premium(one_year(acquisition_ratio=0.1, premium_tax_ratio=0.03, fixed_expense=7))
    expenses = 0.13 * premium + 7
    income = 0.05 * 1.5 * premium
    returned = 1.5 * premium + income - 100 - 0.2 * (premium - expenses - 100 + income)
    assert returned == approx(1.1 * (0.5 * premium + expenses))


def test_filing_ratios():
    provision = equity_flow(one_year(ulae_ratio=0.1, general_ratio=0.2, fixed_expense=10), 200).provision
    assert provision.combined_ratio == approx(0.8)
    assert provision.profit_provision == approx(0.2)
    assert provision.permissible_loss_ratio == approx(0.55)
    assert provision.loss_cost_multiplier == approx(200 / 110)


def test_each_yield_on_the_path_applies_from_its_age():
    patterns = Patterns([1, 2, 4], [0, 0, 1], yield_path=[0.03, 0.01, None])
    ledger = equity_flow(one_year(patterns), 100).ledger
    assert ledger.investment_income == approx([0, 150 * 0.05, 100 * 0.03, 100 * 0.01, 100 * 0.01])


@pytest.mark.parametrize(("years", "expected"), [(0, 0), (1, 0.2 * 100 * 0.05), (3, 0.2 * 100 * 0.18)])
def test_the_dta_is_the_tax_on_the_discount_that_unwinds_within_the_horizon(years, expected):
    policy = one_year(Patterns([6], [1]), IrsFactors([0.7, 0.75, 0.8, 0.88, 0.95]), dta_years=years)
    assert equity_flow(policy, 100).ledger.dta_discounting[1] == approx(expected)


@pytest.mark.parametrize(("years", "admitted"), [(0, 0), (1, 1 / 3), (3, 1)])
def test_a_three_year_policy_admits_only_the_revenue_offset_that_reverses(years, admitted):
    ledger = equity_flow(one_year(policy_term=3, dta_years=years), 300).ledger
    assert ledger.dta_revenue_offset[0] == approx(0.2 * 0.2 * 300 * admitted)


def test_the_tax_reserve_never_exceeds_the_held_reserve():
    policy = one_year(Patterns([0, 3], [0, 1], tabular_discount=[0.25, 0.25]), IrsFactors([0.9]))
    assert equity_flow(policy, 100).ledger.annual_tax_reserve[0] == approx(75)


def test_a_tax_discount_rate_alone_discounts_the_policys_own_pattern_from_mid_year():
    ledger = equity_flow(one_year(Patterns([1, 2, 3], [0.5, 0.3, 0.2]), tax_discount_rate=0.07), 100).ledger
    assert ledger.annual_tax_reserve == approx([30 / 1.07**0.5 + 20 / 1.07**1.5, 20 / 1.07**0.5, 0])


def test_a_policy_pattern_is_shared_between_accident_years_by_what_each_owes():
    policy = one_year(Patterns([1, 2, 3], [0.2, 0.4, 0.4]), policy_term=2, loss_pattern_basis="policy")
    assert equity_flow(policy, 100).ledger.annual_reserves_by_year.held == approx(np.array([[30, 15, 0], [0, 25, 0]]))


def test_the_irr_needs_no_target():
    assert equity_flow_irr(changed(appendix_b().policy, target_return=None), 1374.66) == approx(0.12, abs=1e-6)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"acquisition_ratio": 0.7, "general_ratio": 0.3}, "expenses and dividends take 100.0%"),
        ({"ultimate_loss": 0}, "no loss or fixed expense"),
        ({"investment_yield": 0.6, "surplus_to_reserves": 3}, "investment income"),
    ],
)
def test_no_positive_premium_says_why(changes, reason):
    with pytest.raises(InputError, match=f"No positive premium.*{reason}"):
        equity_flow_premium(one_year(Patterns([5], [1]), **changes))


def test_a_premium_with_no_irr_says_so_and_keeps_its_npv():
    result = equity_flow(one_year(), 10)
    assert result.npv == approx(-5 + (15 + 0.75 - 100 + 0.2 * 89.25) / 1.1)
    with pytest.raises(InputError, match="no IRR: the owners lose"):
        _ = result.irr


def test_reserves_held_below_the_highest_tabular_discount_are_refused():
    policy = appendix_b().policy
    highest = np.nanmax(policy.patterns.columns["tabular_discount"])
    with pytest.raises(InputError, match=f"below the tabular discount of {highest:.1%}"):
        equity_flow(changed(policy, reserve_adequacy=highest - 0.001))
