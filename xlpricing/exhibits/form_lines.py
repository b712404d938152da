"""The lines that several line-by-line methods share."""

from collections.abc import Callable

from xlpricing.exhibits.form import FILED, Form
from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.terms import Term, cell
from xlpricing.policy.costs import EXPENSES, names_of

RATIO_READS = (*names_of(EXPENSES), "ulae_ratio", "fixed_expense_ratio", "permissible_loss_ratio")
"""What a method that works in shares of premium reads for its expenses."""
LESS_EXPENSE = "Lower the expenses or the profit provision."


def variable_expenses(form: Form) -> Term:
    return form.line("variable_expense_ratio", "Variable expenses and dividends", form.costs.variable_ratio)


def fixed_ratio(form: Form) -> Term:
    """What does not vary with premium, as a share of it. Beside a filed method, that counts the sums of money too."""
    if form.lead.premium is None:
        return form.given("fixed_expense_ratio")
    share = form.costs.fixed_amount / cell(f"{FILED}premium", form.lead.premium)
    if form.has("fixed_expense_ratio"):
        share = form.given("fixed_expense_ratio") + share
    return form.line("fixed_ratio", "Fixed costs, as a share of premium", share)


def left_by_expenses(form: Form) -> Term:
    if form.lead.is_own:
        return form.line("left_by_expenses", "Left for losses, fixed costs and profit", 1 - variable_expenses(form))
    left = 1 - variable_expenses(form) - fixed_ratio(form)
    return form.line("left_by_expenses", "Left for losses and profit", left)


def to_claims(form: Form, left: Term) -> Term:
    """The claims' part of what expenses and profit leave. In a filed method the fixed costs take the rest."""
    if not form.lead.is_own:
        return left
    claims = form.line("claim_costs", "Losses and LAE", form.costs.claim_costs, Style.MONEY)
    whole = form.line("to_cover", "Losses, LAE and fixed costs", claims + form.costs.fixed_amount, Style.MONEY)
    form.positive(whole, "Enter ultimate_loss.", "ultimate_loss")
    return left * form.line("claims_share", "Losses' share of those costs", claims / whole)


def with_claim_load(form: Form, loss_and_lae: Term) -> Term:
    """Loss and LAE, with any expenses on losses."""
    return loss_and_lae * _claim_load(form) if form.costs.on_losses else loss_and_lae


def without_claim_load(form: Form, claim_costs: Term) -> Term:
    return claim_costs / _claim_load(form) if form.costs.on_losses else claim_costs


def _claim_load(form: Form) -> Term:
    return form.line("claim_load", "Load for the expenses on losses", form.costs.claim_load, Style.FACTOR)


def claims_ratio(form: Form, provision: Callable[[], Term]) -> Term:
    """The permissible loss ratio, as given or as the expenses and the provision leave, with any expenses on losses."""
    if form.has("permissible_loss_ratio"):
        ratio = form.positive(form.given("permissible_loss_ratio"), "Enter it.", "permissible_loss_ratio")
    else:
        left = without_claim_load(form, to_claims(form, left_by_expenses(form) - provision()))
        ratio = form.positive(form.line("permissible_loss_ratio", "Permissible loss and LAE ratio", left), LESS_EXPENSE)
    return with_claim_load(form, ratio)


def investment_tax_rate(form: Form) -> Term:
    return form.either("investment_tax_rate", lambda: form.given("tax_rate"))


def after_tax_yield(form: Form) -> Term:
    earned = form.given("investment_yield")
    kept = form.costs.yield_after_tax(earned, investment_tax_rate(form), lambda: form.given("tax_rate"))
    return form.line("after_tax_yield", "Yield after tax", kept, Style.FINE_PERCENT)


def net_yield(form: Form, earned: Term) -> Term:
    if not form.costs.has_investment_expense:
        return earned
    net = form.line("net_yield", "Yield, net of investment expense", form.costs.net_yield(earned), Style.FINE_PERCENT)
    return form.positive(net, "Lower investment_expense_ratio.", "investment_expense_ratio")


def kept_of_net_income(form: Form) -> Term:
    """The share that tax leaves of investment income, net of its expense."""
    if not form.costs.has_investment_expense:
        return 1 - investment_tax_rate(form)
    kept = after_tax_yield(form) / net_yield(form, form.given("investment_yield"))
    return form.line("kept_of_income", "Share of net investment income kept after tax", kept)


def surplus_ratio(form: Form, *, for_the_term: bool = False) -> Term:
    """Surplus over a year's premium, or over the premium `for_the_term` of one policy."""
    form.assumptions.require("surplus_to_premium")
    if not form.has("premium_to_surplus"):
        return form.given("surplus_to_premium")
    form.has("surplus_to_premium")
    quoted = form.given("premium_to_surplus")
    return form.line(
        "surplus_ratio", "Surplus to premium", 1 / (quoted * form.given("policy_term") if for_the_term else quoted)
    )


def provision_line(form: Form, term: Term) -> Term:
    return form.line("profit_provision", "Underwriting profit provision", term)
