"""Tax discount factors: looking them up in `irs_factors`, and deriving them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from xlpricing.exhibits.layout import Column, Style, Table
from xlpricing.exhibits.part import FIXED, Part, Shown, numbered
from xlpricing.finance.discounting import value_of_later_flows
from xlpricing.finance.series import Series, still_to_come
from xlpricing.policy.policy import IrsFactors, Policy
from xlpricing.tax.discounting import factors_from_payments
from xlpricing.tax.irs_factors import DiscountFactors
from xlpricing.tax.law import Law, law_of
from xlpricing.tax.tables import published_rates

INFERRED = "(of what is unpaid at the first year end; inferred from the IRS's factors)"
"""From 2018 the IRS prints no patterns, and its factors do not reveal the first year's payments."""


def uses_own_pattern(policy: Policy) -> bool:
    return policy.irs_factors is None and policy.assumptions.accident_year is None


def lookup_workings(factors: IrsFactors | None, accident_years: int) -> Part:
    """{factors.N} is a column of the IRS factors sheet. A blank one falls back on the first."""
    part, lengths = Part(), [len(column) for column in factors.columns] if factors else [0]
    for year in range(1, accident_years + 1):
        column = year if year <= len(lengths) else 1
        chosen = numbered("IF(COUNT({factors.#a:all})>0,#a,1)", a=year)
        count = numbered("IF({factor_column.#a}=1,COUNT({factors.1:all}),COUNT({factors.#a:all}))", a=year)
        part.figure(f"factor_column.{year}", f"Column of factors, accident year {year}", column, chosen, Style.WHOLE)
        label = f"Factors entered, accident year {year}"
        part.figure(f"factor_count.{year}", label, lengths[column - 1], count, Style.WHOLE)
    return part


def age_formula(year: int) -> str:
    """Of an accident year at the end of {year}, where {first_loss_year} is the first accident year's tax year."""
    return "{year}-{first_loss_year}" + (f"-{year - 1}" if year > 1 else "")


def factor_formula(policy: Policy, year: int) -> str:
    """An accident year's factor at that age."""
    age = age_formula(year)
    entered = numbered("INDEX({factors.table},MIN(#age+1,{factor_count.#a})+1,{factor_column.#a}+1)", age=age, a=year)
    if not uses_own_pattern(policy):
        return entered
    return numbered("IF({factor_count.#a}>0,#entered,INDEX({derived.#a:all},{year}))", a=year, entered=entered)


def own_derivation(policy: Policy, title: str, paid: Series, formulas: Sequence[str]) -> Part:
    """From each accident year's shares paid by tax year. Their formulas may use {tax_year}."""
    part, rate = Part(), policy.assumptions.require("tax_discount_rate")
    columns: list[Column] = []
    for year, (shares, formula) in enumerate(zip(paid, formulas, strict=True), 1):
        part.define({f"irs_paid.{year}": (formula, "from the policy's own payments")})
        columns += derivation(part, year, f"accident year {year}", shares, rate, "{tax_discount_rate}")
    part.define({"tax_year": "{tax_year:prev}+1"})
    years = Column("tax_year", "Tax year", np.arange(1.0, paid.shape[1] + 1), Style.WHOLE)
    part.exhibits.append(Shown(Table(title, [years], columns, tab="Factor derivation"), is_detail=True))
    return part


def line_derivation(first_year: int, found: Sequence[DiscountFactors]) -> Part:
    """From the IRS's patterns and rates. A published factor is used in place of the one derived."""
    part = Part()
    ages = max(max(len(each.factors), len(each.pattern if each.pattern is not None else ())) for each in found)
    columns: list[Column] = []
    for year, each in enumerate(found, 1):
        assert each.pattern is not None and each.rate is not None
        calendar = first_year + year - 1
        law, what = law_of(calendar), f"{calendar}"
        given = FIXED if calendar in published_rates() else "{tax_discount_rate}"
        part.figure(f"irs_rate.{year}", f"IRS rate, {what}", each.rate, given, Style.PERCENT)
        rate = add_effective_rate(part, year, what, each.rate, law)
        part.define({f"irs_paid.{year}": FIXED})
        shares = np.r_[each.pattern, np.zeros(ages - len(each.pattern))]
        paid, *derived = derivation(part, year, what, shares, rate, f"{{effective_rate.{year}}}")
        columns += [replace(paid, label=f"{paid.label} {INFERRED}") if shares[0] == 0 else paid, *derived]
        used = each.factors[np.minimum(np.arange(ages), len(each.factors) - 1)]
        columns.append(Column(f"factor_used.{year}", f"Factor used, {what} ({each.status})", used, Style.PRECISE))
        part.define({f"factor_used.{year}": FIXED if each.status == "published" else f"{{derived.{year}}}"})
    show_derivation(part, columns)
    return part


def add_effective_rate(part: Part, year: int, what: str, published: float, law: Law) -> float:
    """From {irs_rate.N}, which compounds as the law says."""
    rate, compounded = law.effective_rate(published), numbered("(1+{irs_rate.#a}/#c)^#c-1", a=year, c=law.compounding)
    part.figure(f"effective_rate.{year}", f"Effective annual rate, {what}", rate, compounded)
    return rate


def show_derivation(part: Part, columns: Sequence[Column]) -> None:
    part.define({"year_end_number": "{year_end_number:prev}+1"})
    axis = Column("year_end_number", "Year end", np.arange(1.0, len(columns[0].values) + 1), Style.WHOLE)
    part.exhibits.append(
        Shown(Table("Derivation of the IRS discount factors", [axis], columns, tab="Factor derivation"), is_detail=True)
    )


def derivation(part: Part, year: int, what: str, paid: Series, rate: float, rate_formula: str) -> Iterator[Column]:
    """From one accident year's shares paid to its factors. The caller gives the formula of the shares."""
    formulas = {
        "irs_unpaid.#a": "{irs_unpaid.#a:next}+{irs_paid.#a:next}",
        "irs_value.#a": "{irs_value.#a:next}/(1+#r)+{irs_paid.#a:next}/(1+#r)^0.5",
    }
    part.define({numbered(key, a=year): numbered(text, a=year, r=rate_formula) for key, text in formulas.items()})
    ratio = "IF(ROUND({irs_unpaid.#a},12)>0,MIN({irs_value.#a}/{irs_unpaid.#a},1),1/(1+#r)^0.5)"
    words = "{irs_value.#a} / {irs_unpaid.#a}; once all is paid, half a year's discount"
    part.define({f"derived.{year}": (numbered(ratio, a=year, r=rate_formula), numbered(words, a=year))})
    value = value_of_later_flows(paid, rate) * (1 + rate) ** 0.5
    yield Column(f"irs_paid.{year}", f"Share paid, {what}", paid, Style.FINE_PERCENT)
    yield Column(f"irs_unpaid.{year}", f"Unpaid, {what}", still_to_come(paid), Style.FINE_PERCENT)
    yield Column(f"irs_value.{year}", f"Discounted, {what}", value, Style.FINE_PERCENT)
    yield Column(f"derived.{year}", f"Derived factor, {what}", factors_from_payments(paid, rate), Style.PRECISE)
