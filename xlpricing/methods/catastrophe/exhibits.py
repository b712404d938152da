"""Catastrophe layers, after Harrington and Niehaus' tables."""

from collections.abc import Sequence

import numpy as np

from xlpricing.exhibits.layout import Column, Line, Style, Summary, Table
from xlpricing.methods.catastrophe.model.carryover import MarginalRates
from xlpricing.methods.catastrophe.model.pricing import CatLayerResult, SimpleLayer

IN_TABLE = ("pv_expected_claims", "premium", "capital", "tax_cost", "tax_cost_ratio")


def layer_summary(result: CatLayerResult) -> Summary:
    layer = result.layer
    lines = [
        Line("given_attachment", "Attachment", layer.attachment),
        Line("given_limit", "Limit", layer.limit),
        Line("reach", "Chance of a claim", layer.losses.exceedance(layer.attachment), Style.FINE_PERCENT),
        Line("promised_claims", "Expected claims promised", layer.promised),
        Line("assets", "Assets at the year's end", layer.assets),
        Line("default_probability", "Chance of default", layer.default_probability, Style.FINE_PERCENT),
        Line("paid_claims", "Expected claims paid", layer.paid),
        Line("asset_yield", "Yield on assets", result.asset_yield, Style.PERCENT),
        Line("required_return", "Required return", result.required_return, Style.PERCENT),
        Line("premium", "Premium", result.premium),
        Line("capital", "Capital", result.capital),
        Line("taxable_revenue", "Taxable revenue", result.taxable_revenue(result.premium)),
        Line("expected_tax", "Expected tax", result.expected_tax(result.premium)),
        Line("pv_expected_claims", "Present value of expected claims", result.pv_expected_claims),
        Line("tax_cost", "Tax cost", result.tax_cost),
        Line("tax_cost_ratio", "Tax cost ratio", result.tax_cost_ratio, Style.PERCENT),
    ]
    return Summary("Catastrophe layer", lines, result._notes)


def layers_table(results: Sequence[CatLayerResult]) -> Table:
    summaries = [{line.key: line for line in layer_summary(result).lines} for result in results]

    def column(key: str) -> Column:
        line = summaries[0][key]
        return Column(key, line.label, np.array([lines[key].value for lines in summaries]), line.style)

    return Table("Tax cost by layer", [column("given_attachment"), column("given_limit")], [*map(column, IN_TABLE)])


def simple_summary(simple: SimpleLayer) -> Summary:
    lines = [
        Line("premium", "Premium", simple.premium),
        Line("capital", "Capital", simple.capital),
        Line("tax_cost_ratio", "Tax cost ratio", simple.tax_cost_ratio, Style.PERCENT),
    ]
    return Summary("The simple model", lines)


def marginal_rates_table(found: MarginalRates) -> Table:
    columns = [
        Column("rate", "Marginal tax rate", found.rates, Style.PERCENT),
        Column("error", "Standard error", found.standard_errors, Style.PERCENT),
    ]
    return Table("Simulated marginal tax rates", [Column("claims", "Claims this year", found.current_claims)], columns)
