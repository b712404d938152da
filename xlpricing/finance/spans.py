"""Back-to-back spans of time, and amounts that accrue evenly within each."""

from typing import NamedTuple

import numpy as np

from xlpricing.finance.series import Indices, Series, change, opening


class InSpans(NamedTuple):
    """For each of some times: the span that holds it, and the share of that span that is still to run."""

    row: Indices
    left: Series

    def accrued(self, amounts: Series) -> Series:
        """How much of the spans' amounts has accrued by each time."""
        return np.asarray(amounts.cumsum(axis=-1)[..., self.row] - self.left * amounts[..., self.row])

    def regrouped(self, amounts: Series) -> Series:
        """What accrues between each time and the one before."""
        return change(self.accrued(amounts))


class Spans(NamedTuple):
    """The first starts at time 0. A span of no length is an instant."""

    end: Series

    @property
    def start(self) -> Series:
        return opening(self.end)

    @property
    def length(self) -> Series:
        return change(self.end)

    @property
    def middle(self) -> Series:
        return (self.start + self.end) / 2

    def place(self, times: Series) -> InSpans:
        row = np.minimum(np.searchsorted(self.end, times), len(self.end) - 1)
        length = self.length[row]
        left = np.divide(np.maximum(self.end[row] - times, 0), length, out=np.zeros(len(times)), where=length > 0)
        return InSpans(row, left)
