"""Feldblum and Thandi's equity-flow model."""

from xlpricing.models.equity_flow.pricing import EquityFlowResult, equity_flow, equity_flow_irr, equity_flow_premium

__all__ = ["EquityFlowResult", "equity_flow", "equity_flow_irr", "equity_flow_premium"]
