"""Programs and workbooks are written against these. Add to the pinned list freely; change no line of it."""

import inspect
import re

import pytest

import xlpricing
from scripts.python_reference import JOBS, NAMES, docstring_of, listed_names, members_of
from tests.support.books import ROOT
from xlpricing import udfs
from xlpricing.cli import main
from xlpricing.jobs.functions import FUNCTIONS
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.patterns import COLUMNS

PYTHON_NAMES = sorted(set(xlpricing.__all__) - {"__version__"})
NO_SUBJECT = re.compile(r"(It|Its|That|Those|These|They|Their|By|Of|From|At|With|Equation|One for|[^A-Z])\b")
"""An opening that leans on the name, and does not say what the thing is."""


def python_name(name):
    member = getattr(xlpricing, name)
    if not callable(member) or name in ("InputError", "Assumptions"):
        return [f"python {name}"]
    parameters = inspect.signature(member).parameters.values()
    arguments = ", ".join(str(parameter.replace(annotation=parameter.empty)) for parameter in parameters)
    bases = member.__mro__ if inspect.isclass(member) else ()
    own = {part for base in bases if base.__module__.startswith("xlpricing") for part in vars(base)}
    return [f"python {name}({arguments})", *(f"python {name}.{part}" for part in own if not part.startswith("_"))]


def surface():
    yield from (f"function {function.signature}" for function in FUNCTIONS.values())
    yield from (line for name in xlpricing.__all__ for line in python_name(name))
    yield from (f"assumption {name} = {declared.default} ({declared.label})" for name, declared in DECLARATIONS.items())
    yield from (f"pattern {name} ({column.label})" for name, column in COLUMNS.items())
    for name in main.list_commands(None):
        command = main.get_command(None, name)
        yield f"command {name}"
        yield from (f"command {name} {' '.join(parameter.opts)}" for parameter in command.params)


def test_the_public_surface_is_the_pinned_one():
    assert sorted(surface()) == (ROOT / "tests" / "public_surface.txt").read_text(encoding="utf-8").splitlines()


def test_every_declared_function_is_exported():
    assert {name: getattr(udfs, name) for name in udfs.__all__} == {name: f.call for name, f in FUNCTIONS.items()}


@pytest.mark.parametrize("name", PYTHON_NAMES)
def test_each_public_name_has_a_docstring_that_names_its_subject(name):
    subject = getattr(xlpricing, name)
    members = members_of(subject) if inspect.isclass(subject) else {}
    docstrings = {name: docstring_of(subject)} | {each: member.docstring for each, member in members.items()}
    assert {each: text for each, text in docstrings.items() if not text or NO_SUBJECT.match(text)} == {}


def test_the_python_reference_lists_each_public_name_once():
    assert sorted(listed_names()) == PYTHON_NAMES, f"List each name under its job in scripts/{JOBS.name}"


def test_each_job_in_the_python_reference_has_an_example():
    _, *jobs = JOBS.read_text(encoding="utf-8").split("\n## ")
    assert jobs and all(">>> " in job and NAMES.search(job) for job in jobs)
