"""What an actuary would query, whichever method is used. Amounts and rates may be columns of scenarios."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from xlpricing.finance.series import Series
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.cautions import Query
from xlpricing.policy.costs import EXPENSES, INVESTMENT_EXPENSE, OPTIONAL, names_of
from xlpricing.policy.dates import effective_day
from xlpricing.policy.patterns import Patterns, with_column, with_payout
from xlpricing.policy.policy import Policy
from xlpricing.policy.surplus import counted_twice
from xlpricing.tax.deferred import GUARANTY_OFFSET, REVENUE_OFFSET
from xlpricing.tax.investment import income_tax_rate
from xlpricing.tax.law import BEFORE_2018, FIRST_DISCOUNTED_YEAR, FROM_2018, REFORM_YEAR, corporate_rate
from xlpricing.tax.lines import SPELLINGS
from xlpricing.tax.tables import determined_patterns
from xlpricing.vocabulary import squash

PRINTED_PATTERNS = 2012
"""The last determination year for which the IRS printed whole payment patterns."""
EXEMPT = ("tax_exempt_share", "tax_exempt_yield")
NOTICEABLE_WAIT = 0.02
IRIS_LEVERAGE = 3
"""The NAIC's IRIS ratio 2, net premium written over surplus, is unusual from 300%."""


def assumption_queries(given: Assumptions, reads: Collection[str]) -> Iterator[Query]:
    yield from _dates(given) if "accident_year" in reads else ()
    for query in (*_tax(given, reads), *_capital(given, reads)):
        if query.input in (*reads, *EXEMPT):
            yield query


def left_out(given: Assumptions, reads: Collection[str]) -> list[str]:
    """The costs and the surplus that are given, and that a method of pricing has no place for."""
    if "ultimate_loss" in reads:
        names = [*names_of(OPTIONAL), "fixed_expense_ratio"]
    elif "permissible_loss_ratio" in reads:
        names = [cost.name for cost in OPTIONAL if cost in EXPENSES]  # a loss ratio covers catastrophes
    else:
        return []
    if not {"investment_yield", "risk_free_rate"}.intersection(reads):
        names = [name for name in names if name != INVESTMENT_EXPENSE.name]
    if "premium_to_surplus" in reads:
        names.append("surplus_to_reserves")
    return [name for name in given.given(*names) if name not in reads]


def left_out_queries(given: Assumptions, reads: Collection[str], title: str) -> Iterator[Query]:
    cures = {
        "fixed_expense_ratio": "Enter it as fixed_expense.",
        "surplus_to_reserves": "Enter all the surplus as premium_to_surplus, and choose surplus_held.",
    }
    for name in left_out(given, reads):
        cure = cures.get(name, "Allow for that in reading its result, or use a method that takes it.")
        yield Query(name, given.require(name) > 0, f"{name} is left out by {title}, which has no place for it. {cure}")


def _tax(given: Assumptions, reads: Collection[str]) -> Iterator[Query]:
    date = effective_day(given)
    year, rate = given.accident_year or (date and date.year), given.tax_rate
    if rate is None:
        return
    if year:
        law = corporate_rate(year)
        text = (
            f"tax_rate is not the federal rate for {year}, which is {law:.0%}. Enter that, or give the reason "
            f"for yours."
        )
        yield Query("tax_rate", abs(rate - law) > 1e-6, text, f"At {law:.0%}", {"tax_rate": law})
        yield from _revenue_offset(given, rate > 0)
    if given.investment_tax_rate is not None:
        text = "investment_tax_rate is above tax_rate, though no income bears more than the full rate. Check both."
        is_above = (given.investment_tax_rate > rate + 1e-6) & (rate > 0)
        yield Query("investment_tax_rate", is_above, text, "At the tax rate", {"investment_tax_rate": rate})
    elif "investment_tax_rate" in reads and (exempt := given.given(*EXEMPT)):
        text = (
            f"{exempt[0]} is for catastrophe layers, so all investment income is taxed in full here. Fill in a "
            "Portfolio sheet, or enter investment_tax_rate."
        )
        share = vars(given).get("tax_exempt_share")
        law_then = FROM_2018 if not year or year >= REFORM_YEAR else BEFORE_2018
        changes = None if share is None else {"investment_tax_rate": income_tax_rate(rate, share, 1, law_then)}
        yield Query(exempt[0], True, text, "With that share of it exempt", changes)


def _revenue_offset(given: Assumptions, is_taxed: Any) -> Iterator[Query]:
    is_usual, is_lower = (abs(given.revenue_offset - each) <= 1e-6 for each in (REVENUE_OFFSET, GUARANTY_OFFSET))
    is_guaranty = SPELLINGS.find(given.line) == "financial_mortgage_guaranty" and "financial" in squash(
        given.line or ""
    )
    text = "revenue_offset is not the 20% of 26 USC 832(b)(4). Enter that, or give the reason for yours."
    is_other = np.logical_not(is_usual | (is_lower & is_guaranty))
    yield Query("revenue_offset", is_other & is_taxed, text, "At 20%", {"revenue_offset": REVENUE_OFFSET})
    text = (
        "revenue_offset is 10% for insurance of securities that mature after more than five years, under 26 USC "
        "832(b)(7)(B). Enter that if it applies, or give the line as mortgage guaranty."
    )
    yield Query(
        "revenue_offset", is_usual & is_guaranty & is_taxed, text, "At 10%", {"revenue_offset": GUARANTY_OFFSET}
    )


def _capital(given: Assumptions, reads: Collection[str]) -> Iterator[Query]:
    if "investment_yield" in reads and not any(
        each is None for each in (given.investment_yield, given.target_return, given.tax_rate)
    ):
        earned, on_income = given.require("investment_yield"), given.require("investment_tax_rate")
        after_tax = given.costs.yield_after_tax(earned, on_income, lambda: given.require("tax_rate"))
        text = (
            "target_return is below the yield after tax, so the owners would earn more with no insurance risk at all. "
            "Check both rates."
        )
        is_low = given.require("target_return") < after_tax - 1e-9
        yield Query("target_return", is_low, text, "At the yield after tax", {"target_return": after_tax})
    if given.investment_yield is not None:
        text = "investment_expense_ratio is over a quarter of the yield. It is a share of assets, not of income."
        is_high = given.investment_expense_ratio > np.maximum(given.investment_yield / 4, 0.005)
        yield Query("investment_expense_ratio", is_high, text)
    if given.surplus_held:
        yield counted_twice(given)
    if given.premium_to_surplus is not None:
        text = (
            f"premium_to_surplus is above {IRIS_LEVERAGE}, where the NAIC's IRIS tests query a company, and no surplus "
            "backs the reserves. Check that it is not upside down."
        )
        is_high = (given.premium_to_surplus > IRIS_LEVERAGE) & (given.surplus_to_reserves == 0)
        yield Query("premium_to_surplus", is_high, text, f"At {IRIS_LEVERAGE}", {"premium_to_surplus": IRIS_LEVERAGE})
        return
    text = (
        "surplus_to_premium is blank or 0, and no surplus is held on reserves either, so none backs the policy. "
        "Enter it, or premium_to_surplus."
    )
    is_bare = (given.surplus_to_premium == 0) & (
        (given.surplus_to_reserves == 0) | ("surplus_to_reserves" not in reads)
    )
    changes = {"surplus_to_premium": 1 / given.policy_term}
    yield Query("surplus_to_premium", is_bare, text, "With surplus equal to a year's premium", changes)
    if "policy_term" in reads and given.policy_term != 1:
        text = (
            f"surplus_to_premium is held on the premium for {given.policy_term:g} years, but leverage is quoted on one "
            "year's. Enter premium_to_surplus instead."
        )
        changes = {"surplus_to_premium": given.surplus_to_premium / given.policy_term}
        yield Query("surplus_to_premium", given.surplus_to_premium > 0, text, "On a year's premium", changes)


def _dates(given: Assumptions) -> Iterator[Query]:
    text = "writings is a year's, whose average policy is written on 1 July, but inception is not 0.5. Enter that."
    is_off = given.writings == "year_of_writings" and given.inception != 0.5
    yield Query("writings", is_off, text, "On 1 July", {"inception": 0.5})
    if (date := effective_day(given)) and given.accident_year:
        gap = date.year + (date.month - 1) / 12 - given.accident_year - given.inception
        text = (
            f"effective_date is in {date.year}, but accident_year is {given.accident_year}, and it picks the tax law "
            "and the IRS factors. Correct one."
        )
        changes = {"accident_year": date.year} if date.year >= FIRST_DISCOUNTED_YEAR else None
        yield Query(
            "effective_date", abs(gap) > 1 and date.year != given.accident_year, text, f"For {date.year}", changes
        )


def collection_queries(policy: Policy) -> Iterator[Query]:
    """A filing's agents' balances are the mean wait for premium, in years, so they contradict a blank pattern."""
    given, patterns = policy.assumptions, policy.patterns
    collected, wait = patterns.shares("premium_collected"), vars(given).get("receivable_to_premium", 0)
    if not given.effective_date or (collected is not None and collected[patterns.age_years > 0].any()):
        return
    text = (
        "premium_collected has all premium arriving on the first day, though agents' balances are {figure:.0%} of a "
        "year's premium. Enter the instalments, on the Timing sheet of a rate filing."
    )
    can_be_valued = np.ndim(wait) == 0 and wait > 0 and given.loss_pattern_basis == "accident_year"
    changes = {"patterns": _collected_after(patterns, wait, given.periods_per_year)} if can_be_valued else None
    yield Query("premium_collected", wait >= NOTICEABLE_WAIT, text, "Collected that late", changes, wait)


def _collected_after(patterns: Patterns, wait: float, periods_per_year: int) -> Patterns:
    """Premium is collected on the two valuation dates either side of the wait."""
    periods, later = divmod(wait * periods_per_year, 1)
    return with_column(
        patterns, "premium_collected", (periods + np.arange(2)) / periods_per_year, np.r_[1 - later, later]
    )


def payout_queries(policy: Policy, *, blank_basis_is_clear: bool = False) -> Iterator[Query]:
    given, ages, shares = policy.assumptions, policy.patterns.age_years, policy.patterns.shares("loss_paid")
    if shares is None:
        return
    basis, paid_at = given.loss_pattern_basis, ages[shares != 0]
    is_annual = not (paid_at % 1).any() and paid_at[0] > 0 and given.periods_per_year > 1
    if basis is None and is_annual and not blank_basis_is_clear:
        basis = "accident_year"
        text = (
            "loss_pattern_basis is blank, and losses are paid only at whole years, as in an accident year's shares. If "
            "they are those, enter accident_year; if not, name the basis."
        )
        yield Query("loss_pattern_basis", True, text, "As such", {"loss_pattern_basis": basis})
    line = SPELLINGS.find(given.line)
    if (printed := determined_patterns().get((line or "", PRINTED_PATTERNS))) is None:
        return
    before_accident = {"accident_year": 1, "policy": given.policy_term / 2}.get(basis or "", 1 / given.periods_per_year)
    ours, theirs = max(float(shares @ ages) - before_accident, 0), float(printed @ np.arange(len(printed)))
    # Half a year on each keeps the shortest lines from being queried over a few months.
    if abs(ours - theirs) > 1 and not 0.5 < (ours + 0.5) / (theirs + 0.5) < 2:
        text = (
            f"loss_paid is paid {ours:.1f} years after the accident on average, but the IRS's {PRINTED_PATTERNS} "
            f"pattern for this line takes {theirs:.1f}. Check the line, the pattern and its tail."
        )
        changes = {"patterns": _with_payout(policy.patterns, printed), "loss_pattern_basis": "accident_year"}
        yield Query("loss_paid", True, text, "On the IRS's pattern", changes)


def _with_payout(patterns: Patterns, annual: Series) -> Patterns:
    """The columns that go with the losses as given are left behind."""
    kept = {name: each for name, each in patterns.columns.items() if name not in ("ulae_paid", "tabular_discount")}
    return with_payout(Patterns.of(kept), annual.clip(0) / annual.clip(0).sum())
