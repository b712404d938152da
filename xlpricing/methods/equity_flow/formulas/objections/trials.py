"""The NPVs at the two trial premiums when inputs move, and the provision that follows from them.

In a formula, #t is the number of the trial.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlpricing.exhibits.part import Part, numbered
from xlpricing.exhibits.terms import Term, cell
from xlpricing.filing.workings.premium import trial_premiums
from xlpricing.finance.series import Series, ahead
from xlpricing.methods.equity_flow.formulas.timeline import on_path
from xlpricing.methods.equity_flow.model.batch import equity_flow_batch
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.batch import indicated_provision, varied
from xlpricing.policy.costs import INVESTMENT_EXPENSE, Costs


class Repriced(NamedTuple):
    npvs: list[Series]
    """At each trial premium, by scenario."""
    provisions: Series


def repriced(result: EquityFlowResult, changes: Mapping[str, Series]) -> Repriced:
    """Each change has a value for every scenario."""
    policy = varied(result.policy, {name: values.reshape(-1, 1) for name, values in changes.items()})
    batch = equity_flow_batch(policy)
    npvs = [np.ravel(batch.costs + batch.per_unit * premium) for premium in trial_premiums(result)]
    return Repriced(npvs, indicated_provision(policy, batch))


def where_priced(key: str, formula: str) -> str:
    """Blank unless the trial NPVs, KEY@0 and KEY@1, give a premium."""
    return numbered('IF(AND({#k@0}<0,{#k@1}>{#k@0}),#f,"")', k=key, f=formula)


def provision_from(key: str, costs: Costs[Term]) -> str:
    return costs.provision(Term(np.nan, numbered("({premium@1}*{#k@0}/({#k@0}-{#k@1}))", k=key))).formula


def add_filed_yield(part: Part, result: EquityFlowResult) -> None:
    label = "The next period earns the investment yield"
    part.column("dates", "at_yield", label, 1 - ahead(on_path(result), 1), "1-{on_path:next}")
    given = result.policy.assumptions
    add_kept(part, given, "filed", "the investment yield", filed_yield(given))


def npv_at(target: str, flows: str = "{equity_flow@#t:all}") -> str:
    return f"SUMPRODUCT({flows}/(1+{target})^{{age:all}})"


def add_kept(part: Part, given: Assumptions, case: str, label: str, earned: Term) -> None:
    """A period's income on 1 of assets at a yield, after expense and tax."""
    costs = given.costs.through(lambda name: cell(name, given.require(name)))
    tax_rate, per_year = (cell(name, given.require(name)) for name in ("tax_rate", "periods_per_year"))
    on_income, net = cell("rate_on_investments", given.require("investment_tax_rate")), costs.net_yield(earned)
    income = (1 + net) ** (1 / per_year) - 1
    kept = income * (1 - on_income)
    if costs.has_investment_expense:
        value = 1 / per_year.value if abs(net.value) < 1e-12 else income.value / net.value
        share = Term(value, f"IF(ABS({net.formula})<1E-12,1/{per_year.formula},({income.formula})/({net.formula}))")
        kept += (tax_rate - on_income) * costs.figure(INVESTMENT_EXPENSE.name) * share
    part.figure(f"kept.{case}", f"A period's income on 1, after tax: {label}", kept.value, kept.formula)


def assets_at(target: str) -> str:
    """What 1 more of a period's income on each 1 of assets adds to the NPV. The assets do not depend on the yield."""
    return f"{npv_at(target, '{investable_assets@#t:all}*{at_yield:all}')}/(1+{target})^(1/{{periods_per_year}})"


def filed_yield(given: Assumptions) -> Term:
    return cell("investment_yield", given.require("investment_yield"))
