"""The IRS discounting template."""

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.plots import Plot
from xlpricing.policy import examples as appendix_a
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import Draft, Sheet
from xlpricing.sheets.input_sheets import LISTS, Field, write_fields, write_input_column, write_irs_tables
from xlpricing.sheets.templates.about import write_about
from xlpricing.sheets.templates.calls import Call, call, put_result, spill, spill_table
from xlpricing.sheets.templates.outgrown import name_table
from xlpricing.tax.lines import line_title

TABLE_STYLES = [Style.WHOLE, *[Style.PERCENT] * 4, Style.PRECISE]
TOPICS = {
    "By line": "Pick a line and an accident year. The Factors line says whether the factors are published, "
    "computed or projected. From 2018 the pattern shown is inferred, as shares of what is unpaid after the first year.",
    "Own pattern": "Schedule P's paid and incurred columns give a payment pattern and its factors, under either law.",
    "Triangle": "A paid triangle gives the payout pattern for the pricing templates. Paste it there as values.",
    "Reserves": "One reserve's discount, and its gross and admitted deferred tax asset.",
    "Newer tables": "Enter a Revenue Procedure that is newer than this release on the IRS factors sheet.",
}


def fill(draft: Draft) -> None:
    write_about(draft, "IRS loss reserve discounting", TOPICS)
    by_line = draft.sheet("By line", "Discount factors by line of business")
    _own_pattern(draft)
    _triangle(draft)
    _reserves(draft)
    write_irs_tables(draft, "irs_tables")
    _by_line(by_line)


def _rate(name: str, value: float | None) -> Field:
    return Field(name, "Discount rate", value, Style.PERCENT, "Blank means the published rate.", (0, 0.5))


def _by_line(sheet: Sheet) -> None:
    sheet.widths(24, 30, *[13] * 4, 3)
    fields = [
        Field("irs_line", "Line of business", line_title("workers_comp"), Style.TEXT, "", LISTS["line"]),
        Field("irs_year", "Accident year", 2025, Style.WHOLE, "2012 to 2016, or 2018 on.", (2012, 2200)),
        _rate("irs_rate", None),
    ]
    write_fields(sheet, 2, fields)
    chosen = ("irs_line", "irs_year", "irs_rate", "irs_tables")
    sheet.put(5, 0, "Factors", "bold")
    spill(sheet, 5, 1, call("IRS_FACTOR_SOURCE", *chosen), [Style.TEXT], (1, 0), header=False)
    spill_table(sheet, 8, 0, call("IRS_DISCOUNT_TABLE", *chosen), TABLE_STYLES)
    plot = Plot("Discount factor by age", "line", "Years after the accident year", "Factor", "0.00")
    add_chart(sheet, 8, 7, plot, sheet, range(9, 9 + 25), 0, {"Discount factor": 5})
    sheet.page.freeze_panes(9, 0)


def _own_pattern(draft: Draft) -> None:
    sheet = draft.sheet("Own pattern", "Factors from Schedule P", "Source: Feldblum and Thandi, Exhibit AppA.8.")
    sheet.widths(16, 14, 14, 3, 13, 3, *[13] * 6)
    year = Field("own_year", "Accident year", 2011, Style.WHOLE, "Picks the law.", (1986, 2200))
    write_fields(sheet, 2, [year, _rate("own_rate", 0.07)])
    sheet.header(7, ["Accident year", "Paid", "Incurred"])
    years = range(appendix_a.FIRST_YEAR, appendix_a.FIRST_YEAR + 10)
    for column, (name, values) in enumerate(
        {"years": years, "paid": appendix_a.PAID, "incurred": appendix_a.INCURRED}.items()
    ):
        write_input_column(sheet, column, values, 17, "#,##0" if column else "0", top=8)
        sheet.name(f"schedule_p_{name}", 8, column, 17)
    sheet.header(7, ["Payment pattern"], column=4)
    pattern = call("IRS_PAYMENT_PATTERN", "schedule_p_paid", "schedule_p_incurred", "own_year", "schedule_p_years")
    spill_table(sheet, 8, 4, pattern, [Style.PERCENT], header=False, reason_row=5)
    name_table(sheet, "own_pattern", 30)
    spill_table(sheet, 7, 6, call("IRS_DISCOUNT_TABLE", "own_pattern", "own_year", "own_rate"), TABLE_STYLES)
    sheet.page.freeze_panes(8, 0)


def _triangle(draft: Draft) -> None:
    sheet = draft.sheet(
        "Triangle", "Payout pattern from a paid triangle", "Source: Feldblum and Thandi, Exhibits AppA.12 and AppA.14."
    )
    size = 20
    sheet.widths(20, *[8.5] * size)
    sheet.header(3, ["Accident year"], "l")
    rows = [[appendix_a.FIRST_YEAR + year, *paid] for year, paid in enumerate(appendix_a.TRIANGLE)]
    for column in range(size + 1):
        if column:
            sheet.put(3, column, 12 * column, "header right")
        values = [row[column] for row in rows if column < len(row)]
        write_input_column(sheet, column, values, 3 + size, "#,##0" if column else "0")
    sheet.name("triangle", 3, 0, 3 + size, size)
    links = 5 + size
    sheet.put(links, 0, "Selected link ratio", "bold")
    for column in range(1, size):
        sheet.put(links, column, [*appendix_a.LINK_RATIOS, *[None] * size][column - 1], "input", "0.000")
    sheet.name("link_ratios", links, 1, links, size - 1)
    advice = "A blank link ratio keeps the volume-weighted average."
    write_fields(
        sheet, links + 1, [Field("tail_factor", "Tail factor", appendix_a.TAIL, Style.FACTOR, advice, (1, 10))]
    )
    payout = call("PAYOUT_PATTERN", "triangle", "link_ratios", "tail_factor")
    spill_table(sheet, links + 4, 0, payout, [Style.WHOLE, Style.PERCENT])
    sheet.page.freeze_panes(4, 1)


def _reserves(draft: Draft) -> None:
    remark = "Source of the reserve and factors: Feldblum and Thandi, Appendix A. The rest is illustrative."
    sheet = draft.sheet("Reserves", "Discounted reserve and deferred tax asset", remark)
    sheet.widths(40, 18, 60)
    money, ratio = (0, 1e15), (0, 1)
    fields = [
        Field("tax_rate", "Tax rate", 0.21, Style.PERCENT, "", ratio),
        Field("held_reserve", "Held reserve", 165_000, Style.MONEY, "As in the Annual Statement.", money),
        Field("disclosed_discount", "Disclosed discount", 0, Style.MONEY, "Such as tabular discount.", money),
        Field("discount_factor", "Discount factor", 0.778022, Style.PRECISE, "", ratio),
        Field("unearned_premium", "Unearned premium", 0, Style.MONEY, "", money),
        Field("dta_standard", "Standard", "SSAP 101", Style.TEXT, "", ["SSAP 101", "SSAP 10"]),
        Field("adjusted_surplus", "Adjusted surplus", 100_000, Style.MONEY, "", money),
        Field("rbc_ratio", "RBC ratio", 3.5, Style.PERCENT, "Without the DTA.", (0, 99)),
        *(
            Field(f"reversal_{year}", f"DTA that reverses in year {year}", amount, Style.MONEY, "", (-1e15, 1e15))
            for year, amount in enumerate((950, 900, 850), 1)
        ),
    ]
    write_fields(sheet, 3, fields)
    top = 3 + len(fields)
    sheet.name("reversals", top - 3, 1, top - 1)
    results: dict[tuple[str, str], Call] = {
        ("discounted_reserve", "Tax reserve"): call(
            "IRS_DISCOUNTED_RESERVE", "held_reserve", "discount_factor", "disclosed_discount"
        ),
        ("gross_asset", "Gross DTA"): call(
            "GROSS_DTA", "tax_rate", "held_reserve", "discounted_reserve", "unearned_premium"
        ),
        ("admitted_asset", "Admitted DTA"): call(
            "ADMITTED_DTA", "dta_standard", "gross_asset", "reversals", "adjusted_surplus", "rbc_ratio"
        ),
    }
    for row, ((name, label), called) in enumerate(results.items(), top + 1):
        put_result(sheet, row, label, called, Style.MONEY)
        sheet.name(name, row, 1)
