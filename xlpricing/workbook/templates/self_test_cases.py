"""The self-test's figures and inputs. A test fails if a function has no case here."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from xlpricing.exhibits.layout import Cell, as_cell
from xlpricing.models.assumptions import DEFAULTS, Assumptions
from xlpricing.models.policy import Policy
from xlpricing.workbook.examples import appendix_b, illustration
from xlpricing.workbook.templates.calls import Call, call

Tables: TypeAlias = dict[str, Sequence[Sequence[Cell | None]]]


class Case(NamedTuple):
    figure: str
    call: Call
    expected: float
    tolerance: float
    at: tuple[int, int] | None = None
    """The row and column, from 1, of the figure in a table."""


def _assumption_rows(assumptions: Assumptions) -> list[list[Cell]]:
    return [[name, value] for name, default in DEFAULTS.items() if (value := getattr(assumptions, name)) != default]


def _policy_tables(prefix: str, policy: Policy) -> Tables:
    columns = policy.patterns.columns
    rows = [[as_cell(value) for value in row] for row in zip(*columns.values(), strict=True)]
    tables: Tables = {f"{prefix}_assumptions": _assumption_rows(policy.assumptions)}
    tables[f"{prefix}_patterns"] = [list(columns), *rows]
    if policy.irs_factors:
        tables[f"{prefix}_factors"] = list(zip(*policy.irs_factors.columns, strict=True))
    return tables


def tables() -> Tables:
    return {
        "small_flows": [[-412.5, -104.87, 294.93, 40.57, 40.21, 23.05, 143.48]],
        **_policy_tables("small", illustration().policy),
        **_policy_tables("comp", appendix_b().policy),
    }


COMP = ("comp_assumptions", "comp_patterns", "comp_factors")
SMALL = ("small_assumptions", "small_patterns", "small_factors")
CASES = [
    Case("Feldblum and Thandi, Appendix B: premium", call("EQUITY_FLOW_PREMIUM", *COMP), 1374, 1),
    Case("Illustration B: IRR", call("EQUITY_FLOW_IRR", 1000, *SMALL), 0.030, 0.0005),
    Case(
        "Illustration B: equity flow at one year", call("EQUITY_FLOW_EXHIBIT", 7, 1000, *SMALL), 294.93, 0.005, (6, 9)
    ),
    Case("Illustration B: IRR for a half-year", call("IRR_ROOTS", "small_flows"), 0.01485, 0.000005, (1, 1)),
    Case("Appendix B: the loss that 1,374 can bear", call("SOLVE_FOR", '"ultimate_loss"', 1374, *COMP), 1000, 1),
]
