"""The words at the head and foot of every page, and those of the summary and the method page."""

from xlpricing.exhibits.words import as_shown, in_words
from xlpricing.filing.filing import Filing
from xlpricing.policy.assumptions import DECLARATIONS, HEADING
from xlpricing.version import __version__

TERMS = {0.5: "Six months", 1: "One year"}


def one_line(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def heading(filing: Filing) -> tuple[str, str]:
    """The company; then the state, line and effective date."""
    company, state, date, line = (one_line(as_shown(filing.assumptions, name) or "") for name in HEADING)
    line = f"{len(filing.coverages)} coverages" if filing.coverages else line
    return company, "  |  ".join(filter(None, (state, line, date and f"Effective {date}")))


def footing(filing: Filing) -> str:
    return f"xlpricing {__version__}  |  Inputs at export: {filing.fingerprint}"


def identity(filing: Filing) -> dict[str, str]:
    """Who, what and when."""
    given = filing.assumptions
    said = {
        DECLARATIONS[name].label: as_shown(given, name) or "Not stated"
        for name in ("company", "state", "line", "effective_date")
    }
    if filing.coverages:
        del said[DECLARATIONS["line"].label]
        said["Coverages"] = "; ".join(filing.coverages)
    if "policy_term" in filing.layout:
        said["Policy term"] = TERMS.get(given.policy_term, f"{given.policy_term:g} years")
    if given.writings == "year_of_writings":
        said[DECLARATIONS["writings"].label] = "A year of writings, as written on 1 July"
    said["Method"] = next(iter(filing.topics))
    return said | {DECLARATIONS[name].label: text for name in ("units", "actuary") if (text := getattr(given, name))}


def about(filing: Filing) -> dict[str, str]:
    return {
        **filing.topics,
        **(
            {"Cautions at export": " ".join(in_words(each.text) for each in filing.cautions)} if filing.cautions else {}
        ),
        "Version": f"xlpricing {__version__}",
        "Fingerprint": f"{filing.fingerprint}, the start of a SHA-256 hash of the inputs at export. A workbook and a "
        "PDF with the same fingerprint have the same inputs.",
    }
