"""Windows' ways with arguments and files, acted out on any system. `.ci/windows` meets the real ones."""

import errno
import os
import runpy
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import click
import pytest

from tests.support.books import APPENDIX_B, refusal, run
from xlpricing import cli


@pytest.fixture(params=["xlpricing", "python -m xlpricing"])
def typed_on_windows(request, monkeypatch, tmp_path):
    def typed(*words):
        monkeypatch.setattr(sys, "argv", ["xlpricing", *words])
        monkeypatch.setattr(cli, "sys", SimpleNamespace(**vars(sys) | {"platform": "win32"}))
        with pytest.raises(SystemExit) as ended:
            cli.main() if request.param == "xlpricing" else runpy.run_module("xlpricing", run_name="__main__")
        return ended.value.code

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    return typed


def test_brackets_in_a_name_are_no_wildcard(typed_on_windows):
    shutil.copy(APPENDIX_B, "old 1.xlsx")
    assert typed_on_windows("price", "old [1].xlsx") == 1
    Path("out 1.xlsm").write_text("mine")
    assert typed_on_windows("new", "out [1].xlsm", "-t", "illustrations", "--force") == 0
    assert Path("out 1.xlsm").read_text() == "mine"
    assert Path("out [1].xlsm").exists()


def test_a_tilde_is_the_home_folder_only_before_a_slash(typed_on_windows, monkeypatch, tmp_path):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    shutil.copy(APPENDIX_B, "~old.xlsx")
    assert typed_on_windows("price", "~old.xlsx") == typed_on_windows("price", "~/~old.xlsx") == 0


def fail(monkeypatch, method, name, number):
    """Make one method of Path fail whenever it is given the file of that name."""
    real = getattr(Path, method)

    def failing(*arguments, **options):
        if any(isinstance(argument, Path) and argument.name == name for argument in arguments):
            raise OSError(number, os.strerror(number))
        return real(*arguments, **options)

    monkeypatch.setattr(Path, method, failing)


@pytest.mark.parametrize(
    ("number", "cure"),
    [
        (errno.EACCES, "Close it if it is open in another program"),
        (errno.ENOENT, "Check the path."),
        (errno.EINVAL, "Windows allows none of"),
        (errno.EIO, "its drive is connected"),
    ],
)
def test_an_unreadable_input_gets_the_cure_for_its_cause(monkeypatch, number, cure):
    fail(monkeypatch, "open", APPENDIX_B.name, number)
    assert cure in refusal("price", APPENDIX_B)


@pytest.mark.parametrize(
    ("number", "cure"),
    [
        (errno.EACCES, "Close it if it is open in Excel"),
        (errno.EINVAL, "Windows allows none of"),
        (errno.ENOSPC, "Free some space"),
        (errno.ENAMETOOLONG, "shorter name"),
    ],
)
def test_an_unwritable_output_gets_the_cure_for_its_cause(monkeypatch, tmp_path, number, cure):
    fail(monkeypatch, "replace", "out.xlsm", number)
    message = refusal("new", tmp_path / "out.xlsm", "-t", "illustrations")
    assert cure in message
    assert ("Close" in message) == (number == errno.EACCES)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("command", "method"), [("install", "replace"), ("uninstall", "unlink")])
def test_an_addin_that_excel_holds_asks_for_excel_to_be_closed(monkeypatch, tmp_path, command, method):
    run("install", "--target", tmp_path)
    fail(monkeypatch, method, "xlpricing.xlam", errno.EACCES)
    message = refusal(command, "--target", tmp_path)
    assert "Close Excel and try again." in message
    assert "another place" not in message
