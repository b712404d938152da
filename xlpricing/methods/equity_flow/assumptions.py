"""The inputs that the equity-flow model reads."""

from xlpricing.policy.declaration import Declared, text
from xlpricing.policy.policy import POLICY_READS


class Conventions(Declared, heading="Accounting conventions"):
    revenue_offset_dta: str | None = text(
        "Revenue offset DTA",
        "as_taxed: the asset arises as the tax is paid. Blank means every_date, the paper's: it stands on all "
        "unearned premium.",
        "every_date",
        "as_taxed",
    )
    loss_recognition: str | None = text(
        "Loss recognition",
        "inception: all premium is earned and all loss reserved at once. Blank means as_earned.",
        "as_earned",
        "inception",
    )


READS = (
    *(*POLICY_READS, *Conventions.declarations, "investment_yield", "target_return", "reserve_adequacy", "dta_years"),
    *("investment_expense_ratio", "tabular_discount", "yield_path", "non_admitted"),
)
