"""A catastrophe model's year loss table."""

import math

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Series
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import read_heading
from xlpricing.inputs.lists import read_amounts, read_column
from xlpricing.methods.catastrophe.inputs.columns import YEARS, Role, words_of
from xlpricing.methods.catastrophe.inputs.rows import (
    check_rows_add_up,
    pick_samples,
    refuse_mixed_views,
    refuse_unknown_weights,
)
from xlpricing.methods.catastrophe.inputs.table import LossTable, exceedance_error, find_loss_table
from xlpricing.methods.catastrophe.inputs.weights import (
    equal_years,
    probabilities,
    rate_error,
    weight_column,
    weights_by_year,
)
from xlpricing.methods.catastrophe.model.losses import ROUNDING, Losses, SimulatedLosses
from xlpricing.vocabulary import Vocabulary

LOSS_HEADING = Vocabulary(
    {"loss": ["losses", "annual loss", "total loss", "gross loss", "ground-up loss", "net loss", "event loss"]}
)
"""One column under these is a table, whose blank rows are spacing. In any other list a blank is a year with no loss."""


def read_simulated_losses(cells: Cells, years: int | None, top: float | None = None) -> SimulatedLosses | None:
    """A list of annual losses, or rows with a year and a loss, in which a year's events add up. None if blank.

    A unit in the heading is converted to dollars, unless the `top` of the layer, which has no heading, is in it too.
    """
    if cells.is_blank:
        return None
    is_list = min(len(cells.filled_columns()), len(cells.filled_rows())) < 2
    if is_list and not any(map(LOSS_HEADING.find, cells.rows[0][-1:] if cells.has_numbers else cells.rows[0])):
        amounts, heading = read_amounts(cells), read_column(cells).own
        cells.found["loss"] = cells.found[cells.name]
        simulated = SimulatedLosses(amounts, years)
    else:
        table = find_loss_table(cells)
        if not table.rows:
            return None
        year = _year_column(table)
        simulated = _outcomes(table, years) if year is None else _years(table, year, years)
        heading = read_heading(table.heading(*table.having(Role.LOSS)))
    if "mean" in heading.words:
        simulated = simulated.with_notes(
            "Mean losses leave out each event's own spread, which a high layer depends on."
        )
    multiple = cells.scales["loss"] = heading.multiple or 1
    if multiple == 1:
        return simulated
    if top is not None and in_one_unit(top, simulated):
        return simulated.with_notes(f"The layer is taken to be in units of {multiple:,.0f}, as the losses are.")
    return _scaled(simulated, multiple).with_notes(f"The losses are multiplied by {multiple:,.0f}, to give dollars.")


def in_one_unit(top: float, losses: Losses) -> bool:
    """Whether a layer is of a size with the worst losses. The range is under a thousandfold, so only one unit fits."""
    worst = (
        losses.losses.max() if isinstance(losses, SimulatedLosses) else math.exp(losses.log_mean + 3 * losses.log_sd)
    )
    return bool(worst / 100 <= top <= 9 * worst)


def _scaled(simulated: SimulatedLosses, multiple: float) -> SimulatedLosses:
    losses, weights = simulated.losses * multiple, simulated.weights
    scaled = SimulatedLosses(losses, simulated.years) if weights is None else SimulatedLosses.weighted(losses, weights)
    return scaled.with_notes(*simulated.notes)


def _losses(table: LossTable) -> Series:
    (column,) = table.having(Role.LOSS)
    return SimulatedLosses(table.numbers(column, "loss", blank=0)).losses


def _year_column(table: LossTable) -> int | None:
    """Beside a period, the year of an event's date may repeat it or stay the same. Any other pair has two readings."""
    columns = sorted(
        table.having(Role.YEAR),
        key=lambda column: min(YEARS.index(word) for word in words_of(table.heading(column)) if word in YEARS),
    )
    for other in columns[1:]:
        ours, theirs = table.labels(columns[0]), table.labels(other)
        if len(set(theirs)) > 1 and not len(set(ours)) == len(set(theirs)) == len(set(zip(ours, theirs, strict=True))):
            raise table.error(
                f"{table.named(columns[0], other)} group the rows differently. Keep the one that counts the simulated "
                "years, and head the other Sample, if it counts their samples, or else Note.",
                other,
            )
    return columns[0] if columns else None


def _outcomes(table: LossTable, years: int | None) -> SimulatedLosses:
    """With no year column, each row must be a whole year: alone, or with probabilities that cover every outcome."""
    (loss,) = table.having(Role.LOSS)
    if len(table.cells.filled_columns()) == 1:
        return SimulatedLosses(_losses(table), years)
    if curve := table.having(Role.EXCEEDANCE):
        raise exceedance_error(table, curve[0])
    if rates := table.having(Role.RATE) or (table.having(Role.EVENT) and table.having(Role.WEIGHT)):
        raise rate_error(table, rates[0])
    column = weight_column(table)
    if column is None:
        raise table.error("there is no year column. Head one 'year', or give the annual losses alone.", loss)
    refuse_mixed_views(table)
    weights = weights_by_year(table, column, np.arange(len(table.rows)))
    total = math.fsum(weights)
    whole = next((whole for whole in (1, 100) if abs(total / whole - 1) <= ROUNDING), None)
    if whole is None:
        raise table.error(
            f"the weights in {table.named(column)} add up to {total:,.6g}, not 1, so these may be events or an "
            "exceedance curve. Add a year column, or a row for the chance of no loss.",
            column,
        )
    if years is not None and years > len(weights) and np.ptp(weights) == 0:
        equal_years(table, column, weights / whole, years)
    return SimulatedLosses.weighted(_losses(table), weights / total)


def _years(table: LossTable, year: int, years: int | None) -> SimulatedLosses:
    refuse_mixed_views(table)
    listed = np.unique(table.numbers(year, "year"))
    table, sample_of, notes = pick_samples(table)
    losses, samples = _losses(table), int(sample_of.max()) + 1
    kept, year_of = np.unique(table.numbers(year, "year"), return_inverse=True)
    outcomes, outcome_of = np.unique(year_of * samples + sample_of.astype(int), return_inverse=True)
    column = weight_column(table)
    refuse_unknown_weights(table, year_of.tolist(), years)
    notes += check_rows_add_up(table, outcome_of.tolist())
    totals = np.bincount(outcome_of, losses)
    if years is not None and years < len(listed):
        message = f"simulated_years is {years:,}, but the table has {len(listed):,} years. Enter the full count."
        raise InputError(message, field="simulated_years")

    count, chances = None, None
    if column is not None:
        weights = weights_by_year(table, column, year_of)
        count, chances = _count_or_chances(table, column, weights, np.bincount(year_of, losses).astype(float), years)
        if samples > 1 and years is None and weights.sum() < 1 - ROUNDING:
            _refuse_unless_of_years(table, column)
    if chances is not None:
        if (rest := 1 - chances.sum()) > ROUNDING:
            notes.append(f"The weights leave a chance of {rest:.4%} that a year has no loss.")
        return SimulatedLosses.weighted(totals, chances[outcomes // samples] / samples).with_notes(*notes)
    if count is None or years is not None:
        count = _count_of_years(table, year, listed, years)
    if samples == 1 and (years is not None or count == len(kept)):
        return SimulatedLosses(totals, years).with_notes(*notes)
    notes.insert(0, f"The loss table stands for {count:,} equally likely years.")
    return SimulatedLosses.weighted(totals, np.full(len(totals), 1 / (count * samples))).with_notes(*notes)


def _count_or_chances(
    table: LossTable, column: int, weights: Series, losses: Series, years: int | None
) -> tuple[int | None, Series | None]:
    """What the years' weights give: a count of equally likely years, each year's chance, or neither."""
    is_equal = np.allclose(weights, weights[0], rtol=1e-9, atol=0)
    if is_equal and (count := equal_years(table, column, weights, years)) is not None:
        return count, None
    # Equal weights too large to be probabilities, such as 1, say only that the years are equally likely.
    if is_equal and weights.sum() > 1 + ROUNDING and _may_be_relative(weights, years):
        return None, None
    return None, probabilities(table, column, weights, losses, years)


def _may_be_relative(weights: Series, years: int | None) -> bool:
    return bool(weights[0] == 1 or years == len(weights) or (years is None and weights[0] > 1))


def _refuse_unless_of_years(table: LossTable, column: int) -> None:
    if not words_of(table.heading(column)) & set(YEARS):
        raise table.error(
            f"{table.named(column)} may be the weight of a year or of one sample. Head it Period weight, or add "
            "simulated_years to the assumptions.",
            column,
        )


def _count_of_years(table: LossTable, year: int, listed: Series, years: int | None) -> int:
    if years is None and (listed[0] not in (0, 1) or (np.diff(listed) != 1).any()):
        raise table.error("some years have no row. Add simulated_years to the assumptions, to count them.", year)
    if years is not None and listed[0] >= 0 and listed[-1] > years:
        raise table.error(f"the years run to {listed[-1]:,.0f}, past simulated_years. Enter the full count.", year)
    return years or len(listed)
