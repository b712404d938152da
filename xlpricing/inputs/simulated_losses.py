"""A catastrophe model's year loss table."""

import numpy as np

from xlpricing.inputs.arguments import read_list
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.tables import read_table
from xlpricing.models.catastrophe.losses import SimulatedLosses
from xlpricing.vocabulary import Vocabulary

HEADINGS = Vocabulary(
    {
        "loss": ["losses", "annual loss", "total loss", "gross loss", "ground-up loss", "net loss", "event loss"],
        "year": ["year id", "period", "period id", "trial", "simulation", "simulation year", "simulated year"],
        "weight": ["probability", "rate", "annual rate", "frequency", "period weight", "return period"],
    }
)


def read_simulated_losses(cells: Cells, years: int | None) -> SimulatedLosses | None:
    """A list of annual losses, or rows with a year and a loss, in which a year's events add up. None if blank."""
    if cells.is_blank:
        return None
    if min(len(cells.filled_columns()), len(cells.filled_rows())) < 2 and not HEADINGS.find(cells.rows[0][-1]):
        losses = read_list(cells)
        cells.found["loss"] = cells.found[cells.name]
        return SimulatedLosses(losses, years)
    table = read_table(cells, HEADINGS, ["loss"], others_are_spare=True, may_be_empty=True)
    if not table.rows:
        return None
    if "weight" in table.columns and len(set(table.numbers("weight"))) > 1:
        raise table.error("these rows are not equally likely. Export a year loss table instead.", "weight")
    if "year" not in table.columns and len(cells.filled_columns()) > 1:
        raise table.error("there is no year column. Head one 'year', or give the annual losses alone.", "loss")
    events = SimulatedLosses([loss or 0.0 for loss in table.numbers("loss")]).losses
    if "year" not in table.columns:
        return SimulatedLosses(events, years)
    listed, year_of = np.unique(table.required_numbers("year"), return_inverse=True)
    if years is None and (listed[0] not in (0, 1) or (np.diff(listed) != 1).any()):
        raise table.error("some years have no row. Add simulated_years to the assumptions, to count them.", "year")
    if years is not None and listed[0] >= 0 and listed[-1] > years:
        raise table.error(f"the years run to {listed[-1]:,.0f}, past simulated_years. Enter the full count.", "year")
    return SimulatedLosses(np.bincount(year_of, events), years)
