"""Sheet 3: some years of expenses, their ratios, and the selections."""

from typing import NamedTuple

import numpy as np

from xlpricing.exhibits.words import in_a_sentence
from xlpricing.inputs.expenses import SPANS, SUMMARY_WORDS
from xlpricing.policy.expenses import EXPENSE_LINES, ITEMS, MOST_YEARS, SELECTIONS, STATE
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.sheets.experience_tables import (
    repeat_expense_years,
    write_disallowed_expenses,
    write_expense_history,
    write_expense_selections,
)
from xlpricing.sheets.input_sheets import cite_table
from xlpricing.sheets.templates.native import Native
from xlpricing.templates.rate_filing.options import FOLDED, fold
from xlpricing.templates.rate_filing.steps import Steps

WHERE = (
    "Up to ten years from the IEE, by line and in one unit: Part II is net of reinsurance, and Part III direct. DCC is "
    "defense and cost containment. Other acquisition includes field supervision and collection. Adjusting and other is "
    "the ULAE."
)
FAULT = "Mend sheet 3, or enter the current premium"
NOTE = (
    "A blank selection keeps the average, or the indicated ratio below. A fixed part is a share of premium at current "
    "rates, from sheet 1."
)
ONLY_IF = "Only if the state asks: its own figures, and disallowed expenses. Press + in the margin if they are folded."
HOW = (
    "Enter only the lines that the state wants on its own premium, such as commission and taxes; the amounts at the "
    "top are then countrywide. A disallowed amount, such as lobbying, is part of the amount in its column at the top, "
    "and its ratio comes off either average. Nothing is taken off a selection."
)


def write_expenses(sheet: Sheet, steps: Steps) -> None:
    history = steps.example.expenses
    ratios = FIRST_ROW + len(ITEMS) + 1
    selections = ratios + len(EXPENSE_LINES) + 2
    sheet.widths(28, *[11.5] * (MOST_YEARS + 1))
    steps.source_line(sheet, 4)
    sheet.page.merge_range(2, 0, 2, MOST_YEARS + 1, "")
    sheet.paragraph(2, 0, WHERE, 150, "remark wrapped")
    write_expense_history(sheet, history, "input")
    steps.made_up(sheet, HEADER_ROW, 1, HEADER_ROW + len(ITEMS), MOST_YEARS)
    write_expense_selections(sheet, history, selections, 1)
    cite_table(sheet, SELECTIONS)
    steps.made_up(sheet, selections + 1, 1, selections + len(EXPENSE_LINES), 2)
    optional = _ask_for_a_state(sheet, steps, selections + len(EXPENSE_LINES) + 4)

    native = steps.native("expenses", sheet.draft)
    sheet.header(ratios, ["Ratios", *[""] * MOST_YEARS, "Average"], "l")
    repeat_expense_years(sheet, ratios, MOST_YEARS)
    _link_years(native, sheet, "", HEADER_ROW)
    _put_ratios(native, sheet, "ratio", "whole_average", ratios + 1)
    _work_out_for_a_state(native, sheet, steps, optional)

    sheet.header(selections, ["Selections"], "l")
    native.typed_at("spent.selections", sheet, selections + 1, 1)
    native.typed_at("spent.fixed", sheet, selections + 1, 2)
    for at, key in enumerate(("expense_selected", "fixed_share", "fixed_part", "variable_part"), 4):
        sheet.header(selections, [native.columns[key].label], column=at)
        native.put_column(key, sheet, selections + 1, at, "result" if at == 4 else "plain")
    for row, (item, line) in enumerate(EXPENSE_LINES.items(), 1):
        sheet.put(selections + row, 0, item)
        sheet.put(selections + row, 8, f"of {in_a_sentence(line.base)}", "remark indented")
    sheet.put(selections + len(EXPENSE_LINES) + 2, 0, NOTE, "remark")
    sheet.page.fit_to_pages(1, 0)

    for row, name in enumerate(native.lines, steps.room("Expenses, from sheet 3", len(native.lines))):
        native.put_line(name, steps.workings, row, FAULT)
        steps.work_out(name, row)


class StateRows(NamedTuple):
    """The rows of the headings."""

    state: int
    disallowed: int
    indicated: int


def _ask_for_a_state(sheet: Sheet, steps: Steps, top: int) -> StateRows:
    """The tables are folded unless the example has figures in them."""
    state, disallowed = steps.example.expenses.state, steps.example.expenses.disallowed
    assert state
    assert disallowed is not None
    below = top + len(ITEMS) + 4
    rows = StateRows(top + 2, below, below + len(EXPENSE_LINES) + 2)
    sheet.put(top, 0, ONLY_IF, "section")
    sheet.page.merge_range(top + 1, 0, top + 1, MOST_YEARS + 1, "")
    sheet.paragraph(top + 1, 0, HOW, 150, "remark wrapped")
    write_expense_history(sheet, state, "input", STATE, rows.state)
    write_disallowed_expenses(sheet, disallowed, rows.disallowed)
    steps.made_up(sheet, rows.state, 1, rows.state + len(ITEMS), MOST_YEARS)
    steps.made_up(sheet, rows.disallowed + 1, 1, rows.disallowed + len(EXPENSE_LINES), MOST_YEARS)
    if np.isnan(state.amounts).all() and np.isnan(disallowed).all():
        fold(sheet, range(top + 1, rows.indicated + len(EXPENSE_LINES) + 1))
        sheet.page.set_row(top + 1, 30, None, FOLDED)
    else:
        sheet.page.set_h_pagebreaks([top])
    return rows


def _work_out_for_a_state(native: Native, sheet: Sheet, steps: Steps, rows: StateRows) -> None:
    """The yearly ratios go among the workings, and their averages stand side by side under the amounts."""
    _link_years(native, sheet, "state_", rows.state)
    for year in range(1, MOST_YEARS + 1):
        native.typed_at(f"disallowed.{year}", sheet, rows.disallowed + 1, year)
    for kind in ("state", "disallowed"):
        title = f"{kind.capitalize()} expense ratios, in the columns of sheet 3, and last their average"
        _put_ratios(native, steps.workings, f"{kind}_ratio", f"{kind}_average", steps.room(title, len(EXPENSE_LINES)))
    keys = ("beside.countrywide", "beside.state", "beside.disallowed", "expense_average")
    sheet.header(rows.indicated, ["Averages", *(native.columns[key].label for key in keys)], "l")
    for at, key in enumerate(keys, 1):
        native.put_column(key, sheet, rows.indicated + 1, at)
    for row, item in enumerate(EXPENSE_LINES, rows.indicated + 1):
        sheet.put(row, 0, item)


def _link_years(native: Native, sheet: Sheet, prefix: str, top: int) -> None:
    for year in range(1, MOST_YEARS + 1):
        native.typed_at(f"{prefix}spent.{year}", sheet, top + 1, year)
        native.addresses.names[f"{prefix}is_no_year.{year}"] = _is_no_year(sheet, top, year)


def _put_ratios(native: Native, sheet: Sheet, yearly: str, average: str, top: int) -> None:
    for row, item in enumerate(EXPENSE_LINES, top):
        sheet.put(row, 0, item)
    for year in range(1, MOST_YEARS + 1):
        native.put_column(f"{yearly}.{year}", sheet, top, year)
    native.put_column(average, sheet, top, MOST_YEARS + 1)


def _is_no_year(sheet: Sheet, top: int, column: int) -> str:
    """A condition that a column is a total or an average. The last one's is an error if more years follow it."""
    is_summary = _heads_a_summary(sheet.address(top, column))
    if column < MOST_YEARS:
        return is_summary
    beyond = (
        f"AND(COUNT({sheet.address(top + 1, at, top + len(ITEMS))})>0,NOT({_heads_a_summary(sheet.address(top, at))}))"
        for at in range(MOST_YEARS + 1, MOST_YEARS + 4)
    )
    return f"IF(OR({','.join(beyond)}),NA(),{is_summary})"


def _heads_a_summary(cell: str) -> str:
    """The reader's `heads_a_summary`, as a formula."""
    heading = f"TRIM({cell})"

    def has_any(words: tuple[str, ...]) -> str:
        return ",".join(f'ISNUMBER(SEARCH("{word}",{heading}))' for word in words)

    ends_in_no_year = f"AND(ISERROR(VALUE(LEFT({heading},4))),ISERROR(VALUE(RIGHT({heading},4))))"
    return f"AND(OR({has_any(SUMMARY_WORDS)}),OR({ends_in_no_year},{has_any(SPANS)}))"
