"""The costs of a policy, in one table, and the identity between its premium and its profit provision.

Every model, form and formula takes them from here. The arithmetic serves numbers, arrays and `Term`s alike.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, Generic, NamedTuple, Protocol, Self, TypeVar


class Base(Enum):
    """What a cost's figure is a share of."""

    PREMIUM = "premium"
    LOSS = "loss and ALAE"
    AMOUNT = "nothing: it is a sum of money"


class Account(NamedTuple):
    """A column of a ledger."""

    key: str
    label: str
    paid_by: str | None = None
    """The pattern column. None means at inception."""


class Cost(NamedTuple):
    name: str
    """That of its assumption."""
    of: Base
    account: Account


LOSSES = Account("paid_loss", "Paid loss", "loss_paid")
ULAE = Account("paid_ulae", "Paid ULAE", "ulae_paid")
GENERAL = Account("general_expense", "General and fixed expense", "general_paid")

COSTS = (
    Cost("ultimate_loss", Base.AMOUNT, LOSSES),
    Cost("ulae_ratio", Base.LOSS, ULAE),
    Cost("acquisition_ratio", Base.PREMIUM, Account("acquisition_expense", "Acquisition expense")),
    Cost("general_ratio", Base.PREMIUM, GENERAL),
    Cost("premium_tax_ratio", Base.PREMIUM, Account("premium_tax", "Premium tax")),
    Cost("fixed_expense", Base.AMOUNT, GENERAL),
    Cost("dividend_ratio", Base.PREMIUM, Account("dividends", "Dividends", "dividends_paid")),
)
EXPENSES = tuple(cost for cost in COSTS if cost.account not in (LOSSES, ULAE))


def names_of(costs: Iterable[Cost], *bases: Base) -> tuple[str, ...]:
    """With no base, all of them."""
    return tuple(cost.name for cost in costs if cost.of in bases or not bases)


AMOUNTS = names_of(COSTS, Base.AMOUNT)


class Arithmetic(Protocol):
    def __add__(self, other: Any, /) -> Self: ...
    def __sub__(self, other: Any, /) -> Self: ...
    def __mul__(self, other: Any, /) -> Self: ...
    def __truediv__(self, other: Any, /) -> Self: ...
    def __radd__(self, other: float, /) -> Self: ...
    def __rsub__(self, other: float, /) -> Self: ...


Figure = TypeVar("Figure", bound=Arithmetic)
Other = TypeVar("Other", bound=Arithmetic)


@dataclass(frozen=True)
class Costs(Generic[Figure]):
    """The rows of the table that a policy has. `figure` looks up the assumption of each."""

    figure: Callable[[str], Figure]
    rows: Sequence[Cost] = COSTS

    def through(self, figure: Callable[[str], Other]) -> "Costs[Other]":
        return Costs(figure, self.rows)

    def scaled(self, factor: Any, names: Collection[str] = AMOUNTS) -> Self:
        return type(self)(lambda name: self.figure(name) * factor if name in names else self.figure(name), self.rows)

    def expenses(self, *bases: Base) -> list[Cost]:
        return [cost for cost in self.rows if cost in EXPENSES and cost.of in bases]

    @property
    def accounts(self) -> list[Account]:
        """Those of the expenses."""
        return [*dict.fromkeys(cost.account for cost in self.expenses(*Base))]

    @property
    def loss(self) -> Figure:
        """With ALAE."""
        return self.figure("ultimate_loss")

    @property
    def loss_and_lae(self) -> Figure:
        return self.figure("ultimate_loss") * (1 + self.figure("ulae_ratio"))

    @property
    def variable_ratio(self) -> Figure:
        return self.net(self.expenses(Base.PREMIUM))

    @property
    def fixed_amount(self) -> Figure:
        return self.net(self.expenses(Base.AMOUNT))

    @property
    def to_cover(self) -> Figure:
        """All that does not vary with premium."""
        return self.loss_and_lae + self.fixed_amount

    def left(self, provision: Figure) -> Figure:
        """The share of premium that is left for that."""
        return 1 - self.variable_ratio - provision

    def premium(self, provision: Figure) -> Figure:
        return self.to_cover / self.left(provision)

    def provision(self, premium: Figure) -> Figure:
        return 1 - self.variable_ratio - self.to_cover / premium

    def amount(self, cost: Cost, premium: Figure) -> Figure:
        figure = self.figure(cost.name)
        return figure if cost.of is Base.AMOUNT else figure * (premium if cost.of is Base.PREMIUM else self.loss)

    def spent(self, account: Account, premium: Figure) -> Figure:
        """Over the life of the policy."""
        costs = [cost for cost in self.rows if cost.account == account]
        return self.net(costs, lambda cost: self.amount(cost, premium))

    def net(self, costs: Sequence[Cost], value: Callable[[Cost], Figure] | None = None) -> Figure:
        """The total of one or more costs, each at its `value` or else at its figure."""
        first, *others = (value(cost) if value else self.figure(cost.name) for cost in costs)
        return sum(others, first)
