"""The inputs that this method reads."""

from xlpricing.exhibits.form_lines import RATIO_READS
from xlpricing.policy.declaration import SHARE, Declared, Kind, money, number, rate, text


class MultiplierAssumptions(Declared, heading="The multiplier's form"):
    loss_cost_modification: float = number(
        "Loss cost modification", Kind.FACTOR, "factor", "0.9 for 10% off the loss costs.", (0.01, 10), 1.0
    )
    average_loss_cost: float | None = money(
        "Average loss cost", "For one policy, after modification. Give it to charge an expense constant."
    )
    risk_load: float = rate("Risk load", "of loss cost", "Already in the loss costs, and so taken out.", SHARE, 0.0)
    premium_discount_factor: float = number(
        "Premium discount factor", Kind.FACTOR, "factor", "Workers' compensation: 0.914 for 8.6% off.", (0.01, 2), 1.0
    )
    expense_constant_factor: float = number(
        "Expense constant factor",
        Kind.FACTOR,
        "factor",
        "Workers' compensation: 1.012 if constants and minimum premiums add 1.2%.",
        (0.01, 2),
        1.0,
    )
    selected_multiplier: float | None = number(
        "Selected multiplier", Kind.FACTOR, "factor", "If it is not the formula's.", (0.01, 100)
    )
    selected_expense_constant: float | None = money("Selected expense constant", "If it is not the formula's.")
    multiplier_reason: str | None = text("Why the selection differs", "Printed on the multiplier's form.")


READS = (
    *MultiplierAssumptions.declarations,
    *RATIO_READS,
    "profit_provision",
)
