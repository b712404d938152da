"""The lines of business that the IRS publishes factors for."""

from xlpricing.errors import InputError
from xlpricing.vocabulary import Vocabulary, shorten, squash

LINES = {
    "workers_comp": ("Workers' compensation", "work comp", "wkcomp", "WC"),
    "private_auto": ("Private passenger auto liability", "private passenger auto", "personal auto", "ppauto", "PPA"),
    "commercial_auto": ("Commercial auto liability", "commercial auto/truck liability/medical", "comauto"),
    "multiple_peril": ("Multiple peril", "homeowners", "farmowners", "commercial multiple peril", "multi peril", "CMP"),
    "other_liability_occurrence": ("Other liability, occurrence", "general liability occurrence", "GL occurrence"),
    "other_liability_claims_made": ("Other liability, claims-made", "general liability claims made", "GL claims made"),
    "products_occurrence": ("Products liability, occurrence", "product liability occurrence"),
    "products_claims_made": ("Products liability, claims-made", "product liability claims made"),
    "medical_occurrence": (
        "Medical liability, occurrence",
        "medical professional liability occurrence",
        "medical malpractice occurrence",
        "med mal occurrence",
    ),
    "medical_claims_made": (
        "Medical liability, claims-made",
        "medical professional liability claims made",
        "medical malpractice claims made",
        "med mal claims made",
    ),
    "long_tail_composite": ("Long-tail composite",),
    "auto_physical_damage": ("Auto physical damage", "APD"),
    "special_property": ("Special property", "fire", "allied lines", "inland marine", "earthquake"),
    "fidelity_surety": ("Fidelity and surety", "fidelity", "surety"),
    "financial_mortgage_guaranty": ("Financial or mortgage guaranty", "financial guaranty", "mortgage guaranty"),
    "international": ("International",),
    "warranty": ("Warranty",),
    "reinsurance_property": ("Reinsurance, property", "nonproportional assumed property"),
    "reinsurance_liability": ("Reinsurance, liability", "nonproportional assumed liability"),
    "reinsurance_financial": ("Reinsurance, financial", "nonproportional assumed financial lines"),
    "other": ("Other, including credit", "credit"),
    "short_tail_composite": ("Short-tail composite",),
    "accident_health": ("Accident and health", "A&H"),
    "misc_casualty": ("Miscellaneous casualty",),
}
"""Each line's name in the tables, then its title and its everyday spellings."""
SPELLINGS = Vocabulary(LINES)


def line_title(line: str) -> str:
    return LINES[line][0]


def find_line(spelling: str, field: str = "line") -> str:
    """A line's name. Occurrence and claims-made cover have different factors, so neither is ever assumed."""
    if line := SPELLINGS.find(spelling):
        return line
    abbreviations = {"othliab": "other liability", "prodliab": "products"}
    stem = abbreviations.get(squash(spelling), spelling)
    if occurrence := SPELLINGS.find(f"{stem} occurrence"):
        claims_made = SPELLINGS.find(f"{stem} claims made")
        raise InputError(f"{shorten(spelling)} is two IRS lines. Choose {occurrence} or {claims_made}.", field=field)
    raise InputError(SPELLINGS.unknown(spelling, "an IRS line of business"), field=field)
