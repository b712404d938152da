"""Rebuild the files that code makes: `python -m scripts.build`. A test fails while any is stale."""

from collections.abc import Callable
from pathlib import Path

from scripts.reference import assumptions_page, functions_page, troubleshooting_page
from xlpricing.workbook.examples import appendix_b
from xlpricing.workbook.files import write_file
from xlpricing.workbook.plain import plain_workbook
from xlpricing.workbook.templates import TEMPLATES

ROOT = Path(__file__).resolve().parent.parent
BUILT: dict[str, Callable[[], bytes]] = {
    "workbooks/appendix_b.xlsx": lambda: plain_workbook(appendix_b()),
    **{f"workbooks/{name}.xlsm": template.build for name, template in TEMPLATES.items()},
    "docs/troubleshooting.md": troubleshooting_page,
    "docs/assumptions.md": assumptions_page,
    "docs/functions.md": functions_page,
}

if __name__ == "__main__":
    for name, build in BUILT.items():
        write_file(ROOT / name, build(), replace=True)
        print(name)
