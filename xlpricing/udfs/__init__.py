"""The worksheet functions: cell values in, a number or a list of rows out, `InputError` for bad input."""

from xlpricing.udfs.equity_flow import EQUITY_FLOW_EXHIBIT, EQUITY_FLOW_IRR, EQUITY_FLOW_PREMIUM, IRR_ROOTS, SOLVE_FOR

__all__ = ["EQUITY_FLOW_EXHIBIT", "EQUITY_FLOW_IRR", "EQUITY_FLOW_PREMIUM", "IRR_ROOTS", "SOLVE_FOR"]
