"""The tables and summaries of Myers-Cohn and NCCI."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import sub

import numpy as np

from xlpricing.exhibits.checks import Check
from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.part import Given, Part, Section, Shown
from xlpricing.exhibits.terms import Term, cell
from xlpricing.filing.workings.calendar import Years
from xlpricing.filing.workings.premium import add_irr, add_summary, add_trials
from xlpricing.finance.discounting import discount_factors
from xlpricing.methods.mid_period.exhibits import (
    MYERS_COHN_VALUES,
    NCCI_FLOWS,
    myers_cohn_summary,
    myers_cohn_table,
    ncci_summary,
    ncci_table,
)
from xlpricing.methods.mid_period.formulas.schedule import shared_part
from xlpricing.methods.mid_period.model.myers_cohn import MyersCohnResult
from xlpricing.methods.mid_period.model.ncci import NcciResult
from xlpricing.policy.dates import inception_year


def _income(rate: str, balance: str) -> Given:
    mean = f"({{{balance}}}+{{{balance}:prev}})/2"
    return f"{{{rate}}}*{{length}}*{mean}", f"{{{rate}}} x years x mean of {{{balance}}}"


def _value(flow: str, factor: str, times: str = "") -> Given:
    words = f"{times.replace('*', ' x ').replace('-', '- ')}sum of {{{flow}}} x {{{factor}}}"
    return f"{times}SUMPRODUCT({{{flow}:all}},{{{factor}:all}})", words


UNDERWRITING: dict[str, Given] = {
    "collected_premium": ("{premium}*{in.premium_collected}", "premium x the share collected"),
    "expense": ("-{expense_paid}", "- ratios x premium, and the amounts, by their patterns"),
    "paid_loss": ("-{ultimate}*{paid}", "- ultimate x the share paid"),
    "surplus": (
        "{surplus_ratio}*{premium}*{held_on_premium}+{surplus_to_reserves}*{ultimate}*{held}",
        "(ratio x premium + ratio x ultimate) x the share held",
    ),
}
FLOWS = (
    *("collected_premium", "expense", "paid_loss", "tax_on_premium", "tax_saved_on_losses", "underwriting_tax"),
    *("income_on_surplus", "income_on_balance", "investment_tax", "investment_expense", "surplus_flow"),
    *("owners_flow", "value"),
)
NET = "{collected_premium}+{expense}"
MYERS_COHN: dict[str, Given] = UNDERWRITING | {
    "loss_deduction": ("-{deduction}", "- {annual_loss_deduction}, spread over its year"),
    "tax_on_premium": ("-{tax_rate}*{income}", "- tax rate x {annual_income}, spread over its year"),
    "tax_saved_on_losses": "-{tax_rate}*{loss_deduction}",
    "premium_balance": (
        f"{{premium_balance:prev}}+{NET}-{{paid}}*SUM({{collected_premium:all}},{{expense:all}})",
        "prior + {collected_premium} + {expense} - their total x the share paid",
    ),
    "income_on_surplus": _income("risk_free_rate", "surplus"),
    "income_on_balance": _income("risk_free_rate", "premium_balance"),
    "investment_tax": (
        "-{effective_rate}*({income_on_surplus}+{income_on_balance})",
        "- its tax rate x ({income_on_surplus} + {income_on_balance})",
    ),
    "riskless_factor": "1/(1+{risk_free_rate})^{time}",
    "risky_factor": "1/(1+{risky_rate})^{time}",
    "riskless_value": f"({NET}+{{tax_on_premium}}+{{investment_tax}})*{{riskless_factor}}",
    "risky_value": "({paid_loss}+{tax_saved_on_losses})*{risky_factor}",
    "value": "{riskless_value}+{risky_value}",
}
MYERS_COHN_SUMMARY: dict[str, Given] = {
    "risky_rate": (
        "IF(ISNUMBER({loss_discount_rate}),{loss_discount_rate},{risk_free_rate}+{loss_beta}*{market_risk_premium})",
        "as given, or risk-free rate + beta x market risk premium",
    ),
    "discounted_premium": _value("collected_premium", "riskless_factor"),
    "discounted_loss": _value("paid_loss", "risky_factor", "-"),
    "discounted_expense": _value("expense", "riskless_factor", "-"),
    "discounted_underwriting_tax": (
        "-SUMPRODUCT({tax_on_premium:all},{riskless_factor:all})"
        "-SUMPRODUCT({tax_saved_on_losses:all},{risky_factor:all})",
        "- {tax_on_premium} - {tax_saved_on_losses}, each discounted",
    ),
    "discounted_surplus_tax": _value("income_on_surplus", "riskless_factor", "{effective_rate}*"),
    "discounted_balance_tax": _value("income_on_balance", "riskless_factor", "{effective_rate}*"),
    "npv": "SUM({value:all})",
}
NCCI: dict[str, Given] = UNDERWRITING | {
    "underwriting_tax": (
        "-{tax_rate}*({income}-{deduction})",
        "- tax rate x ({annual_income} - {annual_loss_deduction}), spread over its year",
    ),
    "underwriting_flow": (
        f"{NET}+{{paid_loss}}+{{underwriting_tax}}+{{equity_paid}}",
        "{collected_premium} + {expense} + {paid_loss} + {underwriting_tax} + cash equity",
    ),
    "underwriting_balance": "{underwriting_balance:prev}+{underwriting_flow}",
    "mean_balance": "({underwriting_balance}+{underwriting_balance:prev})/2",
    "loss_reserve": ("{ultimate}*(MIN({end}/{cover},1)-1+{unpaid})", "incurred less paid, to date"),
    "mean_surplus": "({surplus}+{surplus:prev})/2",
    "income_on_surplus": ("{investment_yield}*{length}*{mean_surplus}", "yield x years x {mean_surplus}"),
    "income_on_balance": ("{investment_yield}*{length}*{mean_balance}", "yield x years x {mean_balance}"),
    "surplus_flow": ("{surplus:prev}-{surplus}-{equity_paid}", "fall in {surplus} - cash equity"),
    "owners_flow": (
        "{surplus_flow}+(1-{rate_on_investments})*({income_on_surplus}+{income_on_balance})",
        "{surplus_flow} + ({income_on_surplus} + {income_on_balance}) after tax",
    ),
    "irr_factor": ('IF(ISNUMBER({irr}),1/(1+{irr})^{time},"")', "1 / (1 + IRR) ^ time"),
    "value": ('IF(ISNUMBER({irr}),{owners_flow}*{irr_factor},"")', "{owners_flow} x {irr_factor}"),
}
NCCI_SUMMARY: dict[str, Given] = {
    "npv": ("SUMPRODUCT({owners_flow:all},{target_factor:all})", "{owners_flow}, discounted at the target"),
    "opening_surplus": "{surplus:first}",
    "cash_equity": ("{equity_paid:first}", "(1 - tax rate) x (loss and LAE + expenses - premium)"),
}


EARLY_IN_NCCI = "npv", "+SUMPRODUCT({early_flow:all}/(1+{target_return})^{patterns.age_years:all})"
EARLY_IN_MYERS_COHN = "discounted_expense", "-SUM({early_interest:all})"
"""The line that acquisition paid before inception adds to, and what it adds."""


def mid_period_part(results: Sequence[MyersCohnResult | NcciResult], leads: bool) -> Part:
    """If it `leads` the filing, the first result's summary is Exhibit 1."""
    models = "for Myers-Cohn and NCCI"
    part = Part(axes={"periods": f"By period, {models}", "years": f"By tax year, {models}"})
    for index, result in enumerate(results):
        prefix = "myers_cohn." if isinstance(result, MyersCohnResult) else "ncci."
        is_lead = leads and index == 0
        part.add(_model_part(result, leads=is_lead), prefix, Section.METHOD if is_lead else Section.SUPPORT)
    return Part().add(part.add(shared_part(results[0].ledger)), "mid.", Section.METHOD if leads else Section.SUPPORT)


def _by_period(result: MyersCohnResult | NcciResult) -> Part:
    if isinstance(result, MyersCohnResult):
        part = Part([Shown(myers_cohn_table(result), "periods", "end", is_detail=True)], charts=[MYERS_COHN_VALUES])
        part.define(MYERS_COHN)
        formula = "IF(ISNUMBER({effective_tax_rate}),{effective_tax_rate},{rate_on_investments})"
        part.figure("effective_rate", "Tax rate on risk-free income", result.effective_tax_rate, formula, Style.PERCENT)
        if result.ledger.schedule.starts_early:
            growth = "1/(1+{risk_free_rate})^{patterns.age_years:all}-1"
            interest = f"-{{written}}*SUMPRODUCT({{early_paid:all}},{growth})"
            net = f"{NET}+{{tax_on_premium}}+{{investment_tax}}+{{early_interest}}"
            part.define({"early_interest": (interest, "at the risk-free rate, until inception")})
            part.define({"riskless_value": f"({net})*{{riskless_factor}}"})
        return part
    part = Part([Shown(ncci_table(result), "periods", "end", is_detail=True)], charts=[NCCI_FLOWS])
    part.define(NCCI)
    if result.ledger.costs.has_investment_expense:
        flow, words = part.formulas["owners_flow"]
        spent = "-{investment_expense_ratio}*{length}*({mean_surplus}+{mean_balance})"
        part.define(
            {
                "investment_expense": (spent, "- its ratio x years x ({mean_surplus} + {mean_balance})"),
                "owners_flow": (
                    f"{flow}+(1-{{tax_rate}})*{{investment_expense}}",
                    f"{words} + {{investment_expense}} after tax",
                ),
            }
        )
    if result.ledger.schedule.starts_early:
        flow, words = part.formulas["owners_flow"]
        part.define({"paid_already": ("{written}*SUM({early_paid:all})", "ratio x premium x the share paid early")})
        part.define({"owners_flow": (f"{flow}+{{paid_already}}", f"{words} + {{paid_already}}")})
        early = -result.ledger.early_acquisition
        part.column("patterns", "early_flow", "The owners' flow before inception", early, "-{early_paid}", Style.MONEY)
    formula = "IF({written}=1,(1-{tax_rate})*({ultimate}+SUM({expense_paid:all})-{premium}),0)"
    paid = result.cash_equity * result.ledger.schedule.written
    part.column("periods", "equity_paid", "Cash equity", paid, formula, Style.MONEY)
    if (target := result.policy.assumptions.target_return) is not None:
        factors, formula = discount_factors(target, result.time), "1/(1+{target_return})^{time}"
        part.column("periods", "target_factor", "Discount factor at the target", factors, formula)
    return part


def _add_years(part: Part, result: MyersCohnResult | NcciResult) -> None:
    if (first_year := inception_year(result.policy.assumptions)) is not None:
        years = Years(
            part, result, first_year, "year_row", result.ledger.schedule.in_years.row + 1, result.ledger.paid_loss
        )
        flows = [years.total(column.label, column) for _, column in [*part.columns()] if column.key in FLOWS]
        years.show(
            "Cash flows by calendar year", "Flows by year", flows, "A period counts in the year in which it ends."
        )


def _model_part(result: MyersCohnResult | NcciResult, *, leads: bool) -> Part:
    part = _by_period(result)
    summary = ncci_summary(result) if isinstance(result, NcciResult) else myers_cohn_summary(result)
    is_ncci = isinstance(result, NcciResult)
    model = "NCCI" if is_ncci else "Myers-Cohn"
    part.define(NCCI_SUMMARY if is_ncci else MYERS_COHN_SUMMARY)
    starts_early = result.ledger.schedule.starts_early
    if starts_early:
        key, term = EARLY_IN_NCCI if is_ncci else EARLY_IN_MYERS_COHN
        formula, words = part.formulas[key]
        part.define({key: (f"{formula}{term}", f"{words}, with acquisition paid early")})
    if isinstance(result, NcciResult):
        flows = [(cell("owners_flow", result.owners_flow), cell("time", result.time))]
        if starts_early:
            ages = cell("patterns.age_years", result.policy.patterns.age_years)
            flows.append((cell("early_flow", -result.ledger.early_acquisition), ages))
        add_irr(part, model, result, flows)
        last = float(result.underwriting_balance[-1])
        part.checks.append(
            Check("NCCI: the underwriting account runs off", "{underwriting_balance:last}", "0", last, 0)
        )
    else:
        premium, *costs = (cell(line.key, line.value) for line in summary.lines if line.key.startswith("discounted_"))
        net, npv = reduce(sub, costs, premium), float(np.sum(result.riskless_value + result.risky_value))
        part.checks.append(Check("Myers-Cohn: the values add up to the NPV", net.formula, "{npv}", net.value, npv))
    if is_ncci and result.policy.assumptions.target_return is None:
        summary = replace(
            summary, lines=[line for line in summary.lines if line.key not in ("npv", "indicated_premium")]
        )
        del part.formulas["npv"]
    else:
        add_trials(
            part,
            model,
            result,
            lambda premium: _by_period(result.at(premium)).add(shared_part(result.at(premium).ledger)),
        )
    if leads:
        _add_years(part, result)
    years = Term(np.nan, "SUMPRODUCT({surplus:all},{years_held:all})")
    add_summary(part, "ncci" if is_ncci else "myers_cohn", summary, result, years, leads=leads)
    return part
