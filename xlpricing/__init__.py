"""Tax-aware property-casualty pricing. The worksheet functions are in `xlpricing.udfs`."""

from xlpricing.errors import InputError
from xlpricing.exhibits.equity_flow import equity_flow_exhibit
from xlpricing.exhibits.equity_flow.tax_views import deferred_tax_table, tax_decomposition
from xlpricing.finance.discounting import YieldCurve, forward_rate
from xlpricing.finance.irr import irr_roots
from xlpricing.finance.patterns import accident_period_pattern, extend_pattern
from xlpricing.finance.triangle import payout_pattern
from xlpricing.models.assumptions import Assumptions
from xlpricing.models.equity_flow import EquityFlowResult, equity_flow, equity_flow_irr, equity_flow_premium
from xlpricing.models.patterns import Patterns
from xlpricing.models.policy import IrsFactors, Policy
from xlpricing.models.solve import solve_for
from xlpricing.tax.deferred import admitted_dta, gross_dta, taxable_premium
from xlpricing.tax.discounting import composite_factor, tax_reserve
from xlpricing.tax.irs_factors import irs_discount_factors
from xlpricing.tax.payment_pattern import irs_payment_pattern
from xlpricing.tax.rates import irs_discount_rate
from xlpricing.tax.tables import IrsTables
from xlpricing.version import __version__

__all__ = [
    "Assumptions",
    "EquityFlowResult",
    "InputError",
    "IrsFactors",
    "IrsTables",
    "Patterns",
    "Policy",
    "YieldCurve",
    "__version__",
    "accident_period_pattern",
    "admitted_dta",
    "composite_factor",
    "deferred_tax_table",
    "equity_flow",
    "equity_flow_exhibit",
    "equity_flow_irr",
    "equity_flow_premium",
    "extend_pattern",
    "forward_rate",
    "gross_dta",
    "irr_roots",
    "irs_discount_factors",
    "irs_discount_rate",
    "irs_payment_pattern",
    "payout_pattern",
    "solve_for",
    "tax_decomposition",
    "tax_reserve",
    "taxable_premium",
]
