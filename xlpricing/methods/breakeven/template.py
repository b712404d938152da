"""The break-even price template."""

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.plots import Plot
from xlpricing.methods.breakeven.examples import CURVE_1986, TAX_RATES_1986, spot_policy
from xlpricing.methods.breakeven.exhibits import breakeven_table, funding_summary
from xlpricing.methods.breakeven.model.funding import funding_costs
from xlpricing.methods.breakeven.model.spot import SpotPolicy, breakeven
from xlpricing.methods.breakeven.workbook import write_rates
from xlpricing.policy.assumptions import DECLARATIONS, HEADING
from xlpricing.policy.policy import IrsFactors
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Draft
from xlpricing.sheets.input_sheets import (
    Field,
    InputColumn,
    write_assumptions,
    write_fields,
    write_input_table,
    write_irs_factors,
    write_patterns,
)
from xlpricing.sheets.templates.about import write_about
from xlpricing.sheets.templates.calls import Call, call, exhibit_sheet, put_result, spill_summary, spill_table
from xlpricing.sheets.templates.cautions import write_cautions
from xlpricing.sheets.templates.outgrown import name_table

TOPICS = {
    "Method": "After Bradford and Logue (1998). A spot policy's losses are all incurred as it is written. Its "
    "break-even price pays for them and for the tax, with no expenses or cost of capital. It can be negative.",
    "Regimes": "Economic income taxes only true profit. Statutory deducts all losses at once, as before 1987. "
    "Discounted uses the IRS factors, as today. Fresh start is for 1986, which had the best of both.",
    "Example": "Workers' compensation written on 1 April 1986. For today, choose the discounted regime, and enter "
    "today's yields, a tax rate of 21% and the line's IRS factors.",
}


def _spot(function: str, regime: str) -> Call:
    return call(function, "patterns", "yield_curve", "tax_rates", regime, "irs_factors", "inception")


def fill(draft: Draft) -> None:
    example = spot_policy()
    write_about(draft, example.title, TOPICS)
    named = ["ultimate_loss", "inception", "regime"]
    write_assumptions(draft, example.policy.assumptions, ["model", *HEADING, *named], example.sources, named=named)
    policy, sources = example.policy, example.sources
    write_patterns(draft, policy.patterns, 40, sources["patterns"], ["age_years", "loss_paid"])
    write_rates(draft, CURVE_1986, TAX_RATES_1986, "Federal Reserve H.15, and Bradford and Logue's Table 2.5.", 20)
    assert isinstance(policy.irs_factors, IrsFactors)
    write_irs_factors(draft, policy.irs_factors, 40, sources["irs_factors"], columns=1)

    sheet = draft.sheet("Prices", "Break-even spot prices")
    sheet.widths(34, 16, 60)
    put_result(sheet, 2, "Price per unit of loss", _spot("BREAKEVEN_SPOT", "regime"), Style.FACTOR)
    sheet.put(3, 0, "Break-even spot premium", "bold")
    premium = float(sheet.values[2, 1] or 0) * example.policy.assumptions.require("ultimate_loss")
    sheet.formula(3, 1, '=IF(ultimate_loss="","",B3*ultimate_loss)', premium, "result", Style.MONEY)
    write_cautions(draft, sheet, 4, "assumptions", "patterns")
    sheet.header(5, ["Regime", "Price"], "l")
    for row, regime in enumerate(map(str, DECLARATIONS["regime"].choices), 6):
        label = regime.replace("_", " ").capitalize()
        put_result(sheet, row, label, _spot("BREAKEVEN_SPOT", f'"{regime}"'), Style.FACTOR)
    plot = Plot("Break-even price by tax regime", "column", "", "Per unit of loss", "0.00")
    add_chart(sheet, 11, 0, plot, sheet, range(6, 10), 0, {"Price": 1})

    layout = breakeven_table(breakeven(SpotPolicy([1], 0, 0), "economic"))
    exhibit_sheet(draft, 1, layout, _spot("BREAKEVEN_TABLE", "regime"))
    _annual_policies(draft)
    _funding(draft)


def _annual_policies(draft: Draft) -> None:
    remark = "Enter a spot price for 1 April and for 1 October of each year. These are illustrative."
    sheet = draft.sheet("Annual policies", "Standard and earned premiums", remark, landscape=False)
    sheet.widths(14, 14, 3, 18, 3, 24)
    spots = InputColumn("Spot price", (0.84, 0.85, 0.87, 0.88, 0.88, 0.89), Style.FACTOR, (-100, 100))
    write_input_table(
        sheet, "half_years", [spots, InputColumn("Short rate", [0.05] * 6, Style.PERCENT, (-0.2, 0.5))], 40
    )
    for column, name in enumerate(("spot_prices", "short_rates")):
        sheet.name(name, FIRST_ROW, column, FIRST_ROW + 39)

    def premiums(column: int, label: str, called: Call) -> None:
        sheet.header(HEADER_ROW, [label], column=column)
        spill_table(sheet, FIRST_ROW, column, called, [Style.FACTOR], header=False, reason_row=2)

    premiums(3, "Standard premium", call("BREAKEVEN_STANDARD", "spot_prices", "short_rates"))
    name_table(sheet, "standard_premiums", 40)
    premiums(5, "Earned, from year 2", call("BREAKEVEN_EARNED", "standard_premiums"))


def _funding(draft: Draft) -> None:
    sheet = draft.sheet(
        "Funding", "Self-funding against insuring", "The paper's structured settlement.", landscape=False
    )
    sheet.widths(58, 14, 30)
    fields = [
        Field("payment", "Payment", 1000, Style.MONEY, "", (0, 1e15)),
        Field("years_to_payment", "Years until it is paid", 4, Style.YEARS, "", (0, 100)),
        Field("annual_interest", "Interest", 0.1, Style.PERCENT, "Effective annual.", (-0.2, 0.99)),
        Field("funding_tax_rate", "Tax rate", 0.5, Style.PERCENT, "", (0, 0.99)),
    ]
    write_fields(sheet, 3, fields)
    layout = funding_summary(funding_costs(1, 1, 0, 0))
    spill_summary(sheet, 8, 0, layout, call("FUNDING_COSTS", *(field.name for field in fields)))
