"""The reference pages, written from the declarations."""

from itertools import groupby

from xlpricing.addin.troubles import TROUBLES
from xlpricing.jobs.functions import FUNCTIONS
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.patterns import COLUMNS
from xlpricing.sheets.vba.wrappers import WHY

GENERATED = "<!-- Written by `python -m scripts.build`. Edit the declarations, not this page. -->"


def assumptions_page() -> bytes:
    lines = [
        GENERATED,
        "# Assumptions and pattern columns\n",
        "Type either the name or the label. [Inputs](inputs.md) explains the layout of each range.\n",
        "## Assumptions\n",
        "| Name | Label | Unit | Default | Allowed | Meaning |",
        "|---|---|---|---|---|---|",
    ]
    for name, declared in DECLARATIONS.items():
        default = "" if declared.default is None else f"{declared.default:g}"
        lines.append(
            f"| `{name}` | {declared.label} | {declared.unit} | {default} | {declared.allowed} | {declared.help} |"
        )
    lines += ["\n## Pattern columns\n", "| Name | Label | Meaning |", "|---|---|---|"]
    lines += [f"| `{name}` | {column.label} | {column.help} |" for name, column in COLUMNS.items()]
    return "\n".join([*lines, ""]).encode()


def functions_page() -> bytes:
    lines = [
        GENERATED,
        "# Worksheet functions\n",
        "Rates and factors are decimals. An argument in brackets is optional, and a blank cell means its default.",
        "All but XLPRICING_WHY are also in `xlpricing.udfs`, where they take cell values and raise `InputError`.",
    ]
    by_category = sorted([*FUNCTIONS.values(), WHY], key=lambda function: function.category)
    for category, functions in groupby(by_category, key=lambda function: function.category):
        lines.append(f"\n## {category.removeprefix('xlpricing: ')}")
        for function in functions:
            lines += [f"\n### {function.name}\n", f"`{function.signature}`\n", function.help + "\n"]
            lines += [f"- `{argument.name}`: {argument.help}" for argument in function.arguments]
    return "\n".join([*lines, ""]).encode()


def troubleshooting_page() -> bytes:
    lines = [
        GENERATED,
        "# Troubleshooting\n",
        "Run `xlpricing doctor` first. It checks the add-in, its Python, the xlwings DLL and Defender policy.\n",
        "| Symptom | Cure |",
        "|---|---|",
        *(f"| {trouble.symptom} | {trouble.cure} |" for trouble in TROUBLES.values()),
    ]
    return "\n".join([*lines, ""]).encode()


def function_stubs() -> bytes:
    """So that a type checker and an editor know the names in `xlpricing.udfs`."""
    lines = [
        "# Written by `python -m scripts.build`.",
        "from collections.abc import Callable",
        "from typing import Any\n",
    ]
    return "\n".join([*lines, *(f"{name}: Callable[..., Any]" for name in sorted(FUNCTIONS)), ""]).encode()
