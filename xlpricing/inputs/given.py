"""All that a method is given: the assumptions, and the tables beside them."""

from collections.abc import Mapping
from copy import copy
from typing import Any, Self

from xlpricing.errors import InputError
from xlpricing.inputs.assumptions import read_assumptions
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.irs_factors import read_irs_factors
from xlpricing.inputs.irs_tables import is_irs_table, read_irs_tables
from xlpricing.inputs.patterns import read_patterns
from xlpricing.policy.assumptions import Assumptions, changed
from xlpricing.policy.cautions import Query
from xlpricing.policy.patterns import Patterns
from xlpricing.policy.policy import IrsFactors, Policy
from xlpricing.policy.provision import NO_LEAD, Lead
from xlpricing.tax.tables import IrsTables


class Inputs:
    def __init__(self, assumptions: Assumptions, *tables: Cells) -> None:
        self.assumptions = assumptions
        self.tables = {cells.name: cells for cells in tables}
        self.sources: dict[str, str] = {}
        """By assumption or table."""
        self.lead = NO_LEAD
        self.queries: list[Query] = []
        """About a workbook's own sheets."""
        self._patterns: Patterns | None = None
        self._factors: list[IrsFactors | IrsTables | None] = []
        """Empty until they are read. Copies share it."""

    @classmethod
    def of(cls, policy: Policy, *tables: Cells) -> "Inputs":
        inputs = Inputs(policy.assumptions, *tables)
        inputs._patterns, inputs._factors = policy.patterns, [policy.irs_factors]
        return inputs

    def table(self, name: str, *, required: bool = False) -> Cells:
        cells = self.tables.get(name, Cells(name))
        if required and cells.is_blank:
            raise InputError(f"{name} is missing. Give that table.", field=name)
        return cells

    def patterns(self) -> Patterns:
        self._patterns = self._patterns or read_patterns(self.table("patterns", required=True))
        return self._patterns

    def policy(self) -> Policy:
        patterns = self.patterns()
        if not self._factors:
            self._factors.append(read_factors(self._factor_cells()))
        return Policy(self.assumptions, patterns, *self._factors)

    def changed(self, **assumptions: Any) -> Self:
        """A copy with some assumptions changed. The changes may include `patterns`."""
        other, patterns = copy(self), assumptions.pop("patterns", None)
        other.assumptions, other._patterns = changed(self.assumptions, **assumptions), patterns or self._patterns
        return other

    def varied(self, changes: Mapping[str, Any]) -> Self:
        """With a scenario's row typed in. Its amounts and rates may be columns, for many rows at once."""
        return self.changed(**changes)

    @property
    def sheet_inputs(self) -> set[str]:
        """The assumptions that a workbook's data sheets read or supply."""
        return set()

    def beside(self, lead: Lead) -> Self:
        """The same inputs, for a method that supports another."""
        other = copy(self)
        other.lead = lead
        return other

    def with_tables(self, *tables: Cells) -> Self:
        other = copy(self)
        other.tables, other._patterns, other._factors = self.tables | {each.name: each for each in tables}, None, []
        return other

    def selected_premium(self) -> float | None:
        """One that is typed in a workbook."""
        return None

    def _factor_cells(self) -> Cells:
        return self.table("irs_factors")


def read_policy(assumptions: Cells, patterns: Cells, irs_factors: Cells) -> Policy:
    return Policy(read_assumptions(assumptions), read_patterns(patterns), read_factors(irs_factors))


def read_factors(cells: Cells) -> IrsFactors | IrsTables | None:
    return read_irs_tables(cells) if is_irs_table(cells) else read_irs_factors(cells)
