"""The assumptions that a catastrophe layer reads."""

from xlpricing.policy.declaration import Declared, Kind, money, number, rate, share, text


class LayerAssumptions(Declared, heading="The layer"):
    attachment: float | None = money("Attachment", "The annual loss at which the layer starts to pay.")
    limit: float | None = money("Limit", "The most that the layer pays: its width, not its top.")
    log_mean: float | None = number(
        "Mean of log loss", Kind.FACTOR, "log of money", "The mu of a lognormal annual loss.", (-30, 35)
    )
    log_sd: float | None = number(
        "Standard deviation of log loss", Kind.FACTOR, "log of money", "The lognormal's sigma.", (0.01, 5)
    )
    simulated_years: int | None = number(
        "Simulated years",
        Kind.WHOLE,
        "count",
        "The years behind a table of simulated losses, with those that have no row.",
        (1, 100_000_000),
    )
    default_ratio: float = share(
        "Default ratio",
        "of promised claims",
        "Expected unpaid claims. At 0 the insurer holds assets for the full limit.",
    )
    ruin_probability: float | None = rate(
        "Chance of ruin",
        "a year",
        "In place of the default ratio: assets are the claim exceeded with this chance.",
        (0, 0.5),
    )
    tax_shield_value: float = rate(
        "Tax shield value",
        "of the tax rate",
        "What a tax loss is worth, beside an immediate refund.",
        (0, 1),
        default=1.0,
    )
    tax_exempt_yield: float | None = rate("Tax-exempt yield", "a year", "Blank means that all assets are taxable.")
    tax_exempt_share: float | None = rate(
        "Tax-exempt share", "of assets", "Blank means all, if there is a tax-exempt yield.", (0, 1)
    )
    proration: float | None = rate(
        "Proration",
        "of exempt income",
        "The share that is taxed: 25% today. Blank means none, as in the paper.",
        (0, 1),
    )
    personal_tax_on_interest: float = share("Personal tax on interest", "of income", "Paid by the owners on bonds.")
    personal_tax_on_equity: float = share("Personal tax on equity", "of income", "Paid by the owners on shares.")
    tax_schedule: str | None = text(
        "Tax schedule",
        "How a layer's tax rate falls as its claims rise. Blank means step.",
        "step",
        "exponential_average",
        "exponential_marginal",
    )
    tax_decay: float | None = number(
        "Tax rate decay", Kind.FACTOR, "per unit of claims", "The delta of an exponential schedule.", (0, 1000)
    )
    carryback_years: int = number(
        "Carryback", Kind.WHOLE, "years", "For a tax loss: 2 today, 3 in the paper.", (0, 10), default=2
    )
    carryforward_years: int = number(
        "Carryforward", Kind.WHOLE, "years", "For a tax loss: 20 today, 15 in the paper.", (0, 40), default=20
    )


READS = (*LayerAssumptions.declarations, "risk_free_rate", "tax_rate")
