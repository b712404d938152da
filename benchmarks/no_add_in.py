"""The speed of the rate filing with no add-in. `python -m benchmarks.no_add_in` holds 200 filings to the engine."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Result, medians, shown
from tests.support.books import ROOT
from tests.support.libreoffice import Office, why_unavailable
from tests.support.random_filings import NO_ADD_IN, RESULTS, Typist, by_engine, random_filing
from tests.support.recalculation import Saved

FILINGS, TOLERANCE = 200, 1e-8


def recalculation() -> Iterator[Result]:
    work, target = "The workbook with no add-in against Appendix B's filing, recalculated", "under 2 x"
    if reason := why_unavailable():
        yield Result(work, reason, "not measured", target, False)
        return
    with (
        tempfile.TemporaryDirectory() as folder,
        Office(Path(folder)) as office,
        office.open(NO_ADD_IN, Hidden=True) as book,
        office.open(ROOT / "workbooks" / "appendix_b_filing.xlsx", Hidden=True) as filing,
    ):
        ours, theirs = medians(book.uno.calculateAll, filing.uno.calculateAll)
    yield Result(work, f"{shown(ours)} against {shown(theirs)}", f"{ours / theirs:.2f} x", target, ours < 2 * theirs)


def difference(ours: float | str, engines: float | str) -> float:
    """As a share of any figure that is above 1. A figure where the other has none is infinitely far from it."""
    if isinstance(ours, str) or isinstance(engines, str):
        return 0 if ours == engines else float("inf")
    return abs(ours - engines) / max(abs(engines), 1)


def main() -> int:
    """Type each filing into the one open workbook, and print each result's largest difference from the engine's."""
    if reason := why_unavailable():
        raise SystemExit(reason)
    saved, largest = Saved(NO_ADD_IN), dict.fromkeys(RESULTS, 0.0)
    with (
        tempfile.TemporaryDirectory() as folder,
        Office(Path(folder)) as office,
        office.open(NO_ADD_IN, Hidden=True) as book,
    ):
        typist = Typist(book, saved)
        for seed in range(FILINGS):
            edits = random_filing(saved, seed)
            with typist.typing(edits):
                ours, why = typist.results(), typist.named("why_no_figures")
            for name, engines in by_engine(edits, Path(folder)).items():
                largest[name] = max(largest[name], gap := difference(ours[name], engines))
                if gap > TOLERANCE:
                    print(f"Filing {seed}: {name} is {ours[name]!r}, and the engine's is {engines!r}. {why}")
    print(f"The largest differences in {FILINGS} filings:")
    for name, gap in largest.items():
        print(f"{name}: {gap:.1e}")
    return int(max(largest.values()) > TOLERANCE)


MEASURES = (recalculation,)

if __name__ == "__main__":
    sys.exit(main())
