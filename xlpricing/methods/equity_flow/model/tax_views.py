"""One policy's underwriting income as tax law, statutory accounting and GAAP each see it (Tables Tx.1 and Tx.2)."""

import dataclasses
from typing import NamedTuple

import numpy as np

from xlpricing.finance.series import Series, change
from xlpricing.methods.equity_flow.model.ledger import Ledger
from xlpricing.policy.costs import AMOUNTS, EXPENSES, Base, names_of


class Basis(NamedTuple):
    """By year."""

    revenue: Series
    expense: Series
    incurred_loss: Series

    @property
    def income(self) -> Series:
        return self.revenue - self.expense - self.incurred_loss


def tax_basis(ledger: Ledger) -> Basis:
    timeline = ledger.schedule.timeline
    expense = timeline.year_totals(ledger.total_expense)
    incurred = timeline.year_totals(ledger.paid_loss + ledger.paid_ulae) + change(ledger.annual_tax_reserve)
    return Basis(ledger.annual_taxable_uw_income + expense + incurred, expense, incurred)


def statutory_basis(ledger: Ledger) -> Basis:
    incurred = ledger.paid_loss + ledger.paid_ulae + change(ledger.reserves.held)
    return Basis(*map(ledger.schedule.timeline.year_totals, (ledger.earned_premium, ledger.total_expense, incurred)))


def deferred_acquisition_cost(ledger: Ledger) -> Series:
    """At year ends: the acquisition expense and premium tax on the premium still unearned."""
    ratio = ledger.parameters.costs.figure("acquisition_ratio") + ledger.parameters.costs.figure("premium_tax_ratio")
    return np.asarray(ratio * ledger.unearned_premium[ledger.schedule.timeline.year_ends])


def gaap_basis(ledger: Ledger) -> Basis:
    statutory = statutory_basis(ledger)
    return statutory._replace(expense=statutory.expense - change(deferred_acquisition_cost(ledger)))


def writing_and_losses(ledger: Ledger) -> tuple[Ledger, Ledger]:
    """The books split into those of writing the policy and those of its losses. They add up to the whole."""
    fixed = names_of(EXPENSES, Base.AMOUNT)
    writing = dataclasses.replace(ledger, parameters=ledger.parameters.scaled(0.0, set(AMOUNTS).difference(fixed)))
    return writing, dataclasses.replace(ledger, parameters=ledger.parameters.scaled(0.0, fixed), premium=0.0)
