"""A workbook, priced by the method that it is for."""

from collections.abc import Iterator
from dataclasses import replace

from xlpricing.exhibits.layout import Line, Rows, Style, Summary
from xlpricing.inputs.assumptions import read_assumptions
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.given import Inputs
from xlpricing.jobs.open_book import OpenBook
from xlpricing.methods.method import Lead, Method
from xlpricing.methods.registry import method_of, model_of, supporting_methods
from xlpricing.policy.assumptions import Assumptions, changed
from xlpricing.policy.cautions import NO_CAUTIONS, Caution
from xlpricing.policy.provision import Provision
from xlpricing.sheets.functions import OMITTED, worksheet_function


def book_summary(inputs: OpenBook, premium: float | None = None) -> Summary:
    with inputs.naming_cells():
        summary = inputs.method.summary(inputs, premium)
        cautions = inputs.method.cautions(inputs, inputs.queries)
        lines = [*summary.lines, *_indicated(summary, inputs.assumptions), *_beside(inputs, premium)]
    return replace(summary, lines=lines, remarks=[*summary.remarks, *inputs.notes([inputs.method])], cautions=cautions)


def _indicated(summary: Summary, given: Assumptions) -> Iterator[Line]:
    """The provision that a selected one stands in for. Like the indicated premium, it may not exist."""
    for line in summary.lines:
        if line.key == "indicated_premium" and given.profit_provision is not None:
            provision = Provision.at(line.value, given).profit_provision if isinstance(line.value, float) else None
            yield Line("indicated_provision", "Indicated profit provision", provision, Style.PERCENT)


def _beside(inputs: Inputs, premium: float | None) -> Iterator[Line]:
    """The main result of each supporting method."""
    method, beside = method_of(inputs.assumptions), supporting_methods(inputs.assumptions)
    lead = method.lead(inputs, premium) if beside else Lead()
    for other in (each for each in beside if each.results):
        if other.has_provision:
            provision = other.provision(other.alongside(inputs, lead))
            yield Line(f"{other.name}_result", f"Provision: {other.title}", provision, Style.PERCENT)
        else:
            main = main_result(other, inputs, lead)
            yield replace(main, key=f"{other.name}_result", label=other.title if "return" in main.key else main.label)


def main_result(supporting: Method, inputs: Inputs, lead: Lead) -> Line:
    lines = supporting.summary(supporting.alongside(inputs, lead), None).lines
    return next(line for line in lines if line.key == supporting.results[0])


def inputs_of(assumptions: Cells, table: Cells, *others: Cells, model: str | None = None) -> Inputs:
    """A function's arguments. `table` is the first that the method reads: the patterns, for most."""
    given = read_assumptions(assumptions)
    inputs = Inputs(changed(given, model=model or model_of(given)), *others)
    inputs.tables[[*method_of(inputs.assumptions).tables, "patterns"][0]] = table
    return inputs


@worksheet_function("Equity flow")
def PRICING_CAUTIONS(assumptions: Cells, patterns: Cells, irs_factors: Cells = OMITTED) -> Rows:
    """A row for each input that an actuary would query: its name, then why, what to do and what it is worth."""
    inputs = inputs_of(assumptions, patterns, irs_factors)
    cautions = method_of(inputs.assumptions).cautions(inputs) or [Caution(NO_CAUTIONS, "No input is queried.")]
    return [[name, text] for name, text in (Caution("Input", "Caution"), *cautions)]
