"""A policy's patterns laid on the periods and the tax years, per unit of premium or loss."""

import math
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.patterns import accident_period_pattern
from xlpricing.finance.series import Series, change, opening, still_to_come, total
from xlpricing.finance.spans import Spans
from xlpricing.methods.mid_period.assumptions import SurplusConventions
from xlpricing.policy.grid import GRID_TOLERANCE, ages_in_periods, whole_periods
from xlpricing.policy.patterns import annual_shares
from xlpricing.policy.policy import Policy
from xlpricing.policy.surplus import check_runoff, share_held
from xlpricing.policy.tax_factors import tax_factors

INSTANT = 1e-9
"""In years. Times this close are the same time."""


def loss_basis(policy: Policy) -> str:
    """With no basis given, only a table with a row for every period can be one accident period's."""
    assumptions = policy.assumptions
    steps = Spans(policy.patterns.age_years.clip(0)).length
    is_regular = (np.abs(steps[steps > 0] - 1 / assumptions.periods_per_year) <= 2 * GRID_TOLERANCE).all()
    return assumptions.loss_pattern_basis or ("accident_period" if is_regular else "policy")


def mean_balance(closing: Series) -> Series:
    return (opening(closing) + closing) / 2


class Schedule:
    """The first period is the instant of inception."""

    def __init__(self, policy: Policy) -> None:
        self.policy = policy
        assumptions = policy.assumptions
        self.basis = loss_basis(policy)
        self.term, ages = assumptions.policy_term, policy.patterns.age_years.clip(0)
        if self.basis == "policy":
            ends = np.r_[0.0, ages[ages > 0]]
        else:
            per_year = assumptions.periods_per_year
            self.accident_periods = whole_periods(self.term, per_year, "policy_term")
            last_age = ages_in_periods(ages, per_year)
            self.term, ages = self.accident_periods / per_year, last_age / per_year
            ends = np.arange(self.accident_periods + max(int(last_age[-1]), 1)) / per_year
        self.is_block = SurplusConventions(assumptions).surplus_release == "block"
        self._has_expiry = self.is_block or assumptions.surplus_held in ("for_the_term", "part_each_way")
        self.periods = Spans(self._reaching_expiry(ends))
        self.rows = Spans(ages)
        self.starts_early = bool(policy.patterns.age_years[0] < 0)
        """Some acquisition is paid before inception. The periods count it at inception."""
        places = self.rows.place(self.periods.end)
        self.in_rows = places._replace(row=places.row.clip((ages == 0).sum() - 1))

        self.written: Series = (np.arange(len(self.periods.end)) == 0).astype(float)
        self._shares: dict[str | None, Series] = {None: self.written}
        self.collected = self.shares("premium_collected")
        self.loss_paid, self.ulae_paid = self._all_accidents("loss_paid"), self._all_accidents("ulae_paid")
        self.paid: Series = assumptions.costs.claims_paid(self.loss_paid, self.ulae_paid)
        """All the claim costs together."""
        self.unpaid = still_to_come(self.paid)
        in_force = (self.periods.start < self.term - INSTANT) * 1.0
        self.as_incurred = SurplusConventions(assumptions).surplus_commitment == "as_incurred"
        uncommitted = 1 - np.minimum(self.periods.end / self.term, 1) if self.as_incurred else 0
        self.as_paid: Series = self.unpaid - uncommitted
        self.surplus: Series = in_force * (1 - uncommitted) if self.is_block else self.as_paid
        """The share that is held at each period's end, by `surplus_commitment` and `surplus_release`."""
        self.surplus_on_premium = self.surplus
        if assumptions.surplus_held:
            self.surplus_on_premium = share_held(assumptions, in_force, self._surplus_as_paid, assumptions.require)

        horizon = float(self.periods.end[-1])
        years = np.arange(1, math.ceil(horizon + assumptions.inception - INSTANT) + 1)
        self.years = Spans(np.minimum(years - assumptions.inception, horizon))
        self.years.end[-1] = horizon
        self.in_years, self.in_periods = self.years.place(self.periods.end), self.periods.place(self.years.end)
        self.earned: Series = np.minimum(self.years.end / self.term, 1)
        """By each year end. Losses are incurred as the premium is earned."""
        self._reserve_by_accident_year()

    def years_of(self, balance: Series) -> Any:
        """A balance times the years for which it is held."""
        return total(self.periods.length * mean_balance(balance))

    def _surplus_as_paid(self) -> Series:
        check_runoff(self.policy.assumptions, years := self.years_of(self.as_paid))
        return np.asarray(self.term * self.as_paid / years)

    def shares(self, name: str | None) -> Series:
        """The share in each period. A row that covers several periods is spread evenly over them."""
        if name and name not in self._shares:
            shares = self.policy.patterns.shares(name)
            self._shares[name] = self.written if shares is None else self.in_rows.regrouped(shares)
        return self._shares[name]

    def one_accident_period(self, name: str) -> Series:
        """A loss or ULAE column as the share in each period since the accident period, or the policy, began."""
        if self.policy.patterns.shares(name) is None:
            raise InputError("loss_paid is blank. Myers-Cohn and NCCI run off as losses are paid.", field="loss_paid")
        if self.basis != "accident_year":
            return self.shares(name)
        annual = annual_shares(self.policy.patterns, name)
        by_age = accident_period_pattern(annual, self.policy.assumptions.periods_per_year)
        return self._on_whole_periods(by_age)

    def _all_accidents(self, name: str) -> Series:
        shares = self.one_accident_period(name)
        if shares[0]:
            raise InputError(f"{name} is paid at age 0, before any loss. Move it to a later age.", field=name, row=0)
        if self.basis == "policy":
            return shares
        each_period = np.full(self.accident_periods, 1 / self.accident_periods)
        return self._on_whole_periods(np.convolve(shares[self.periods.length > 0], each_period))

    def _on_whole_periods(self, values: Series) -> Series:
        lasting = np.flatnonzero(self.periods.length > 0)[: len(values)]
        placed = np.zeros(len(self.periods.end))
        placed[lasting] = values[: len(lasting)]
        return placed

    def _reaching_expiry(self, ends: Series) -> Series:
        """A block of surplus is released in an instant of its own, at expiry."""
        if not self._has_expiry and ends[-1] >= self.term - INSTANT:
            return ends
        expiry = [self.term] * (2 if self._has_expiry else 1)
        return np.asarray(np.r_[ends[ends < self.term - INSTANT], expiry, ends[ends > self.term + INSTANT]])

    def _reserve_by_accident_year(self) -> None:
        """A year's payments come from each accident year in proportion to what it owes."""
        incurred = change(self.earned)
        self.paid_by_year = self.in_periods.regrouped(self.paid)
        self.unpaid_by_year = unpaid = self.earned - self.paid_by_year.cumsum(axis=-1)
        if (unpaid < -1e-9).any():
            place = tuple(np.argwhere(unpaid < -1e-9)[0])
            year = int(place[-1])
            raise InputError(
                f"Losses paid reach {self.earned[year] - unpaid[place]:.2%} by the end of tax year {year + 1}, when "
                f"{self.earned[year]:.2%} has been incurred, which leaves a negative reserve. Move payments later, "
                "net recoveries against them, or check loss_pattern_basis.",
                field="loss_paid",
            )
        with_losses = np.flatnonzero(incurred > INSTANT).tolist()
        self.first_loss_year = with_losses[0]
        self.reserve_weights = weights = np.zeros((*unpaid.shape[:-1], len(with_losses), len(incurred)))
        incurred_by_year = np.zeros(weights.shape[-2:])
        for index, year in enumerate(with_losses):
            newest = incurred[year] / (incurred[year] + opening(unpaid)[..., year, None])
            weights[..., year:] *= 1 - newest[..., None]
            weights[..., index, year:] = newest
            incurred_by_year[index, year] = incurred[year]
        self.unpaid_by_accident_year: Series = weights * unpaid[..., None, :]
        self.paid_by_accident_year: Series = incurred_by_year - change(self.unpaid_by_accident_year)
        self.tax_factors = tax_factors(self.policy, self.paid_by_accident_year, self.first_loss_year)
