"""The IRR of a model that follows the owners' flows, and what a reader must know about it."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING

from xlpricing.finance.irr import Irr, NoIrrError
from xlpricing.finance.series import Series
from xlpricing.policy.notes import Note, caveat
from xlpricing.policy.policy import Policy


class OwnersReturn(ABC):
    if TYPE_CHECKING:

        @property
        def policy(self) -> Policy: ...
        @property
        def premium(self) -> float: ...
        @property
        def owners_flow(self) -> Series: ...

    @abstractmethod
    def _choose_irr(self, hurdle: float) -> Irr: ...

    @cached_property
    def _irr(self) -> Irr | None:
        assumptions = self.policy.assumptions
        hurdle = assumptions.require("investment_yield" if assumptions.target_return is None else "target_return")
        try:
            return self._choose_irr(hurdle)
        except NoIrrError:
            return None

    @property
    def has_irr(self) -> bool:
        """Whether any rate makes the equity flows worth zero."""
        return self._irr is not None

    @property
    def irr(self) -> float:
        """The effective annual return on the equity flows. If there is none, `InputError` says why."""
        if self._irr is None:
            raise NoIrrError(self._why_no_irr(), field="premium")
        return self._irr.rate

    @property
    def other_irrs(self) -> tuple[float, ...]:
        """The other rates at which the equity flows are worth zero."""
        return self._irr.others if self._irr else ()

    def _irr_warnings(self) -> list[Note]:
        if self._irr is None:
            return [Note(self._why_no_irr())]
        if self._irr.is_borrowing_cost:
            return [Note("The owners are paid before they pay, so this IRR is a cost of borrowing. Judge by the NPV.")]
        return []

    def _irr_notes(self) -> list[Note]:
        notes = self._irr_warnings()
        # A last flow of a fraction of a cent gives a root that prints as -100%.
        if rates := ", ".join(f"{rate:.2%}" for rate in self.other_irrs if rate > -0.99995):
            text = (
                f"The equity flows are also worth zero at {rates}. The IRR shown is the root that agrees "
                "with the NPV at the target return."
            )
            # A root below zero comes of the last small flows of tax, and no reader would take it for the return.
            notes.append(Note(text) if max(self.other_irrs) > 0 else caveat(text))
        return notes

    def _why_no_irr(self) -> str:
        gains = self.owners_flow.sum() > 0
        outcome, cure = ("gain", "lower") if gains else ("lose", "higher")
        return (
            f"At a premium of {self.premium:,.2f} the equity flows have no IRR: the owners {outcome} at every "
            f"discount rate. Judge by the NPV, or try a {cure} premium."
        )
