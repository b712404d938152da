"""What goes wrong with an xlwings add-in, and the cure: one list for `doctor`, the Help sheet and the manual."""

from typing import NamedTuple


class Trouble(NamedTuple):
    symptom: str
    cure: str


REPAIR = "Close Excel and run the installer again, or unpack the portable zip afresh and run 'xlpricing install'."

TROUBLES = {
    "addin": Trouble(
        "No xlpricing tab, or cells show #NAME?",
        "Run 'xlpricing install' and restart Excel. For a downloaded template, tick Unblock in the file's Properties, "
        "then enable its macros.",
    ),
    "command": Trouble(
        "A command prompt does not recognize 'xlpricing'",
        "Run the installer again with its PATH box ticked, and open a new prompt. Or type the full path of "
        "xlpricing.exe. If you used pip, activate that environment first.",
    ),
    "python": Trouble(
        "Python will not start",
        f"{REPAIR} If you used pip, install into a new virtual environment and run 'xlpricing install' from it. With "
        "conda, make that environment with 'python -m venv': the add-in does not activate conda.",
    ),
    "pywin32": Trouble(
        "Python starts, but cannot load pywin32, so Excel cannot call it",
        f"{REPAIR} If you used pip, run 'pip install --force-reinstall pywin32' in that environment.",
    ),
    "dll": Trouble(
        "Could not load xlwings64 DLL, or its version does not match",
        f"{REPAIR} If you used pip, install into a virtual environment, not with --user, and run 'xlpricing install' "
        "after every upgrade of xlwings or xlpricing.",
    ),
    "letters": Trouble(
        "Could not load xlwings64 DLL, and Python's path has letters from another language",
        "Put xlpricing in a plainly named folder, such as C:\\ProgramData\\xlpricing: choose it in the installer, or "
        "move the portable folder there. If you used pip, make the virtual environment there. Then run 'xlpricing "
        "install' from it. Workbooks can stay where they are.",
    ),
    "interpreter": Trouble(
        "The interpreter is not set, or has moved",
        "Run the installer again, or run 'xlpricing install' from the copy of xlpricing that you want Excel to use. "
        "Settings in a workbook or an xlwings.conf are ignored.",
    ),
    "reference": Trouble(
        "Compile error about a missing reference",
        "xlpricing needs no VBA reference. In the VBA editor, under Tools > References, untick any marked MISSING.",
    ),
    "onedrive": Trouble(
        "The workbook is on OneDrive or SharePoint",
        "Its location is never used, so it needs no setting. Keep xlpricing itself out of synced folders. A file "
        "saved there goes to the folder that OneDrive syncs; if there is none, you are offered a folder on the PC.",
    ),
    "defender": Trouble(
        "Microsoft Defender blocks Excel from starting Python",
        "Ask IT for an exception to the rule 'Block all Office applications from creating child processes'. Until "
        "then, save the workbook and use the xlpricing command.",
    ),
    "links": Trouble(
        "Formulas have turned into paths that end in xlpricing.xlam, or in a template's name",
        "The workbook came from another PC, or its formulas from a template. Press Relink on the xlpricing tab.",
    ),
    "slow": Trouble(
        "Recalculation is slow",
        "Each formula is one call to Python. Spill one table and read cells from it, in place of many small calls.",
    ),
    "error": Trouble(
        "A cell shows #VALUE! or #N/A",
        "Enter =XLPRICING_WHY(that cell), or press Check workbook. The reason names the input and the cure.",
    ),
    "spill": Trouble(
        "A table shows #SPILL!, or only its first cell",
        "Clear the cells below it and to its right. Excel 2019 and earlier do not spill: select the block and enter "
        "the formula with Ctrl+Shift+Enter.",
    ),
}
