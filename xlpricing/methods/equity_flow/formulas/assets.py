"""The formulas of the assets, with acquisition that is paid early or late and premium that is not admitted."""

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.part import Part
from xlpricing.exhibits.terms import cell, constant
from xlpricing.finance.series import carried_down
from xlpricing.methods.equity_flow.formulas.timeline import in_effect, on_date
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult


def add_assets(part: Part, result: EquityFlowResult) -> None:
    schedule = result.ledger.schedule
    required = cell("unearned_premium") + cell("held_reserve") + cell("surplus")
    idle, investable = cell("premium_receivable") + cell("dta"), cell("required_assets") - cell("non_investable_assets")
    cash = cell("uw_flow") + cell("investment_income") + cell("tax_flow")
    cash = cash - cell("premium_receivable") + cell("premium_receivable:prev")
    excluded, before_inception = [], "0"
    if schedule.non_admitted is not None:
        _add_non_admitted(part, result)
        excluded.append("non_admitted")
    if schedule.acquisition_paid is not None:
        _add_acquisition(part, result)
        excluded.append("prepaid_acquisition")
        prepaid = cell("prepaid_acquisition")
        idle, investable, before_inception = idle + prepaid, investable + cell("acquisition_payable"), prepaid.formula
        cash = cash + cell("total_expense") - cell("paid_expense")
    rises = [cell(key) - cell(f"{key}:prev") for key in excluded] or [constant(0)]
    part.define(
        {
            "required_assets": sum(map(cell, excluded), required).written,
            "non_investable_assets": idle.written,
            "investable_assets": investable.written,
            "company_cash_flow": cash.formula,
            "non_admitted_flow": sum(rises[1:], rises[0]).formula,
            "total_capital": (
                f"IF({{period}}<0,{before_inception},{{required_assets}}-{{dta}}-{{later_costs}})",
                "{required_assets} - {dta} - later costs and tax, at the yield",
            ),
        }
    )


def _add_non_admitted(part: Part, result: EquityFlowResult) -> None:
    shares = carried_down(result.policy.patterns.columns["non_admitted"])
    carried = "IF(ISNUMBER({patterns.non_admitted}),{patterns.non_admitted},N({not_admitted:prev}))"
    part.column("patterns", "not_admitted", "Share not admitted, in effect", shares, carried)
    part.define(
        {
            "non_admitted_share": (in_effect("not_admitted", "{period}"), "the pattern at this age"),
            "non_admitted": "{non_admitted_share}*{premium_receivable}",
        }
    )


def _add_acquisition(part: Part, result: EquityFlowResult) -> None:
    whole, to_date = "SUM({acquisition_expense:all})", "(SUM({acquisition_share:before})+{acquisition_share})"
    part.define(
        {
            "acquisition_share": (on_date("acquisition_paid"), "the pattern at this age"),
            "acquisition_payable": (
                f"IF({{period}}<0,0,{{acquisition_ratio}}*{{premium}}*(1-{to_date}))",
                "{acquisition_expense} x the share still to pay",
            ),
            "prepaid_acquisition": (
                f"IF({{period}}<0,{{acquisition_ratio}}*{{premium}}*{to_date},0)",
                "{acquisition_expense} x the share paid, until inception",
            ),
        }
    )
    paid = f"{{total_expense}}-{{acquisition_expense}}+{whole}*{{acquisition_share}}"
    part.column("dates", "paid_expense", "Expense paid", result.ledger.paid_expense, paid, Style.MONEY)
