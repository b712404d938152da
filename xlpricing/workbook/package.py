"""A first look inside a workbook file: is it one, is it of a sane size, and where does its data end?"""

import io
import re
import zipfile
from pathlib import Path

from xlpricing.errors import InputError

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 250_000_000
OLE_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
CONTENT = re.compile(rb"<(?:\w+:)?(?:v|is|f)[ >]")
ROW_NUMBER = re.compile(rb"<(?:\w+:)?row\b[^>]*?\br=[\"'](\d+)")


def read_bytes(path: Path) -> bytes:
    """The whole file, so that it is never held open, let alone changed."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        cure = "Name a file." if path.is_dir() else "Check the path."
        raise InputError(f"Cannot read {path}: {error.strerror}. {cure}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path} is over {MAX_FILE_BYTES // 10**6} MB. Copy the inputs to a file of their own.")
    return content


def open_package(path: Path, content: bytes) -> zipfile.ZipFile:
    if content.startswith(OLE_SIGNATURE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(f"{path} is encrypted. Save a copy without the password, and use that.")
        raise InputError(f"{path} is an old .xls file, or is encrypted. Save it as .xlsx, with no password.")
    if not content.startswith(b"PK"):
        raise InputError(f"{path} is not an Excel workbook. Give an .xlsx or .xlsm file.")
    package = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in package.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{path} unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB. Copy the inputs to a workbook of their own."
        )
    if "xl/workbook.xml" not in package.namelist():
        raise InputError(f"{path} is not an Excel workbook. Save it as .xlsx or .xlsm.")
    return package


def last_filled_row(sheet_xml: bytes) -> int | None:
    """The last row with a value or formula; None if the rows are not numbered.

    Formatting can run a sheet to row 1,048,576. Parsing that takes a minute; searching its bytes does not.
    """
    end = 0
    for match in CONTENT.finditer(sheet_xml):
        end = match.start()
    if not end:
        return 0
    numbers = ROW_NUMBER.findall(sheet_xml, max(end - 2_000_000, 0), end)
    return int(numbers[-1]) if numbers else None


def was_never_calculated(package: zipfile.ZipFile) -> bool:
    """Programs that cannot calculate save 0 for each formula, and ask Excel to calculate on opening."""
    return re.search(rb"fullCalcOnLoad=\"(1|true)\"", package.read("xl/workbook.xml")) is not None
