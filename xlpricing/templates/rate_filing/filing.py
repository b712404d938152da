"""Sheet 1: who, what and when."""

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.words import as_shown, spoken
from xlpricing.methods.registry import LEADING_FORMS, POLICY_MODELS, filed_beside, offered_methods, supporting_methods
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.costs import UNDERWRITING_COSTS
from xlpricing.policy.dates import EXCEL_DAY_ZERO, effective_day
from xlpricing.sheets.draft import HEADER_ROW, Sheet
from xlpricing.sheets.input_sheets import Field, write_fields
from xlpricing.sheets.templates.native import PRICED
from xlpricing.templates.rate_filing.steps import WIDTHS, Steps, heading, or_empty

TERMS = [6, 12, 24, 36]
SUPPORTING = 3
WHO = {
    "company": "",
    "state": "",
    "line": "Picks the IRS's discount factors.",
    "actuary": "",
    "units": "Say which amounts are in thousands. It is printed on the first page, and under each table of data.",
}
PROJECTION = {
    "ultimate_loss": "Developed and trended, for all the policies or for the average one. Or leave these two "
    "blank, and fill in the Experience sheet.",
    "current_premium": "For the same exposure, at current rates. It gives the rate change, and the fixed expense.",
}
OTHER_COSTS = {cost.name: DECLARATIONS[cost.name].help for cost in UNDERWRITING_COSTS if cost.is_optional}
MULTIPLIER = {
    "loss_cost_modification": "0.9 for 10% off the loss costs, which include all loss adjustment expense.",
    "selected_multiplier": "Blank keeps the formula's.",
    "multiplier_reason": "",
}


def write_filing_step(sheet: Sheet, steps: Steps) -> None:
    sheet.widths(*WIDTHS)
    sheet.put(1, 0, "Type in the shaded cells, here and on sheets 2 to 5. The example is made up.", "remark")
    heading(sheet, HEADER_ROW, "Who and what")
    for row, (name, hint) in enumerate(WHO.items(), HEADER_ROW + 1):
        steps.ask(sheet, row, name, hint, has_source=False)
    steps.made_up(sheet, HEADER_ROW + 1, 1, row)
    row = _write_dates(sheet, row + 2, steps)
    row = steps.section(sheet, row, "The projection", PROJECTION)
    row = steps.section(sheet, row, "Other costs and income, if any", OTHER_COSTS)
    row = _write_methods(sheet, row, steps)
    steps.section(sheet, row, "The multiplier's form", MULTIPLIER, stays=MULTIPLIER)
    sheet.page.fit_to_pages(1, 1)


def _write_dates(sheet: Sheet, top: int, steps: Steps) -> int:
    given, day = steps.example.assumptions, effective_day(steps.example.assumptions)
    assert day
    heading(sheet, top, "When")
    serial = (day - EXCEL_DAY_ZERO).days
    fields = [
        Field("filing_date", "Effective date", serial, Style.DATE, "", None),
        Field("term_in_months", "Policy term, in months", round(12 * given.policy_term), Style.WHOLE, "", TERMS),
        Field("dates_a_year", "Valuation dates a year", given.periods_per_year, Style.WHOLE, "", [4, 12]),
    ]
    write_fields(sheet, top + 1, fields)
    steps.made_up(sheet, top + 1, 1)
    date, per_year = PRICED + "effective_date", PRICED + "periods_per_year"
    periods = f"INT((MONTH({date})-1+(DAY({date})-1)/31)*{per_year}/12+0.5)"
    steps.ask(sheet, top + 4, "writings", "One policy on the effective date, or a year's at 1 July.", has_source=False)
    months = f'IF(ISNUMBER(SEARCH("year",{PRICED}writings)),6,{periods}*12/{per_year})'
    sheet.put(top + 5, 0, "Priced as written on", "bold")
    written = f'=IF(ISNUMBER({date}),DATE(YEAR({date}),1+{months},1),"Enter a date")'
    sheet.formula(top + 5, 1, written, serial, "result right", Style.DATE)
    sheet.put(top + 5, 2, "The nearest valuation date. It sets the accident year and the inception.", "remark indented")
    sheet.name("priced_as_written", top + 5, 1)
    first = sheet.address(top + 5, 1)
    steps.derive("effective_date", or_empty("filing_date"), serial)
    row = steps.room("Dates, from sheet 1", 2)
    year = f'IF(ISNUMBER({first}),YEAR({first}),"Needs the effective date on sheet 1")'
    steps.work_out("accident_year", row, year, given.accident_year)
    steps.work_out("inception", row + 1, f'IF(ISNUMBER({first}),(MONTH({first})-1)/12,"")', given.inception)
    steps.derive("policy_term", "term_in_months/12", given.policy_term)
    steps.derive("periods_per_year", "dates_a_year", given.periods_per_year)
    return top + 7


def _write_methods(sheet: Sheet, top: int, steps: Steps) -> int:
    given = steps.example.assumptions
    heading(sheet, top, "Methods")
    chosen = [method.title for method in supporting_methods(given)] + [None] * SUPPORTING
    titles = [method.title for method in offered_methods() if method.filed_with is None]
    leads = [*map(spoken, POLICY_MODELS), *(method.title for method in LEADING_FORMS.values())]
    fields = [
        Field("filed_method", "Method", as_shown(given, "model"), Style.TEXT, "It indicates the provision.", leads),
        *(
            Field(f"supporting_method_{number}", "In support", chosen[number - 1], Style.TEXT, hint, titles)
            for number, hint in enumerate(["Each is filed too.", *[""] * (SUPPORTING - 1)], 1)
        ),
    ]
    write_fields(sheet, top + 1, fields)
    sheet.name("supporting_methods", top + 2, 1, top + len(fields))
    steps.derive("model", "filed_method", as_shown(given, "model"))
    return top + len(fields) + 2


def link_supporting_methods(steps: Steps) -> None:
    """`filed_beside`, as a formula."""
    given, parts = steps.example.assumptions, []
    for method in offered_methods():
        filled = "+".join(f'({PRICED}{name}<>"")' for name in method.needs(steps.cells))
        conditions = [f"({filled})"] if filled else []
        if method.filed_with is None:
            conditions.append(f'COUNTIF(supporting_methods,"{method.title}")')
        listed = f'", {method.title}"'
        parts.append(f'IF({"*".join(conditions)},{listed},"")' if conditions else listed)
    titles = ", ".join(each.title for each in filed_beside(supporting_methods(given), steps.cells, vars(given)))
    steps.work_out("supporting_models", steps.room("Methods, from sheet 1", 1), f"MID({'&'.join(parts)},3,999)", titles)
