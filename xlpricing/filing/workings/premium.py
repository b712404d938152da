"""The live indicated premium, the IRR and the provision, for any model whose NPV is affine in premium."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.exhibits.layout import Line, Style, Summary
from xlpricing.exhibits.part import TYPED, Given, Part, Shown, rekeyed
from xlpricing.exhibits.terms import Term, cell
from xlpricing.finance.series import Series
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.costs import Costs
from xlpricing.policy.owners import OwnersReturn
from xlpricing.policy.provision import Provision, provision_of, trial_premium
from xlpricing.policy.result import PolicyResult
from xlpricing.policy.surplus import IMPLIED

STEPS = 14
FORCES = (-3, 10)
"""The search for an IRR stays between these forces of interest, where no discount factor overflows."""

INDICATED: Given = (
    'IF(AND({npv@0}<0,{npv@1}>{npv@0}),{premium@1}*{npv@0}/({npv@0}-{npv@1}),"")',
    "the premium at which {npv} is zero",
)


def cost_cells(given: Assumptions, prefix: str = "") -> Costs[Term]:
    """A policy's costs, for formulas. The prefix `given_` takes them from the lines of Exhibit 1."""
    return given.costs.through(lambda name: cell(prefix + name))


def provision_formulas(given: Assumptions) -> dict[str, Given]:
    ratios: Any = provision_of(cell("premium"), cost_cells(given, "given_"))
    return {
        "loss_ratio": ratios.loss_ratio.written,
        "ulae_to_premium": "{loss_ratio}*{given_ulae_ratio}",
        "expense_ratio": ratios.expense_ratio.written,
        "combined_ratio": "{loss_ratio}+{ulae_to_premium}+{expense_ratio}",
        "profit_provision": "1-{combined_ratio}",
        "permissible_loss_ratio": "1-{expense_ratio}-{profit_provision}",
        "loss_cost_multiplier": ('IF({loss_ratio}>0,1/{permissible_loss_ratio},"")', "1 / {permissible_loss_ratio}"),
    }


def trial_premiums(result: PolicyResult) -> tuple[float, float]:
    return 0.0, trial_premium(result.policy.assumptions)


def add_trials(part: Part, model: str, result: PolicyResult, columns_at: Callable[[float], Part]) -> None:
    """Work the NPV again at two trial premiums, whose line crosses zero at the indicated one.

    `columns_at` gives the model's columns at a premium. Those that carry premium into the NPV are copied.
    """
    model_part = columns_at(result.premium)
    model_part.formulas["npv"] = part.formulas["npv"]
    moves: dict[str, bool] = {"premium": True}

    def moves_with_premium(key: str) -> bool:
        if key not in moves:
            moves[key] = False
            moves[key] = sum(map(moves_with_premium, model_part.references(key))) > 0
        return moves[key]

    moves_with_premium("npv")
    for trial, premium in enumerate(trial_premiums(result)):

        def new(key: str, trial: int = trial) -> str:
            return f"{key}@{trial}" if moves.get(key) else key

        copied = {column.key: (axis, column) for axis, column in columns_at(premium).columns() if moves.get(column.key)}
        for key, (axis, column) in copied.items():
            part.workings[axis].append(replace(column, key=new(key), label=f"{column.label}: {model}, trial {trial}"))
            part.formulas[new(key)] = rekeyed(model_part.formulas[key], new)
        npv = rekeyed(part.formulas["npv"], new)
        part.figure(new("npv"), f"NPV: {model}, trial {trial}", result.at(premium).npv, npv, Style.MONEY)
    part.define({"indicated_premium": INDICATED})


def add_irr(part: Part, model: str, result: OwnersReturn, flows: Sequence[tuple[Term, Term]]) -> None:
    """Newton's method on the logarithm of inflows over outflows, which is nearly straight in the force of interest.

    Excel's own IRR stops at seven digits and cannot take uneven periods. `flows` has one or more columns of them,
    each with its column of ages.
    """
    amounts, ages = (np.concatenate([each.value for each in side]) for side in zip(*flows, strict=True))
    hurdle = "investment_yield" if result.policy.assumptions.target_return is None else "target_return"
    start: Given = f"{{{hurdle}}}"
    rate = result.policy.assumptions.require(hurdle)
    steps = _search(amounts, ages, rate)
    if result.has_irr and not math.isclose(math.expm1(steps[-1, 0]), result.irr, rel_tol=1e-9, abs_tol=1e-9):
        start, rate = TYPED, result.irr
        steps = _search(amounts, ages, rate)
    part.axes["steps"] = "Search for the IRR"
    part.figure("irr_start", f"Start of the search for the IRR: {model}", rate, start, Style.PERCENT)
    newton = "{force:prev}+LN({inflow:prev}/{outflow:prev})/{gap:prev}"
    later = f"IFERROR(MAX(MIN({newton},{FORCES[1]}),{FORCES[0]}),{{force:prev}})"

    def valued(sign: str, *, timed: bool = False) -> str:
        terms = []
        for flow, age in ((each.formula.replace("}", ":all}") for each in pair) for pair in flows):
            times = f"*{age}" if timed else ""
            terms.append(f"SUMPRODUCT(({flow}{sign}0)*{flow}*EXP(-{{force}})^{age}{times})")
        return "+".join(terms) if sign == ">" else "-" + "-".join(terms)

    columns: dict[str, tuple[str, Given, Style]] = {
        "force": ("Force of interest", f"IF({{row.steps}}=1,LN(1+{{irr_start}}),{later})", Style.PRECISE),
        "inflow": ("Value of inflows", valued(">"), Style.MONEY),
        "outflow": ("Value of outflows", valued("<"), Style.MONEY),
        "timed_inflow": ("Inflows times years", valued(">", timed=True), Style.MONEY),
        "timed_outflow": ("Outflows times years", valued("<", timed=True), Style.MONEY),
        "gap": ("Duration gap", "IFERROR({timed_inflow}/{inflow}-{timed_outflow}/{outflow},0)", Style.PRECISE),
    }
    for (key, (label, formula, style)), found in zip(columns.items(), steps.T, strict=True):
        part.column("steps", key, f"{label}: {model}", found, formula, style)
    settled = "ABS({inflow:last}-{outflow:last})<{inflow:last}*1E-9"
    words = f"the rate at which {flows[0][0].words} is worth zero"
    part.define({"irr": (f'IF({settled},EXP({{force:last}})-1,"")', words)})


def _search(flows: Series, times: Series, rate: float) -> Series:
    """The values of the search's columns, a row for each step."""
    rows, force = [], math.log1p(rate)
    for _ in range(STEPS):
        values = flows * np.exp(-force * times)
        inflows, outflows = np.maximum(values, 0), np.maximum(-values, 0)
        inflow, outflow, timed_in, timed_out = inflows.sum(), outflows.sum(), inflows @ times, outflows @ times
        gap = timed_in / inflow - timed_out / outflow if inflow and outflow else 0.0
        rows.append([force, inflow, outflow, timed_in, timed_out, gap])
        if gap:
            force = max(min(force + math.log(inflow / outflow) / gap, FORCES[1]), FORCES[0])
    return np.array(rows)


def add_summary(
    part: Part, model: str, summary: Summary, result: PolicyResult, surplus_years: Term, *, leads: bool
) -> None:
    """A supporting model's summary leaves out the inputs and the selected provision, which the lead's has."""
    given, shared = result.policy.assumptions, provision_formulas(result.policy.assumptions)
    inputs = [line for line in summary.lines if line.key.startswith("given_")]
    lines = [line for line in summary.lines if line not in inputs and (leads or line.key not in shared)]
    lines = [*inputs, *lines] if leads else lines
    implied = Line("implied_premium_to_surplus", IMPLIED, result.implied_premium_to_surplus, Style.YEARS)
    lines.append(implied)
    formula = f'IF({surplus_years.formula}>0,{{premium}}/({surplus_years.formula}),"")'
    part.define({implied.key: (formula, "{premium} / (mean surplus x years)")})
    for premium in [line.value for line in lines if line.key == "indicated_premium"]:
        provision = Provision.at(premium, given).profit_provision if isinstance(premium, float) else None
        (part.figures if leads and given.profit_provision is None else lines).append(
            Line("own_provision", "Indicated profit provision", provision, Style.PERCENT)
        )
        formula, words = cost_cells(given, "given_").provision(cell("indicated_premium")).written
        part.define({"own_provision": (f'IF(ISNUMBER({{indicated_premium}}),{formula},"")', words)})
        part.provisions[model] = "own_provision"
    if leads:
        names = {
            "indicated_premium": "indicated_premium",
            "selected_irr": "irr",
            "indicated_provision": "own_provision",
            implied.key: implied.key,
        }
        part.names |= {name: key for name, key in names.items() if key in part.formulas}
    part.exhibits.insert(0, Shown(replace(summary, lines=lines)))
