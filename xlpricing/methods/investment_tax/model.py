"""The value and the risk of tax on one period's investment income. Equations are Derrig's (1994)."""

from xlpricing.errors import InputError
from xlpricing.policy.assumptions import check_assumptions


def investment_tax_value(tax_rate: float, risk_free_rate: float, amount: float = 1) -> float:
    """The present value of a period's tax on an amount invested, whatever its risk.

    These are Derrig's equations (2) and (20).
    """
    check_assumptions(**locals())
    return amount * tax_rate * risk_free_rate / (1 + risk_free_rate)


def tax_beta(asset_beta: float, risk_free_rate: float) -> float:
    """The beta of the tax on an asset, which is a geared claim on it: Derrig's equation (11)."""
    check_assumptions(**locals())
    if abs(risk_free_rate) < 1e-9:
        raise InputError(
            "At a risk_free_rate of 0 the tax is worth nothing, so it has no beta. Enter another rate.",
            field="risk_free_rate",
        )
    return asset_beta * (1 + risk_free_rate) / risk_free_rate


def after_tax_beta(asset_beta: float, tax_rate: float, risk_free_rate: float) -> float:
    """The beta of an asset's return after tax: Derrig's equation (17)."""
    check_assumptions(**locals())
    return asset_beta * (1 - tax_rate) * (1 + risk_free_rate) / (1 + (1 - tax_rate) * risk_free_rate)
