"""A workbook file as a package of XML parts, each unpacked only when it is asked for."""

import io
import posixpath
import re
import zipfile
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, tostring

from defusedxml.ElementTree import fromstring

from xlpricing.errors import FileError
from xlpricing.sheets.files import naming_the_cure

MAX_FILE_BYTES = 50_000_000
MAX_WORKBOOK_BYTES = 500_000_000
MAX_UNPACKED_BYTES = 250_000_000
ZIP_SIGNATURE = b"PK\3\4"
OLE_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
ROOT_TAG = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:<\?.*?\?>\s*)*<((\w+:)?\w+)[^>]*>", re.DOTALL)


def read_bytes(path: Path) -> bytes:
    """The whole file, so that it is never held open, let alone changed."""
    if_denied = "Close it if it is open in another program, or ask for permission to read it."
    with naming_the_cure("read", path, if_denied), path.open("rb") as file:
        start = file.read(len(ZIP_SIGNATURE))
        limit = MAX_WORKBOOK_BYTES if start == ZIP_SIGNATURE else MAX_FILE_BYTES
        content = None if path.stat().st_size > limit else start + file.read(limit)
    if content is None or len(content) > limit:
        raise FileError(f"{path} is over {limit // 10**6} MB. Copy the inputs to a file of their own.")
    return content


class Relationship(NamedTuple):
    """`kind` is the last word of a relationship's type, which Strict Open XML spells as the usual format does."""

    kind: str
    part: str


class LongPart(NamedTuple):
    """A part that may be too long to parse. Its bytes are searched for tags, and only a stretch is parsed."""

    content: bytes
    prefix: bytes
    """What stands before the name of each tag, such as `x:`."""
    opening: bytes
    closing: bytes

    def pattern(self, expression: bytes) -> re.Pattern[bytes]:
        """From an expression that starts with the name of a tag."""
        return re.compile(b"<" + self.prefix + expression)

    def document(self, stretch: bytes) -> bytes:
        return self.opening + stretch + self.closing


class Package:
    def __init__(self, path: Path) -> None:
        self.path = path
        content = read_bytes(path)
        if content.startswith(OLE_SIGNATURE):
            if "EncryptedPackage".encode("utf-16-le") in content:
                raise FileError(f"{path} is encrypted. Save a copy without the password, and use that.")
            raise FileError(f"{path} is an old .xls file, or is encrypted. Save it as .xlsx, with no password.")
        if not content.startswith(b"PK"):
            raise FileError(f"{path} is not an Excel workbook. Give an .xlsx or .xlsm file.")
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {entry.filename.lower(): entry for entry in self._archive.infolist()}
        self._unpacked = 0
        self.main = self.linked("", "officeDocument") or "xl/workbook.xml"
        if not self.has(self.main) or not re.search(r"workbook\d*\.xml$", self.main.lower()):
            raise FileError(f"{path} is not an Excel workbook. Save it as .xlsx or .xlsm.")

    def has(self, part: str) -> bool:
        return part.lower() in self._parts

    def links(self, part: str) -> dict[str, Relationship]:
        """The parts that this one refers to, by the id that it uses."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if not self.has(listing):
            return {}
        return {
            link.attrib["Id"]: Relationship(
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in self.tree(listing)
        }

    def linked(self, part: str, kind: str) -> str | None:
        return next((link.part for link in self.links(part).values() if link.kind == kind), None)

    def tree(self, part: str) -> Element:
        root: Element = fromstring(self._unpack(part))
        return root

    def long_part(self, part: str) -> LongPart:
        content = self._unpack(part)
        root = ROOT_TAG.match(content)
        # A comment, a CDATA section or UTF-16 would mislead a search of the bytes, so such a part is written afresh.
        if root is None or (b"!" in content and b"<!" in content):
            content = tostring(fromstring(content))
            root = ROOT_TAG.match(content)
            assert root
        return LongPart(content, root[2] or b"", root[0], b"</%b>" % root[1])

    def _unpack(self, part: str) -> bytes:
        entry = self._parts[part.lower()]
        self._unpacked += entry.file_size
        if self._unpacked > MAX_UNPACKED_BYTES:
            raise FileError(
                f"The input in {self.path} unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Copy it to a workbook of its own."
            )
        with self._archive.open(entry) as file:
            return file.read(entry.file_size)
