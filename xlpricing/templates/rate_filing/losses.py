"""Sheet 2: from a paid triangle to the payout."""

from xlsxwriter.utility import xl_range

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.plots import Plot
from xlpricing.finance.maturity import Timing
from xlpricing.finance.triangle import LOWEST_LINK_RATIO
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.sheets.experience_tables import TRIANGLE_SIZE, write_triangle
from xlpricing.sheets.input_sheets import Field, between, cite_table, write_fields
from xlpricing.sheets.templates.calls import call, spill
from xlpricing.templates.rate_filing.steps import Steps

SIZE = TRIANGLE_SIZE
CHARTS_ROW, SECOND_CHART, CHART_SIZE = HEADER_ROW + SIZE + 2, 10, (700, 240)
SELECTIONS_ROW = CHARTS_ROW + 14
WHERE = (
    "Schedule P, Part 3, has net paid loss and DCC. Leave out its Prior row, and clear the old triangle first. "
    "Select link ratios below the charts. With no triangle, type the payout on sheet 2b."
)
OTHER_AGES = (
    "Policy years, and ages such as 15, 27, 39, are converted to an accident year's ends. Head each selection with "
    "the triangle's own ages, as in 15-27."
)


def write_losses(sheet: Sheet, steps: Steps) -> None:
    example, top = steps.example, SELECTIONS_ROW
    sheet.widths(19, *[9.5] * SIZE)
    steps.source_line(sheet, 6)
    sheet.put(2, 0, WHERE, "remark")
    write_triangle(sheet, example.triangle, Timing.at_year_ends(max(age for _, age in example.triangle)), SIZE)
    steps.made_up(sheet, HEADER_ROW, 0, HEADER_ROW + SIZE, SIZE)
    edges = (
        xl_range(HEADER_ROW, SIZE + 1, HEADER_ROW + SIZE, SIZE + 1),
        xl_range(FIRST_ROW + SIZE, 0, FIRST_ROW + SIZE, SIZE),
    )
    outside = (
        f'=IF(COUNTA({",".join(edges)}),"The triangle runs past the shaded cells. Paste {SIZE} years or fewer.","")'
    )
    sheet.formula(1, 8, outside, "", "warning")

    sheet.header(top, ["Select link ratios"], "l")
    for column, interval in enumerate(Timing.at_year_ends(SIZE).intervals[:-1], 1):
        sheet.put(top, column, interval, "input bold right", "@")
    sheet.put(top + 2, 1, OTHER_AGES, "remark")
    sheet.put(top + 1, 0, "Blank is the average")
    for column, selected in enumerate([*example.link_ratios, *[None] * SIZE][: SIZE - 1], 1):
        sheet.put(top + 1, column, selected, "input", "0.000")
    sheet.page.data_validation(
        top + 1, 1, top + 1, SIZE - 1, between(LOWEST_LINK_RATIO, 1e6, "Link ratio", "", "0.9 or more")
    )
    sheet.name("link_ratios", top, 1, top + 1, SIZE - 1)
    hint = "From the triangle's last age to ultimate. Blank means none."
    write_fields(sheet, top + 3, [Field("tail_factor", "Tail factor", example.tail, Style.FACTOR, hint, (1, 10))])
    steps.made_up(sheet, top + 1, 1, top + 1, SIZE - 1)
    steps.made_up(sheet, top + 3, 1)
    for name in ("link_ratios", "tail_factor"):
        cite_table(sheet, name)

    top += 5
    called = call("DEVELOPMENT_TABLE", "triangle", "link_ratios", "tail_factor")
    rows = spill(sheet, top, 0, called, [Style.TEXT, Style.TIME], (top - 1, 0))
    for column in range(1, SIZE + 1):
        sheet.put(top + 2, column, rows[2][column], "result right", Style.TIME)
        sheet.put(top + 4, column, rows[4][column], "right", "0.0%")
    for column in range(SIZE + 1):
        sheet.put(top + 5, column, rows[5][column], "ruled right" if column else "ruled left", Style.TIME)
    plot = Plot("Link ratios", "column", "Months", "", "0.00", y_from=1)
    series = {"Weighted average": top + 1, "Selected": top + 2}
    add_chart(sheet, CHARTS_ROW, 0, plot, sheet, range(1, 11), top, series, size=CHART_SIZE, turned=True)
    sheet.page.fit_to_pages(1, 1)
