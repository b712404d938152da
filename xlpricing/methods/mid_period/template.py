"""The Myers-Cohn and NCCI templates."""

from collections.abc import Sequence

from xlpricing.exhibits.layout import Style, Summary, Table
from xlpricing.exhibits.plots import Chart
from xlpricing.methods.mid_period.assumptions import MYERS_COHN_READS, NCCI_READS
from xlpricing.methods.mid_period.examples import cummins
from xlpricing.methods.mid_period.exhibits import (
    MYERS_COHN_VALUES,
    NCCI_FLOWS,
    deductions_table,
    myers_cohn_summary,
    myers_cohn_table,
    ncci_summary,
    ncci_table,
)
from xlpricing.methods.mid_period.model.myers_cohn import myers_cohn
from xlpricing.methods.mid_period.model.ncci import ncci
from xlpricing.methods.mid_period.model.result import MidPeriodResult
from xlpricing.policy.assumptions import in_order
from xlpricing.policy.example import Example
from xlpricing.policy.policy import Policy
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import FIRST_ROW, Draft
from xlpricing.sheets.input_sheets import write_policy_tables
from xlpricing.sheets.templates.about import write_about
from xlpricing.sheets.templates.calls import POLICY, Call, call, exhibit_sheet
from xlpricing.sheets.templates.solve_panel import (
    HOW,
    PREMIUM_USED,
    write_priced_assumptions,
    write_solve_panel,
)

TIMING = (
    "Each pattern row is paid in the middle of the period that ends at its age, and periods may differ in length. "
    "Age 0 is inception. All surplus is committed at inception."
)


def fill_myers_cohn(draft: Draft) -> None:
    example = cummins("myers_cohn")
    method = (
        "The premium is worth the losses, expenses and tax that it pays for. Losses and their tax deduction are "
        "discounted at a risk-adjusted rate, and everything else at the risk-free rate."
    )
    write_about(draft, example.title, {"Method": method, "Timing": TIMING, "How to use": HOW})
    result = myers_cohn(example.policy)
    _write_inputs(draft, example, MYERS_COHN_READS, "NPV", Style.MONEY)
    _write_exhibits(draft, result, myers_cohn_summary(result), myers_cohn_table(result), MYERS_COHN_VALUES)


def fill_ncci(draft: Draft) -> None:
    example = cummins("ncci")
    method = (
        "The owners put up the surplus and the underwriting loss after tax. They get back the surplus, and investment "
        "income after tax. The indicated premium makes those flows earn the target return."
    )
    data = "Type the paper's premium of 103,616 to get its IRR, 10.57%."
    write_about(draft, example.title, {"Method": method, "Timing": TIMING, "How to use": HOW, "Example": data})
    result = ncci(example.policy)
    _write_inputs(draft, example, NCCI_READS, "IRR", Style.PERCENT)
    _write_exhibits(draft, result, ncci_summary(result), ncci_table(result), NCCI_FLOWS)


def _call(policy: Policy, function: str, *premium: str) -> Call:
    return call(f"{policy.assumptions.model}_{function}".upper(), *premium, *POLICY)


def _write_inputs(draft: Draft, example: Example, reads: Sequence[str], measure: str, style: Style) -> None:
    policy, names = example.policy, in_order(reads)
    assumptions = write_priced_assumptions(draft, example, names)
    write_policy_tables(draft, policy, example.sources, 201)
    at_premium = (f"{measure} at the selected premium", _call(policy, measure, PREMIUM_USED), style)
    write_solve_panel(assumptions, example, _call(policy, "PREMIUM"), at_premium, names)


def _write_exhibits(draft: Draft, result: MidPeriodResult, summary: Summary, table: Table, chart: Chart) -> None:
    exhibit_sheet(draft, 1, summary, _call(result.policy, "SUMMARY", PREMIUM_USED))
    flows = exhibit_sheet(draft, 2, table, _call(result.policy, "TABLE", PREMIUM_USED), "end")
    exhibit_sheet(draft, 3, deductions_table(result.ledger), call("TAX_DEDUCTIONS", PREMIUM_USED, *POLICY), "year_end")
    rows = range(FIRST_ROW, FIRST_ROW + (chart.rows or 0))
    series = {label: at + 1 for label, at in table.positions(*chart.series).items()}
    add_chart(draft.sheet("Chart", "Chart"), 2, 0, chart.plot, flows, rows, 1, series)
