"""The assumptions that a break-even price reads."""

from xlpricing.policy.declaration import Declared, rate, text


class BreakevenAssumptions(Declared, heading="Break-even price"):
    regime: str | None = text(
        "Tax regime",
        "When the losses of a break-even policy are deducted.",
        "economic",
        "statutory",
        "discounted",
        "fresh_start",
    )
    continuous_rate: float | None = rate(
        "Continuous interest rate",
        "a year, before tax",
        "For break-even prices, in place of a yield curve.",
        (-0.2, 0.5),
    )


READS = (
    *BreakevenAssumptions.declarations,
    "accident_year",
    "ultimate_loss",
    "tax_rate",
    "inception",
    "tax_discount_rate",
    "loss_paid",
)
