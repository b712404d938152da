"""The flows that Myers-Cohn and NCCI share, at one premium: by period, or by tax year where named annual.

An item has a leading scenario axis if the assumptions that it depends on are columns.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from xlpricing.finance.series import Series, change
from xlpricing.methods.mid_period.model.schedule import Schedule, mean_balance
from xlpricing.policy.assumptions import Assumptions, unread
from xlpricing.policy.cautions import Query
from xlpricing.policy.costs import ACQUISITION, Costs
from xlpricing.policy.notes import Note, unused_note
from xlpricing.policy.policy import Policy
from xlpricing.policy.provision import selection_notes
from xlpricing.policy.surplus import runoff_queries, runs_off


@dataclass(frozen=True, eq=False)
class Ledger:
    schedule: Schedule
    premium: float
    has_amounts: bool = True
    """If not, only what varies with premium is counted."""

    @property
    def assumptions(self) -> Assumptions:
        return self.schedule.policy.assumptions

    @cached_property
    def costs(self) -> Costs[float]:
        return self.assumptions.costs if self.has_amounts else self.assumptions.costs.scaled(0.0)

    @cached_property
    def ultimate(self) -> float:
        """Loss and all loss adjustment expense, with any expenses on losses."""
        return self.costs.claim_costs

    @cached_property
    def collected_premium(self) -> Series:
        return self.premium * self.schedule.collected

    @cached_property
    def expense(self) -> Series:
        """With premium tax and dividends."""
        costs, shares = self.costs, self.schedule.shares
        return reduce(np.add, (costs.spent(each, self.premium) * shares(each.paid_by) for each in costs.accounts))

    @cached_property
    def early_acquisition(self) -> Series:
        """What is paid before inception, by row of the patterns."""
        patterns = self.schedule.policy.patterns
        shares = patterns.shares("acquisition_paid")
        early = (patterns.age_years < 0) * (0.0 if shares is None else shares)
        return np.asarray(self.costs.spent(ACQUISITION, self.premium) * early)

    @cached_property
    def paid_loss(self) -> Series:
        return self.ultimate * self.schedule.paid

    @cached_property
    def loss_reserve(self) -> Series:
        incurred = np.minimum(self.schedule.periods.end / self.schedule.term, 1)
        return np.asarray(self.ultimate * incurred - self.paid_loss.cumsum(axis=-1))

    @cached_property
    def surplus(self) -> Series:
        given = self.assumptions
        on_premium = given.require("surplus_to_premium") * self.premium * self.schedule.surplus_on_premium
        return on_premium + given.surplus_to_reserves * self.ultimate * self.schedule.surplus

    # Tax under the 1986 Act (Table 4)

    @cached_property
    def annual_tax_reserve(self) -> Series:
        schedule = self.schedule
        discounted = schedule.unpaid_by_accident_year * schedule.tax_factors.by_year_end
        return np.asarray(self.ultimate * discounted.sum(axis=-2))

    @cached_property
    def annual_loss_deduction(self) -> Series:
        return self.ultimate * self.schedule.paid_by_year + change(self.annual_tax_reserve)

    @cached_property
    def annual_expense(self) -> Series:
        return self.schedule.in_periods.regrouped(self.expense)

    @cached_property
    def annual_expense_deduction(self) -> Series:
        """The revenue offset defers a share of the unearned premium's worth of expense."""
        deferred = self.assumptions.revenue_offset * self.premium * (1 - self.schedule.earned)
        return self.annual_expense - change(deferred)

    @cached_property
    def annual_income_before_losses(self) -> Series:
        return self.premium * change(self.schedule.earned) - self.annual_expense_deduction

    @cached_property
    def loss_deduction(self) -> Series:
        return self.schedule.in_years.regrouped(self.annual_loss_deduction)

    @cached_property
    def tax_on_premium(self) -> Series:
        """Net of the expense deduction."""
        income = self.schedule.in_years.regrouped(self.annual_income_before_losses)
        return self.assumptions.require("tax_rate") * income

    @cached_property
    def tax_saved_on_losses(self) -> Series:
        return self.assumptions.require("tax_rate") * self.loss_deduction

    def income_on(self, balance: Series, annual_rate: float) -> Series:
        """Simple interest on the period's mean balance. It is paid out, never accumulated."""
        return annual_rate * self.schedule.periods.length * mean_balance(balance)

    def notes(self, model: str, reads: Collection[str]) -> list[Note]:
        schedule, given = self.schedule, self.assumptions
        notes = [Note(schedule.tax_factors.source)]
        if given.loss_pattern_basis is None and schedule.basis == "policy":
            text = (
                "The ages are not one accident period apart, so losses are paid by age from the policy's inception. "
                "Set loss_pattern_basis to read them another way."
            )
            notes.append(Note(text))
        reads = set(reads) - {name for name, is_overruled in overruled_conventions(given).items() if is_overruled}
        unused = unused_note(model, unread(given, reads, schedule.policy.patterns.columns))
        return notes + selection_notes(given, self.premium) + unused


def overruled_conventions(given: Assumptions) -> dict[str, Any]:
    """For each surplus convention, whether `surplus_held` leaves it with no surplus to govern."""
    if not given.surplus_held:
        return {}
    names = ["surplus_release"] if runs_off(given) else ["surplus_release", "surplus_commitment"]
    return dict.fromkeys(names, given.surplus_to_reserves == 0)


def surplus_queries(policy: Policy) -> Iterator[Query]:
    def years_held() -> Any:
        schedule = Schedule(policy)
        return schedule.years_of(schedule.surplus)

    return runoff_queries(policy.assumptions, years_held)


def costs_and_unit_premium(schedule: Schedule) -> tuple[Ledger, Ledger]:
    return Ledger(schedule, 0.0), Ledger(schedule, 1.0, has_amounts=False)
