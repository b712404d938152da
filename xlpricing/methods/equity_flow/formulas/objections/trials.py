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


def add_yield_dates(part: Part, result: EquityFlowResult) -> None:
    label = "The next period earns the investment yield"
    part.column("dates", "at_yield", label, 1 - ahead(on_path(result), 1), "1-{on_path:next}")


def npv_at(target: str, flows: str = "{equity_flow@#t:all}") -> str:
    return f"SUMPRODUCT({flows}/(1+{target})^{{age:all}})"


def yield_effect(costs: Costs[Term], earned: str, target: str) -> str:
    """On the NPV at a target, of another yield. The assets that earn it do not depend on it."""

    def kept(annual: Term) -> str:
        """Of a period's income on 1, after tax."""
        net = costs.net_yield(annual).formula
        income = f"((1+{net})^(1/{{periods_per_year}})-1)"
        formula = f"{income}*(1-{{rate_on_investments}})"
        if costs.has_investment_expense:
            spent = f"{{{INVESTMENT_EXPENSE.name}}}*IF(ABS({net})<1E-12,1/{{periods_per_year}},{income}/({net}))"
            formula += f"+({{tax_rate}}-{{rate_on_investments}})*{spent}"
        return f"({formula})"

    gain = f"{kept(Term(np.nan, earned))}-{kept(cell('investment_yield'))}"
    assets = npv_at(target, "{investable_assets@#t:all}*{at_yield:all}")
    return f"({gain})*{assets}/(1+{target})^(1/{{periods_per_year}})"
