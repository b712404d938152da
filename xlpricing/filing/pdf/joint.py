"""The PDF of several coverages: one first page, and then each coverage's exhibits. What they share is printed once."""

from collections.abc import Iterator, Sequence

from xlpricing.exhibits.layout import Style, as_cell
from xlpricing.filing.coverages import JointFiling
from xlpricing.filing.heading import identity
from xlpricing.filing.memorandum import memorandum_contents
from xlpricing.filing.pdf import sections
from xlpricing.filing.pdf.document import Document
from xlpricing.filing.pdf.memorandum import add_memorandum
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.coverages import HOW_TOTALLED

ACROSS = 5
"""The most columns of figures that fit on a page."""
FIGURE_SHARE = 0.13


def joint_pdf(joint: JointFiling, *, detail: bool = False) -> bytes:
    document = sections.new_document(joint.first)
    _add_first_page(document, joint)
    document.contents([*memorandum_contents(joint.coverages), *_contents(joint, detail=detail), sections.METHOD])
    add_memorandum(document, joint.coverages)
    for filing in joint.coverages:
        sections.add_exhibits(document, filing, sections.printed_pages(filing))
        sections.add_inputs(document, filing)
        sections.add_exhibits(document, filing, sections.detail_pages(filing) if detail else [])
    sections.add_method(document, joint.first)
    for filing in joint.coverages:
        sections.add_checks(document, filing)
    return document.finish()


def _contents(joint: JointFiling, *, detail: bool) -> Iterator[tuple[str, str]]:
    for coverage, filing in zip(joint.names, joint.coverages, strict=True):
        yield "", coverage
        for name, title in sections.contents_of(filing, detail=detail):
            yield name, title.removesuffix(f" ({coverage})")


def _add_first_page(document: Document, joint: JointFiling) -> None:
    document.section("Summary", "")
    document.prose_table(["The filing", ""], [*map(list, identity(joint.first).items())], [0.22, 0.78], "ll")
    document.y -= 8
    results = [
        [each.label, *_shown(each.style, [joint.total(each), *(line.value if line else None for line in each.lines)])]
        for each in joint.results
    ]
    if all(current := [each.assumptions.current_premium or 0 for each in joint.coverages]):
        results.append([DECLARATIONS["current_premium"].label, *_shown(Style.DOLLARS, [sum(current), *current])])
    _side_by_side(document, ["Result", "Total", *joint.names], results, bold=range(2))
    document.paragraph(HOW_TOTALLED)
    document.y -= 8
    inputs = [
        [DECLARATIONS[name].label, *(sections.shown_input(each, name) for each in joint.coverages)]
        for name in joint.first.key_inputs
    ]
    _side_by_side(document, ["Principal assumptions", *joint.names], inputs)
    document.y -= 8
    sections.add_explanation(document, joint.first)


def _shown(style: Style, values: Sequence[float | str | None]) -> list[str]:
    return [style.show(as_cell(value)) for value in values]


def _side_by_side(
    document: Document, headings: Sequence[str], rows: Sequence[Sequence[str]], bold: Sequence[int] = ()
) -> None:
    """Columns that do not fit go in a second table."""
    for start in range(1, len(headings), ACROSS):
        columns = range(start, min(start + ACROSS, len(headings)))
        header, *body = ([row[0], *(row[column] for column in columns)] for row in (headings, *rows))
        shares = [1 - FIGURE_SHARE * len(columns), *[FIGURE_SHARE] * len(columns)]
        document.y -= 8 * (start > 1)
        document.need(sections.ROW * (len(body) + 2))
        document.prose_table(header, body, shares, "l" + "r" * len(columns), bold)
