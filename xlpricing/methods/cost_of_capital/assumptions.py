"""The inputs that this method reads."""

from xlpricing.policy.declaration import Declared, Kind, number, rate, share


class MarketData(Declared, heading="Cost of capital"):
    equity_beta: float | None = number(
        "Equity beta", Kind.FACTOR, "beta", "Of insurers' shares, for the CAPM.", (-5, 5)
    )
    dividend_yield: float | None = rate(
        "Dividend yield", "of the share price", "Next year's dividend, for the dividend growth model.", (0, 0.5)
    )
    dividend_growth: float | None = rate("Dividend growth", "a year", "Expected for ever.", (-0.2, 0.5))
    capm_weight: float = rate(
        "Weight on the CAPM", "weight", "The rest is on dividend growth, where both are given.", (0, 1), 0.5
    )
    debt_share: float = share("Debt share", "of capital", "Debt over debt and equity.")
    debt_cost: float | None = rate("Cost of debt", "a year, before tax", "The rate at which insurers borrow.", (0, 0.5))


READS = (*MarketData.declarations, "risk_free_rate", "market_risk_premium", "tax_rate")
