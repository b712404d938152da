"""Cummins' closed forms for a policy whose losses and tax are paid one period after its premium."""

from xlpricing.errors import InputError
from xlpricing.policy.assumptions import check_assumptions
from xlpricing.policy.declaration import check_within


def myers_cohn_one_period(
    ultimate_loss: float, risk_free_rate: float, loss_discount_rate: float, tax_rate: float, surplus_to_premium: float
) -> float:
    """The Myers-Cohn premium of a one-period policy: Cummins' equation (4)."""
    check_assumptions(**locals())
    surplus_tax = tax_rate * risk_free_rate * surplus_to_premium / ((1 + risk_free_rate) * (1 - tax_rate))
    if surplus_tax >= 1:
        raise InputError(
            "No premium is fair, because tax on the surplus takes all of it. Lower surplus_to_premium.",
            field="surplus_to_premium",
        )
    return ultimate_loss / ((1 + loss_discount_rate) * (1 - surplus_tax))


def myers_cohn_return(
    ultimate_loss: float, risk_free_rate: float, loss_discount_rate: float, tax_rate: float, surplus: float
) -> float:
    """The owners' return at the one-period Myers-Cohn premium: Cummins' equation (8a).

    As NCCI's target, it gives the same premium.
    """
    check_assumptions(**locals())
    leverage = ultimate_loss / check_within("surplus", surplus, 1e-9, 1e15)
    return risk_free_rate + leverage * (1 - tax_rate) * (risk_free_rate - loss_discount_rate) / (1 + loss_discount_rate)


def ncci_one_period(
    ultimate_loss: float, risk_free_rate: float, target_return: float, tax_rate: float, surplus: float
) -> float:
    """The NCCI premium of a one-period policy with an amount of surplus: Cummins' equation (5)."""
    check_assumptions(**locals())
    cost_of_surplus = (tax_rate * risk_free_rate + target_return - risk_free_rate) / (1 - tax_rate)
    return (ultimate_loss + check_within("surplus", surplus, 0, 1e15) * cost_of_surplus) / (1 + risk_free_rate)
