"""Break-even prices, after Bradford and Logue's Table 2B.1."""

from collections.abc import Sequence

from xlpricing.exhibits.layout import Column, Line, Style, Summary, Table
from xlpricing.methods.breakeven.model.funding import FundingCosts
from xlpricing.methods.breakeven.model.spot import BreakevenResult
from xlpricing.methods.breakeven.model.standard import standard_premiums
from xlpricing.policy.notes import Note


def breakeven_table(result: BreakevenResult) -> Table:
    tax_saved = result.tax_rate * result.deduction
    columns = [
        Column("paid", "Loss paid", result.paid, Style.PRECISE),
        Column("unpaid", "Loss unpaid", result.unpaid, Style.PRECISE),
        Column("factor", "Reserve factor", result.factor, Style.PRECISE),
        Column("deducted", "Deducted to date", result.deducted, Style.PRECISE),
        Column("deduction", "Deduction", result.deduction, Style.PRECISE),
        Column("tax_rate_then", "Tax rate", result.tax_rate, Style.PERCENT),
        Column("spot_rate", "Spot rate", result.interest, Style.FINE_PERCENT),
        Column("kept", "Share of interest kept", result.kept, Style.PERCENT),
        Column("discount_factor", "Discount factor", result.discount_factor, Style.PRECISE),
        Column("value", "Value of cost after tax", (result.paid - tax_saved) * result.discount_factor, Style.PRECISE),
    ]
    return Table("Cash flows of a spot policy", [Column("time", "Time", result.time, Style.YEARS)], columns)


def breakeven_summary(result: BreakevenResult, loss: float = 1, notes: Sequence[Note] = ()) -> Summary:
    standard = float(standard_premiums([result.price], result.policy.curve.at([0.5]))[0])
    lines = [
        Line("discounted_loss", "Value of losses", result.value_of_losses, Style.PRECISE),
        Line("discounted_deductions", "Value of tax saved on them", result.value_of_deductions, Style.PRECISE),
        Line("spot_price", "Spot price per unit of loss", result.price, Style.PRECISE),
        Line("standard_price", "Standard price, at a level spot price", standard, Style.PRECISE),
        Line("loss", "Loss", loss),
        Line("premium", "Break-even spot premium", result.price * loss, Style.FACTOR),
    ]
    remarks = [f"Tax follows the {result.regime} regime."]
    if result.regime == "economic":
        remarks.append("Under it the price does not depend on the tax rate, so the table shows none.")
    if result.price < 0:
        remarks.append("The price is negative because the deductions are worth more than the losses.")
    return Summary("Break-even price", lines, [*map(Note, remarks), *notes])


FUNDING_LABELS = (
    "Present value at the after-tax rate",
    "Self-funded, deducted at once (before 1984)",
    "Self-funded, deducted as it accrues (economic income)",
    "Self-funded, deducted when paid (today)",
    "Premium, with statutory reserves",
    "Insured, with statutory reserves (before 1987)",
    "Premium, with discounted reserves",
    "Insured, with discounted reserves (today)",
)


def funding_summary(costs: FundingCosts) -> Summary:
    return Summary("Cost after tax", [Line(*line) for line in zip(costs._fields, FUNDING_LABELS, costs, strict=True)])
