"""What each column of a catastrophe model's export is for, going by the words of its heading."""

from collections.abc import Iterator
from enum import Enum, auto
from itertools import chain
from typing import TypeAlias

from xlpricing.inputs.headings import heads_remarks, is_heading, read_heading


class Role(Enum):
    LOSS = auto()
    YEAR = auto()
    EVENT = auto()
    SAMPLE = auto()
    WEIGHT = auto()
    RATE = auto()
    """How often an event happens."""
    EXCEEDANCE = auto()
    QUANTILE = auto()
    VIEW = auto()
    """Tells apart measures of the same losses, such as perspectives or kinds of mean."""
    PART = auto()
    """Tells apart pieces of one event's loss, which add up."""
    DATE = auto()
    DETAIL = auto()
    UNKNOWN = auto()


Tests: TypeAlias = Iterator[tuple[Role, object]]
"""Roles, each with whether a heading fits it. The first that fits counts."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


NUMBERING = _words("id sid no num number index idx key code of the")
YEARS = ("period", "trial", "simulation", "sim", "iteration", "iter", "year", "yr")
"""Of two columns that could count the years, the one with the earlier word here does."""
SIMULATED = _words("simulated model modeled modelled catalog catalogue stochastic loss event occ occurrence")
EVENTS = _words("event evt occurrence occ storm hurricane quake earthquake catastrophe cat")
PERILS = _words("hurricane wind windstorm storm quake earthquake flood fire wildfire hail tornado hu ws eq scs")
LOSSES = _words("loss losses")
PERSPECTIVES = _words("gross net ground groundup gu gul insured retained ceded mean perspvalue")
SPREADS = _words("sd std stdev stddev stddevi stddevc deviation variance cv max maximum min minimum largest")
DETAILS = _words(
    "exposure exposed tiv expvalue industry count rank row magnitude intensity category speed pressure depth "
    "latitude longitude lat lon landfall description info information ratio"
)
PARTS = _words(
    "summary peril subperil region zone state county country territory cresta zip geography area location loc "
    "lob line business segment portfolio account policy contract coverage item output"
)
DATES = _words("date day week month quarter season hour minute time timestamp seq sequence")
WEIGHTS = ("weigh", "wt", "wgt", "wght", "prob", "likel", "chance")
RUN_TOGETHER = ("id", "weight", "loss", "date", "code", "type", "rate", "period", "number", "name")


def words_of(heading: object) -> frozenset[str]:
    """With those that a database runs together, as in PERIODID, set apart."""
    words: set[str] = set()
    for word in read_heading(heading).words:
        end = next((end for end in RUN_TOGETHER if word.endswith(end) and len(word) > len(end) + 1), None)
        words |= {word.removesuffix(end), end} if end and word != "paid" else {word}
    return frozenset(words)


def role_of(heading: object) -> Role:
    """
    >>> [role_of(heading).name for heading in ("PERIODID", "MeanLoss", "SDLoss", "ChanceOfLoss", "Return period")]
    ['YEAR', 'LOSS', 'DETAIL', 'DETAIL', 'EXCEEDANCE']
    """
    words = words_of(heading)
    if not is_heading(heading) and not words & {"p", "n"}:
        return Role.UNKNOWN
    tests = chain(_statistic_tests(heading, words), _label_tests(heading, words), _loss_tests(heading, words))
    return next((role for role, holds in tests if holds), Role.UNKNOWN)


def _statistic_tests(heading: object, words: frozenset[str]) -> Tests:
    """For spreads, chances and frequencies, whose headings may name a loss or a year too."""
    core, is_cumulative = words - NUMBERING, read_heading(heading).cumulative
    is_weight = any(word.startswith(WEIGHTS) and word != "weighted" for word in words) or core == {"p"}
    yield Role.DETAIL, heads_remarks(heading) or words & SPREADS or core == {"chance", "loss"}
    yield Role.DETAIL, words & LOSSES and is_cumulative
    yield Role.EXCEEDANCE, words & {"ep", "aep", "oep", "rp", "return"} or any("exceed" in word for word in words)
    yield Role.EXCEEDANCE, is_weight and is_cumulative
    yield Role.RATE, words & {"rate", "frequency", "freq", "lambda"} and not words & {"exchange", "fx", "line"}
    yield Role.RATE, is_weight and words & EVENTS
    yield Role.WEIGHT, is_weight


def _label_tests(heading: object, words: frozenset[str]) -> Tests:
    """For columns that say which outcome a row belongs to."""
    core = words - NUMBERING
    yield Role.VIEW, words & {"perspective", "persp", "currency", "statistic"} or {"sample", "type"} <= words
    yield Role.YEAR, core & set(YEARS) and core <= SIMULATED | set(YEARS) and _counts_years(heading)
    yield Role.VIEW, words & {"catalog", "catalogue"}
    yield Role.QUANTILE, words & {"quantile", "percentile"}
    yield Role.DETAIL, words & DETAILS or words == {"model", "code"} or words & {"events", "claims", "risks"}
    yield Role.SAMPLE, core - {"event", "random"} in ({"sample"}, {"sidx"})
    yield Role.SAMPLE, core == {"loss", "sample"} and core != words
    yield Role.DATE, words & DATES and not words & {"to", "run"}


def _loss_tests(heading: object, words: frozenset[str]) -> Tests:
    """For the loss, and the event and part that it is of."""
    core = words - NUMBERING
    yield Role.LOSS, not words & NUMBERING - {"of", "the"} and "type" not in words and _is_amount(heading)
    yield Role.PART, words & PARTS
    yield Role.EVENT, core & EVENTS and core <= EVENTS | {"name"}
    yield Role.EVENT, core in ({"loss"}, {"claim"})
    yield Role.DETAIL, words == {"name"} or (words & EVENTS and words & {"type", "class"})


def _counts_years(heading: object) -> bool:
    """As against "Year loss", which is an amount."""
    return read_heading(heading).words[-1] != "loss"


def _is_amount(heading: object) -> bool:
    words = words_of(heading)
    said = read_heading(heading)
    if said.fraction or words & {"premium", "limit", "sum"} or {"insured", "value"} <= words:
        return False
    return bool(words & (LOSSES | PERSPECTIVES)) or said.subject == "amount"
