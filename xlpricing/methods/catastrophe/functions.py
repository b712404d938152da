"""Worksheet functions for catastrophe layers."""

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Rows
from xlpricing.inputs.arguments import read_number, read_whole_number
from xlpricing.inputs.assumptions import read_assumptions
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.lists import read_amounts, read_column
from xlpricing.methods.catastrophe.assumptions import LayerAssumptions
from xlpricing.methods.catastrophe.exhibits import layer_summary, layers_table, marginal_rates_table, simple_summary
from xlpricing.methods.catastrophe.inputs.layers import read_layers, unheaded_top
from xlpricing.methods.catastrophe.inputs.simulated_losses import read_simulated_losses
from xlpricing.methods.catastrophe.model.carryover import PATHS, marginal_tax_rates
from xlpricing.methods.catastrophe.model.layer import Layer
from xlpricing.methods.catastrophe.model.losses import annual_losses
from xlpricing.methods.catastrophe.model.pricing import CatLayerResult, cat_layer, cat_simple_model
from xlpricing.sheets.functions import OMITTED, worksheet_function

CATEGORY = "Catastrophe layers"
LOSSES = (
    "Annual losses, or a year or period loss table, with any weights. Blank means the lognormal in the assumptions."
)


def _priced(attachment: Cells, limit: Cells, assumptions: Cells, losses: Cells) -> CatLayerResult:
    given = read_assumptions(assumptions)
    bottom, width = read_number(attachment), read_number(limit)
    return cat_layer(
        bottom, width, given, read_simulated_losses(losses, LayerAssumptions(given).simulated_years, bottom + width)
    )


@worksheet_function(CATEGORY, losses=LOSSES)
def CAT_LAYER_PREMIUM(attachment: Cells, limit: Cells, assumptions: Cells, losses: Cells = OMITTED) -> float:
    """The premium for a layer of annual loss, with the tax cost of its capital (Harrington and Niehaus)."""
    return _priced(attachment, limit, assumptions, losses).premium


@worksheet_function(CATEGORY, losses=LOSSES)
def CAT_LAYER_SUMMARY(attachment: Cells, limit: Cells, assumptions: Cells, losses: Cells = OMITTED) -> Rows:
    """A layer's expected claims, assets, premium, capital and tax cost."""
    return layer_summary(_priced(attachment, limit, assumptions, losses)).rows()


@worksheet_function(CATEGORY, layers="Rows of attachment and limit.", losses=LOSSES)
def CAT_LAYER_TABLE(layers: Cells, assumptions: Cells, losses: Cells = OMITTED) -> Rows:
    """The premium, capital and tax cost of several layers, each with an insurer of its own."""
    given = read_assumptions(assumptions)
    simulated = read_simulated_losses(losses, LayerAssumptions(given).simulated_years, unheaded_top(layers))
    unheaded = annual_losses(given, simulated) if losses.scales.get("loss", 1) == 1 else None
    results = []
    for row, (attachment, limit) in enumerate(read_layers(layers, unheaded)):
        try:
            results.append(cat_layer(attachment, limit, given, simulated))
        except InputError as error:
            raise InputError(str(error), field=error.field, row=row if error.field in layers.found else None) from None
    return layers_table(results).rows()


@worksheet_function(
    CATEGORY, expected_claims="Expected claims, paid in a year.", maximum_claim="The most that the insurer can owe."
)
def CAT_SIMPLE_MODEL(expected_claims: Cells, maximum_claim: Cells, tax_rate: Cells, risk_free_rate: Cells) -> Rows:
    """The premium, capital and tax cost ratio, with no default and a full refund of tax on a loss."""
    arguments = map(read_number, (expected_claims, maximum_claim, tax_rate, risk_free_rate))
    return simple_summary(cat_simple_model(*arguments)).rows()


@worksheet_function(
    CATEGORY,
    current_claims="This year's claims on the layer: one amount, or a list.",
    premium="The premium in every year.",
    losses=LOSSES,
    paths="Simulated futures. The default is 20,000.",
    seed="The same seed gives the same rates. The default is 0.",
)
def CAT_MARGINAL_TAX_RATES(
    current_claims: Cells,
    premium: Cells,
    attachment: Cells,
    limit: Cells,
    assumptions: Cells,
    losses: Cells = OMITTED,
    paths: Cells = OMITTED,
    seed: Cells = OMITTED,
) -> Rows:
    """The expected tax on a little more income this year, by simulation, with losses carried back and forward."""
    given = read_assumptions(assumptions)
    bottom, width = read_number(attachment), read_number(limit)
    layer = Layer(
        bottom,
        width,
        annual_losses(given, read_simulated_losses(losses, LayerAssumptions(given).simulated_years, bottom + width)),
    )
    claims = read_amounts(current_claims)
    # Claims that pass the limit once their heading's unit is converted are in the layer's own unit.
    multiple = read_column(current_claims).own.multiple or 1
    claims = [claim * multiple for claim in claims] if max(claims) * multiple <= width else claims
    count = read_whole_number(paths, PATHS)
    found = marginal_tax_rates(layer, read_number(premium), given, claims, count, read_whole_number(seed, 0))
    return marginal_rates_table(found).rows()
