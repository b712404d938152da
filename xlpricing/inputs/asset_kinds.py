"""What a statement's name for some investments says of them: their class, and how their income is taxed."""

import re
from enum import Flag, auto
from functools import lru_cache

from xlpricing.vocabulary import Vocabulary


class Says(Flag):
    NOTHING = 0
    EXEMPT = auto()
    TAXABLE = auto()
    MUNICIPAL = auto()
    """An issuer whose interest is exempt, unless the name says otherwise."""
    ISSUER = auto()
    """Any other issuer."""
    BONDS = auto()
    STOCKS = auto()
    CASH = auto()
    LOANS = auto()
    """Loans and real estate."""
    SORT = auto()
    """One sort or issue, as against a whole class."""
    ALL = auto()
    MIXED = auto()
    """Income that may be of several kinds."""
    FOREIGN = auto()


CLASSES = Says.BONDS | Says.STOCKS | Says.CASH | Says.LOANS
TREATMENTS = Says.EXEMPT | Says.TAXABLE
PHRASES = {
    r"(?:non|not) ?(?:tax )?exempt|build america": Says.TAXABLE,
    r"(?:non|not) ?taxable|tax ?(?:exempt|free)"
    r"|exempt(?: from (?:u s |federal )?(?:income )?tax)?": Says.EXEMPT,
    r"taxables?": Says.TAXABLE,
    r"(?:non ?)?redeemable(?= preferred)|hybrids?|reits?|(?:mutual|exchange traded) funds?|etfs?|affiliate[sd]?"
    r"|subsidiaries|partnerships?|(?:other|alternative) (?:long term )?(?:invested assets|investments)"
    r"|private equity|non ?guaranteed": Says.MIXED,
    r"(?:u ?s ?|united states )?(?:government|govt)s?(?: sponsored (?:enterprises|entities))?|united states"
    r"|treasur(?:y|ies)|agenc(?:y|ies)|(?:residential |commercial )?(?:mortgage|asset|loan) backed|[rc]?mbs|abs|clos?"
    r"|cmos?|sovereigns?|collateralized (?:loan|mortgage|debt)|high yield|bank loans": Says.ISSUER | Says.BONDS,
    r"corporates?|corporations|industrials?|miscellaneous|(?:public )?utilities": Says.ISSUER,
    r"(?:states? and )?(?:local|municipal) governments?|states?|municipal(?:s|ities)?|munis?|political subdivisions?"
    r"|territories|possessions|special (?:revenue|assessment)s?|revenue|general obligations?": Says.MUNICIPAL,
    r"bonds?|fixed (?:maturit(?:y|ies)|income)|debt|notes|obligations": Says.BONDS,
    r"preferreds?|common": Says.STOCKS | Says.SORT,
    r"stocks?|equit(?:y|ies)|dividends?": Says.STOCKS,
    r"cash|short term|money market(?: mutual)?(?: funds?)?|commercial paper|certificates of deposit": Says.CASH,
    r"(?:mortgage|collateral|policy|contract) loans?|mortgages|real estate": Says.LOANS,
    r"investments?|invested assets|portfolio": Says.ALL,
    r"foreign|international|non u ?s": Says.FOREIGN,
    r"u ?s|and|of|the|on|in|at|all|other|(?:sub ?)?totals?|securities|equivalents?|unaffiliated|authorities|bills"
    r"|direct|guaranteed|perpetual|domestic|interest|income|available for sale|held to maturity|trading|fair value"
    r"|amortized cost|residential|commercial|grade|long term": Says.NOTHING,
    r"\d+": Says.SORT,
}
"""Where two start at one word, the earlier is taken."""
PHRASE = re.compile("|".join(rf"\b({words})\b" for words in PHRASES))
KINDS = Vocabulary(
    {
        "taxable": ["taxable bonds", "bonds", "treasuries", "corporate bonds", "interest", "cash"],
        "municipal": ["municipal bonds", "municipals", "munis", "tax-exempt", "tax-exempt bonds", "exempt"],
        "dividends": ["dividend", "stock", "stocks", "common stock", "preferred stock", "equities"],
        "gains": ["capital gains", "realized gains"],
    }
)
"""What a Kind cell may hold to settle the kind, whatever the section."""


@lru_cache(maxsize=4096)
def name_says(name: str) -> Says:
    """Nothing, unless every word is a statement's: State Street Corporation is no municipal bond."""
    words = " ".join(re.findall(r"[^\W_]+", re.sub(r"\(\w\)", "", name[:300].casefold().replace("&", " and "))))
    if PHRASE.sub("", words).strip():
        return Says.NOTHING
    says, meanings = Says.NOTHING, list(PHRASES.values())
    for phrase in PHRASE.finditer(words):
        says |= meanings[(phrase.lastindex or 1) - 1]
    return says


def within(own: Says, section: Says) -> Says:
    """A name, with what its section adds. A name of another class, such as Cash after the stocks, has left it."""
    if own & CLASSES and own & CLASSES & ~(class_of(section) or Says.BONDS):
        return own
    if Says.MUNICIPAL in own and Says.STOCKS in section:
        return own
    if own & TREATMENTS:
        section &= ~TREATMENTS
    if own & (Says.MUNICIPAL | Says.ISSUER):
        section &= ~(Says.MUNICIPAL | Says.ISSUER)
    return own | section


def class_of(says: Says) -> Says:
    return says & CLASSES or (Says.BONDS if says & (Says.MUNICIPAL | Says.ISSUER) else Says.NOTHING)


def is_group(says: Says) -> bool:
    """Whether a name is of a whole class, as Bonds and Equity securities are, or of all investments."""
    return bool(says) and not says & ~(Says.BONDS | Says.STOCKS | Says.ALL)


def kind_of(says: Says) -> str | None:
    """The kind of income, or None if there is not exactly one."""
    if says & TREATMENTS:
        if TREATMENTS in says or Says.STOCKS in says or (Says.EXEMPT | Says.ISSUER) in says:
            return None
        return "municipal" if Says.EXEMPT in says else "taxable"
    if Says.MIXED in says:
        return None
    if Says.STOCKS in says:
        return None if says & (CLASSES & ~Says.STOCKS | Says.MUNICIPAL | Says.FOREIGN) else "dividends"
    if Says.MUNICIPAL in says:
        return None if says & (Says.ISSUER | Says.FOREIGN) else "municipal"
    is_taxable = says & (Says.ISSUER | Says.CASH | Says.LOANS) or (Says.FOREIGN | Says.BONDS) in says
    return "taxable" if is_taxable else None
