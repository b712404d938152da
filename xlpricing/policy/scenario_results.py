"""The results of one policy under many sets of overrides."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Indices, Series
from xlpricing.policy.cautions import Caution
from xlpricing.policy.provision import Provision


class ScenarioResults:
    """The results of many scenarios. Each figure is an array by row, with NaN where it does not exist.

    `errors` has the reason for each row that was not priced. `notes` and `cautions` are by row too. `figures` has the
    results of methods that value no dated flows, by the keys of their lines.
    """

    def __init__(self, count: int) -> None:
        self._figures = np.full((6, count), np.nan)
        self.errors: dict[int, InputError] = {}
        """By row, for those that were not priced."""
        self.figures: dict[str, Series] = {}
        """The results of methods that value no dated flows, by the keys of their lines."""
        self._filed = {
            key: np.full(count, np.nan) for key in ("indicated_provision", "loss_cost_multiplier", "rate_change")
        }
        self._lines: dict[str, Any] = {}
        self.notes: dict[int, str] = {}
        self.cautions: dict[int, list[Caution]] = {}

    @property
    def premium(self) -> Series:
        """The row's own premium, or else the one that its provision sets, or else the indicated one."""
        return self._or_figure("premium", self._figures[0])

    @property
    def indicated_premium(self) -> Series:
        """The premium that the method indicates."""
        return np.asarray(self._figures[1])

    @property
    def irr(self) -> Series:
        """The return on the equity flows at `premium`."""
        return np.asarray(self._figures[2])

    @property
    def permissible_loss_ratio(self) -> Series:
        """The share of `premium` that is left for losses and loss adjustment expense."""
        return np.asarray(self._provision.permissible_loss_ratio)

    @property
    def combined_ratio(self) -> Series:
        """The losses and expenses, over `premium`."""
        return np.asarray(self._provision.combined_ratio)

    @property
    def profit_provision(self) -> Series:
        """The underwriting profit provision at `premium`."""
        return self._or_figure("profit_provision", self._provision.profit_provision)

    @property
    def loss_cost_multiplier(self) -> Series:
        """The multiplier from its form, if that is filed, or else 1 over the permissible loss ratio."""
        ratio, filed = self.permissible_loss_ratio, self._filed["loss_cost_multiplier"]
        plain = 1 / np.where(ratio > 1e-300, ratio, np.nan)
        return self._or_figure("loss_cost_multiplier", np.where(np.isnan(filed), plain, filed))

    @property
    def indicated_provision(self) -> Series:
        """The provision at the indicated premium."""
        return self._filed["indicated_provision"]

    @property
    def rate_change(self) -> Series:
        """The indicated rate change, if the rate indication is filed."""
        return self._or_figure("rate_change", self._filed["rate_change"])

    @property
    def _provision(self) -> Provision:
        return Provision(*self._figures[3:])

    def _or_figure(self, key: str, values: Any) -> Series:
        return np.asarray(np.where(np.isnan(values), self.figures[key], values) if key in self.figures else values)

    def _record(self, rows: int | Indices, premiums_and_irr: Sequence[Any], provision: Provision) -> None:
        figures = (*premiums_and_irr, provision.loss_ratio, provision.ulae_ratio, provision.expense_ratio)
        self._figures[:, rows] = np.broadcast_arrays(*figures)

    def _file(self, rows: int | Indices, figures: Mapping[str, Any]) -> None:
        for key in self._filed.keys() & figures.keys():
            self._filed[key][rows] = np.squeeze(np.asarray(figures[key], dtype=float))

    def _clear(self, rows: Indices) -> None:
        for values in (*self._figures, *self._filed.values()):
            values[rows] = np.nan
