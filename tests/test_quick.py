"""`--quick` leaves out what is slow, and nothing else."""

import subprocess
import sys

import pytest

from tests.support.books import APPENDIX_B, ROOT, priced, run
from tests.support.quick import skipping_what_is_slow

SLOW = {
    "other programs": lambda _: subprocess.run([sys.executable, "-V"]),
    "a large workbook": lambda _: priced(ROOT / "workbooks" / "rate_filing.xlsm"),
    "an export": lambda folder: run("export", APPENDIX_B, "-o", folder / "filing.pdf"),
}


@pytest.mark.parametrize("name", SLOW)
def test_a_test_skips_itself_when_it_reaches_something_slow(name, tmp_path):
    with skipping_what_is_slow(), pytest.raises(pytest.skip.Exception, match=name):
        SLOW[name](tmp_path)


def test_a_small_workbook_is_priced():
    with skipping_what_is_slow():
        try:
            assert priced(APPENDIX_B)["premium"] == pytest.approx(1374.66, abs=0.005)
        except pytest.skip.Exception as skipped:
            pytest.fail(f"Appendix B must stay in the quick tests: {skipped}")
