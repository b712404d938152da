"""The equity-flow model's exhibits. The first seven are numbered as in Feldblum and Thandi's Appendix B."""

from collections.abc import Callable

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Exhibit
from xlpricing.methods.equity_flow.exhibits import tables
from xlpricing.methods.equity_flow.exhibits.summary import summary
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult

EXHIBITS: dict[int, Callable[[EquityFlowResult], Exhibit]] = {
    1: summary,
    2: tables.patterns,
    3: tables.accounts,
    4: tables.losses,
    5: tables.assets,
    6: tables.tax,
    7: tables.equity_flows,
    8: tables.statutory_income,
}


def equity_flow_exhibit(result: EquityFlowResult, number: int) -> Exhibit:
    """An exhibit of the equity-flow model, by its number. Its `rows()` are a header and then the values."""
    if number not in EXHIBITS:
        raise InputError(f"There is no Exhibit {number}. Enter 1 to {len(EXHIBITS)}.", field="exhibit")
    return EXHIBITS[number](result)
