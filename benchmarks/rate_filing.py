"""The rate filing template: one edit's recalculation, and many filings at once."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.commands import PEAK, python
from benchmarks.timing import Result, medians, shown
from tests.support import addin_in_libreoffice, xlwings_bridge
from tests.support.books import named_values
from tests.support.libreoffice import Office, why_unavailable
from tests.support.rate_filing import TEMPLATE
from xlpricing import udfs

MOST_CALLS = 30


def calls_of(path: Path) -> list[tuple]:
    """Those that LibreOffice makes in a full recalculation of a template, which no edit exceeds."""
    xlwings_bridge.load_windows_half()
    from xlpricing.addin.install import install_addin  # after xlwings' Windows half is in place

    requests = []

    def recorded(*request):
        requests.append(request)
        return xlwings_bridge.call_udf(*request)

    addin_in_libreoffice.call_udf = recorded
    with (
        tempfile.TemporaryDirectory() as folder,
        Office(Path(folder)) as office,
        addin_in_libreoffice.loaded_addin(office, install_addin(Path(tempfile.mkdtemp(dir=folder)))),
        addin_in_libreoffice.template(office, path.stem, path.parent) as book,
    ):
        book.uno.NamedRanges.getByName("xlpricing_spills").Content = "1"
        book.uno.calculateAll()
        requests.clear()
        book.uno.calculateAll()
    return requests


def answer(requests: list[tuple]) -> None:
    for request in requests:
        xlwings_bridge.call_udf(*request)


def recalculation() -> Iterator[Result]:
    work = "Recalculating the rate filing, against one premium"
    if reason := why_unavailable():
        yield Result(work, reason, "not measured", "under 50 x", False)
        return
    requests = calls_of(TEMPLATE)
    cells = named_values(TEMPLATE, "assumptions", "patterns", "irs_factors")
    whole, one = medians(
        partial(answer, requests),
        lambda: udfs.EQUITY_FLOW_PREMIUM(*cells),
        rounds=21,
    )
    yield Result(work, f"{shown(whole)} against {shown(one)}", f"{whole / one:.1f} x", "under 50 x", whole < 50 * one)
    yield Result("Its calls", "", str(len(requests)), f"at most {MOST_CALLS}", 0 < len(requests) <= MOST_CALLS)


def many_filings() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        peaks = {}

        def each(count: int, kind: str) -> None:
            table = Path(folder, "states.csv")
            table.write_text(
                "state,premium_tax_ratio\n" + "".join(f"State {n},{0.02 + n / 5000}\n" for n in range(count))
            )
            options = "--each", table, "-o", Path(folder, "filings"), "--format", kind, "--force"
            peaks[count] = int(python("-c", PEAK, "export", TEMPLATE, *options).split()[-2]) * 1024 / 1e6

        for kind in ("xlsx", "pdf"):
            single = partial(
                python, "-m", "xlpricing", "export", TEMPLATE, "-o", Path(folder, f"one.{kind}"), "--force"
            )
            many, one = medians(partial(each, 50, kind), single, rounds=3)
            times = f"{shown(many)} against {shown(one)}"
            yield Result(
                f"50 filings against one, .{kind}", times, f"{many / one:.1f} x", "under 25 x", many < 25 * one
            )
            each(10, kind)
            sizes, growth = f"{peaks[50]:.0f} MB against {peaks[10]:.0f} MB", peaks[50] / peaks[10]
            yield Result("Their peak memory, against 10", sizes, f"{growth:.2f} x", "under 1.2 x", growth < 1.2)


MEASURES = (recalculation, many_filings)
