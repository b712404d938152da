"""The tornado, live. Each input's effect on the two trial NPVs has a closed form, so it needs no further trials."""

from contextlib import suppress

import numpy as np

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.part import FIXED, TYPED, Formula, Part, Shown, numbered
from xlpricing.exhibits.sensitivity import TORNADO, tornado_table
from xlpricing.exhibits.terms import Term, cell
from xlpricing.filing.workings.premium import cost_cells, trial_premiums
from xlpricing.finance.discounting import discount_factors
from xlpricing.finance.series import ahead
from xlpricing.methods.equity_flow.formulas.accounts import SHARE_PAID, in_year
from xlpricing.methods.equity_flow.formulas.timeline import on_path
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult, equity_flow, equity_flow_premium
from xlpricing.policy.costs import CATASTROPHE, Base, Cost, Costs
from xlpricing.policy.policy import with_assumptions
from xlpricing.policy.sensitivity import SWING, Bar, swung, widest_first

SURPLUS_COST = "{premium@#t}*SUMPRODUCT({surplus_share:all},{holding_cost:all})"
EFFECTS = {
    "surplus_to_premium": f"-#s*{{surplus_to_premium}}*{SURPLUS_COST}",
    "premium_to_surplus": f"#s/(1+#s)*{{surplus_ratio}}*{SURPLUS_COST}",
    "surplus_to_reserves": "-#s*{surplus_to_reserves}*SUMPRODUCT({held_reserve:all},{holding_cost:all})",
    "target_return": "SUMPRODUCT({equity_flow@#t:all}/(1+{target_return}*(1+#s))^{age:all})-{npv@#t}",
    "tax_rate": "#s*({tax_effect@#t}-SUMPRODUCT({investable_assets@#t:all}-#s*{dta@#t:all},{taxed_value:all}))",
}
"""The change in trial #t's NPV when an input moves by the share #s."""


ACQUISITION_TIMING = (
    "+#s*(SUMPRODUCT({acquisition_payable@#t:all},{waiting_cost:all}-{holding_cost:all})"
    "-SUMPRODUCT({prepaid_acquisition@#t:all},{waiting_cost:all}))"
)
"""The payable earns the yield after tax, and the owners wait for what they pay early."""


def _yield_effect(costs: Costs[Term]) -> str:
    def kept(earned: Term) -> Term:
        """Of a period's income on 1, after tax."""
        net, on_income = costs.net_yield(earned), cell("rate_on_investments")
        income = (1 + net) ** (1 / cell("periods_per_year")) - 1
        if not costs.has_investment_expense:
            return income * (1 - on_income)
        return income * costs.yield_after_tax(earned, on_income, lambda: cell("tax_rate")) / net

    gain = kept(cell("investment_yield") * Term(np.nan, "(1+#s)")) - kept(cell("investment_yield"))
    return f"({gain.formula})*SUMPRODUCT({{investable_assets@#t:all}},{{yield_weight:all}})"


def _cost_effects(costs: Costs[Term]) -> dict[str, str]:
    """At a premium of 0, the NPV is that of the losses and of the expenses that are amounts."""

    def worth(cost: Cost) -> Term:
        unit = Term(np.nan, f"SUMPRODUCT({{{SHARE_PAID[cost.account.charged_by]}:all}},{{expense_cost:all}})")
        return costs.amount(cost, cell("premium@#t")) * unit

    of_losses = cell("npv@0") + costs.net(costs.expenses(Base.AMOUNT), worth)
    effects = {cost.name: costs.net([cost], worth) for cost in costs.expenses(Base.PREMIUM, Base.AMOUNT)}
    losses = {"ultimate_loss": of_losses}
    if CATASTROPHE in costs.rows:
        share = costs.figure(CATASTROPHE.name) / costs.loss_and_lae
        losses = {"ultimate_loss": of_losses * (1 - share), CATASTROPHE.name: of_losses * share}
    return {name: f"#s*({effect.formula})" for name, effect in losses.items()} | {
        name: f"-#s*({effect.formula})" for name, effect in effects.items()
    }


def sensitivity_part(result: EquityFlowResult) -> Part:
    """Empty if there is no indicated premium to move."""
    part, policy = Part(), result.policy
    try:
        base, bars = result.indicated_premium, []
    except InputError:
        return part
    costs = cost_cells(policy.assumptions)
    all_effects = _cost_effects(costs) | EFFECTS | {"investment_yield": _yield_effect(costs)}
    if result.ledger.schedule.acquisition_paid is not None:
        all_effects["acquisition_ratio"] += ACQUISITION_TIMING
    for name, ends in swung(policy, SWING, all_effects).items():
        with suppress(InputError):
            changes = (equity_flow_premium(with_assumptions(policy, **{name: end})) - base for end in ends)
            bars.append(Bar(name, *ends, *changes))
    bars = widest_first(bars, base)
    part.axes["inputs"] = "Change in NPV, by input"
    part.exhibits.append(Shown(tornado_table(bars), "inputs"))
    part.charts.append(TORNADO)
    part.figure("swing", "Share by which each input is moved", SWING, TYPED, Style.PERCENT)
    part.names["swing"] = "swing"
    _add_weights(part, result)
    part.define({"input": FIXED})
    for side, sign, key in (("low", "-", "fall"), ("high", "+", "rise")):
        moved = [
            equity_flow(with_assumptions(policy, **{bar.name: getattr(bar, side)}), result.premium) for bar in bars
        ]
        for trial, premium in enumerate(trial_premiums(result)):
            effects = (
                numbered(all_effects[bar.name], s=f"({sign}{{swing}})".replace("+", ""), t=trial) for bar in bars
            )
            formulas = Formula([f"{{npv@{trial}}}+{effect}".replace("+-", "-") for effect in effects])
            values = [each.at(premium).npv for each in moved]
            part.column("inputs", f"{side}@{trial}", f"NPV, {side}, trial {trial}", values, formulas, Style.MONEY)
        moved_premium = numbered("{premium@1}*{#k@0}/({#k@0}-{#k@1})", k=side)
        part.define(
            {
                side: Formula([f"{{{bar.name}}}*(1{sign}{{swing}})" for bar in bars], f"input x (1 {sign} swing)"),
                key: (
                    f"{moved_premium}-{{indicated_premium}}",
                    f"indicated premium at {{{side}}} - {{indicated_premium}}",
                ),
            }
        )
    return part


def _add_weights(part: Part, result: EquityFlowResult) -> None:
    """What 1 of expense, or of assets held for a period, is worth to the owners at inception."""
    ledger, given = result.ledger, result.policy.assumptions
    timeline = ledger.schedule.timeline
    tax_rate, kept = given.require("tax_rate"), 1 - given.require("investment_tax_rate")
    factor = discount_factors(given.require("target_return"), timeline.age)
    tax_weight, income = timeline.tax_share * factor, ahead(ledger.period_yield * (timeline.age > 0) * factor, 1)
    follows = tax_rate if given.investment_tax_rate is None else 0
    waiting = factor - ahead(factor, 1)
    holding, taxed = waiting - kept * income, follows * income
    holding_formula = "{waiting_cost}-(1-{rate_on_investments})*{income_value}"
    taxed_formula = "{follows}*{income_value}"
    if given.costs.has_investment_expense:
        spent = ahead(ledger.period_expense * (timeline.age > 0) * factor, 1)
        holding, taxed = holding + (1 - kept - tax_rate) * spent, taxed + (follows - tax_rate) * spent
        holding_formula += "+({rate_on_investments}-{tax_rate})*{period_expense:next}*{target_factor:next}"
        taxed_formula += "+({follows}-{tax_rate})*{period_expense:next}*{target_factor:next}"
    for key, label, values, formula in (
        ("tax_weight", "Value of the year's tax paid now", tax_weight, "{tax_share}*{target_factor}"),
        (
            "expense_cost",
            "Cost of 1 of expense, after tax",
            factor - tax_rate * timeline.year_totals(tax_weight)[timeline.year],
            "{target_factor}-{tax_rate}*" + in_year("tax_weight"),
        ),
        ("income_value", "Value of the next income on 1", income, "{period_yield:next}*{target_factor:next}"),
        ("waiting_cost", "Cost of waiting a period for 1", waiting, "{target_factor}-{target_factor:next}"),
        ("holding_cost", "Cost of holding 1 for a period", holding, holding_formula),
        ("taxed_value", "Value of the tax on it that follows the tax rate", taxed, taxed_formula),
        (
            "yield_weight",
            "Value of more income on 1",
            ahead((1 - on_path(result)) * factor, 1),
            "(1-{on_path:next})*{target_factor:next}",
        ),
    ):
        part.column("dates", key, label, values, formula)
    formula = "IF(ISNUMBER({investment_tax_rate}),0,{tax_rate})"
    part.figure("follows", "Investment tax rate that follows the tax rate", follows, formula, Style.PERCENT)
    for trial, premium in enumerate(trial_premiums(result)):
        books = result.at(premium).ledger
        formula = "SUMPRODUCT({dta@#t:all},{holding_cost:all})-SUMPRODUCT({uw_tax@#t:all},{target_factor:all})"
        value = books.dta @ holding - books.uw_tax @ factor
        label = f"Value of the DTA and underwriting tax, trial {trial}"
        part.figure(f"tax_effect@{trial}", label, float(value), numbered(formula, t=trial), Style.MONEY)
