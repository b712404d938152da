"""A workbook's layer, and its filing."""

from xlpricing.exhibits.layout import Summary
from xlpricing.exhibits.part import InputValues
from xlpricing.filing.filing import Filing, InputSheet
from xlpricing.inputs.given import Inputs
from xlpricing.methods.catastrophe.assumptions import LayerAssumptions
from xlpricing.methods.catastrophe.exhibits import layer_summary
from xlpricing.methods.catastrophe.formulas import catastrophe_part
from xlpricing.methods.catastrophe.inputs.simulated_losses import read_simulated_losses
from xlpricing.methods.catastrophe.loss_sheet import write_losses
from xlpricing.methods.catastrophe.model.losses import SimulatedLosses
from xlpricing.methods.catastrophe.model.pricing import CatLayerResult, cat_layer


def _priced(inputs: Inputs) -> CatLayerResult:
    given = inputs.assumptions
    attachment, limit = given.require("attachment"), given.require("limit")
    losses = read_simulated_losses(inputs.table("losses"), LayerAssumptions(given).simulated_years, attachment + limit)
    return cat_layer(attachment, limit, given, losses)


def summarise(inputs: Inputs) -> Summary:
    return layer_summary(_priced(inputs))


def file(inputs: Inputs) -> Filing:
    result = _priced(inputs)
    part, losses = catastrophe_part(result), result.layer.losses
    part.axes["nodes"] = "Integration over the layer"
    sheets = [_loss_sheet(losses)] if isinstance(losses, SimulatedLosses) else []
    return Filing(result.assumptions, inputs.sources, result.premium, part, sheets=sheets)


def _loss_sheet(simulated: SimulatedLosses) -> InputSheet:
    losses, weights = simulated.losses, simulated.weights
    columns = {"losses.loss": InputValues("Simulated losses", 1, losses)}
    columns |= {} if weights is None else {"losses.weight": InputValues("Their probabilities", 2, weights)}
    remark = "Each row is a whole year's total loss."
    return InputSheet("Losses", lambda draft: write_losses(draft, losses.tolist(), remark, weights), columns)
