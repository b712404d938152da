"""What the registry knows of a method."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import ModuleType
from typing import Any

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Line, Summary
from xlpricing.exhibits.part import Part
from xlpricing.exhibits.words import in_a_sentence
from xlpricing.filing.data_sheet import DataSheet, Supplied
from xlpricing.filing.filing import Filing
from xlpricing.inputs.given import Inputs
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.cautions import Caution, Query, cautions_by_row
from xlpricing.policy.declaration import Declared
from xlpricing.policy.provision import Lead
from xlpricing.policy.queries import assumption_queries, left_out_queries
from xlpricing.sheets.templates.cases import Case, Tables
from xlpricing.sheets.templates.template import Template


@dataclass(frozen=True, kw_only=True)
class Method:
    """`name` is its `model` among the assumptions."""

    name: str
    title: str
    reads: Sequence[str]
    tables: Sequence[str] = ()
    """The tables that it reads beside the assumptions."""
    signs: Sequence[str] = ()
    """Assumptions, or tables, that mark a workbook with no `model` as this method's."""
    data: Sequence[str] = ()
    """Assumptions that default to 0, though it means little unless one is given."""
    filed_with: Sequence[str] | None = None
    """The rate filing template files it unasked if any of these assumptions is given, or always if there are none."""
    topics: Mapping[str, str] = field(default_factory=dict)
    """The filing's paragraphs on the method, its conventions and its limits, by heading."""
    results: Sequence[str] = ()
    """The keys of the lines that it ends in, the main one first."""
    overruled: Callable[[Assumptions], Mapping[str, Any]] = lambda _: {}
    """By assumption that it reads, whether another leaves it with no effect. For a batch, the answer is a column."""
    is_final: bool = False
    """Beside another method, its main result is the filing's own: it replaces any of that key."""
    goes_by_title: bool = False
    """Beside another method, its main result is labelled with the title, since its own label would be unclear."""

    @property
    def has_provision(self) -> bool:
        return "profit_provision" in self.results

    def needs(self, asked: Collection[str]) -> list[str]:
        """Of the inputs that a rate filing asks for, those of which one must be filled in for it to be filed."""
        return [name for name in self.filed_with or self.data if name in asked]

    def lacks_data(self, given: Assumptions) -> bool:
        return bool(self.data) and not given.given(*self.data)

    def summary(self, inputs: Inputs, premium: float | None) -> Summary:
        raise NotImplementedError

    def main_result(self, inputs: Inputs) -> Line:
        return next(line for line in self.summary(inputs, None).lines if line.key == self.results[0])

    def filing(self, inputs: Inputs, premium: float | None, beside: Sequence["Method"]) -> Filing:
        raise NotImplementedError

    def objections(self, inputs: Inputs, premium: float, supplied: Supplied) -> Part:
        """Exhibits of its results at other inputs, for a filing that it leads."""
        return Part()

    def lead(self, inputs: Inputs, premium: float | None) -> Lead:
        return Lead()

    def _refuse(self, premium: float | None) -> None:
        if premium is not None:
            raise InputError(f"The {self.title.lower()} model takes no premium. Leave it out.")

    def cautions(self, inputs: Inputs, more: Iterable[Query] = ()) -> list[Caution]:
        given = inputs.assumptions
        queries = [*assumption_queries(given, self.reads), *self._left_out(given), *more]
        return cautions_by_row(queries, None, 1).get(0, [])

    def _left_out(self, given: Assumptions) -> Iterable[Query]:
        return left_out_queries(given, self.reads, f"the {in_a_sentence(self.title)} method")

    def provision(self, inputs: Inputs) -> float:
        """The underwriting profit provision that it indicates."""
        raise NotImplementedError

    def support(self, inputs: Inputs) -> Filing:
        """The method's exhibits for another method's filing."""
        raise InputError(
            f"{self.name} cannot support this method. Make it the model, or leave it out.", field="supporting_models"
        )


@dataclass(frozen=True, kw_only=True)
class PlainMethod(Method):
    """One that has no selected premium."""

    summarise: Callable[[Inputs], Summary]
    file: Callable[[Inputs], Filing]
    queries: Callable[[Inputs], Iterable[Query]] = lambda _: ()

    def cautions(self, inputs: Inputs, more: Iterable[Query] = ()) -> list[Caution]:
        return super().cautions(inputs, [*self.queries(inputs), *more])

    def summary(self, inputs: Inputs, premium: float | None) -> Summary:
        self._refuse(premium)
        return self.summarise(inputs)

    def filing(self, inputs: Inputs, premium: float | None, beside: Sequence[Method]) -> Filing:
        self._refuse(premium)
        filing = replace(self.file(inputs), title=self.title, reads=self.reads, topics=self.topics)
        filing = replace(filing, highlights={"Premium": filing.part.names["indicated_premium"]})
        return filing.with_support(other.support(inputs) for other in beside)


@dataclass(frozen=True, kw_only=True)
class Entry:
    """What one folder adds to the product."""

    methods: Sequence[Method] = ()
    assumptions: Sequence[type[Declared]] = ()
    data_sheets: Sequence[type[DataSheet]] = ()
    functions: Sequence[ModuleType]
    """The modules that hold its worksheet functions."""
    templates: Mapping[str, Template] = field(default_factory=dict)
    cases: Sequence[Case]
    tables: Callable[[], Tables]
    """The named ranges that those cases of the self-test take."""
