"""`tests/` has the package's folders, so that a reader finds a module's tests where the module is."""

import json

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
