"""The inputs that these methods read."""

from xlpricing.exhibits.form_lines import RATIO_READS
from xlpricing.policy.costs import UNDERWRITING_COSTS, names_of
from xlpricing.policy.declaration import YIELD, Declared, Kind, money, number, rate
from xlpricing.policy.patterns import SHARES
from xlpricing.policy.policy import SURPLUS_READS


class OffsetAssumptions(Declared, heading="Present value methods"):
    new_money_yield: float | None = rate(
        "New money yield", "a year, before tax", "The yield on money invested now.", YIELD
    )
    new_money_share: float = rate("New money share", "of the yield", "The weight on the new money yield.", (0, 1), 0.0)
    remittance_age: float = number(
        "Remittance age", Kind.NUMBER, "years", "The mean time at which premium arrives.", (0, 3), 0.0
    )
    reference_loss_ratio: float | None = rate(
        "Reference loss ratio", "of premium", "The short-tailed line's. Blank means this line's.", (0, 2)
    )


class FlowAssumptions(Declared, heading="Present value methods"):
    surplus_income: float | None = money(
        "Income on surplus", "One amount, at age 1. Blank means that it is worked out."
    )


BASIS = ("loss_pattern_basis", "periods_per_year", "policy_term", "investment_yield")
OFFSET_READS = (
    *(*OffsetAssumptions.declarations, *BASIS, *RATIO_READS, "investment_expense_ratio", "reference_provision"),
    *("loss_paid", "reference_paid"),
)
FLOWS = (
    *(*FlowAssumptions.declarations, *BASIS, *SHARES, *names_of(UNDERWRITING_COSTS), *SURPLUS_READS),
    *("acquisition_paid", "tax_rate", "investment_tax_rate"),
)
