"""Loss and ULAE reserves (Exhibit 4)."""

from typing import NamedTuple

import numpy as np

from xlpricing.finance.series import Amount, Indices, Series
from xlpricing.methods.equity_flow.model.schedule import Parameters, Schedule
from xlpricing.policy.costs import ULAE


class Reserves(NamedTuple):
    nominal_loss: Series
    nominal_ulae: Series
    tabular_discount: Series
    held: Series


def total_reserves(schedule: Schedule, parameters: Parameters) -> Reserves:
    return _reserves(_sizes(parameters), *(unit.sum(axis=0) for unit in _per_unit(schedule)))


def reserves_by_accident_year(schedule: Schedule, parameters: Parameters, dates: Indices) -> Reserves:
    """Accident years run along the axis before the dates."""
    per_year = [size[..., None] if isinstance(size, np.ndarray) else size for size in _sizes(parameters)]
    return _reserves(per_year, *(unit[:, dates] for unit in _per_unit(schedule)))


def _sizes(parameters: Parameters) -> list[Amount]:
    return [
        parameters.costs.loss,
        parameters.costs.spent(ULAE, 0.0),
        parameters.reserve_adequacy,
        parameters.costs.loaded(1.0),
    ]


def _per_unit(schedule: Schedule) -> tuple[Series, Series, Series]:
    unpaid_loss = schedule.loss.unpaid_by_year
    return unpaid_loss, schedule.ulae.unpaid_by_year, schedule.tabular_ratio * unpaid_loss


def _reserves(sizes: list[Amount], unpaid_loss: Series, unpaid_ulae: Series, tabular: Series) -> Reserves:
    loss, ulae, adequacy, load = sizes
    nominal_loss, nominal_ulae, tabular_discount = loss * unpaid_loss, ulae * unpaid_ulae, loss * tabular
    held = adequacy * (nominal_loss * load + nominal_ulae) - tabular_discount
    return Reserves(nominal_loss, nominal_ulae, tabular_discount, held)
