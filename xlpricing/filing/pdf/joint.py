"""The PDF of several coverages: one first page, what they share, and then each one's own exhibits."""

from xlpricing.filing.coverages import JointFiling
from xlpricing.filing.heading import identity
from xlpricing.filing.pdf import sections
from xlpricing.filing.pdf.document import Document


def joint_pdf(joint: JointFiling, *, detail: bool = False) -> bytes:
    document = sections.new_document(joint.first)
    document.section("Summary", "")
    document.prose_table(["The filing", ""], [*map(list, identity(joint.first).items())], [0.22, 0.78], "ll")
    _add_results(document, joint)
    for filing in joint.coverages:
        sections.add_exhibits(document, filing, sections.printed_pages(filing))
        sections.add_inputs(document, filing, detail=detail)
    sections.add_method(document, joint.first)
    return document.finish()


def _add_results(document: Document, joint: JointFiling) -> None:
    pass
