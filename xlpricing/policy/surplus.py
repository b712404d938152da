"""The one rule for the surplus: how much the filer's leverage gives a policy, and where it is held.

Premium to surplus of 1.25 gives each 1 of premium 0.8 surplus-years. `surplus_held` only moves them in time.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.cautions import Query
from xlpricing.policy.costs import Figure

IMPLIED = "Implied premium to surplus"
NEAR = 1.25
"""An implied ratio within this factor of the one entered is not queried."""


def runs_off(given: Assumptions) -> bool:
    """Whether the filer holds any of the surplus until losses are paid."""
    return given.surplus_held in ("until_paid", "part_each_way")


def share_held(
    given: Assumptions, in_force: Figure, runoff: Callable[[], Figure], figure: Callable[[str], Any]
) -> Figure:
    """The share of the surplus on premium that is held on each date. `figure` looks up an assumption.

    `in_force` is 1 during the term. `runoff` follows the unpaid losses, and is scaled to as many surplus-years.
    """
    if not runs_off(given):
        return in_force
    if given.surplus_held == "until_paid":
        return runoff()
    share: Figure = figure("runoff_share")
    return in_force * (1 - share) + runoff() * share


def check_runoff(given: Assumptions, unpaid_years: Any) -> None:
    if np.any(unpaid_years <= 1e-12) or np.any(given.costs.loss <= 0):
        raise InputError(
            "surplus_held needs unpaid losses to hold the surplus against, and there are none. Hold it for the term.",
            field="surplus_held",
        )


def implied_premium_to_surplus(premium: float, surplus_years: float) -> float | None:
    """The ratio that a level book of such policies would report. A policy with no surplus has none."""
    return premium / surplus_years if surplus_years > 0 else None


def runoff_queries(given: Assumptions, years_held: Callable[[], Any]) -> Iterator[Query]:
    """For a model whose paper holds the whole surplus on premium for `years_held`, and not for the term."""
    if given.premium_to_surplus is None or given.surplus_held:
        return
    factor = given.policy_term / years_held()
    text = (
        "premium_to_surplus is held until losses are paid, which implies a ratio of {figure:.2f} to 1 and not the one "
        "entered. Choose surplus_held."
    )
    is_far = (factor < 1 / NEAR) | (factor > NEAR)
    changes = {"surplus_held": "until_paid"}
    yield Query("premium_to_surplus", is_far, text, "At the ratio entered", changes, given.premium_to_surplus * factor)


def counted_twice(given: Assumptions) -> Query:
    """For a filing whose leverage is the whole company's."""
    text = (
        "surplus_to_reserves adds to a leverage that already counts the company's whole surplus, so the implied "
        "premium to surplus is below the one entered. Clear it, and choose surplus_held."
    )
    has_leverage = given.premium_to_surplus is not None or given.surplus_to_premium > 0
    applies = (given.surplus_to_reserves > 0) & has_leverage
    return Query("surplus_to_reserves", applies, text, "Without it", {"surplus_to_reserves": 0.0})
