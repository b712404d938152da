"""The filing as a PDF: the summary, the inputs, the exhibits, the charts, and the method with its checks."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from xlpricing.exhibits.form import STYLES
from xlpricing.exhibits.layout import Column, Style, Summary, Table, as_cell, is_figure, last_figure
from xlpricing.exhibits.words import as_shown, in_words, unit_of
from xlpricing.filing.filing import Filing
from xlpricing.filing.heading import about, footing, heading, identity
from xlpricing.filing.pages import Page
from xlpricing.filing.pdf.charts import HEIGHT, draw_chart
from xlpricing.filing.pdf.document import Document, Header
from xlpricing.finance.series import Series
from xlpricing.policy.assumptions import ALWAYS_READ, DECLARATIONS, grouped
from xlpricing.policy.patterns import COLUMNS

ROW, FIGURE_ROW = 13.5, 9
"""Their heights, in points."""
ZEROS_NOTE = "Columns that are zero throughout, and rows after a page's last figure, are left out."
LATER_NOTE = "The rows stop once 99.9% of losses are paid. The results count the later ones too."

METHOD = ("Method", "Conventions, limits and checks")


def filing_pdf(filing: Filing, *, detail: bool = False) -> bytes:
    """With no `detail`, the periods that the proof sums up are left to the workbook."""
    document = new_document(filing)
    add_first_page(document, filing, contents_of(filing, detail=detail))
    add_exhibits(document, filing, printed_pages(filing))
    add_inputs(document, filing, detail=detail)
    add_exhibits(document, filing, detail_pages(filing) if detail else [])
    add_method(document, filing)
    add_checks(document, filing)
    return document.finish()


def new_document(filing: Filing) -> Document:
    return Document(filing.title, heading(filing), footing(filing))


def detail_pages(filing: Filing) -> list[Page]:
    """The exhibits that a short PDF leaves to the workbook."""
    return [page for page in filing.pages.exhibits if page.is_left_out]


def printed_pages(filing: Filing) -> list[Page]:
    """The exhibits that every PDF has."""
    return [page for page in filing.pages.exhibits if not page.is_left_out]


def contents_of(filing: Filing, *, detail: bool = False) -> list[tuple[str, str]]:
    """The name and title of each section, in the order printed."""
    return [
        *((page.heading, page.exhibit.title) for page in printed_pages(filing)),
        (_inputs_name(filing), filing.titled("Each input and its source")),
        *((page.heading, page.exhibit.title) for page in detail_pages(filing) if detail),
        METHOD,
    ]


def add_method(document: Document, filing: Filing) -> None:
    document.section("Method", "conventions, limits and checks", height=200)
    document.prose_table(["Topic", ""], [*map(list, about(filing).items())], [0.22, 0.78], "ll")


def add_checks(document: Document, filing: Filing) -> None:
    checks = [
        [
            check.label,
            *map(check.style.show, (check.found_value, check.expected_value)),
            "PASS" if check.passes(filing.premium) else "FAIL",
        ]
        for check in filing.part.checks
        if check.style is not Style.WHOLE
    ]
    if checks:
        document.y -= 10
        document.need(ROW * (len(checks) + 2))
        document.prose_table(
            [filing.titled("Check"), "Found", "Expected", "Result"], checks, [0.54, 0.18, 0.18, 0.1], "lrrr"
        )


def add_exhibits(document: Document, filing: Filing, pages: Sequence[Page]) -> None:
    """The charts follow the exhibits, if the first exhibit is among them."""
    for page in pages:
        if isinstance(page.exhibit, Summary):
            _lines(document, filing, page, page.exhibit)
        else:
            _table(document, filing, page, page.exhibit)
    if filing.pages.exhibits[0] in pages and filing.part.charts:
        document.section("Charts", "", height=HEIGHT)
        for chart in filing.part.charts:
            draw_chart(document, chart, filing.pages.table_with(chart.series)[1])


def add_first_page(document: Document, filing: Filing, contents: Sequence[tuple[str, str]]) -> None:
    def table(labels: list[str], rows: list[list[str]], shares: list[float], aligned: str, **options: Any) -> None:
        document.need(3 * ROW)
        document.prose_table(labels, rows, shares, aligned, **options)
        document.y -= 8

    document.section("Summary", "")
    table(["The filing", ""], [*map(list, identity(filing).items())], [0.22, 0.78], "ll")
    lines = {label: filing.line(key) for label, key in filing.highlights.items()}
    results = [[label, line.style.show(as_cell(line.value)) or "None", ""] for label, line in lines.items()]
    table(["Result", "", ""], results, [0.44, 0.14, 0.42], "lrl", bold=range(2))
    inputs = [[DECLARATIONS[name].label, shown_input(filing, name), filing.source(name)] for name in filing.key_inputs]
    table(["The inputs that matter most", "", "Source"], inputs, [0.44, 0.14, 0.42], "lrl")
    add_explanation(document, filing)
    document.contents(contents)


def add_explanation(document: Document, filing: Filing) -> None:
    if explanation := filing.assumptions.explanation:
        paragraphs = [[piece] for part in explanation.splitlines() for piece in textwrap.wrap(part, 2500)]
        document.need(3 * ROW)
        document.prose_table(["The actuary's explanation"], paragraphs, [1], "l")
        document.y -= 8


def _inputs_name(filing: Filing) -> str:
    return f"Inputs {filing.first_exhibit // 100}" if filing.coverages else "Assumptions"


def shown_input(filing: Filing, name: str) -> str:
    """One that is worked out has more digits than anyone reads."""
    declared, value = DECLARATIONS[name], as_shown(filing.assumptions, name)
    return STYLES[declared.kind].show(value) if name in filing.links else declared.show(value)


def add_inputs(document: Document, filing: Filing, *, detail: bool = False) -> None:
    in_detail = detail or not filing.has_years
    given = filing.assumptions
    used = [name for name in (*filing.live, *filing.layout) if getattr(given, name)]
    names = [name for name in filing.names if name not in ALWAYS_READ and (given.given(name) or name in used)]
    names = [name for name in names if not filing.shares(name)]
    document.section(_inputs_name(filing), filing.titled(""), height=ROW * len(names) if filing.sharing else 450)
    rows: list[list[str]] = []
    headings = []
    for title, group in grouped(names).items():
        headings.append(len(rows))
        rows += [
            [title, "", "", ""],
            *(
                [DECLARATIONS[name].label, shown_input(filing, name), unit_of(name), filing.source(name)]
                for name in group
            ),
        ]
    document.prose_table(["Assumption", "Value", "Unit", "Source"], rows, [0.28, 0.15, 0.19, 0.38], "lrll", headings)
    others = "the first coverage's" if filing.sharing else "at its default"
    document.paragraph(f"Any other input is {others}. The exhibits show the values used.")
    if filing.patterns:
        is_derived = "patterns" in filing.links
        columns = {
            COLUMNS[name].label: filing.patterns.columns[name] for name in COLUMNS if name in filing.patterns.columns
        }
        if is_derived and not in_detail:
            del columns[COLUMNS["loss_paid"].label]
        if len(columns) > 1:
            source = "As entered" if is_derived else filing.source("patterns")
            _input_table(document, filing.titled("Patterns"), columns, source)
    for own in filing.sheets:
        if own.source is not None and not (filing.sharing and own.name in filing.sharing.sheets):
            _input_table(
                document,
                filing.titled(own.name),
                {each.label: each.values for each in own.columns.values()},
                own.source,
            )
    if filing.factors:
        factors = {f"Accident year {year}": column for year, column in enumerate(filing.factors.columns, 1)}
        ends = np.arange(1.0, max(map(len, factors.values())) + 1)
        _input_table(document, "IRS factors", {"Year end": ends, **factors}, filing.source("irs_factors"), Style.WHOLE)


def _input_table(
    document: Document, name: str, columns: Mapping[str, Series], source: str, first: Style = Style.TIME
) -> None:
    """The first column says which row it is."""
    count = max(map(len, columns.values()))
    texts = [
        [(Style.PRECISE if position else first).show(as_cell(value)) for value in values.tolist()]
        + [""] * (count - len(values))
        for position, values in enumerate(columns.values())
    ]
    shown = last_figure([Column("", "", [*columns.values()][-1], Style.PRECISE)])
    document.section(name, "", height=FIGURE_ROW * shown + 50)
    document.paragraph(f"Source: {source}")
    document.y -= 6
    document.figure_table([*map(Header, columns)], texts, int(len(texts) > 1), "r" * len(texts))


def _lines(document: Document, filing: Filing, page: Page, summary: Summary) -> None:
    document.section(page.heading, summary.title, height=ROW * (len(summary.lines) + 1 + 2 * len(summary.notes)))
    rows = [
        [*filing.pages.label(page, position), line.style.show(as_cell(line.value)) or "None"]
        for position, line in enumerate(summary.lines)
    ]
    results = [position for position, line in enumerate(summary.lines) if line.key in filing.part.names.values()]
    document.prose_table(["Item", "Formula", "Value"], rows, [0.41, 0.44, 0.15], "llr", results)
    _notes(document, (note.words(in_words) for note in summary.filed_remarks))


def _table(document: Document, filing: Filing, page: Page, table: Table) -> None:
    columns, axis = [*table.axis, *table.columns], len(table.axis)
    shown = [at for at, column in enumerate(columns) if at < axis or last_figure([column])]
    shown = shown if len(shown) > axis and not table.totalled else [*range(len(columns))]
    texts = _printed_cells(table, [columns[position] for position in shown])
    wide, rows = page.is_detail and len(shown) > 9, min(len(texts[0]), last_figure(table.columns) + 1)
    notes = [*table.notes, *[ZEROS_NOTE] * (wide or len(shown) < len(columns))]
    if table.printed_rows is not None and table.printed_rows < last_figure(table.columns):
        notes.append(LATER_NOTE)
    height = None if wide else FIGURE_ROW * rows + 45 + _height_of(document, notes) + ROW * bool(table.source)
    document.section(page.heading, table.title, wide=wide, height=height)
    headers = [Header(*filing.pages.label(page, position)) for position in shown]
    aligned = "".join("l" if columns[position].style is Style.TEXT else "r" for position in shown)
    document.figure_table(headers, texts, axis, aligned)
    if table.source:
        document.paragraph(f"Source: {table.source}")
    _notes(document, notes)


def _printed_cells(table: Table, columns: Sequence[Column]) -> list[list[str]]:
    """Column by column, with any totals."""
    rows = [*zip(*(map(column.style.show, column.cells()[: table.printed_rows]) for column in columns), strict=True)]
    if table.skips_zeros:
        rows = [row for row in rows if any(map(is_figure, row[len(table.axis) :]))]
    if table.totalled:
        totals = (each.style.show(each.values.sum()) if each.key in table.totalled else "" for each in columns[1:])
        rows.append(("Total", *totals))
    return [[row[position] for row in rows] for position in range(len(columns))]


def _height_of(document: Document, notes: Iterable[str]) -> float:
    return sum(document.paragraph_height(f"Note: {note}") for note in notes)


def _notes(document: Document, notes: Iterable[str]) -> None:
    for note in notes:
        document.paragraph(f"Note: {note}")
