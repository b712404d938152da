"""The one set of results that the commands, the buttons and the worksheet functions give."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Line, Rows, Style, Summary, as_cell
from xlpricing.filing.policy import HIGHLIGHTS
from xlpricing.inputs.assumptions import read_assumptions
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.given import Inputs
from xlpricing.jobs.memorandum import facts_of, has_memorandum, missing_reasons
from xlpricing.jobs.open_book import OpenBook
from xlpricing.jobs.saved_provision import saved_provision_cautions
from xlpricing.methods.form_method import FormMethod
from xlpricing.methods.method import Method
from xlpricing.methods.registry import method_of, model_of, supporting_methods
from xlpricing.policy.assumptions import Assumptions, changed
from xlpricing.policy.cautions import NO_CAUTIONS, Caution, Query
from xlpricing.policy.plausibility import with_backstop
from xlpricing.policy.provision import SELECTED_RETURN
from xlpricing.sheets.functions import OMITTED, worksheet_function

INDICATED = HIGHLIGHTS["indicated_provision"]
RESULTS = {
    "indicated_provision": (INDICATED, Style.PERCENT),
    "profit_provision": (HIGHLIGHTS["profit_provision"], Style.PERCENT),
    "irr": (HIGHLIGHTS["selected_irr"], Style.PERCENT),
    "permissible_loss_ratio": (HIGHLIGHTS["permissible_loss_ratio"], Style.PERCENT),
    "loss_cost_multiplier": (HIGHLIGHTS["loss_cost_multiplier"], Style.FACTOR),
    "rate_change": ("Indicated rate change", Style.PERCENT),
    "premium": (HIGHLIGHTS["premium"], Style.DOLLARS),
}


@contextmanager
def naming_odd_amounts(inputs: Inputs) -> Iterator[None]:
    """An amount in another unit may leave no result at all. The refusal then names that amount too."""
    try:
        yield
    except InputError as error:
        given = inputs.assumptions
        is_one_policy = not any(isinstance(value, np.ndarray) for value in vars(given).values())
        if is_one_policy and error.field not in ("model", "supporting_models"):
            for caution in backstopped({}, inputs, {}).get(0, ()):
                error.args = (f"{error} {caution.text}",)
        raise


def results_of(inputs: Inputs, premium: float | None = None, *, finals_only: bool = False) -> Summary:
    """The filed method's summary, and the main result of each method beside it."""
    with naming_odd_amounts(inputs):
        return _results_of(inputs, premium, finals_only)


def _results_of(inputs: Inputs, premium: float | None, finals_only: bool) -> Summary:
    given = inputs.assumptions
    method, beside = method_of(given), [each for each in supporting_methods(given) if each.results]
    summary = method.summary(inputs, premium)
    lines, extras = {line.key: line for line in summary.lines}, dict(summary.extras)
    if method.has_provision:
        extras["indicated_provision"] = indicated = _indicated_provision(given, lines)
        if given.profit_provision is not None:
            lines["indicated_provision"] = Line("indicated_provision", INDICATED, indicated, Style.PERCENT)
    handed = inputs.beside(method.lead(inputs, premium)) if beside else inputs
    for other in beside:
        key = f"{other.name}_result"
        if other.is_final:
            lines[key] = replace(main := other.main_result(handed), key=key)
            extras[main.key] = main.value
            if main.key in lines:
                lines[main.key] = replace(lines[main.key], value=main.value)
        elif not finals_only:
            lines[key] = _supporting_line(key, other, handed)
    return replace(summary, lines=[*lines.values()], extras=extras)


def _indicated_provision(given: Assumptions, lines: Mapping[str, Line]) -> Any:
    if "indicated_premium" not in lines:
        return lines["profit_provision"].value
    premium = lines["indicated_premium"].value
    return None if premium is None else given.costs.provision(premium)


def _supporting_line(key: str, method: Method, inputs: Inputs) -> Line:
    if method.has_provision:
        return Line(key, f"Provision: {method.title}", method.provision(inputs), Style.PERCENT)
    main = method.main_result(inputs)
    return replace(main, key=key, label=method.title if method.goes_by_title else main.label)


def figures_of(summary: Summary) -> dict[str, Any]:
    return {**{line.key: line.value for line in summary.lines}, **summary.extras}


def headline_figures(summary: Summary) -> dict[str, Any]:
    """The figures by key. Where a method has no IRR, `irr` is the return that it gives at the selected provision."""
    figures = figures_of(summary)
    if SELECTED_RETURN in figures:
        figures.setdefault("irr", figures[SELECTED_RETURN])
    return figures


def result_rows(inputs: Inputs, summary: Summary) -> Rows:
    """The label and the figure of each of `RESULTS`, as a rate filing's sheets show them."""
    figures, selected = headline_figures(summary), inputs.assumptions.profit_provision
    if selected is not None and isinstance(method_of(inputs.assumptions), FormMethod):
        figures["profit_provision"] = selected
    return [[label, as_cell(figures.get(key))] for key, (label, _) in RESULTS.items()]


def backstopped(
    cautions: Mapping[int, list[Caution]], inputs: Inputs, figures: Mapping[str, Any], rows: int = 1
) -> dict[int, list[Caution]]:
    """The cautions by row, with one for any row whose results no filing has."""
    given = inputs.assumptions
    finals = (other for other in supporting_methods(given) if other.is_final)
    reads = {"profit_provision"}.union(*(method.reads for method in (method_of(given), *finals)))
    return with_backstop(cautions, given, reads, figures, rows)


def final_figures(inputs: Inputs) -> dict[str, Any]:
    """The multiplier and the rate change, of those forms that are filed beside the inputs' lead."""
    finals = (other.main_result(inputs) for other in supporting_methods(inputs.assumptions) if other.is_final)
    with naming_odd_amounts(inputs):
        return {line.key: line.value for line in finals}


def cautions_of(
    inputs: Inputs, premium: float | None = None, queries: Iterable[Query] = (), results: Summary | None = None
) -> list[Caution]:
    """The cautions of every filed method, and of the `results`. Of two about one input, the first stands."""
    method, beside = method_of(inputs.assumptions), supporting_methods(inputs.assumptions)
    cautions = method.cautions(inputs, queries)
    handed = inputs.beside(method.lead(inputs, premium)) if beside else inputs
    for other in beside:
        queried = {caution.input for caution in cautions}
        with naming_odd_amounts(inputs):
            cautions += [caution for caution in other.cautions(handed) if caution.input not in queried]
    with suppress(InputError):
        results = results or results_of(inputs, premium, finals_only=True)
    return backstopped({0: cautions}, inputs, figures_of(results) if results else {})[0]


def inputs_of(assumptions: Cells, table: Cells, *others: Cells, model: str | None = None) -> Inputs:
    """A function's arguments. `table` is the first that the method reads: the patterns, for most."""
    given = read_assumptions(assumptions)
    inputs = Inputs(changed(given, model=model or model_of(given)), *others)
    inputs.tables[[*method_of(inputs.assumptions).tables, "patterns"][0]] = table
    return inputs


@worksheet_function("All methods")
def FILING_RESULTS(assumptions: Cells, patterns: Cells, irs_factors: Cells = OMITTED) -> Rows:
    """The indicated and selected provision, the return, the loss ratio, the multiplier and the rate change."""
    inputs = inputs_of(assumptions, patterns, irs_factors)
    return result_rows(inputs, results_of(inputs, finals_only=True))


@worksheet_function("Equity flow")
def PRICING_CAUTIONS(assumptions: Cells, patterns: Cells, irs_factors: Cells = OMITTED) -> Rows:
    """A row for each input that an actuary would query: its name, then why, what to do and what it is worth."""
    cautions = cautions_of(inputs_of(assumptions, patterns, irs_factors)) or [
        Caution(NO_CAUTIONS, "No input is queried.")
    ]
    return [[name, text] for name, text in (Caution("Input", "Caution"), *cautions)]


def book_summary(inputs: OpenBook, premium: float | None = None) -> Summary:
    with inputs.naming_cells():
        summary = results_of(inputs, premium)
        cautions = [*saved_provision_cautions(inputs), *cautions_of(inputs, premium, inputs.queries, summary)]
        if has_memorandum(inputs):
            cautions += missing_reasons(inputs.assumptions, facts_of(inputs, figures_of(summary)).departures)
    notes = inputs.notes([inputs.method, *supporting_methods(inputs.assumptions)])
    return replace(summary, remarks=[*summary.remarks, *notes], cautions=cautions)
