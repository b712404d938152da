"""What the equity flows must add up to."""

import numpy as np

from xlpricing.exhibits.checks import Check
from xlpricing.exhibits.terms import Term, cell
from xlpricing.filing.workings.premium import trial_premiums
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult
from xlpricing.policy.costs import INVESTMENT_EXPENSE, Costs


def npv_from_trials(result: EquityFlowResult) -> Term:
    """The NPV on the straight line through a filing's two trial premiums, which owes nothing to the printed flows."""
    zero, trial = trial_premiums(result)
    low, high = cell("npv@0", result.at(zero).npv), cell("npv@1", result.at(trial).npv)
    return low + (high - low) * cell("premium", result.premium) / cell("premium@1", trial)


def equity_flow_checks(result: EquityFlowResult, costs: Costs[Term], npv: Term) -> list[Check]:
    """`costs` has the cells in which the workbook holds them. `npv` is what the printed flows must be worth."""
    ledger, given, premium = result.ledger, result.policy.assumptions, result.premium

    def total(key: str) -> float:
        return float(np.sum(getattr(ledger, key)))

    def adds_up(label: str, key: str, expected: str, value: float) -> Check:
        return Check(label, f"SUM({{{key}:all}})", expected, total(key), value)

    def summed(key: str) -> Term:
        return Term(total(key), f"SUM({{{key}:all}})")

    full, on_income = (cell(f"given_{name}", given.require(name)) for name in ("tax_rate", "investment_tax_rate"))
    tax = full * cell("premium", premium) * cell("profit_provision", result.provision.profit_provision)
    tax += on_income * summed("investment_income")
    if costs.has_investment_expense:
        ratio = costs.figure(INVESTMENT_EXPENSE.name).formula
        tax -= (full - on_income) * Term(
            total("investment_expense"), f"IF({ratio}>0,SUM({{investment_expense:all}}),0)"
        )
    return [
        Check(
            "Equity flows, discounted at the target, are the NPV",
            "SUMPRODUCT({equity_flow:all}/(1+{given_target_return})^{age:all})",
            npv.formula,
            float(np.sum(ledger.equity_flow / (1 + given.require("target_return")) ** ledger.schedule.timeline.age)),
            float(npv.value),
        ),
        adds_up("All losses are paid", "paid_loss", costs.loss.formula, given.costs.loss),
        adds_up("All premium is collected", "collected_premium", "{premium}", premium),
        adds_up("Required assets run off to zero", "asset_flow", "0", 0),
        adds_up("The DTA runs off to zero", "dta_flow", "0", 0),
        adds_up("Total tax is the rates times total income", "total_tax", tax.formula, tax.value),
        adds_up(
            "The owners receive all the company's net cash",
            "equity_flow",
            "SUM({company_cash_flow:all})",
            total("company_cash_flow"),
        ),
    ]
