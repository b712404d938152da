"""Tax-aware property-casualty pricing. The worksheet functions are in `xlpricing.udfs`."""

from xlpricing.errors import InputError
from xlpricing.exhibits.equity_flow import equity_flow_exhibit
from xlpricing.finance.irr import irr_roots
from xlpricing.models.assumptions import Assumptions
from xlpricing.models.equity_flow import EquityFlowResult, equity_flow, equity_flow_irr, equity_flow_premium
from xlpricing.models.patterns import Patterns
from xlpricing.models.policy import IrsFactors, Policy
from xlpricing.models.solve import solve_for
from xlpricing.version import __version__

__all__ = [
    "Assumptions",
    "EquityFlowResult",
    "InputError",
    "IrsFactors",
    "Patterns",
    "Policy",
    "__version__",
    "equity_flow",
    "equity_flow_exhibit",
    "equity_flow_irr",
    "equity_flow_premium",
    "irr_roots",
    "solve_for",
]
