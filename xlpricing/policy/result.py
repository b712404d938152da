"""What the result of any policy model offers."""

from typing import Any, Protocol, Self

from xlpricing.policy.cautions import Caution
from xlpricing.policy.notes import Note
from xlpricing.policy.policy import Policy
from xlpricing.policy.provision import Provision


class PolicyResult(Protocol):
    @property
    def policy(self) -> Policy: ...
    @property
    def premium(self) -> float: ...
    @property
    def indicated_premium(self) -> float: ...
    @property
    def npv(self) -> float: ...
    @property
    def provision(self) -> Provision: ...
    @property
    def implied_premium_to_surplus(self) -> float | None: ...

    @property
    def notes(self) -> list[str]: ...

    @property
    def _notes(self) -> list[Note]: ...
    @property
    def cautions(self) -> list[Caution]: ...
    @property
    def ledger(self) -> Any:
        """The line items by date. Its `schedule` has the `tax_factors`."""

    def at(self, premium: float) -> Self: ...
