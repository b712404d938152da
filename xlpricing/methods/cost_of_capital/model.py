"""The return that an insurer's investors require."""

from xlpricing.errors import MissingInputError
from xlpricing.exhibits.form import Form
from xlpricing.exhibits.terms import Term
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.notes import Note

UNCONFIRMED = "Unconfirmed: the dividend growth and debt lines are textbook forms, not checked against a filing."


def cost_of_capital(assumptions: Assumptions) -> float:
    """The weighted average, after tax."""
    return float(capital_lines(Form(assumptions)).value)


def capital_lines(form: Form) -> Term:
    estimates = []
    if form.has("equity_beta"):
        capm = form.given("risk_free_rate") + form.given("equity_beta") * form.given("market_risk_premium")
        estimates.append(form.line("capm", "Cost of equity, by the CAPM", capm))
    if form.has("dividend_yield"):
        growing = form.given("dividend_yield") + form.given("dividend_growth")
        estimates.append(form.line("dcf", "Cost of equity, by dividend growth", growing))
    if not estimates:
        raise MissingInputError("equity_beta is missing. Add it, or dividend_yield, or both.", field="equity_beta")
    cost = estimates[0]
    if len(estimates) > 1:
        weight = form.given("capm_weight")
        cost = form.line("cost_of_equity", "Cost of equity", weight * estimates[0] + (1 - weight) * estimates[1])
    if form.has("debt_share"):
        debt = form.given("debt_share")
        cost = (1 - debt) * cost + debt * form.given("debt_cost") * (1 - form.given("tax_rate"))
    if form.assumptions.given("dividend_yield", "debt_share"):
        form.notes.append(Note(UNCONFIRMED))
    return form.line("cost_of_capital", "Cost of capital", cost)
