"""The valuation dates, and Exhibit 2's shares and rates on them."""

import numpy as np

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.part import Given, Part
from xlpricing.exhibits.terms import Term
from xlpricing.filing.workings.premium import cost_cells
from xlpricing.finance.discounting import discount_factors
from xlpricing.finance.series import Series, carried_down
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult


def on_date(name: str) -> str:
    return f"SUMIF({{pattern_period:all}},{{period}},{{share.{name}:all}})"


def in_effect(key: str, period: str) -> str:
    """A patterns column's entry at an age in periods, and 0 before the first row."""
    return f"IF({period}<{{pattern_period:first}},0,LOOKUP({period},{{pattern_period:all}},{{{key}:all}}))"


def _or_at_inception(name: str) -> Given:
    return f"IF({{total.{name}}}=0,{{written}},{on_date(name)})", "the pattern at this age, or all at inception"


FORMULAS: dict[str, Given] = {
    "time": "({row.dates}-1-{new_year})/{periods_per_year}",
    "age": "{period}/{periods_per_year}",
    "collected_share": _or_at_inception("premium_collected"),
    "general_share": _or_at_inception("general_paid"),
    "dividend_share": _or_at_inception("dividends_paid"),
    "unearned_share": ("{in_force}*(1-{period}/{term})", "1 - age / term, while in force"),
    "period_yield": (
        "IF({period}>0,(1+{annual_yield})^(1/{periods_per_year})-1,0)",
        "(1 + yield) ^ (1 / periods a year) - 1",
    ),
    "yield_factor": (
        "IF({period}>0,{yield_factor:prev}/(1+{period_yield}),1)",
        "{yield_factor:prev} / (1 + {period_yield})",
    ),
}


def add_timeline(part: Part, result: EquityFlowResult) -> None:
    schedule, given = result.ledger.schedule, result.policy.assumptions
    timeline, per_year = schedule.timeline, given.periods_per_year
    part.define(FORMULAS)
    if given.costs.has_investment_expense:
        words = "(1 + yield - investment expense) ^ (1 / periods a year) - 1"
        part.formulas["period_yield"] = part.formulas["period_yield"]._replace(words=words)
    if timeline.at_once:
        part.define({"unearned_share": ("0", "none, since all premium is earned at inception")})
    into_year = "ROUND({inception}*{periods_per_year},0)"
    first_loss_year = "1" if timeline.at_once else "IF({first_dates}>0,1,2)"
    for key, label, value, formula in (
        ("new_year", "Periods before 1 January", timeline.new_year, f"MAX(-{{pattern_period:first}}-{into_year},0)"),
        ("first_date", "Periods before inception", timeline.inception, f"{{new_year}}+{into_year}"),
        ("term", "Periods in the term", timeline.term, "ROUND({policy_term}*{periods_per_year},0)"),
        (
            "first_dates",
            "Periods in the first tax year",
            per_year - timeline.inception + timeline.new_year,
            f"{{periods_per_year}}-{into_year}",
        ),
        ("first_loss_year", "Tax year of the first loss", timeline.first_loss_year + 1, first_loss_year),
    ):
        part.figure(key, label, value, formula, Style.WHOLE)

    period, year = timeline.dates - timeline.inception, timeline.year + 1
    for key, label, values, formula in (
        ("period", "Periods since inception", period, "{row.dates}-1-{first_date}"),
        ("year", "Tax year", year, "MAX(ROUNDUP({time},0),1)"),
        ("year_end", "Is a year end", timeline.time == year, "IF({time}={year},1,0)"),
        ("written", "Inception flag", schedule.written, "IF({period}=0,1,0)"),
        ("in_force", "In-force flag", schedule.in_force, "IF(AND({period}>=0,{period}<{term}),1,0)"),
    ):
        part.column("dates", key, label, values, formula, Style.WHOLE)
    incurred = np.bincount(timeline.accident_dates, minlength=len(period)) / timeline.term
    part.column(
        "dates", "incurred", "Share incurred", incurred, "{written}" if timeline.at_once else "{in_force:prev}/{term}"
    )
    elapsed = "IF({year}>1,{time}-{year}+1,IF({first_dates}>0,MAX({period},0)/{first_dates},{year_end}))"
    part.column("dates", "elapsed", "Share of the tax year gone", timeline.year_elapsed, elapsed)
    tax_share = "IF({year}>1,1/{periods_per_year},IF({elapsed}>0,1/MAX({first_dates},1),0))"
    part.column("dates", "tax_share", "Share of the year's tax", timeline.tax_share, tax_share)
    factors = discount_factors(given.require("target_return"), timeline.age)
    part.column("dates", "target_factor", "Discount factor at the target", factors, "1/(1+{target_return})^{age}")
    _add_yields(part, result)


def on_path(result: EquityFlowResult) -> Series:
    path = result.ledger.schedule.yield_path
    return 0 * result.time if path is None else 1.0 * ~np.isnan(path)


def _add_yields(part: Part, result: EquityFlowResult) -> None:
    patterns = result.policy.patterns
    entries = patterns.columns.get("yield_path", np.full(len(patterns.age_years), np.nan))
    started = "IF(ISNUMBER({patterns.yield_path}),1,N({started:prev}))"
    part.column("patterns", "started", "Yield path has started", carried_down(0 * entries + 1), started, Style.WHOLE)
    carried = "IF(ISNUMBER({patterns.yield_path}),{patterns.yield_path},N({path:prev}))"
    part.column("patterns", "path", "Yield path in effect", carried_down(entries), carried, Style.PERCENT)
    part.column(
        "dates", "on_path", "On the yield path", on_path(result), in_effect("started", "{period}-1"), Style.WHOLE
    )
    formula = "IF({on_path}=1,LOOKUP({period}-1,{pattern_period:all},{path:all}),{investment_yield})"
    net = cost_cells(result.policy.assumptions).net_yield(Term(np.nan, formula)).formula
    part.column("dates", "annual_yield", "Annual yield", result.ledger.net_yield + 0 * result.time, net, Style.PERCENT)
