"""Modules of VBA text, packed into a workbook with no help from Excel."""

import io
import tempfile
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

import xlsxwriter

from xlpricing.sheets.draft import Draft
from xlpricing.sheets.functions import Functions
from xlpricing.sheets.vba.wrappers import forwarding_wrappers, help_registration


def vba_source(package: str, name: str) -> str:
    return (files(package) / name).read_text(encoding="ascii")


def attach_vba(draft: Draft, modules: Mapping[str, str]) -> None:
    """Call this after the last sheet is added: each sheet needs a module of its code name."""
    from pyopenvba import ExcelFile  # slow to import, and only a template needs it

    draft.add_choices_sheet()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "project.xlsm"
        # pyOpenVBA declares a module as a sheet's only when it makes the project for a workbook with that sheet.
        with xlsxwriter.Workbook(path) as outline:
            for page in draft.book.worksheets():
                page.set_vba_name(outline.add_worksheet().name)
        with ExcelFile(path) as blank:
            project = blank.add_vba_project()
            for name, text in modules.items():
                if name == "ThisWorkbook":
                    project.get_module(name).body = text.replace("\n", "\r\n")
                else:
                    project.add_module(name, text.replace("\n", "\r\n"))
            blank.save()
        with ExcelFile(path) as saved:
            content = saved.vba_project_bytes()
    draft.book.set_vba_name("ThisWorkbook")
    draft.book.add_vba_project(io.BytesIO(content), is_stream=True)


def template_modules(functions: Functions) -> dict[str, str]:
    return {
        "ThisWorkbook": vba_source(__package__, "ThisWorkbook.cls"),
        "AddinLink": vba_source(__package__, "AddinLink.bas"),
        "Forwarders": forwarding_wrappers(functions),
        "FunctionHelp": help_registration(functions),
    }
