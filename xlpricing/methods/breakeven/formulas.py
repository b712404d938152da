"""A break-even price in native formulas. {curve.*} and {tax_rates.*} are columns of the Rates sheet."""

import numpy as np

from xlpricing.exhibits.checks import Check
from xlpricing.exhibits.layout import Style, Summary
from xlpricing.exhibits.part import FIXED, Given, Part, Shown
from xlpricing.exhibits.pattern_workings import add_places, place_formulas
from xlpricing.exhibits.plots import Chart, Plot
from xlpricing.finance.series import change
from xlpricing.finance.spans import Spans
from xlpricing.methods.breakeven.exhibits import breakeven_table
from xlpricing.methods.breakeven.model.spot import DISCOUNTING_REGIMES, BreakevenResult
from xlpricing.methods.breakeven.model.standard import COVER_STARTS

LEVEL = "+".join(f"EXP(-{start}*{{short_rate}})" for start in COVER_STARTS)
FORMULAS: dict[str, Given] = {
    "time": FIXED,
    "paid": (
        "SUMPRODUCT((ABS({patterns.age_years:all}-{time})<1E-12)*{share.loss_paid:all})",
        "the pattern at this time",
    ),
    "unpaid": "{unpaid:next}+{paid:next}",
    "deducted": (
        "IF({time}=INT({time}),1-{unpaid}+{factor}*{unpaid},{deducted:prev})",
        "1 - {unpaid} + {factor} x {unpaid}, at the last anniversary",
    ),
    "deduction": "{deducted}-{deducted:prev}",
    "discount_factor": "EXP(-{spot_rate}*{time}*{kept})",
    "value": "({paid}-{tax_rate_then}*{deduction})*{discount_factor}",
    "discounted_loss": ("SUMPRODUCT({paid:all},{discount_factor:all})", "sum of {paid} x {discount_factor}"),
    "discounted_deductions": (
        "SUMPRODUCT({tax_rate_then:all},{deduction:all},{discount_factor:all})",
        "sum of {deduction} x {tax_rate_then} x {discount_factor}",
    ),
    "spot_price": "({discounted_loss}-{discounted_deductions})/(1-{tax_rate_then:first})",
    "standard_price": (f"{{spot_price}}*({LEVEL})/2", "{spot_price}, discounted for 0.25 and for 0.75 years"),
    "loss": ("IF(ISNUMBER({ultimate_loss}),{ultimate_loss},1)", "ultimate loss, or 1"),
    "premium": "{spot_price}*{loss}",
}
CHART = Chart(
    Plot("Payments and deductions", "column", "Time in years", "Share of loss", "0%"), "time", ("paid", "deduction")
)


def breakeven_part(result: BreakevenResult, summary: Summary, *, has_curve: bool, has_tax_rates: bool) -> Part:
    part = Part([Shown(summary), Shown(breakeven_table(result), "times")], charts=[CHART])
    part.names = {"indicated_premium": "premium", "spot_price": "spot_price"}
    part.define(FORMULAS)
    factor = "INDEX({factors.1:all},MIN(INT({time})+1,COUNT({factors.1:all})))"
    part.define({"factor": (factor, "the IRS factor") if result.regime in DISCOUNTING_REGIMES else "1"})
    if result.regime == "fresh_start":
        part.define(
            {"deduction": ("IF({time}=0,1,{deducted}-{deducted:prev})", "1 at writing, then change in {deducted}")}
        )
    if result.regime == "economic":
        part.define({"tax_rate_then": "0", "kept": "1"})
    elif has_tax_rates:
        _add_tax_rates(part, result)
    else:
        part.define({"tax_rate_then": "{tax_rate}", "kept": "1-{tax_rate}"})
    if has_curve:
        _add_curve(part, result)
    else:
        part.define({"spot_rate": "{continuous_rate}"})
        part.figure("short_rate", "Half-year rate", result.interest[0], "{continuous_rate}")
    kept = result.price * (1 - float(result.tax_rate[0]))
    part.checks += [
        Check("All losses are paid", "SUM({paid:all})", "1", float(result.paid.sum()), 1, Style.PRECISE),
        Check(
            "The price after tax pays the costs",
            "{spot_price}*(1-{tax_rate_then:first})",
            "SUM({value:all})",
            kept,
            next(float(column.values.sum()) for _, column in part.columns() if column.key == "value"),
            Style.PRECISE,
        ),
    ]
    return part


def _add_tax_rates(part: Part, result: BreakevenResult) -> None:
    rates, time = result.policy.tax_rates, result.time
    part.column("tax_years", "rate", "Tax rate", rates, "{tax_rates.rate}", Style.PERCENT)
    midway = (time + np.r_[time[1:], time[-1] + 1]) / 2
    part.column(
        "times", "midway", "Midway to the next time", midway, "({time}+IF({time:next}>0,{time:next},{time}+1))/2"
    )
    whole = np.minimum((result.policy.written + midway).astype(int), len(rates) - 1)
    formula = "MIN(INT({inception}+{midway}),ROWS({rate:all})-1)"
    part.column("times", "whole", "Earlier tax rates by then", whole, formula, Style.WHOLE)
    taxed = (
        'SUMIF({row.tax_years:all},"<="&{whole},{rate:all})+({inception}+{midway}-{whole})*INDEX({rate:all},{whole}+1)'
    )
    since_writing = f"{taxed}-{{inception}}*{{rate:first}}"
    part.column("times", "taxed", "Tax rate times years, from writing", (1 - result.kept) * midway, since_writing)
    then = "INDEX({rate:all},MIN(IF({time}>0,INT({inception}+{time}),0)+1,ROWS({rate:all})))"
    part.define({"tax_rate_then": (then, "the rate of that calendar year")})
    part.define({"kept": ("1-{taxed}/{midway}", "mean of 1 - tax rate, to midway to the next time")})


def _add_curve(part: Part, result: BreakevenResult) -> None:
    curve = result.policy.curve
    spans = Spans(curve.maturities)
    part.column("curve", "maturity", "Maturity", curve.maturities, "{curve.maturity}")
    part.column("curve", "step", "Years since the last", spans.length, "{maturity}-{maturity:prev}")
    part.column("curve", "level", "Spot rate", curve.rates, "{curve.rate}")
    rises = np.r_[0.0, change(curve.rates)[1:]]
    part.column("curve", "rise", "Rise since the last", rises, "IF({row.curve}=1,0,{level}-{level:prev})")

    def rate(key: str) -> str:
        return f"INDEX({{level:all}},{{{key}_row}})-{{{key}_left}}*INDEX({{rise:all}},{{{key}_row}})"

    formulas = place_formulas("span", "{time}", "maturity", "step")
    add_places(part, "times", "span", "Step of the curve", spans.place(result.time), formulas)
    part.define({"spot_rate": (rate("span"), "the curve at this time")})
    half, (row, left) = spans.place(np.array([0.5])), place_formulas("half", "0.5", "maturity", "step")
    part.figure("half_row", "Step of the curve at half a year", half.row[0] + 1, row, Style.WHOLE)
    part.figure("half_left", "Share of that step left", half.left[0], left)
    part.figure("short_rate", "Half-year rate", float(curve.at(0.5)), rate("half"))
