"""From a user's workbook to a filing, and from a filing to a file."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path

from xlpricing.exhibits.checks import require_passing
from xlpricing.exhibits.layout import Summary
from xlpricing.exhibits.part import Part, Section
from xlpricing.filing.coverages import JointFiling
from xlpricing.filing.data_sheet import DataSheet, Supplied
from xlpricing.filing.filing import Filing, InputSheet
from xlpricing.filing.prior import has_provisions, is_revision, with_prior
from xlpricing.filing.xlsx.joint_workbook import joint_workbook
from xlpricing.filing.xlsx.workbook import filing_workbook
from xlpricing.inputs.given import Inputs
from xlpricing.jobs.coverages.reading import naming_coverage, open_coverages
from xlpricing.jobs.coverages.results import refuse_one_premium
from xlpricing.jobs.leftovers import leftover_words, leftovers
from xlpricing.jobs.memorandum import blank_statements, facts_of, has_memorandum, missing_reasons
from xlpricing.jobs.open_book import OpenBook
from xlpricing.jobs.reconciliation import reconciliation
from xlpricing.jobs.results import cautions_of, figures_of, naming_odd_amounts, results_of
from xlpricing.jobs.saved_provision import saved_provision_cautions
from xlpricing.methods.registry import method_of, policy_model, supporting_methods
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.cautions import Query
from xlpricing.policy.notes import Reader, notes_beside
from xlpricing.policy.policy import Policy, with_assumptions
from xlpricing.policy.prior import Prior
from xlpricing.sheets.files import check_output, write_file
from xlpricing.sheets.reading.sources import own_sources

FORMATS = (".xlsx", ".pdf")


def export_filing(
    policy: Policy,
    target: str | Path,
    *,
    premium: float | None = None,
    sources: Mapping[str, str] | None = None,
    replace: bool = False,
) -> None:
    """Write a policy's filing as .xlsx or .pdf. `sources` is by assumption, and for `patterns` and `irs_factors`."""
    check_output(Path(target), FORMATS, replace=replace)
    inputs = Inputs.of(with_assumptions(policy, model=policy_model(policy.assumptions).name))
    inputs.sources = dict(sources or {})
    filing = filing_of(inputs, premium)
    write_filing(with_prior(filing) if is_revision(filing) else filing, Path(target), replace=replace)


def export_book(book: Path, target: Path, *, replace: bool) -> Filing | JointFiling:
    """A workbook's filing, as the workbook has it."""
    check_output(target, FORMATS, replace=replace, sources=[book])
    write_filing(filing := whole_filing(open_coverages(book)), target, replace=replace)
    return filing


def whole_filing(coverages: Sequence[OpenBook], premium: float | None = None) -> Filing | JointFiling:
    if len(coverages) == 1:
        return book_filing(coverages[0], premium)
    refuse_one_premium(premium)
    filings, revises = [], any(each.assumptions.given(*Prior.declarations) for each in coverages)
    for coverage in coverages:
        with naming_coverage(coverage, coverages):
            filings.append(book_filing(coverage, revises=revises))
    return JointFiling.of(filings)


def write_filing(filing: Filing | JointFiling, target: Path, *, replace: bool, detail: bool = False) -> None:
    write_file(target, filing_file(filing, target.suffix, detail=detail), replace=replace)


def filing_file(filing: Filing | JointFiling, suffix: str, *, detail: bool = False) -> bytes:
    """Every export ends here, so none writes a filing that fails its own checks."""
    require_passing(filing.checks, filing.premium)
    if suffix.lower() != ".pdf":
        return filing_workbook(filing) if isinstance(filing, Filing) else joint_workbook(filing)
    # reportlab is slow to import, and only a PDF needs it.
    from xlpricing.filing.pdf.joint import joint_pdf
    from xlpricing.filing.pdf.sections import filing_pdf

    return filing_pdf(filing, detail=detail) if isinstance(filing, Filing) else joint_pdf(filing, detail=detail)


def filing_of(
    inputs: Inputs, premium: float | None, queries: Iterable[Query] = (), supplied: Supplied | None = None
) -> Filing:
    method, beside = method_of(inputs.assumptions), supporting_methods(inputs.assumptions)
    if _sets_aside_provision(inputs, premium):
        inputs = inputs.changed(profit_provision=None)
        inputs.sources = {name: source for name, source in inputs.sources.items() if name != "profit_provision"}
    with naming_odd_amounts(inputs):
        filing = method.filing(inputs, premium, beside)
    filing.part.add(method.objections(inputs, filing.premium, supplied or {}))
    handed = inputs.beside(method.lead(inputs, filing.premium))
    for other in beside:
        if method.has_provision and other.has_provision:
            filing.part.add(reconciliation([(method, inputs), (other, handed)], filing.part.provisions))
    for position, shown in enumerate(filing.part.exhibits if beside else ()):
        if isinstance(summary := shown.exhibit, Summary):
            remarks = notes_beside(summary.remarks, filing.reads)
            filing.part.exhibits[position] = shown._replace(exhibit=dataclasses.replace(summary, remarks=remarks))
    titles = {each.name: each.title for each in (method, *beside)}
    return _with_cautions_and_facts(dataclasses.replace(filing, method_titles=titles), inputs, premium, queries)


def _with_cautions_and_facts(filing: Filing, inputs: Inputs, premium: float | None, queries: Iterable[Query]) -> Filing:
    """One set of results serves the cautions and any memorandum."""
    if not has_memorandum(inputs):
        return dataclasses.replace(filing, cautions=cautions_of(inputs, filing.premium, queries))
    results = results_of(inputs, filing.premium if has_provisions(filing) else premium, finals_only=True)
    facts = facts_of(inputs, figures_of(results))
    cautions = cautions_of(inputs, filing.premium, queries, results)
    cautions += missing_reasons(inputs.assumptions, facts.departures)
    return dataclasses.replace(filing, facts=facts, cautions=cautions)


def _sets_aside_provision(inputs: Inputs, premium: float | None) -> bool:
    """Whether a typed premium takes the place of the selected provision, which the filing then leaves out."""
    given = inputs.assumptions
    if given.profit_provision is None:
        return False
    typed = inputs.selected_premium() if premium is None else premium
    priced = None if typed is None else method_of(given).lead(inputs, typed).provision
    return priced is not None and abs(priced - given.profit_provision) > 1e-9


def book_filing(inputs: OpenBook, premium: float | None = None, *, revises: bool = False) -> Filing:
    """If any coverage `revises` rates, each states its selected rate change, so that there is a total."""
    with inputs.naming_cells():
        inputs.method.summary(inputs, premium)
        sources, stale = own_sources(inputs, inputs.typed)
        inputs.sources = {**sources, **inputs.overridden}
        filing = filing_of(inputs, premium, inputs.queries, inputs.filed_sheets)
        for sheet, names in inputs.supplied.items():
            filed = (Part(), ()) if sheet in inputs.unfiled else sheet.filed(inputs)
            filing = _with_data_sheet(filing, sheet, names, *filed)
        filing = with_prior(filing) if revises or is_revision(filing) else filing
    return dataclasses.replace(filing, warnings=_warnings(inputs, filing, stale))


def _warnings(inputs: OpenBook, filing: Filing, stale: Sequence[str]) -> list[str]:
    supplying = inputs.supplied
    replaced = {*filing.links, *chain(*supplying.values()), *inputs.overridden}
    sourceless = set(chain(*(each.tables[1:] for each in supplying)))
    warnings = [caution.text for caution in saved_provision_cautions(inputs)]
    warnings += [
        f"The source of {name} was written for another value, so it is left out."
        for name in stale
        if name not in replaced | sourceless
    ]
    if (selected := inputs.assumptions.profit_provision) is not None and filing.assumptions.profit_provision is None:
        warnings.append(f"A premium is given, so the selected provision of {selected:.2%} is not used or filed.")
    used = {*filing.reads, "patterns", *chain(*(each.tables for each in supplying))} - inputs.overridden.keys()
    if left := leftovers(inputs, used):
        warnings.append(f"These still hold the example's made-up figures: {', '.join(left)}.")
    if filing.facts is not None:
        if words := leftover_words(inputs.assumptions):
            warnings.append(f"These still hold the example's words: {', '.join(words)}.")
        warnings += blank_statements(inputs.assumptions)
    notes = inputs.notes([inputs.method, *supporting_methods(inputs.assumptions)])
    for shown in filing.part.exhibits:
        notes += shown.exhibit.remarks if isinstance(shown.exhibit, Summary) else ()
    return [*warnings, *dict.fromkeys(note.words() for note in notes if note.reader is Reader.ACTUARY)]


def _with_data_sheet(
    filing: Filing, sheet: DataSheet, names: list[str], part: Part, sheets: Sequence[InputSheet]
) -> Filing:
    filing.part.add(part, "derived.", Section.DERIVATION)
    shown = [name for name in sheet.on_first_page if name in names and name in part.formulas]
    return dataclasses.replace(
        filing,
        sheets=[*filing.sheets, *sheets],
        reads=[*filing.reads, *(sheet.reads if sheets else ())],
        links={**filing.links, **{name: f"derived.{name}" for name in names if name in part.formulas}},
        highlights={**filing.highlights, **{DECLARATIONS[name].label: f"derived.{name}" for name in shown}},
        sources={**filing.sources, **dict.fromkeys(names, f"From {sheet.title}")},
    )
