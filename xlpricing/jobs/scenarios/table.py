"""A table of scenarios, priced."""

from collections.abc import Callable, Mapping

from xlpricing.errors import InputError
from xlpricing.inputs.cells import located
from xlpricing.inputs.given import Inputs
from xlpricing.inputs.scenarios import ScenarioTable
from xlpricing.jobs.scenarios.pricing import Overrides, Progress, price_rows
from xlpricing.methods.registry import method_of
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.patterns import Patterns
from xlpricing.policy.scenario_results import ScenarioResults


def price_table(
    table: ScenarioTable,
    inputs: Inputs,
    find_patterns: Callable[[str], Patterns],
    *,
    with_irr: bool = True,
    progress: Progress | None = None,
) -> ScenarioResults:
    """Each row's error names its own cell, or else the cell among the inputs."""
    return price_overrides(table, inputs, *table.overrides(find_patterns), with_irr=with_irr, progress=progress)


def price_overrides(
    table: ScenarioTable,
    inputs: Inputs,
    overrides: Overrides,
    unread: Mapping[int, InputError],
    *,
    with_irr: bool = True,
    progress: Progress | None = None,
) -> ScenarioResults:
    """The `overrides` are those read from the table, but for the rows that are `unread`."""
    method = method_of(inputs.assumptions)
    if not method.results:
        raise InputError(f"model is {method.name}, which has no result to vary. Choose another.", field="model")
    if "irs_factors" in method.tables:
        inputs.policy()
    results = price_rows(inputs, overrides, with_irr, unread, progress)
    for entry in results.errors.keys() - unread.keys():
        error = results.errors[entry]
        picked = "patterns" in overrides and overrides["patterns"][entry] and error.field not in DECLARATIONS
        name = "patterns" if picked and error.field not in (None, "premium") else error.field or ""
        if name in table.columns and overrides[name][entry] is not None:
            results.errors[entry] = table.cells.error(str(error), table.rows[entry], table.columns[name])
        else:
            results.errors[entry] = located(error, tuple(inputs.tables.values())).with_traceback(None)
    return results
