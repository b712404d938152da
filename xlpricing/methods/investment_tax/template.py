"""The investment tax template."""

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.plots import Plot
from xlpricing.methods.investment_tax.exhibits import myers_theorem_summary
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.examples import EXAMPLE_PORTFOLIO
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import FIRST_ROW, Draft
from xlpricing.sheets.input_sheets import Field, write_assumptions, write_fields
from xlpricing.sheets.portfolio_sheet import write_portfolio
from xlpricing.sheets.templates.about import write_about
from xlpricing.sheets.templates.calls import call, put_result, spill_summary, spill_table
from xlpricing.sheets.templates.cautions import write_cautions

ROOM = 12
TOPICS = {
    "Portfolio": "List the holdings. The Results sheet gives the investment yield and the tax rate on investment "
    "income for the pricing templates. The figures are illustrative: replace them.",
    "Law": "The accident year picks the law. From 2018, exempt income bears 5.25% at any tax rate, and half of "
    "dividends are exempt. Before, 15% of exempt income was taxed, and 70% of dividends were exempt.",
    "Myers theorem": "After Derrig (1994). The value of the tax on investment income does not depend on the assets' "
    "risk.",
}


def fill(draft: Draft) -> None:
    write_about(draft, "Tax on investment income", TOPICS)
    assumptions = Assumptions(model="investment_tax", accident_year=2027, tax_rate=0.21)
    names = ["model", "accident_year", "tax_rate"]
    write_assumptions(draft, assumptions, names, {"tax_rate": "26 USC 11(b)"}, named=names[1:])

    write_portfolio(draft, EXAMPLE_PORTFOLIO, ROOM)

    results = draft.sheet("Results", "Yield and tax rate")
    results.widths(32, *[13] * 5, 3)
    taxed = ("portfolio", "tax_rate", "accident_year")
    put_result(results, 2, "Investment yield", call("PORTFOLIO_YIELD", "portfolio"), Style.FINE_PERCENT)
    put_result(results, 3, "Tax rate on investment income", call("PORTFOLIO_TAX_RATE", *taxed), Style.FINE_PERCENT)
    results.name("investment_tax_rate", 3, 1)
    write_cautions(draft, results, 4, "assumptions", '""')
    spill_table(results, 6, 0, call("PORTFOLIO_TABLE", *taxed), [Style.TEXT, Style.PERCENT, Style.FINE_PERCENT])
    plot = Plot("Yield before and after tax", "column", "", "Yield", "0%")
    add_chart(results, 8 + ROOM, 0, plot, results, range(7, 7 + ROOM), 0, {"Before tax": 2, "After tax": 5})
    results.page.fit_to_pages(1, 1)

    theorem = draft.sheet("Myers theorem", "The value of the tax on 1 invested for a year", landscape=False)
    theorem.widths(40, 14, 30)
    fields = [
        Field("risk_free_rate", "Risk-free rate", 0.04, Style.PERCENT, "", (-0.2, 0.99)),
        Field("asset_beta", "Asset beta", 0.2, Style.FACTOR, "", (-5, 5)),
        Field("market_risk_premium", "Market risk premium", 0.06, Style.PERCENT, "", (0, 0.5)),
    ]
    write_fields(theorem, 2, fields)
    called = call("MYERS_THEOREM", "investment_tax_rate", *(field.name for field in fields))
    spill_summary(theorem, FIRST_ROW + 2, 0, myers_theorem_summary(0.21, 0.04, 0.2, 0.06), called)
