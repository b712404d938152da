"""Put the add-in in the user's own Excel start-up folder, or take it out. Neither needs an administrator."""

import os
import platform
import sys
from pathlib import Path

from xlpricing.addin.build import build_addin
from xlpricing.errors import InputError
from xlpricing.workbook.files import write_file

ADDIN_FILE = "xlpricing.xlam"
ELSEWHERE = (
    "Worksheet functions and buttons need Excel for Windows; they do not run on macOS or Linux. "
    "Here, the xlpricing command and the Python API work in full, and 'xlpricing export' writes a workbook of "
    "ordinary formulas that needs no add-in."
)


def on_windows() -> bool:
    return platform.system() == "Windows"


def addin_path(folder: Path | None) -> Path:
    if folder is None and not on_windows():
        raise InputError(f"{ELSEWHERE} To work on a copy of the add-in anyway, give --target.")
    roaming = Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    return (folder or roaming / "Microsoft" / "Excel" / "XLSTART") / ADDIN_FILE


def install_addin(folder: Path | None) -> Path:
    path = addin_path(folder)
    content = build_addin(sys.executable)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot create {path.parent}: {error.strerror}. Choose another with --target.") from None
    write_file(path, content, replace=True)
    return path


def uninstall_addin(folder: Path | None) -> Path | None:
    """The file removed, if there was one."""
    path = addin_path(folder)
    if not path.exists():
        return None
    try:
        path.unlink()
    except OSError as error:
        raise InputError(f"Cannot remove {path}: {error.strerror}. Close Excel and try again.") from None
    return path
