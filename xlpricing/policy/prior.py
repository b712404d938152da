"""The figures behind the rates now in force, which a revision is compared with."""

from xlpricing.policy.declaration import Declared, Kind, number, rate


class Prior(Declared, heading="Prior and proposed"):
    """Each expense is whole: its fixed part and its variable part, as a share of the prior filing's premium."""

    prior_commission_ratio: float | None = rate(
        "Prior commission and brokerage", "of premium", "Or all acquisition expense, if it was not split."
    )
    prior_other_acquisition_ratio: float | None = rate("Prior other acquisition", "of premium", "With its fixed part.")
    prior_general_ratio: float | None = rate("Prior general expenses", "of premium", "With their fixed part.")
    prior_premium_tax_ratio: float | None = rate("Prior taxes, licenses and fees", "of premium", "")
    prior_dividend_ratio: float | None = rate("Prior policyholder dividends", "of premium", "")
    prior_reinsurance_ratio: float | None = rate("Prior net cost of reinsurance", "of premium", "")
    prior_ancillary_ratio: float | None = rate("Prior ancillary income", "of premium", "Enter it with no minus sign.")
    prior_assessment_ratio: float | None = rate("Prior assessments", "of premium", "Restate them from a share of loss.")
    prior_contingency_provision: float | None = rate("Prior contingency provision", "of premium", "")
    prior_profit_provision: float | None = rate(
        "Prior profit provision", "of premium", "Needed with any other prior figure. It may be 0.", (-0.99, 0.99)
    )
    prior_loss_cost_modification: float | None = number(
        "Prior loss cost modification", Kind.FACTOR, "factor", "Blank means 1.", (0.01, 10)
    )
    prior_multiplier: float | None = number(
        "Prior multiplier", Kind.FACTOR, "factor", "As filed. Blank means what the prior figures give.", (0.01, 100)
    )
    selected_rate_change: float | None = rate(
        "Selected rate change",
        "of current premium",
        "The change to be filed. Blank takes the indicated one.",
        (-0.99, 9),
    )._replace(usual_high=1)


PRIOR_FIGURES = tuple(name for name in Prior.declarations if name.startswith("prior_"))
