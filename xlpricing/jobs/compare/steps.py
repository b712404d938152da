"""Why a premium moved: the inputs are changed from old to new one at a time, so the steps add up."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from itertools import chain, combinations
from typing import NamedTuple

from xlpricing.errors import InputError
from xlpricing.methods.registry import indicated_premium, model_of
from xlpricing.policy.assumptions import DECLARATIONS, LABELS_ONLY, UNPRICED, Assumptions, changed, is_same
from xlpricing.policy.patterns import COLUMNS, Patterns
from xlpricing.policy.policy import IrsFactors, Policy, with_assumptions

LEVERAGE = ("surplus_to_premium", "premium_to_surplus")
Change = tuple[object, object]
"""An old and a new value. Both are None for a table."""


class Step(NamedTuple):
    inputs: Mapping[str, Change]
    """More than one only if none of them can be priced without the others."""
    premium: float
    change: float


class Comparison(NamedTuple):
    old_premium: float
    new_premium: float
    steps: list[Step]


def attribute(
    changes: Mapping[str, Change], price: Callable[[set[str]], float], *together: Collection[str]
) -> Comparison:
    """`price` gives the premium with some of the inputs at their new values. Each set in `together` moves as one."""
    bound = {name: tuple(each for each in changes if each in names) for names in together for name in names}
    left = list(dict.fromkeys(bound.get(name, (name,)) for name in changes))
    old = premium = price(set())
    new, moved, steps = price(set(changes)), set[str](), []
    while left:
        groups, reached = left, new
        for trial in chain(combinations(left, 1), combinations(left, 2)):
            with suppress(InputError):
                groups, reached = list(trial), price(moved.union(*trial))
                break
        moved.update(*groups)
        left = [group for group in left if group not in groups]
        steps.append(Step({name: changes[name] for name in chain(*groups)}, reached, reached - premium))
        premium = reached
    return Comparison(old, new, steps)


def assumption_changes(old: Assumptions, new: Assumptions) -> dict[str, Change]:
    priced = (name for name in DECLARATIONS if name not in (*LABELS_ONLY, *UNPRICED))
    pairs = {name: (getattr(old, name), getattr(new, name)) for name in priced}
    return {name: pair for name, pair in pairs.items() if not is_same(*pair)}


def with_new(old: Assumptions, new: Assumptions, moved: set[str]) -> Assumptions:
    return changed(old, **{name: getattr(new, name) for name in moved if name in DECLARATIONS})


def compare(old: Policy, new: Policy) -> Comparison:
    """The change in indicated premium from one policy to another, in a step for each input that differs.

    The assumptions move first, in their usual order, then each pattern, then the tax discount factors.
    """
    old, new = (with_assumptions(each, model=model_of(each.assumptions)) for each in (old, new))
    changes = assumption_changes(old.assumptions, new.assumptions)
    before, after = old.patterns.columns, new.patterns.columns
    tables = [name for name in COLUMNS if not is_same(before.get(name), after.get(name))]
    tables = ["patterns"] if "age_years" in tables else tables
    tables += ["irs_factors"] * (not is_same(_factors(old), _factors(new)))

    def price(moved: set[str]) -> float:
        columns = {name: (after if {name, "patterns"} & moved else before).get(name) for name in COLUMNS}
        patterns = Patterns.of({name: values for name, values in columns.items() if values is not None})
        factors = (new if "irs_factors" in moved else old).irs_factors
        return indicated_premium(Policy(with_new(old.assumptions, new.assumptions, moved), patterns, factors))

    # A pattern read on the other basis would give two large steps that mean nothing.
    basis = ("loss_pattern_basis", "patterns", "loss_paid", "ulae_paid") if "loss_pattern_basis" in changes else ()
    return attribute(changes | dict.fromkeys(tables, (None, None)), price, basis, LEVERAGE)


def _factors(policy: Policy) -> object:
    factors = policy.irs_factors
    if factors is None or isinstance(factors, IrsFactors):
        return factors and factors.columns
    return (*(str(key) for key in factors.factors), *(each.factors for each in factors.factors.values()))
