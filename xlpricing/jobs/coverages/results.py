"""Each coverage's results, and their totals."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Line, Rows, Summary
from xlpricing.filing.data_sheet import DataSheet
from xlpricing.inputs.assumptions import read_assumptions, read_entries
from xlpricing.inputs.cells import Cells
from xlpricing.jobs.coverages.reading import is_filled_in, naming_coverage, own_entries, own_patterns
from xlpricing.jobs.open_book import OpenBook
from xlpricing.jobs.results import RESULTS, book_summary, cautions_of, headline_figures, result_rows, results_of
from xlpricing.jobs.worked_inputs import WorkedInputs
from xlpricing.methods.registry import filed_beside, model_of
from xlpricing.policy.assumptions import DECLARATIONS, Assumptions
from xlpricing.policy.cautions import NO_CAUTIONS
from xlpricing.policy.coverages import HOW_TOTALLED, TOTALLED, coverage_name, inherited, named_cautions, total_of
from xlpricing.policy.notes import Note
from xlpricing.sheets.functions import OMITTED, worksheet_function


class Priced(NamedTuple):
    total: Summary
    by_coverage: dict[str, Summary]
    """Empty if there is one coverage, whose results are then the total."""


def price_coverages(coverages: Sequence[OpenBook], premium: float | None = None) -> Priced:
    if len(coverages) == 1:
        return Priced(book_summary(coverages[0], premium), {})
    refuse_one_premium(premium)
    summaries = {}
    for coverage in coverages:
        with naming_coverage(coverage, coverages):
            summaries[coverage_name(coverage.assumptions)] = book_summary(coverage)
    totals = totals_of(
        [*map(headline_figures, summaries.values())], [each.assumptions.current_premium for each in coverages]
    )
    lines = [Line(key, label, totals.get(key), style) for key, (label, style) in RESULTS.items()]
    cautions = named_cautions({name: each.cautions for name, each in summaries.items()})
    return Priced(Summary("All coverages", lines, [Note(HOW_TOTALLED)], totals, cautions), summaries)


def refuse_one_premium(premium: float | None) -> None:
    if premium is not None:
        raise InputError("One premium cannot serve several coverages. Select a provision for each.", field="premium")


def totals_of(figures: Sequence[Mapping[str, Any]], current_premiums: Sequence[Any]) -> dict[str, Any]:
    """A result that any coverage lacks has no total."""
    premiums = [each["premium"] for each in figures]
    known = {key: [each.get(key) for each in figures] for key in TOTALLED if any(key in each for each in figures)}
    weights = [float("nan") if each is None else each for each in current_premiums]
    return {
        key: None if any(value is None for value in values) else total_of(key, values, premiums, weights)
        for key, values in known.items()
    }


@worksheet_function(
    "All methods",
    own_inputs="A further coverage's own labels and values.",
    triangle="Its paid triangle.",
    link_ratios="Its selected link ratios.",
    tail="Its tail factor.",
    own_payout="Its typed payout, which replaces the triangle's.",
    assumptions="The first coverage's assumptions.",
    typed_patterns="The first coverage's typed patterns.",
    expense_history="The amounts on sheet 3.",
    expense_selections="The selections on sheet 3.",
    state_expenses="The state's own amounts on sheet 3.",
    projection="What its Experience sheet supplies: labels and values.",
    disallowed_expenses="The disallowed amounts on sheet 3.",
)
def COVERAGE_RESULTS(
    own_inputs: Cells,
    assumptions: Cells,
    own_payout: Cells = OMITTED,
    triangle: Cells = OMITTED,
    link_ratios: Cells = OMITTED,
    tail: Cells = OMITTED,
    typed_patterns: Cells = OMITTED,
    expense_history: Cells = OMITTED,
    expense_selections: Cells = OMITTED,
    irs_factors: Cells = OMITTED,
    state_expenses: Cells = OMITTED,
    disallowed_expenses: Cells = OMITTED,
    projection: Cells = OMITTED,
) -> Rows:
    """The results of a further coverage on a rate filing, as FILING_RESULTS gives the first's, and its cautions."""
    if not is_filled_in(own_inputs, own_payout, triangle):
        return [["", ""] for _ in range(len(RESULTS) + 1)]
    projected = read_entries(projection) if projection.has_numbers else {}
    first, own = read_assumptions(assumptions), projected | own_entries(own_inputs, projected)
    entries = inherited(vars(first)) | own | {"model": model_of(first)}
    entries["supporting_models"] = ", ".join(
        each.name for each in filed_beside([], DECLARATIONS, entries) if each.is_final
    )
    tables = (
        triangle,
        link_ratios,
        expense_history,
        expense_selections,
        irs_factors,
        state_expenses,
        disallowed_expenses,
    )
    inputs = WorkedInputs(Assumptions(**entries), *tables, own_patterns(typed_patterns, own_payout, triangle))
    inputs.tables["tail_factor"], inputs.changes = tail, own

    def is_given(kind: type[DataSheet]) -> bool:
        return any(inputs.table(name).has_numbers for name in (kind.tables if kind.is_linked else kind.tables[:1]))

    inputs.run_sheets(own, is_given)
    summary = results_of(inputs, finals_only=True)
    cautions = cautions_of(inputs, None, inputs.queries, summary)
    said = f"{len(cautions)}. {cautions[0].text}" if cautions else NO_CAUTIONS
    return [*result_rows(inputs, summary), ["Cautions", said]]
