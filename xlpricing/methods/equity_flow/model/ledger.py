"""The policy's books at one premium: one line item a method, in the order of Appendix B.

Every item is an array by date (or by year end, where its name says annual), behind a leading scenario
axis if the terms have one. An item is computed when it is first read.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import TYPE_CHECKING

import numpy as np

from xlpricing.finance.discounting import period_rate
from xlpricing.finance.series import Amount, Series, ahead, change, opening, still_to_come
from xlpricing.methods.equity_flow.model.reserves import Reserves, reserves_by_accident_year, total_reserves
from xlpricing.methods.equity_flow.model.schedule import Parameters, Schedule
from xlpricing.policy.costs import ACQUISITION, EXPENSES, INVESTMENT_EXPENSE, ULAE
from xlpricing.tax.discounting import tax_reserve


@dataclass(frozen=True, eq=False)
class Ledger:
    schedule: Schedule
    parameters: Parameters
    dta_years: int
    premium: Amount

    # Premium and expenses

    @cached_property
    def written_premium(self) -> Series:
        return self.premium * self.schedule.written

    @cached_property
    def unearned_premium(self) -> Series:
        return self.premium * self.schedule.unearned

    @cached_property
    def earned_premium(self) -> Series:
        return self.written_premium - change(self.unearned_premium)

    @cached_property
    def collected_premium(self) -> Series:
        return self.premium * self.schedule.collected

    @cached_property
    def premium_receivable(self) -> Series:
        return self.premium * self.schedule.receivable

    @cached_property
    def expenses(self) -> dict[str, Series]:
        """By the key of each account in the table of costs."""
        costs, paid = self.parameters.costs, self.schedule.paid
        accounts = [*costs.accounts, *(cost.account for cost in costs.on_losses)]
        return {each.key: costs.spent(each, self.premium) * paid[each.charged_by] for each in accounts}

    if not TYPE_CHECKING:
        # To a script, an account is a line item too, such as `ledger.premium_tax`.
        def __getattr__(self, key):
            if all(cost.account.key != key for cost in EXPENSES):
                raise AttributeError(key)
            return self.expenses.get(key, 0 * self.total_expense)

    @cached_property
    def total_expense(self) -> Series:
        return reduce(np.add, self.expenses.values())

    @cached_property
    def acquisition_payable(self) -> Series:
        """Charged, and not yet paid."""
        return self._acquisition_held(lambda paid: still_to_come(paid) * (self.schedule.timeline.age >= 0))

    @cached_property
    def prepaid_acquisition(self) -> Series:
        """Paid by the owners before inception, and not yet charged."""
        return self._acquisition_held(lambda paid: paid.cumsum() * (self.schedule.timeline.age < 0))

    def _acquisition_held(self, share: Callable[[Series], Series]) -> Series:
        if self.schedule.acquisition_paid is None:
            return np.zeros_like(self.schedule.written)
        return np.asarray(
            self.parameters.costs.spent(ACQUISITION, self.premium) * share(self.schedule.acquisition_paid)
        )

    @cached_property
    def paid_expense(self) -> Series:
        return self.total_expense + change(self.prepaid_acquisition - self.acquisition_payable)

    # Losses and reserves

    @cached_property
    def paid_loss(self) -> Series:
        return np.asarray(self.parameters.costs.loss * self.schedule.paid["loss_paid"])

    @cached_property
    def paid_ulae(self) -> Series:
        return np.asarray(self.parameters.costs.spent(ULAE, self.premium) * self.schedule.paid["ulae_paid"])

    @cached_property
    def reserves(self) -> Reserves:
        return total_reserves(self.schedule, self.parameters)

    @cached_property
    def annual_reserves_by_year(self) -> Reserves:
        return reserves_by_accident_year(self.schedule, self.parameters, self.schedule.timeline.year_ends)

    @cached_property
    def annual_tax_reserve_by_year(self) -> Series:
        reserves = self.annual_reserves_by_year
        return tax_reserve(reserves.held, reserves.tabular_discount, self.schedule.tax_factors.by_year_end)

    @cached_property
    def annual_tax_reserve(self) -> Series:
        return np.asarray(self.annual_tax_reserve_by_year.sum(axis=-2))

    # Assets

    @cached_property
    def surplus(self) -> Series:
        on_premium = self.parameters.surplus_to_premium * self.premium * self.schedule.surplus_held
        return on_premium + self.parameters.surplus_to_reserves * self.reserves.held

    @cached_property
    def non_admitted(self) -> Series:
        """The owners replace this part of the receivable with cash."""
        share = self.schedule.non_admitted
        return np.zeros_like(self.schedule.written) if share is None else share * self.premium_receivable

    @cached_property
    def required_assets(self) -> Series:
        """Assets that statutory accounting ties up."""
        return (
            self.unearned_premium + self.reserves.held + self.surplus + (self.non_admitted + self.prepaid_acquisition)
        )

    @cached_property
    def non_investable_assets(self) -> Series:
        return self.premium_receivable + self.prepaid_acquisition + self.dta

    @cached_property
    def investable_assets(self) -> Series:
        assets = self.required_assets - self.non_investable_assets
        return assets if self.schedule.acquisition_paid is None else assets + self.acquisition_payable

    @cached_property
    def net_yield(self) -> Amount:
        """The annual yield, less investment expense, in the period that ends on each date."""
        annual, path = self.parameters.investment_yield, self.schedule.yield_path
        net: Amount = self.parameters.costs.net_yield(
            annual if path is None else np.where(np.isnan(path), annual, path)
        )
        return net

    @cached_property
    def period_yield(self) -> Series:
        return period_rate(self.net_yield, self.schedule.timeline.periods_per_year)

    @cached_property
    def period_expense(self) -> Series:
        """Investment expense on 1 of assets. It compounds as the net yield does."""
        is_zero, simple = np.abs(self.net_yield) < 1e-12, 1 / self.schedule.timeline.periods_per_year
        per_unit = np.where(is_zero, simple, self.period_yield / np.where(is_zero, 1, self.net_yield))
        return np.asarray(self.parameters.costs.figure(INVESTMENT_EXPENSE.name) * per_unit)

    @cached_property
    def investment_expense(self) -> Series:
        """Investment income is net of it."""
        return opening(self.investable_assets) * self.period_expense

    @cached_property
    def investment_income(self) -> Series:
        return opening(self.investable_assets) * self.period_yield

    # Tax

    @cached_property
    def statutory_uw_income(self) -> Series:
        incurred = self.paid_loss + self.paid_ulae + change(self.reserves.held)
        return self.earned_premium - self.total_expense - incurred

    @cached_property
    def annual_taxable_uw_income(self) -> Series:
        timeline = self.schedule.timeline
        deductible_unearned = (1 - self.parameters.revenue_offset) * self.unearned_premium[..., timeline.year_ends]
        return timeline.year_totals(self.uw_flow) - change(deductible_unearned) - change(self.annual_tax_reserve)

    @cached_property
    def annual_uw_tax(self) -> Series:
        return self.parameters.tax_rate * self.annual_taxable_uw_income

    @cached_property
    def uw_tax(self) -> Series:
        return self.schedule.timeline.spread(self.annual_uw_tax)

    @cached_property
    def investment_tax(self) -> Series:
        tax = self.parameters.investment_tax_rate * self.investment_income
        if not self.parameters.costs.has_investment_expense:
            return tax
        return tax - (self.parameters.tax_rate - self.parameters.investment_tax_rate) * self.investment_expense

    @cached_property
    def total_tax(self) -> Series:
        return self.uw_tax + self.investment_tax

    @cached_property
    def dta_revenue_offset(self) -> Series:
        """Admitted only as far as the premium is earned within the DTA horizon: all of it, for an annual policy."""
        unearned, timeline = self.schedule.unearned, self.schedule.timeline
        reversing: Series = (
            unearned - ahead(unearned, self.dta_years * timeline.periods_per_year)
        ) * self.schedule.in_force
        if self.schedule.offset_as_taxed:
            reversing = timeline.interpolate(reversing[timeline.year_ends])
        return self.parameters.tax_rate * self.parameters.revenue_offset * self.premium * reversing

    @cached_property
    def annual_dta_discounting(self) -> Series:
        """Tax on the discount that unwinds within the DTA horizon, for the accident years already on the books."""
        discount = self.annual_reserves_by_year.held - self.annual_tax_reserve_by_year
        on_the_books = self.schedule.tax_factors.by_year_end != 0
        unwinding = (discount - ahead(discount, self.dta_years)) * on_the_books
        return np.asarray(self.parameters.tax_rate * unwinding.sum(axis=-2))

    @cached_property
    def dta_discounting(self) -> Series:
        return self.schedule.timeline.interpolate(self.annual_dta_discounting)

    @cached_property
    def dta(self) -> Series:
        return self.dta_revenue_offset + self.dta_discounting

    # Flows

    @cached_property
    def uw_flow(self) -> Series:
        """Counts written premium: the receivable only lowers the investable assets."""
        return self.written_premium - self.total_expense - self.paid_loss - self.paid_ulae

    @cached_property
    def dta_flow(self) -> Series:
        return change(self.dta)

    @cached_property
    def asset_flow(self) -> Series:
        return change(self.required_assets)

    @cached_property
    def equity_flow(self) -> Series:
        """Positive when paid to the owners."""
        return self.uw_flow + self.investment_income - self.total_tax + self.dta_flow - self.asset_flow

    @cached_property
    def statutory_income(self) -> Series:
        """After tax, with the change in the DTA. Exhibit 8 reconciles it to the equity flow."""
        return self.statutory_uw_income + self.investment_income - self.total_tax + self.dta_flow

    @cached_property
    def company_cash_flow(self) -> Series:
        """Cash in less cash out, before anything passes to or from the owners."""
        not_yet_cash = self.premium_receivable + self.prepaid_acquisition - self.acquisition_payable
        return self.uw_flow - change(not_yet_cash) + self.investment_income - self.total_tax
