"""The three exhibits that answer a regulator's first objections. Each is one batch in Python, and live in a sheet."""

from xlpricing.errors import InputError
from xlpricing.exhibits.part import Part
from xlpricing.filing.data_sheet import Supplied
from xlpricing.methods.equity_flow.formulas.objections.grid import add_grid
from xlpricing.methods.equity_flow.formulas.objections.returns import add_returns
from xlpricing.methods.equity_flow.formulas.objections.sensitivity import add_sensitivity
from xlpricing.methods.equity_flow.formulas.objections.trials import add_filed_yield
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult


def objections_part(result: EquityFlowResult, supplied: Supplied) -> Part:
    """Empty if there is no indicated premium to move."""
    part = Part()
    try:
        indicated = result.policy.assumptions.costs.provision(result.indicated_premium)
    except InputError:
        return part
    add_filed_yield(part, result)
    add_grid(part, result)
    add_returns(part, result)
    add_sensitivity(part, result, indicated, supplied)
    return part
