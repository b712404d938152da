"""Exhibit 1: the assumptions, the premium and the provision."""

from xlpricing.exhibits.layout import Line, Style, Summary
from xlpricing.exhibits.provision import premium_lines, provision_lines, summary_lines
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult

SHOWN = """inception reserve_adequacy investment_yield tax_rate investment_tax_rate surplus_to_premium
surplus_to_reserves target_return"""


def summary(result: EquityFlowResult) -> Summary:
    premiums, notes = premium_lines(result)
    lines = [
        *premiums,
        Line("irr", "IRR on equity flows", result.irr if result.has_irr else None, Style.PERCENT),
        Line("npv", "NPV at the target return (EVA)", result.npv),
        *_discounted(result),
        *provision_lines(result.provision),
    ]
    extras = {"other_irrs": result.other_irrs, "implied_premium_to_surplus": result.implied_premium_to_surplus}
    lines = summary_lines(result.policy.assumptions, SHOWN, lines, "investment_expense_ratio")
    return Summary("Summary of assumptions and results", lines, notes, extras, tab="Equity-flow results")


def _discounted(result: EquityFlowResult) -> list[Line]:
    value = result.present_values
    loss = result.policy.assumptions.costs.loss

    def ratio(key: str, label: str, amount: float, base: float = value.premium) -> Line:
        return Line(key, label, amount / base if base else None, Style.PERCENT)

    return [
        Line("discounted_premium", "Discounted premium", value.premium),
        Line("discounted_loss", "Discounted loss and ALAE", value.loss),
        Line("discounted_ulae", "Discounted ULAE", value.ulae),
        Line("discounted_expense", "Discounted expense, with dividends", value.expense),
        Line("discounted_tax", "Discounted tax", value.tax),
        Line("discounted_costs", "Discounted costs", value.costs),
        Line("nominal_equity_charge", "Equity charge, nominal", result.premium - value.costs),
        Line("discounted_equity_charge", "Equity charge, discounted", value.premium - value.costs),
        ratio("premium_discount_ratio", "Discounted to nominal premium", value.premium, result.premium),
        ratio("loss_discount_ratio", "Discounted to nominal loss and ALAE", value.loss, loss),
        ratio("discounted_loss_ratio", "Discounted loss and ALAE ratio", value.loss),
        ratio("discounted_ulae_ratio", "Discounted ULAE ratio", value.ulae),
        ratio("discounted_expense_ratio", "Discounted expense ratio", value.expense),
        ratio("discounted_combined_ratio", "Discounted combined ratio", value.loss + value.ulae + value.expense),
    ]
