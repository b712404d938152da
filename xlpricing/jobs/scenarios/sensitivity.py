"""How the premium moves with one or two assumptions."""

from collections.abc import Sequence
from typing import Any

from xlpricing.errors import InputError
from xlpricing.jobs.scenarios.pricing import price_scenarios
from xlpricing.methods.registry import METHODS, indicated_premium, model_of
from xlpricing.policy.assumptions import quantities
from xlpricing.policy.declaration import check_within
from xlpricing.policy.policy import Policy
from xlpricing.policy.scenario_results import ScenarioResults
from xlpricing.policy.sensitivity import SWING, Bar, swung, widest_first

MOST_CELLS = 250_000


def sensitivity(
    policy: Policy, rows: tuple[str, Sequence[Any]], columns: tuple[str, Sequence[Any]] | None = None
) -> ScenarioResults:
    """The results of a policy over the values of one input, or of two.

    `rows` and `columns` are each the name of an assumption, or `premium`, and its values. Two-way results run along
    each row in turn.
    """
    name, values = rows
    if columns is None:
        return price_scenarios(policy, {name: values})
    other, across = columns
    if other == name:
        raise InputError(f"{name} is on both sides of the table. Choose two different inputs.")
    if len(values) * len(across) > MOST_CELLS:
        raise InputError(f"The table would have {len(values) * len(across):,} cells. Keep it to {MOST_CELLS:,}.")
    return price_scenarios(policy, {name: [value for value in values for _ in across], other: [*across] * len(values)})


def tornado(policy: Policy, swing: float = SWING, names: Sequence[str] | None = None) -> list[Bar]:
    """The change in indicated premium as each input moves down and up by `swing` of itself, widest first.

    The default `names` are the amounts and rates that the model reads. Any that is zero is left out.
    """
    check_within("swing", swing, 0.0001, 1)
    model = model_of(policy.assumptions)
    ends = swung(policy, swing, quantities(METHODS[model].reads) if names is None else names)
    overrides = {name: [end if other == name else None for other in ends for end in ends[other]] for name in ends}
    base = indicated_premium(policy)
    changes = price_scenarios(policy, overrides, with_irr=False).indicated_premium.reshape(-1, 2) - base
    return widest_first(
        (Bar(name, *ends[name], *change) for name, change in zip(ends, changes.tolist(), strict=True)), base
    )
