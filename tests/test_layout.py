"""A reader finds a module's tests in the folder of the same name, and a class's name means one thing."""

import json
import re
from collections import Counter
from itertools import chain

import xlpricing
from tests.support.books import ROOT

PACKAGE, TESTS = ROOT / "xlpricing", ROOT / "tests"


def folders(root, pattern):
    return {path.parent.relative_to(root).as_posix() for path in root.glob(pattern)}


def line_by_line_folders():
    """These methods share `methods/test_line_by_line.py`, which runs their published cases."""
    cases = json.loads((TESTS / "published" / "filing_methods.json").read_text(encoding="utf-8"))
    functions = [getattr(xlpricing, case["function"].lower(), None) for case in cases]
    return {"/".join(function.__module__.split(".")[1:3]) for function in functions if function}


def test_each_folder_of_tests_is_a_folder_of_the_package():
    assert folders(TESTS, "**/test_*.py") - folders(PACKAGE, "**/__init__.py") == set()


def test_each_layer_and_each_method_has_a_folder_of_tests():
    wanted = folders(PACKAGE, "*/__init__.py") | folders(PACKAGE, "methods/*/__init__.py")
    assert wanted - line_by_line_folders() - folders(TESTS, "**/test_*.py") == set()


def test_what_tests_share_is_in_support():
    others = [path for path in TESTS.rglob("*.py") if not path.name.startswith(("test_", "conftest", "__init__"))]
    assert [path.name for path in others if path.parent != TESTS / "support"] == []


def test_no_two_classes_share_a_name():
    """Each policy model has a ledger and a schedule, and there the one word does mean one thing."""
    source = "\n".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    names = Counter(chain(*re.findall(r"^class ([A-Z]\w*)|^(\w+): TypeAlias", source, re.MULTILINE)))
    assert {name for name, count in names.items() if name and count > 1} == {"Ledger", "Schedule"}
