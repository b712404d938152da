"""The rate filing template: five sheets in the order of the work, each feeding the assumptions by formula."""

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.plots import Plot
from xlpricing.policy.filing_example import FilingExample
from xlpricing.policy.patterns import COLUMNS
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import HEADER_ROW, Draft, Sheet
from xlpricing.sheets.input_sheets import write_irs_tables
from xlpricing.sheets.templates.about import write_about
from xlpricing.sheets.templates.calls import call, spill
from xlpricing.sheets.templates.outgrown import name_table
from xlpricing.templates.rate_filing.capital import write_capital
from xlpricing.templates.rate_filing.coverages import CoverageSheets, make_coverage_sheets
from xlpricing.templates.rate_filing.expenses import write_expenses
from xlpricing.templates.rate_filing.experience import experience_sheet, write_experience
from xlpricing.templates.rate_filing.filing import link_supporting_methods, write_filing_step
from xlpricing.templates.rate_filing.losses import CHART_SIZE, CHARTS_ROW, SECOND_CHART, write_losses
from xlpricing.templates.rate_filing.memorandum import write_memorandum
from xlpricing.templates.rate_filing.prior import show_indicated_change, write_prior
from xlpricing.templates.rate_filing.result import RESULTS_ROW, write_result, write_selection
from xlpricing.templates.rate_filing.steps import Steps
from xlpricing.templates.rate_filing.timing import write_timing

TITLE = "Rate filing"
TOPICS = {
    "How to use": "Fill in sheets 1 to 4, select a provision on sheet 5, and press Export. The sheets after them "
    "follow by formula. The foot of Assumptions has further options, by method.",
    "Example": "The company and all its figures are made up. Press Clear example on sheet 5 before you start.",
    "Sources": "What you type as a source is printed in the filing. A source that came with the example is left out "
    "once its figure is changed.",
    "Optional parts": "The triangle, the expense history, the portfolio, the calendar-year ratios, the cost of capital "
    "and the premium at current rates may each be blank. The filing then leaves their exhibits out, and takes your "
    "selections.",
    "Experience": "The optional Experience sheet works out the projected loss and the current premium from your own "
    "years, if you leave those two blank on sheet 1.",
    "Revising rates": "Sheet 6 takes the prior figures and your selected rate change, and sheet 7 the words of your "
    "memorandum. Each selection that departs from its indication needs a reason there.",
    "Coverages": "Sheets 1 to 5 hold one coverage. For each further one, press Add coverage on sheet 5; or, with no "
    "macros, right-click a tab and unhide Coverages and the next Coverage sheet.",
    "Where to find": "The places in the Annual Statement and the Insurance Expense Exhibit (IEE) come from secondary "
    "sources, not from the NAIC's instructions. Check them against your own statement.",
}
SHEETS = {
    "1 Filing": "The filing",
    "2 Losses": "Losses: paste a cumulative paid triangle over the shaded cells, with its headings",
    "2b Timing": "Timing: instalments, and any other pattern that you type",
    "3 Expenses": "Expenses",
    "4 Capital": "Investments and capital",
    "5 Result": "Result",
}
PATTERN_ROWS = 160
"""Room for a payout of 100 years beside the typed ages."""


def fill_rate_filing(draft: Draft, example: FilingExample) -> None:
    write_about(draft, TITLE, TOPICS)
    filing, losses, timing, expenses, capital, result = (draft.sheet(name, title) for name, title in SHEETS.items())
    prior = draft.sheet("6 Prior", "Prior figures, and the rate change")
    memorandum = draft.sheet("7 Memorandum", "Memorandum")
    experience = experience_sheet(draft)
    totals, further = make_coverage_sheets(draft)
    workings = draft.sheet(
        "Workings", "Workings", "From sheets 1 to 5 to the Assumptions sheet. Nothing is typed here."
    )
    workings.widths(36, *[16] * 11)
    workings.page.fit_to_pages(1, 0)
    steps = Steps(example, workings)
    write_filing_step(filing, steps)
    write_experience(experience, steps)
    coverages = CoverageSheets(totals, further, steps)
    write_losses(losses, steps)
    write_timing(timing, steps)
    write_expenses(expenses, steps)
    write_capital(capital, steps)
    write_selection(result, steps)
    write_prior(prior, steps)
    write_memorandum(memorandum, steps)
    link_supporting_methods(steps)
    steps.write_assumptions(draft)
    _write_patterns(draft, losses)
    write_irs_tables(draft)
    write_result(result, steps)
    show_indicated_change(prior, result, RESULTS_ROW - 1)
    coverages.fill(result, RESULTS_ROW - 1)
    steps.name_the_example(draft)


def _write_patterns(draft: Draft, losses: Sheet) -> None:
    sheet = draft.sheet("Patterns", "Patterns, as priced", "From sheets 2 and 2b.", landscape=False)
    called = call("FILING_PATTERNS", "triangle", "link_ratios", "tail_factor", "typed_patterns")
    rows = spill(sheet, HEADER_ROW, 0, called, [Style.YEARS, Style.FINE_PERCENT], (2, 0))
    name_table(sheet, "patterns", PATTERN_ROWS, len(COLUMNS))
    # The table gains columns and rows with the inputs, so whole columns carry its formats.
    sheet.page.set_column(0, 0, 13, draft.format("right", Style.YEARS))
    sheet.page.set_column(1, len(COLUMNS) - 1, 15, draft.format("right", Style.FINE_PERCENT))
    for column in range(len(rows[0]), len(COLUMNS)):
        sheet.put(HEADER_ROW, column, None, "header right")
    sheet.page.set_row(HEADER_ROW, 30)
    sheet.keep_in_view(HEADER_ROW)
    plot = Plot("Loss paid, as priced", "column", "Age in years", "", "0%")
    early = range(HEADER_ROW + 1, HEADER_ROW + 19)
    add_chart(losses, CHARTS_ROW, SECOND_CHART, plot, sheet, early, 0, {"Loss paid": 1}, size=CHART_SIZE)
