"""The inputs that filers have, each against a closed form or an identity."""

import numpy as np
import pytest
from pytest import approx

from tests.support.books import priced, save_book
from tests.support.policies import changed, random_policy
from xlpricing import Assumptions, InputError, Patterns, Policy, compare, equity_flow, price_scenarios, tornado, udfs
from xlpricing.methods.registry import POLICY_MODELS, price_policy
from xlpricing.policy.examples import current_law

SOUND = current_law().policy
each_model = pytest.mark.parametrize("model", POLICY_MODELS)


def by(model, seed):
    return changed(random_policy(seed, longest=4), model=model, risk_free_rate=0.04, loss_discount_rate=0.03)


@each_model
@pytest.mark.parametrize("seed", range(4))
def test_premium_to_surplus_is_on_a_years_premium(model, seed):
    policy = by(model, seed)
    quoted = changed(policy, surplus_to_premium=0, premium_to_surplus=2)
    held = changed(policy, surplus_to_premium=1 / (2 * policy.assumptions.policy_term))
    assert price_policy(quoted).premium == approx(price_policy(held).premium, rel=1e-12)
    assert price_scenarios(quoted, {"premium_to_surplus": [2, 3]}).premium[0] == approx(price_policy(held).premium)
    assert [step.change for step in compare(held, quoted).steps] == approx([0], abs=1e-5)
    with pytest.raises(InputError, match="both given"):
        price_policy(changed(policy, premium_to_surplus=2))


@each_model
@pytest.mark.parametrize("seed", range(4))
def test_a_selected_provision_sets_the_premium_and_leaves_the_indication(model, seed):
    policy = by(model, seed)
    indicated, selected = price_policy(policy), price_policy(changed(policy, profit_provision=-0.02))
    assert selected.provision.profit_provision == approx(-0.02)
    assert selected.indicated_premium == approx(indicated.premium, rel=1e-12)
    assert price_policy(changed(policy, profit_provision=indicated.provision.profit_provision)).premium == approx(
        indicated.premium
    )
    assert price_scenarios(selected.policy, {"profit_provision": [None, 0, 0.05]}).profit_provision == approx(
        [-0.02, 0, 0.05]
    )
    assert tornado(selected.policy) == tornado(policy)


def test_price_gives_the_selection_and_its_return_beside_the_indication(tmp_path):
    given = {"ultimate_loss": 700, "general_ratio": 0.25, "profit_provision": 0.05, "surplus_to_premium": 0.5}
    given |= {"investment_yield": 0.04, "target_return": 0.1, "tax_rate": 0, "periods_per_year": 1}
    patterns = [["age_years", "loss_paid"], [1, 1]]
    found = priced(path := save_book(tmp_path / "book.xlsx", Assumptions=given, Patterns=patterns))
    # The owners put in the surplus and the expense, and get back 1,500 with its interest, less the loss.
    assert [found["premium"], found["irr"]] == approx([1000, (1500 * 1.04 - 700) / 750 - 1])
    assert (
        found["indicated_premium"]
        == approx(700 / (1.5 * 1.04 - 0.75 * 1.1))
        == udfs.EQUITY_FLOW_PREMIUM(given, patterns)
    )
    assert "A premium is given, so profit_provision is not used." in priced(path, "--premium", 990)["notes"]


def test_a_provision_that_leaves_nothing_for_losses_is_refused():
    with pytest.raises(InputError, match="profit_provision sets no premium"):
        equity_flow(changed(SOUND, profit_provision=0.8))


@pytest.mark.parametrize("seed", range(16))
def test_as_taxed_the_offset_never_lowers_the_premium(seed):
    policy = changed(random_policy(seed, longest=3), revenue_offset_dta="as_taxed")
    for inception in np.arange(policy.assumptions.periods_per_year + 1) / policy.assumptions.periods_per_year:
        premiums = [
            equity_flow(changed(policy, inception=inception, revenue_offset=share)).premium for share in (0, 0.2)
        ]
        assert premiums[1] >= premiums[0] * (1 - 1e-12)


@pytest.mark.parametrize("inception", [0, 0.25, 0.5, 1])
def test_as_taxed_the_asset_is_the_tax_prepaid(inception):
    offset, none = (
        equity_flow(changed(SOUND, inception=inception, revenue_offset=share), 1e6).ledger for share in (0.2, 0)
    )
    assert offset.dta_revenue_offset == approx(np.cumsum(offset.uw_tax - none.uw_tax), abs=1e-6)
    assert offset.dta_revenue_offset.max() == approx(0.21 * 0.2 * 1e6 * inception)


def exam(payout, **given):
    given |= {"tax_rate": 0, "periods_per_year": 1}
    return Policy(Assumptions(**given), Patterns(range(1, len(payout) + 1), payout))


def test_cas_exam_9_of_2014_question_18():
    given = {"ultimate_loss": 93.75, "acquisition_ratio": 0.28, "investment_yield": 0.04, "surplus_to_reserves": 2 / 3}
    assert equity_flow(exam([0.75, 0.25], **given, loss_recognition="inception"), 125).irr == approx(0.0492, abs=5e-5)


def test_cas_exam_9_of_2013_question_19():
    """The answer rounds one flow, and prints 1,605.78."""
    given = {"ultimate_loss": 1200, "acquisition_ratio": 0.35, "investment_yield": 0.11, "investment_tax_rate": 0.35}
    given |= {"target_return": 0.08, "surplus_to_reserves": 0.75, "loss_recognition": "inception"}
    assert equity_flow(exam([0.35, 0, 0.65], **given)).premium == approx(1605.78, abs=0.02)


@pytest.mark.parametrize("seed", range(8))
def test_recognition_at_inception_moves_the_reserves_but_not_the_payments(seed):
    policy = changed(random_policy(seed, longest=3), reserve_adequacy=1)
    earned, at_once = (equity_flow(changed(policy, loss_recognition=when), 1e4).ledger for when in (None, "inception"))
    start = at_once.schedule.timeline.inception
    assert at_once.paid_loss == approx(earned.paid_loss) and not at_once.unearned_premium.any()
    assert at_once.reserves.nominal_loss[start] == approx(policy.assumptions.ultimate_loss)
    assert at_once.equity_flow.sum() == approx(at_once.company_cash_flow.sum())


@each_model
@pytest.mark.parametrize("changes", [{"accident_year": None}, {"accident_year": 2031}, {"line": None}])
def test_no_factors_are_demanded_where_there_is_no_tax(model, changes):
    untaxed = changed(SOUND, model=model, tax_rate=0, risk_free_rate=0.04, loss_discount_rate=0.03)
    bare = changed(untaxed, tax_discount_rate=None, **changes)
    assert price_policy(bare).premium == approx(price_policy(untaxed).premium, rel=1e-12)
    with pytest.raises(InputError):
        price_policy(changed(bare, tax_rate=0.21))
