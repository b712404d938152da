"""`pytest --quick`: a test skips itself when it reaches something slow, so that no list of slow tests is kept."""

import io
import subprocess
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest

LARGEST_WORKBOOK = 40_000
"""In bytes. Appendix B's workbook and those that tests make are smaller, and every template is larger."""


def _skipping(what):
    return lambda *_, **__: pytest.skip(f"--quick leaves out {what}")


def _size(file):
    if isinstance(file, io.BytesIO):
        return file.getbuffer().nbytes
    name = file if isinstance(file, str | Path) else getattr(file, "name", "")
    return Path(name).stat().st_size if Path(name).is_file() else 0


@contextmanager
def skipping_what_is_slow():
    # The Windows checks share conftest.py, and have no ironcalc.
    import ironcalc
    import xlsxwriter
    from reportlab.pdfgen.canvas import Canvas

    open_zip = zipfile.ZipFile.__init__

    def open_small_zip(self, file, *arguments, **keywords):
        self.fp = None  # ZipFile.__del__ reads it
        if _size(file) > LARGEST_WORKBOOK:
            pytest.skip("--quick leaves out reading a large workbook")
        open_zip(self, file, *arguments, **keywords)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(zipfile.ZipFile, "__init__", open_small_zip)
        patch.setattr(subprocess.Popen, "_execute_child", _skipping("other programs, such as LibreOffice"))
        patch.setattr(ironcalc, "load_from_xlsx", _skipping("ironcalc"))
        patch.setattr(xlsxwriter.Workbook, "__init__", _skipping("writing a workbook"))
        patch.setattr("xlpricing.jobs.export.filing_of", _skipping("an export"))
        patch.setattr(Canvas, "__init__", _skipping("writing a PDF"))
        yield
