"""The annual loss: lognormal, or a catastrophe model's simulated years."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.normal import normal_cdf
from xlpricing.finance.series import Series, as_series
from xlpricing.models.assumptions import Assumptions

PANELS, NODES, FAR_TAIL = 16, 8, 12.0


def quadrature() -> tuple[Series, Series]:
    """Gauss-Legendre points and weights on 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(NODES)
    return (np.arange(PANELS)[:, None] + (points + 1) / 2).ravel() / PANELS, np.tile(weights, PANELS) / (2 * PANELS)


@dataclass(frozen=True)
class Lognormal:
    log_mean: float
    log_sd: float

    @property
    def mean(self) -> float:
        return math.exp(self.log_mean + self.log_sd**2 / 2)

    def score(self, loss: float) -> float:
        return (math.log(loss) - self.log_mean) / self.log_sd if loss > 0 else -math.inf

    def exceedance(self, loss: float) -> float:
        return normal_cdf(-self.score(loss))

    def excess(self, loss: float) -> float:
        """The mean amount by which a year passes `loss`."""
        return self.mean * normal_cdf(self.log_sd - self.score(loss)) - loss * self.exceedance(loss)

    def score_range(self, low: float, high: float) -> tuple[float, float]:
        return min(max(self.score(low), -FAR_TAIL), FAR_TAIL), min(max(self.score(high), -FAR_TAIL), FAR_TAIL)

    def between(self, low: float, high: float) -> tuple[Series, Series]:
        """Losses above `low` and up to `high`, with probabilities, that stand for that range in a smooth mean."""
        first, last = self.score_range(low, high)
        points, weights = quadrature()
        scores = first + (last - first) * points
        density = np.exp(-(scores**2) / 2) / math.sqrt(2 * math.pi)
        return np.exp(self.log_mean + self.log_sd * scores), (last - first) * weights * density

    def draw(self, random: "np.random.Generator", shape: tuple[int, int]) -> Series:
        return random.lognormal(self.log_mean, self.log_sd, shape)


@dataclass(frozen=True, init=False, eq=False)
class SimulatedLosses:
    """Equally likely years. Any of `years` beyond the losses listed had no loss."""

    losses: Series
    years: int

    def __init__(self, losses: ArrayLike, years: int | None = None) -> None:
        amounts = as_series(losses, "loss")
        outside = np.flatnonzero((amounts < 0) | (amounts > 1e15))
        if outside.size:
            row = int(outside[0])
            raise InputError(f"loss is {amounts[row]:g}. Enter an amount from 0 to 1e15.", field="loss", row=row)
        if years is not None and years < len(amounts):
            raise InputError(
                f"simulated_years is {years:,}, but the table has {len(amounts):,} years. Enter the full count.",
                field="simulated_years",
            )
        object.__setattr__(self, "losses", amounts)
        object.__setattr__(self, "years", years or len(amounts))

    def exceedance(self, loss: float) -> float:
        return int(np.count_nonzero(self.losses > loss)) / self.years

    def excess(self, loss: float) -> float:
        return float(np.maximum(self.losses - loss, 0).sum()) / self.years

    def between(self, low: float, high: float) -> tuple[Series, Series]:
        losses = self.losses[(self.losses > low) & (self.losses <= high)]
        return losses, np.full(len(losses), 1 / self.years)

    def draw(self, random: "np.random.Generator", shape: tuple[int, int]) -> Series:
        years = random.integers(self.years, size=shape)
        return np.asarray(np.r_[self.losses, 0.0][np.minimum(years, len(self.losses))])


Losses: TypeAlias = Lognormal | SimulatedLosses


def annual_losses(assumptions: Assumptions, simulated: SimulatedLosses | None) -> Losses:
    return simulated or Lognormal(assumptions.require("log_mean"), assumptions.require("log_sd"))
