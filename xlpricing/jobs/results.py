"""The one set of results that the commands, the buttons and the worksheet functions give."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from xlpricing.exhibits.layout import Line, Rows, Style, Summary, as_cell
from xlpricing.filing.policy import HIGHLIGHTS
from xlpricing.inputs.assumptions import read_assumptions
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.given import Inputs
from xlpricing.jobs.open_book import OpenBook
from xlpricing.methods.registry import method_of, model_of, supporting_methods
from xlpricing.policy.assumptions import changed
from xlpricing.policy.cautions import NO_CAUTIONS, Caution, Query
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


def results_of(inputs: Inputs, premium: float | None = None, *, finals_only: bool = False) -> Summary:
    """The filed method's summary, and the main result of each method beside it."""
    given = inputs.assumptions
    method, beside = method_of(given), [each for each in supporting_methods(given) if each.results]
    summary = method.summary(inputs, premium)
    lines, extras = {line.key: line for line in summary.lines}, dict(summary.extras)
    if method.has_provision:
        indicated = lines.get("indicated_premium", lines["profit_provision"]).value
        if "indicated_premium" in lines and indicated is not None:
            indicated = given.costs.provision(indicated)
        extras["indicated_provision"] = indicated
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
        elif other.has_provision and not finals_only:
            lines[key] = Line(key, f"Provision: {other.title}", other.provision(handed), Style.PERCENT)
        elif not finals_only:
            main = other.main_result(handed)
            lines[key] = replace(main, key=key, label=other.title if other.goes_by_title else main.label)
    return replace(summary, lines=[*lines.values()], extras=extras)


def final_figures(inputs: Inputs) -> dict[str, Any]:
    """The multiplier and the rate change, of those forms that are filed beside the inputs' lead."""
    finals = (other.main_result(inputs) for other in supporting_methods(inputs.assumptions) if other.is_final)
    return {line.key: line.value for line in finals}


def cautions_of(inputs: Inputs, premium: float | None = None, queries: Iterable[Query] = ()) -> list[Caution]:
    """Those of every method that is filed. Of two about one input, the first stands."""
    method, beside = method_of(inputs.assumptions), supporting_methods(inputs.assumptions)
    cautions = method.cautions(inputs, queries)
    handed = inputs.beside(method.lead(inputs, premium)) if beside else inputs
    for other in beside:
        queried = {caution.input for caution in cautions}
        cautions += [caution for caution in other.cautions(handed) if caution.input not in queried]
    return cautions


def inputs_of(assumptions: Cells, table: Cells, *others: Cells, model: str | None = None) -> Inputs:
    """A function's arguments. `table` is the first that the method reads: the patterns, for most."""
    given = read_assumptions(assumptions)
    inputs = Inputs(changed(given, model=model or model_of(given)), *others)
    inputs.tables[[*method_of(inputs.assumptions).tables, "patterns"][0]] = table
    return inputs


@worksheet_function("All methods")
def FILING_RESULTS(assumptions: Cells, patterns: Cells, irs_factors: Cells = OMITTED) -> Rows:
    """The indicated and selected provision, the return, the loss ratio, the multiplier and the rate change."""
    found = results_of(inputs_of(assumptions, patterns, irs_factors), finals_only=True)
    figures: dict[str, Any] = {**{line.key: line.value for line in found.lines}, **found.extras}
    return [[label, as_cell(figures.get(key))] for key, (label, _) in RESULTS.items()]


@worksheet_function("Equity flow")
def PRICING_CAUTIONS(assumptions: Cells, patterns: Cells, irs_factors: Cells = OMITTED) -> Rows:
    """A row for each input that an actuary would query: its name, then why, what to do and what it is worth."""
    cautions = cautions_of(inputs_of(assumptions, patterns, irs_factors)) or [
        Caution(NO_CAUTIONS, "No input is queried.")
    ]
    return [[name, text] for name, text in (Caution("Input", "Caution"), *cautions)]


def book_summary(inputs: OpenBook, premium: float | None = None) -> Summary:
    with inputs.naming_cells():
        summary, cautions = results_of(inputs, premium), cautions_of(inputs, premium, inputs.queries)
    return replace(summary, remarks=[*summary.remarks, *inputs.notes([inputs.method])], cautions=cautions)
