"""The periods and tax years that the two models share, and the deductions by tax year."""

import numpy as np

from xlpricing.exhibits.checks import Check
from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.part import FIXED, Given, Part, Shown, numbered, sum_of
from xlpricing.exhibits.pattern_workings import add_places, payout_share, place_formulas, regrouped
from xlpricing.exhibits.terms import Term, cell
from xlpricing.filing.workings.factors import factor_formula, own_derivation, uses_own_pattern
from xlpricing.filing.workings.premium import cost_cells
from xlpricing.finance.series import ahead, change
from xlpricing.methods.mid_period.exhibits import deductions_table
from xlpricing.methods.mid_period.model.ledger import Ledger
from xlpricing.methods.mid_period.model.schedule import Schedule
from xlpricing.policy.costs import ACQUISITION
from xlpricing.policy.patterns import COLUMNS, paid_shares
from xlpricing.policy.surplus import share_held

DEDUCTIONS: dict[str, Given] = {
    "year": "{row.years}",
    "year_end": "MIN({year}-{inception},{period_end:last})",
    "earned": ("MIN({year_end}/{cover},1)", "age / term, at most 1"),
    "annual_paid_loss": ("{ultimate}*{paid_in_year}", "the periods' payments within the year"),
    "annual_reserve": ("{ultimate}*{unpaid_in_year}", "ultimate x {earned} - {annual_paid_loss} to date"),
    "annual_loss_deduction": "{annual_paid_loss}+{annual_tax_reserve}-{annual_tax_reserve:prev}",
    "annual_expense": (
        regrouped("period", "periods", "expense_paid", "annual_expense"),
        "the periods' expenses within the year",
    ),
    "annual_expense_deduction": (
        "{annual_expense}-{deferred}+{deferred:prev}",
        "{annual_expense} - offset x change in unearned premium",
    ),
    "annual_income": (
        "{premium}*({earned}-{earned:prev})-{annual_expense_deduction}",
        "premium x change in {earned} - {annual_expense_deduction}",
    ),
}


def shared_part(ledger: Ledger) -> Part:
    schedule, given = ledger.schedule, ledger.assumptions
    part = Part([Shown(deductions_table(ledger), "years", "year_end")])
    part.define({**DEDUCTIONS, "end": "{period_end}", "time": "({period_end}+{period_end:prev})/2"})
    costs = cost_cells(given)
    part.figure("ultimate", "Ultimate loss and LAE", ledger.ultimate, costs.claim_costs.written, Style.MONEY)
    _add_periods(part, schedule)
    _add_years(part, ledger)
    patterned = paid_shares(schedule.policy.patterns)
    shares = {each: cell(f"in.{each.paid_by}" if each.paid_by in patterned else "written") for each in costs.accounts}
    expense = "+".join((costs.spent(each, cell("premium")) * share).formula for each, share in shares.items())
    if schedule.starts_early:
        paid = costs.spent(ACQUISITION, cell("premium")) * cell("share.acquisition_paid")
        early = f"IF({{patterns.age_years}}<0,{paid.formula},0)"
        part.column("patterns", "early_paid", "Acquisition paid early", ledger.early_acquisition, early, Style.MONEY)
    deferred = given.revenue_offset * ledger.premium * (1 - schedule.earned)
    income = schedule.in_years.regrouped(ledger.annual_income_before_losses)
    for axis, key, label, values, formula in (
        ("periods", "expense_paid", "Expenses paid", ledger.expense, expense),
        ("years", "deferred", "Expense deferred", deferred, "{revenue_offset}*{premium}*(1-{earned})"),
        (
            "periods",
            "income",
            "Taxable income before losses",
            income,
            regrouped("year", "years", "annual_income", "income"),
        ),
        (
            "periods",
            "deduction",
            "Loss deduction",
            ledger.loss_deduction,
            regrouped("year", "years", "annual_loss_deduction", "deduction"),
        ),
    ):
        part.column(axis, key, label, values, formula, Style.MONEY)
    ultimate = ledger.ultimate
    lowest = ultimate * min(float(schedule.unpaid_by_year.min()), 0)
    part.checks += [
        Check(
            "Mid-period: all losses are paid",
            "{ultimate}*SUM({paid:all})",
            "{ultimate}",
            ultimate * float(schedule.paid.sum()),
            ultimate,
        ),
        Check(
            "Mid-period: all losses are deducted",
            "SUM({deduction:all})",
            "{ultimate}",
            float(ledger.loss_deduction.sum()),
            ultimate,
        ),
        Check("Mid-period: no year-end reserve is negative", "MIN({annual_reserve:all},0)", "0", lowest, 0),
    ]
    return part


def _add_periods(part: Part, schedule: Schedule) -> None:
    periods, by_policy = schedule.periods, schedule.basis == "policy"
    cover = "{policy_term}" if by_policy else "ROUND({policy_term}*{periods_per_year},0)/{periods_per_year}"
    part.figure("cover", "Term in years", schedule.term, cover)
    age = "{patterns.age_years}" if by_policy else "{pattern_period}/{periods_per_year}"
    part.column("patterns", "row_end", "Age at the row's end", schedule.rows.end, f"MAX({age},0)")
    part.column("patterns", "row_length", "Years in the row", schedule.rows.length, "{row_end}-{row_end:prev}")
    part.column("periods", "period_end", "Period end", periods.end, FIXED)
    part.column("periods", "length", "Years in the period", periods.length, "{period_end}-{period_end:prev}")
    part.column("periods", "written", "Inception flag", schedule.written, "IF({row.periods}=1,1,0)", Style.WHOLE)
    row, left = place_formulas("pattern", "{period_end}", "row_end", "row_length")
    formulas = f'MAX({row},COUNTIF({{row_end:all}},"<=0"))', left
    add_places(part, "periods", "pattern", "Pattern row", schedule.in_rows, formulas)
    for name in (name for name in paid_shares(schedule.policy.patterns) if name not in ("loss_paid", "ulae_paid")):
        spread = regrouped("pattern", "patterns", f"share.{name}", f"in.{name}")
        formula = f"IF({{total.{name}}}=0,{{written}},{spread})"
        part.column("periods", f"in.{name}", f"{COLUMNS[name].label} share", schedule.shares(name), formula)
    if not by_policy:
        counts = np.rint(periods.end * schedule.policy.assumptions.periods_per_year)
        part.column(
            "periods", "period", "Whole periods", counts, "ROUND({period_end}*{periods_per_year},0)", Style.WHOLE
        )
        part.figure("accidents", "Accident periods", schedule.accident_periods, "ROUND({cover}*{periods_per_year},0)")
    for name, every in (("loss_paid", schedule.loss_paid), ("ulae_paid", schedule.ulae_paid)):
        label, key = COLUMNS[name].label, f"in.{name}" if by_policy else f"one.{name}"
        formula = regrouped("pattern", "patterns", f"share.{name}", key)
        if schedule.basis == "accident_year":
            formula = f"IF({{length}}>0,{payout_share(name)},0)"
        part.column("periods", key, f"{label} share, as in the pattern", schedule.one_accident_period(name), formula)
        if not by_policy:
            window = '{period:all},"<="&{period},{period:all},">"&({period}-{accidents})'
            formula = f"IF({{length}}>0,SUMIFS({{{key}:all}},{window})/{{accidents}},0)"
            part.column("periods", f"in.{name}", f"{label} share, all accident periods", every, formula)
    paid = cost_cells(schedule.policy.assumptions).claims_paid(cell("in.loss_paid"), cell("in.ulae_paid")).formula
    part.column("periods", "paid", "Share of loss and LAE paid", schedule.paid, paid)
    part.column("periods", "unpaid", "Share unpaid", schedule.unpaid, "{unpaid:next}+{paid:next}")
    _add_surplus(part, schedule)
    formulas = place_formulas("year", "{period_end}", "year_end", "year_length")
    add_places(part, "periods", "year", "Tax year", schedule.in_years, formulas)


def _add_surplus(part: Part, schedule: Schedule) -> None:
    given, length = schedule.policy.assumptions, schedule.periods.length
    label, years = "Years for which a closing balance counts", (length + ahead(length, 1)) / 2
    part.column("periods", "years_held", label, years, "({length}+{length:next})/2")
    in_force = Term(np.nan, "IF(ROUND({cover}-{period_end:prev},9)>0,1,0)")
    block, owed = in_force.formula, "{unpaid}"
    if schedule.as_incurred:
        incurred = "MIN({period_end}/{cover},1)"
        block, owed = f"{block}*{incurred}", f"{owed}-1+{incurred}"
    part.column("periods", "as_paid", "Share committed and not yet paid", schedule.as_paid, owed)
    part.column(
        "periods", "held", "Share of surplus held", schedule.surplus, block if schedule.is_block else "{as_paid}"
    )
    as_paid = Term(np.nan, "{cover}*{as_paid}/SUMPRODUCT({as_paid:all},{years_held:all})")
    held = share_held(given, in_force, lambda: as_paid, cell) if given.surplus_held else cell("held")
    part.column(
        "periods", "held_on_premium", "Share held of that on premium", schedule.surplus_on_premium, held.formula
    )


def _add_years(part: Part, ledger: Ledger) -> None:
    schedule = ledger.schedule
    part.column("years", "year_length", "Years of it in the model", schedule.years.length, "{year_end}-{year_end:prev}")
    formulas = place_formulas("period", "{year_end}", "period_end", "length")
    add_places(part, "years", "period", "Period", schedule.in_periods, formulas)
    incurred, first = change(schedule.earned), schedule.first_loss_year
    part.column("years", "incurred", "Share incurred", incurred, "{earned}-{earned:prev}")
    paid = regrouped("period", "periods", "paid", "paid_in_year")
    part.column("years", "paid_in_year", "Share paid", schedule.paid_by_year, paid)
    unpaid = "{unpaid_in_year:prev}+{incurred}-{paid_in_year}"
    part.column("years", "unpaid_in_year", "Share unpaid", schedule.unpaid_by_year, unpaid)
    part.figure("first_loss_year", "Tax year of the first loss", first + 1, "IF({inception}<1,1,2)", Style.WHOLE)
    years = range(1, len(schedule.reserve_weights) + 1)
    newest = np.zeros(len(incurred))
    newest[first : first + len(years)] = schedule.reserve_weights[:, first:].diagonal()
    formula = "IF(ROUND({incurred},9)>0,{incurred}/({incurred}+{unpaid_in_year:prev}),0)"
    part.column("years", "newest", "Newest accident year's share", newest, formula)
    for year in years:
        own, what = f"{{year}}={{first_loss_year}}+{year - 1}".removesuffix("+0"), f"accident year {year}"
        weight = numbered("IF(#own,{newest},{weight.#a:prev}*(1-{newest}))", own=own, a=year)
        part.column(
            "years", f"weight.{year}", f"Share of the reserve, {what}", schedule.reserve_weights[year - 1], weight
        )
        owed = numbered("{weight.#a}*{unpaid_in_year}", a=year)
        part.column("years", f"owed.{year}", f"Share unpaid, {what}", schedule.unpaid_by_accident_year[year - 1], owed)
        spent = numbered("IF(#own,{incurred},0)-{owed.#a}+{owed.#a:prev}", own=own, a=year)
        part.column("years", f"spent.{year}", f"Share paid, {what}", schedule.paid_by_accident_year[year - 1], spent)
        factor = f"IF({own.replace('=', '>=')},{factor_formula(schedule.policy, year)},0)"
        part.column(
            "years", f"factor.{year}", f"IRS factor, {what}", schedule.tax_factors.by_year_end[year - 1], factor
        )
    for year, values in zip(years, schedule.unpaid_by_accident_year * schedule.tax_factors.by_year_end, strict=True):
        formula = numbered("{owed.#a}*{factor.#a}", a=year)
        part.column("years", f"discounted.{year}", f"Discounted share, accident year {year}", values, formula)
    reserve = "{ultimate}*" + sum_of("discounted", 1, len(years))
    part.define({"annual_tax_reserve": (reserve, "{annual_reserve} x the IRS factors, by accident year")})
    if uses_own_pattern(schedule.policy):
        title, paid_by_year = "Derivation of the mid-period tax discount factors", schedule.paid_by_accident_year
        part.add(own_derivation(schedule.policy, title, paid_by_year, [f"{{spent.{year}}}" for year in years]))
