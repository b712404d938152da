"""Sheet 2: from a paid triangle to the payout."""

from itertools import product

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
TAIL_ROW, DEVELOPMENT_ROW = SELECTIONS_ROW + 3, SELECTIONS_ROW + 5
DEVELOPMENT = call("DEVELOPMENT_TABLE", "triangle", "link_ratios", "tail_factor")
EDGES = (
    xl_range(HEADER_ROW, SIZE + 1, HEADER_ROW + SIZE, SIZE + 1),
    xl_range(FIRST_ROW + SIZE, 0, FIRST_ROW + SIZE, SIZE),
)
"""The cells just outside the triangle's."""
TOO_LARGE = f"The triangle runs past the shaded cells. Paste {SIZE} years or fewer."
WHERE = (
    "Schedule P, Part 3, has net paid loss and DCC. Leave out its Prior row, and clear the old triangle first. "
    "Select link ratios below the charts. With no triangle, type the payout on sheet 2b."
)
OTHER_AGES = (
    "Policy years, and ages such as 15, 27, 39, are converted to an accident year's ends. Head each selection with "
    "the triangle's own ages, as in 15-27."
)
PLAIN_AGES = "This workbook takes accident years, oldest first, at 12, 24, 36 months and so on."


def write_losses(sheet: Sheet, steps: Steps) -> None:
    example, top = steps.example, SELECTIONS_ROW
    sheet.widths(19, *[9.5] * SIZE)
    steps.source_line(sheet, 6)
    sheet.put(2, 0, WHERE, "remark")
    write_triangle(sheet, example.triangle, Timing.at_year_ends(max(age for _, age in example.triangle)), SIZE)
    steps.made_up(sheet, HEADER_ROW, 0, HEADER_ROW + SIZE, SIZE)
    sheet.formula(1, 8, f'=IF(COUNTA({",".join(EDGES)}),"{TOO_LARGE}","")', "", "warning")

    sheet.header(top, ["Select link ratios"], "l")
    for column, interval in enumerate(Timing.at_year_ends(SIZE).intervals[:-1], 1):
        sheet.put(top, column, interval, "input bold right", "@")
    sheet.put(top + 2, 1, OTHER_AGES if steps.has_add_in else PLAIN_AGES, "remark")
    sheet.put(top + 1, 0, "Blank is the average")
    for column, selected in enumerate([*example.link_ratios, *[None] * SIZE][: SIZE - 1], 1):
        sheet.put(top + 1, column, selected, "input", "0.000")
    sheet.page.data_validation(
        top + 1, 1, top + 1, SIZE - 1, between(LOWEST_LINK_RATIO, 1e6, "Link ratio", "", "0.9 or more")
    )
    sheet.name("link_ratios", top, 1, top + 1, SIZE - 1)
    hint = "From the triangle's last age to ultimate. Blank means none."
    write_fields(sheet, TAIL_ROW, [Field("tail_factor", "Tail factor", example.tail, Style.FACTOR, hint, (1, 10))])
    steps.made_up(sheet, top + 1, 1, top + 1, SIZE - 1)
    steps.made_up(sheet, TAIL_ROW, 1)
    for name in ("link_ratios", "tail_factor"):
        cite_table(sheet, name)
    sheet.page.fit_to_pages(1, 1)


def development_look(row: int, column: int) -> tuple[str, Style | str]:
    """Of a cell in the table of link ratios, counted from its corner."""
    looks = {0: "header", 2: "result" if column else "plain", 5: "ruled"}.get(row, "plain")
    style = Style.TEXT if 0 in (row, column) else "0.0%" if row == 4 else Style.TIME
    return f"{looks} {'right' if column else 'left'}", style


def spill_development(sheet: Sheet) -> None:
    top = DEVELOPMENT_ROW
    rows = spill(sheet, top, 0, DEVELOPMENT, [Style.TEXT, Style.TIME], (top - 1, 0))
    for row, column in product((2, 4, 5), range(SIZE + 1)):
        sheet.put(top + row, column, rows[row][column], *development_look(row, column))
    chart_link_ratios(sheet)


def chart_link_ratios(sheet: Sheet) -> None:
    plot, top = Plot("Link ratios", "column", "Months", "", "0.00", y_from=1), DEVELOPMENT_ROW
    series = {"Weighted average": top + 1, "Selected": top + 2}
    add_chart(sheet, CHARTS_ROW, 0, plot, sheet, range(1, 11), top, series, size=CHART_SIZE, turned=True)


def chart_payout(sheet: Sheet, data: Sheet, top: int, ages: int, shares: int) -> None:
    """From the early rows of two columns of the `data` sheet."""
    plot, early = Plot("Loss paid, as priced", "column", "Age in years", "", "0%"), range(top, top + 18)
    add_chart(sheet, CHARTS_ROW, SECOND_CHART, plot, data, early, ages, {"Loss paid": shares}, size=CHART_SIZE)
