"""What an actuary would query in an equity-flow pricing."""

from collections.abc import Iterator

import numpy as np

from xlpricing.finance.discounting import discount_factors, period_rate
from xlpricing.finance.series import Series, ahead, change, opening, total
from xlpricing.methods.equity_flow.assumptions import READS, Conventions
from xlpricing.methods.equity_flow.model.timeline import Timeline
from xlpricing.policy.cautions import Query
from xlpricing.policy.grid import GRID_TOLERANCE
from xlpricing.policy.patterns import Patterns
from xlpricing.policy.policy import Policy
from xlpricing.policy.queries import assumption_queries, collection_queries, left_out_queries, payout_queries


def equity_flow_queries(policy: Policy) -> Iterator[Query]:
    given, patterns = policy.assumptions, policy.patterns
    yield from assumption_queries(given, READS)
    yield from left_out_queries(given, READS, "the equity-flow model")
    yield from collection_queries(policy)
    yield from payout_queries(policy, blank_basis_is_clear=Conventions(given).loss_recognition == "inception")
    collected = patterns.shares("premium_collected")
    if collected is not None and collected[patterns.age_years > given.policy_term - GRID_TOLERANCE].sum() > 0.5:
        text = (
            "Most of premium_collected arrives on or after the policy's last day, since a row is paid at its age. Put "
            "each instalment at its own age, from 0."
        )
        others = {name: column for name, column in patterns.columns.items() if name != "premium_collected"}
        yield Query("premium_collected", True, text, "Collected at inception", {"patterns": Patterns.of(others)})
    if Conventions(given).revenue_offset_dta != "as_taxed" and given.target_return is not None:
        text = (
            "The revenue offset prepays tax, yet lowers this premium, because its DTA is counted before that tax is "
            "paid. Set revenue_offset_dta to as_taxed."
        )
        yield Query(
            "revenue_offset_dta", _offset_value(policy) > 0, text, "As taxed", {"revenue_offset_dta": "as_taxed"}
        )


def _offset_value(policy: Policy) -> Series:
    """To the owners, for each unit of premium: the DTA, less the tax prepaid and the income that the DTA forgoes."""
    given, timeline = policy.assumptions, Timeline(policy)
    per_year, periods = timeline.periods_per_year, timeline.dates - timeline.inception
    unearned = (periods >= 0) * (1 - periods / timeline.term).clip(0) * (not timeline.at_once)
    soon = slice(timeline.inception + timeline.term + 2 * per_year)
    dta = (unearned - ahead(unearned, given.dta_years * per_year))[soon] * (periods[soon] >= 0)
    prepaid = timeline.interpolate(unearned[timeline.year_ends])[soon]
    income = period_rate(given.costs.net_yield(given.require("investment_yield")), per_year) * (
        1 - given.require("investment_tax_rate")
    )
    flows = change(dta - prepaid) - income * opening(dta)
    value = total(flows * discount_factors(given.require("target_return"), timeline.age[soon]))
    return np.asarray(given.require("tax_rate") * given.revenue_offset * value - 1e-12)
