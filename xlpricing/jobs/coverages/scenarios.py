"""A table of scenarios, priced on every coverage and totalled."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Column, Style
from xlpricing.inputs.scenarios import ScenarioTable
from xlpricing.jobs.coverages.reading import naming_coverage, rows_coverages
from xlpricing.jobs.coverages.results import totals_of
from xlpricing.jobs.open_book import OpenBook
from xlpricing.jobs.scenarios.pricing import Overrides, Progress
from xlpricing.jobs.scenarios.table import price_overrides
from xlpricing.policy.coverages import coverage_name, named_cautions
from xlpricing.policy.patterns import Patterns
from xlpricing.policy.provision import Provision
from xlpricing.policy.scenario_results import ScenarioResults

FIGURES = ("premium", "indicated_premium", "irr", "indicated_provision", "loss_cost_multiplier", "rate_change")


def price_coverage_table(
    table: ScenarioTable,
    coverages: Sequence[OpenBook],
    find_patterns: Callable[[str], Patterns],
    progress: Progress | None,
) -> tuple[ScenarioResults, list[Column]]:
    """The totals; and each coverage's own premium and indicated provision, as columns."""
    overrides, unread = table.overrides(find_patterns)
    applies = _coverages_changed(table, coverages, overrides, unread)
    found, current = {}, []
    for position, coverage in enumerate(coverages):
        own = {
            name: [value if is_changed else None for value, is_changed in zip(column, applies[position], strict=True)]
            for name, column in overrides.items()
        }
        with naming_coverage(coverage, coverages), coverage.naming_cells():
            found[coverage_name(coverage.assumptions)] = price_overrides(table, coverage, own, unread)
        typed = np.array(own.get("current_premium", [None] * len(table.rows)), dtype=float)
        current.append(np.where(np.isnan(typed), coverage.assumptions.current_premium or np.nan, typed))
        if progress:
            progress(len(table.rows) * (position + 1) // len(coverages), len(table.rows))
    columns = [
        Column(f"{key} ({name})", key, getattr(results, key), style)
        for name, results in found.items()
        for key, style in (("premium", Style.MONEY), ("indicated_provision", Style.PERCENT))
    ]
    return _totalled(found, current, unread), columns


def _coverages_changed(
    table: ScenarioTable, coverages: Sequence[OpenBook], overrides: Overrides, unread: dict[int, InputError]
) -> Any:
    """For each coverage, whether each row changes it. A row that cannot say which it means is added to `unread`."""
    applies = np.zeros((len(coverages), len(table.rows)), dtype=bool)
    for entry in set(range(len(table.rows))) - unread.keys():
        cells = {name: column[entry] for name, column in overrides.items()}
        changes = {name: value for name, value in cells.items() if value is not None and value == value}
        try:
            applies[rows_coverages(coverages, changes), entry] = True
        except InputError as error:
            unread[entry] = table.cells.error(str(error), table.rows[entry], table.columns[error.field or ""])
    return applies


def _totalled(
    found: dict[str, ScenarioResults], current: Sequence[Any], unread: dict[int, InputError]
) -> ScenarioResults:
    figures = [
        {key: getattr(each, key) for key in (*FIGURES, "profit_provision", "permissible_loss_ratio")}
        for each in found.values()
    ]
    totals, results = totals_of(figures, current), ScenarioResults(len(current[0]))
    losses, rows = totals["permissible_loss_ratio"], np.arange(len(current[0]))
    provision = Provision(losses, 0 * losses, 1 - losses - totals["profit_provision"])
    results._record(rows, [totals[key] for key in FIGURES[:3]], provision)
    results._file(rows, totals)
    for name, own in reversed(found.items()):
        results.errors |= {row: InputError(f"{name}: {error}") for row, error in own.errors.items()}
        results.notes |= own.notes
    results.errors |= unread
    for row in set().union(*(own.cautions for own in found.values())):
        results.cautions[row] = named_cautions({name: own.cautions.get(row, []) for name, own in found.items()})
    return results
