"""The Python reference: the jobs and examples in `python_jobs.md`, with each name's signature and docstring."""

import ast
import inspect
import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple, get_type_hints

import xlpricing
from xlpricing.exhibits.layout import Table

JOBS = Path(__file__).with_name("python_jobs.md")
NAMES = re.compile(r"^::: (.*)$", re.MULTILINE)
"""A line of `JOBS` that lists the names to describe there."""
GENERATED = "<!-- Written by `python -m scripts.build`. Edit the docstrings or scripts/python_jobs.md. -->"


class Member(NamedTuple):
    """A public field, property or method of a class."""

    usage: str
    docstring: str


def python_page() -> bytes:
    page = NAMES.sub(lambda line: "\n\n".join(map(_entry, line[1].split())), JOBS.read_text(encoding="utf-8"))
    return f"{GENERATED}\n{page}".encode()


def listed_names() -> list[str]:
    return " ".join(NAMES.findall(JOBS.read_text(encoding="utf-8"))).split()


def docstring_of(subject: Any) -> str:
    """The docstring in the source. One that Python makes up for a record, or that is inherited, does not count."""
    return ast.get_docstring(_definition(subject)) or ""


def members_of(kind: type) -> dict[str, Member]:
    """By name, with those inherited. An assumption is not a member: it has a page of its own."""
    members: dict[str, Member] = {}
    for base in reversed(kind.__mro__):
        if base.__module__.startswith("xlpricing"):
            members |= _own_members(base)
    declared = {"declarations", "heading", *kind.declarations} if hasattr(kind, "declarations") else set()
    return {name: member for name, member in members.items() if not name.startswith("_") and name not in declared}


def _definition(subject: Any) -> ast.ClassDef | ast.FunctionDef:
    statements = ast.parse(inspect.getsource(inspect.getmodule(subject) or subject)).body
    definitions = (each for each in statements if isinstance(each, ast.ClassDef | ast.FunctionDef))
    return next(each for each in definitions if each.name == subject.__name__)


def _own_members(kind: type) -> Iterator[tuple[str, Member]]:
    for statement, following in pairwise([*_definition(kind).body, None]):
        if isinstance(statement, ast.AnnAssign):
            name = ast.unparse(statement.target)
            yield name, Member(name, ast.literal_eval(following.value) if isinstance(following, ast.Expr) else "")
        elif isinstance(statement, ast.FunctionDef):
            name, member = statement.name, getattr(kind, statement.name)
            usage = _call(name, member) if callable(member) else name
            yield name, Member(usage, ast.get_docstring(statement) or "")


def _call(name: str, subject: Any) -> str:
    """The signature, without its types."""
    signature = inspect.signature(subject)
    parameters = [each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name != "self"]
    return f"{name}{signature.replace(parameters=parameters, return_annotation=signature.empty)}"


def _entry(name: str) -> str:
    subject = getattr(xlpricing, name)
    prose = docstring_of(subject).partition(">>>")[0].strip()
    parts = [f"### {name}", f"`{_call(name, subject)}`", prose]
    if inspect.isclass(subject):
        members = sorted(members_of(subject).values())
        parts.append("\n".join(f"- `{each.usage}`: {' '.join(each.docstring.split())}" for each in members))
    else:
        parts.append(_returns(get_type_hints(subject)["return"]))
    return "\n\n".join(filter(None, parts))


def _returns(kind: Any) -> str:
    """A link to the class of a result, or the members of one that has no entry."""
    if not inspect.isclass(kind) or not kind.__module__.startswith("xlpricing"):
        return ""
    if kind.__name__ in xlpricing.__all__:
        return f"Returns [{kind.__name__}](#{kind.__name__.lower()})."
    if kind is Table:
        return "The result's `rows()` are a header and then the values."
    return f"The result has {', '.join(f'`{each.usage}`' for each in members_of(kind).values())}."
