"""The equity-flow model in native formulas."""

from collections.abc import Sequence

import numpy as np

from xlpricing.exhibits.checks import Check
from xlpricing.exhibits.part import Part, Section, Shown
from xlpricing.exhibits.terms import Term, cell
from xlpricing.filing.workings.calendar import rows_until_paid
from xlpricing.filing.workings.factors import uses_own_pattern
from xlpricing.filing.workings.premium import add_irr, add_summary, add_trials, cost_cells
from xlpricing.methods.equity_flow.exhibits import EXHIBITS, equity_flow_exhibit
from xlpricing.methods.equity_flow.exhibits.checks import equity_flow_checks, npv_from_trials
from xlpricing.methods.equity_flow.exhibits.columns import all_columns
from xlpricing.methods.equity_flow.exhibits.summary import summary
from xlpricing.methods.equity_flow.exhibits.tables import CAPITAL, EQUITY_FLOWS
from xlpricing.methods.equity_flow.formulas.accounts import add_account_workings, add_capital, add_present_values
from xlpricing.methods.equity_flow.formulas.assets import add_assets
from xlpricing.methods.equity_flow.formulas.derivation import arrange_derivation
from xlpricing.methods.equity_flow.formulas.losses import add_losses, own_factors
from xlpricing.methods.equity_flow.formulas.proof import add_proof
from xlpricing.methods.equity_flow.formulas.timeline import add_timeline
from xlpricing.methods.equity_flow.formulas.years import add_years
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult

MODEL = "equity flow"
SECTIONS = {8: Section.APPENDIX}
"""An exhibit that the paper lacks comes last in a filing."""


def equity_flow_part(results: Sequence[EquityFlowResult], leads: bool) -> Part:
    (result,) = results
    part = _by_date(result)
    add_present_values(part, result)
    add_capital(part, result)
    add_trials(part, MODEL, result, lambda premium: _by_date(result.at(premium)))
    add_irr(
        part,
        MODEL,
        result,
        [(cell("equity_flow", result.owners_flow), cell("age", result.ledger.schedule.timeline.age))],
    )
    if uses_own_pattern(result.policy):
        part.add(own_factors(result))
    years = Term(np.nan, "SUM({surplus:all})/{periods_per_year}")
    add_summary(part, "equity_flow", summary(result), result, years, leads=leads)
    if not leads:
        return Part().add(part, "equity.", Section.SUPPORT)
    arrange_derivation(part, result.policy.assumptions)
    add_proof(part, result)
    part.formulas["irr"] = part.formulas["irr"]._replace(words="the rate at which {proof.flow} is worth zero")
    add_years(part, result)
    lowest = float(min(result.ledger.reserves.held.min(), result.ledger.reserves.nominal_loss.min(), 0))
    negative = "MIN({held_reserve:all},{nominal_loss_reserve:all},0)"
    part.checks += [
        *equity_flow_checks(result, cost_cells(result.policy.assumptions), npv_from_trials(result)),
        Check(
            "Statutory income reconciles to the equity flows",
            "SUMPRODUCT(ABS({income_flow:all}-{equity_flow:all}))",
            "0",
            float(np.abs(all_columns(result)["income_flow"].values - result.owners_flow).sum()),
            0,
        ),
        Check("No reserve is negative", negative, "0", lowest, 0),
    ]
    for chart in (EQUITY_FLOWS, CAPITAL._replace(rows=rows_until_paid(result.ledger.paid_loss))):
        part.charts.append(chart._replace(plot=chart.plot._replace(x_title="Years since inception"), x="age"))
    return part


def _by_date(result: EquityFlowResult) -> Part:
    part = Part(
        [
            Shown(equity_flow_exhibit(result, number), "dates", "age", True, SECTIONS.get(number, Section.METHOD))
            for number in EXHIBITS
            if number > 1
        ]
    )
    part.axes["dates"] = "By valuation date"
    add_timeline(part, result)
    add_losses(part, result)
    add_account_workings(part, result)
    add_assets(part, result)
    return part
