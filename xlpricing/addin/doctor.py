"""Check each link in the chain from a cell to Python."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from xlpricing.addin.build import read_settings, settings
from xlpricing.addin.install import addin_path, letters_beyond_excel, on_windows
from xlpricing.jobs.functions import FUNCTIONS
from xlpricing.templates import CASES, case_tables

NEEDS_PYWIN32 = sys.platform == "win32"
DEFENDER_RULES = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
CHILD_PROCESS_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"


class Finding(NamedTuple):
    passed: bool
    text: str
    trouble: str
    """The key of the cure, should it have failed."""


def examine(folder: Path | None) -> Iterator[Finding]:
    case, tables = CASES[0], case_tables()
    found = FUNCTIONS[case.call.function].call(*(tables[str(name)] for name in case.call.arguments))
    agrees = isinstance(found, float) and abs(found - float(case.expected)) < case.tolerance
    yield Finding(agrees, f"{case.figure} is {found:,.2f}; the paper prints {case.expected:,}", "python")
    if folder is None and not on_windows():
        return
    path = addin_path(folder)
    installed = installed_settings(path)
    yield Finding(bool(installed), f"The add-in is {'at' if installed else 'missing or damaged:'} {path}", "addin")
    if not installed:
        return
    interpreter = installed.get("Interpreter_Win", "")
    exists = Path(interpreter).is_file()
    yield Finding(
        exists, f"Its Python is {interpreter or 'not set'}{'' if exists else ', which is missing'}", "interpreter"
    )
    current = installed == settings(interpreter)
    built = f"It was built for xlwings {installed.get('xlwings')} and xlpricing {installed.get('xlpricing')}"
    yield Finding(current, built + ("" if current else ", and is out of date"), "dll")
    if exists:
        yield (starts := _python_loads(interpreter, "xlpricing.addin.bridge", "xlpricing", "python"))
        if starts.passed and NEEDS_PYWIN32:
            # Without pywin32, xlwings still imports, but with a stub in place of the server that Excel calls.
            yield _python_loads(interpreter, "xlwings.com_server", "pywin32", "pywin32")
    if exists and on_windows():
        yield from _windows(Path(interpreter), installed.get("xlwings", ""))


def installed_settings(path: Path) -> dict[str, str]:
    """The settings of the add-in at this path, or none if it is missing or damaged."""
    try:
        return read_settings(path.read_bytes())
    except Exception:  # openpyxl fails in many ways on a damaged file, and the cure is the same for all
        return {}


def _python_loads(interpreter: str, module: str, what: str, trouble: str) -> Finding:
    try:
        ran = subprocess.run(
            [interpreter, "-P", "-c", f"import {module}"], capture_output=True, text=True, errors="replace", timeout=120
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding(False, f"That Python does not start: {error}", "python")
    if ran.returncode:
        return Finding(False, f"That Python cannot load {what}: {''.join(ran.stderr.splitlines()[-1:])}", trouble)
    return Finding(True, f"That Python starts and loads {what}", trouble)


def _windows(interpreter: Path, xlwings_version: str) -> Iterator[Finding]:
    dll = f"xlwings64-{xlwings_version}.dll"
    found = any((folder / dll).is_file() for folder in interpreter.parents[:2])
    yield Finding(found, f"{dll} is {'' if found else 'not '}beside that Python", "dll")
    letters = letters_beyond_excel(str(interpreter))
    has = f"lacks {letters}" if letters else "has every letter"
    yield Finding(not letters, f"This PC's code page {has} in that Python's path", "letters")
    synced = any(
        interpreter.is_relative_to(root)
        for name, root in os.environ.items()
        if name.upper().startswith("ONEDRIVE") and root
    )
    yield Finding(not synced, f"That Python is {'in' if synced else 'outside'} OneDrive", "onedrive")
    blocked = defender_blocks_child_processes()
    yield Finding(
        not blocked, f"{'A' if blocked else 'No'} Defender policy stops Office from starting programs", "defender"
    )


def defender_blocks_child_processes() -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, DEFENDER_RULES) as rules:
                return str(winreg.QueryValueEx(rules, CHILD_PROCESS_RULE)[0]) == "1"
        except OSError:
            return False
    return False
