"""Seeded random policies that use every option."""

import dataclasses

import numpy as np

from xlpricing import Assumptions, IrsFactors, Patterns, Policy


def random_policy(seed, longest=12):
    rng = np.random.default_rng(seed)
    per_year = (1, 2, 4, 12)[seed % 4]
    term = rng.integers(-(-per_year // 2), 3 * per_year + 1)
    by_policy = rng.random() < 0.4
    count = int(term + rng.integers(1, longest * per_year))

    def shares(first=0, last=count):
        values = np.zeros(count + 1)
        values[first : last + 1] = rng.dirichlet(np.ones(last + 1 - first))
        return values

    def losses():
        values = shares(1)
        if by_policy:  # nothing is paid before it is incurred
            values = np.diff(np.cumsum(values) * np.minimum(np.arange(count + 1) / term, 1), prepend=0)
        return values

    def sometimes(value, otherwise=None):
        return value if rng.random() < 0.6 else otherwise

    path = np.full(count + 1, np.nan)
    path[per_year::per_year] = rng.uniform(0.01, 0.07, len(path[per_year::per_year]))
    patterns = Patterns(
        np.arange(count + 1) / per_year,
        losses(),
        ulae_paid=sometimes(losses()),
        premium_collected=sometimes(shares(0, int(term))),
        general_paid=sometimes(shares(0, int(term))),
        dividends_paid=sometimes(shares(int(term))),
        tabular_discount=sometimes(rng.uniform(0, 0.25, count + 1)),
        yield_path=sometimes(path),
    )
    factors = sometimes(IrsFactors(*rng.uniform(0.7, 1, (sometimes(4, 1), 8))))
    assumptions = Assumptions(
        ultimate_loss=10 ** rng.uniform(2, 7),
        ulae_ratio=rng.uniform(0, 0.15),
        acquisition_ratio=rng.uniform(0.05, 0.2),
        general_ratio=rng.uniform(0, 0.1),
        premium_tax_ratio=sometimes(0.03, 0),
        fixed_expense=sometimes(rng.uniform(0, 50), 0),
        dividend_ratio=rng.uniform(0, 0.08),
        investment_yield=rng.uniform(0, 0.08),
        target_return=rng.uniform(0.08, 0.18),
        tax_rate=rng.uniform(0, 0.4),
        investment_tax_rate=sometimes(rng.uniform(0, 0.3)),
        surplus_to_premium=rng.uniform(0.2, 0.8),
        surplus_to_reserves=sometimes(rng.uniform(0, 0.4), 0),
        periods_per_year=per_year,
        inception=rng.integers(0, per_year + 1) / per_year,
        policy_term=term / per_year,
        loss_pattern_basis="policy" if by_policy else "accident_period",
        reserve_adequacy=sometimes(rng.uniform(0.8, 1.1), 1),
        revenue_offset=sometimes(0.2, 0.1),
        dta_years=int(rng.choice([0, 1, 3])),
        tax_discount_rate=None if factors else rng.uniform(0, 0.08),
    )
    return Policy(assumptions, patterns, factors)


def changed(policy, **changes):
    return dataclasses.replace(policy, assumptions=dataclasses.replace(policy.assumptions, **changes))
