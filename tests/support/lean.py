"""A rate filing without the part that makes it slow to open."""

import re
import tempfile
import zipfile
import zlib
from pathlib import Path

SCRATCH = tempfile.TemporaryDirectory()


def without_spare_experience(path):
    """A rate filing has seven hidden, blank copies of the Experience sheet, which would treble each engine's work.

    This is the file with only their blank results. `test_native_sheet.py` recalculates such a sheet in full.
    """
    with zipfile.ZipFile(path) as old:
        sheets = re.findall(r"<sheet [^>]*>", old.read("xl/workbook.xml").decode())
        spare = [number for number, tag in enumerate(sheets, 1) if re.search("Experience, coverage.*hidden", tag)]
        if not spare:
            return path
        lean = Path(SCRATCH.name) / f"{zlib.crc32(Path(path).read_bytes())}{Path(path).suffix}"
        if not lean.exists():
            with zipfile.ZipFile(lean, "w") as new:
                for name in old.namelist():
                    xml = old.read(name)
                    if name in (f"xl/worksheets/sheet{number}.xml" for number in spare):
                        top = re.split(rb'<row r="11"|</sheetData>', xml, maxsplit=1)[0]
                        xml = re.sub(rb"<f>.*?</f>", b'<f>""</f>', top) + xml[xml.index(b"</sheetData>") :]
                    new.writestr(name, xml)
    return lean
