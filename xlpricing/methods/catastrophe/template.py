"""The catastrophe layer template."""

from xlpricing.exhibits.layout import Style, as_cell
from xlpricing.exhibits.plots import Plot
from xlpricing.methods.catastrophe.assumptions import READS
from xlpricing.methods.catastrophe.examples import LAYERS, catastrophe
from xlpricing.methods.catastrophe.exhibits import layer_summary
from xlpricing.methods.catastrophe.model.pricing import cat_layer
from xlpricing.methods.catastrophe.workbook import write_losses
from xlpricing.policy.assumptions import in_order
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Draft
from xlpricing.sheets.input_sheets import InputColumn, write_assumptions, write_input_table
from xlpricing.sheets.templates.about import write_about
from xlpricing.sheets.templates.calls import call, exhibit_sheet, spill_table
from xlpricing.sheets.templates.cautions import write_cautions

TOPICS = {
    "Method": "After Harrington and Niehaus (2000). An insurer of one layer holds capital for a year, and pays tax "
    "on its income. The premium gives the owners their required return. Its excess over expected claims is the tax "
    "cost.",
    "Losses": "The annual loss is lognormal, unless the Losses sheet holds a catastrophe model's simulated years.",
    "Tax rates": "The last sheet simulates the marginal tax rate, with losses carried back and forward.",
    "Example": "The paper's Table 3, in millions.",
}
ROOM = 8


def fill(draft: Draft) -> None:
    assumptions, sources = catastrophe()
    write_about(draft, "The tax cost of a catastrophe layer", TOPICS)
    write_assumptions(draft, assumptions, in_order(READS), sources, named=["attachment", "limit"])
    write_losses(draft, (), "One row for each year, or for each event. Leave it blank to use the lognormal.")
    layer = ("attachment", "limit", "assumptions", "losses")
    layout = layer_summary(cat_layer(*LAYERS[0], assumptions))
    summary = exhibit_sheet(draft, 1, layout, call("CAT_LAYER_SUMMARY", *layer))
    at = [line.key for line in layout.lines].index("premium")
    premium_row = HEADER_ROW + 1 + at
    summary.headline(premium_row, Style.MONEY, layout.lines[at].label)

    write_cautions(draft, summary, 2, "assumptions", '""')

    sheet = draft.sheet("Layers", "Tax cost by layer")
    sheet.widths(14, 14, 3, *[14] * 7)
    attachments, limits = zip(*LAYERS, strict=True)
    columns = [InputColumn("Attachment", attachments, Style.MONEY), InputColumn("Limit", limits, Style.MONEY)]
    write_input_table(sheet, "layers", columns, ROOM)
    called = call("CAT_LAYER_TABLE", "layers", "assumptions", "losses")
    spill_table(sheet, HEADER_ROW, 3, called, [*[Style.MONEY] * 6, Style.PERCENT])
    plot = Plot("Tax cost over the value of expected claims", "column", "Attachment", "Ratio", "0%")
    add_chart(sheet, FIRST_ROW + ROOM + 1, 0, plot, sheet, range(FIRST_ROW, FIRST_ROW + ROOM), 3, {"Tax cost ratio": 9})
    sheet.page.fit_to_pages(1, 1)

    sheet = draft.sheet("Tax rates", "Simulated marginal tax rates", "At Exhibit 1's premium, over 20,000 paths.")
    sheet.put(2, 0, "Premium", "bold")
    sheet.formula(2, 1, summary.link(premium_row, 1), as_cell(summary.values[premium_row, 1]), style=Style.MONEY)
    sheet.name("layer_premium", 2, 1)
    sheet.header(HEADER_ROW, ["Share of the limit", "Claims"])
    rows = range(FIRST_ROW, FIRST_ROW + 11)
    sheet.widths(16, 14, 3, 16, 14, 14)
    for tenths, row in enumerate(rows):
        sheet.put(row, 0, tenths / 10, "input", "0%")
        claims = f'=IF(OR(A{row + 1}="",limit=""),"",A{row + 1}*limit)'
        sheet.formula(row, 1, claims, tenths / 10 * assumptions.require("limit"), style=Style.MONEY)
    sheet.name("current_claims", rows[0], 1, rows[-1])
    called = call("CAT_MARGINAL_TAX_RATES", "current_claims", "layer_premium", *layer)
    spill_table(sheet, HEADER_ROW, 3, called, [Style.MONEY, Style.PERCENT])
    plot = Plot("Marginal tax rate", "line", "Claims this year", "Rate", "0%")
    add_chart(sheet, rows[-1] + 2, 0, plot, sheet, rows, 3, {"Marginal tax rate": 4})
    sheet.page.fit_to_pages(1, 1)
