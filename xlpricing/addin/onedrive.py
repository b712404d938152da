"""The file on this PC that stands for a web address, which Excel gives for a place in OneDrive or SharePoint."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from xlpricing.errors import InputError

SYNCED_FOLDERS = r"Software\SyncEngines\Providers\OneDrive"
"""Under the user's own registry key, OneDrive keeps a key here for each folder that it syncs."""
PERSONAL_HOST = "https://d.docs.live.net"


class SyncedFolder(NamedTuple):
    address: str
    path: Path
    is_whole: bool
    """A person's own OneDrive is synced whole. Of a shared library, the folder may be only a part."""

    @classmethod
    def of(cls, values: Mapping[str, str]) -> "SyncedFolder":
        """From the values of its registry key. A personal account's addresses go on with the account's number."""
        address = values["UrlNamespace"].rstrip("/")
        if address.lower() == PERSONAL_HOST:
            address += f"/{values['CID']}"
        return cls(address, Path(values["MountPoint"]), values.get("LibraryType") in ("personal", "mysite"))


def synced_folders() -> list[SyncedFolder]:
    folders = []
    for values in _registry_keys():
        with suppress(KeyError):
            folders.append(SyncedFolder.of(values))
    return folders


def _registry_keys() -> Iterator[dict[str, str]]:
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, SYNCED_FOLDERS) as parent:
            for index in range(winreg.QueryInfoKey(parent)[0]):
                with winreg.OpenKey(parent, winreg.EnumKey(parent, index)) as key:
                    values = (winreg.EnumValue(key, at) for at in range(winreg.QueryInfoKey(key)[1]))
                    yield {name: str(value) for name, value, _ in values}
    yield from ()


def local_file(address: str, folders: Iterable[SyncedFolder]) -> tuple[Path, str]:
    """The file, and a question for the user unless it is surely the same place as the address."""
    parts = _parts(address)
    if len(parts) < 3 or any(part in (".", "..") or ":" in part for part in parts[2:]):
        raise InputError(f"{address} names no file. Choose a folder on this PC.")
    for folder in sorted(folders, key=lambda folder: -len(folder.address)):
        root = _parts(folder.address.lower())
        if len(parts) > len(root) and [part.lower() for part in parts[: len(root)]] == root:
            path = folder.path.joinpath(*parts[len(root) :])
            if path.parent.is_dir():
                return path, "" if folder.is_whole else f"That place is on the web. Save to its synced copy, {path}?"
    documents = Path.home() / "Documents"
    path = (documents if documents.is_dir() else Path.home()) / parts[-1]
    return path, f"That place is on the web, and no folder on this PC is known to sync with it. Save as {path}?"


def _parts(address: str) -> list[str]:
    return [part for part in unquote(address).replace("\\", "/").split("/") if part]
