"""One policy under many sets of overrides. A row that cannot be priced keeps its reason, and the others still price."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Indices, Series
from xlpricing.inputs.given import Inputs
from xlpricing.jobs.results import backstopped, figures_of, final_figures, results_of
from xlpricing.methods.registry import (
    LEADING_FORMS,
    POLICY_MODELS,
    method_of,
    model_of,
    policy_model,
    supporting_methods,
)
from xlpricing.policy.assumptions import DECLARATIONS, LABELS_ONLY, in_effect, quantities
from xlpricing.policy.cautions import policy_cautions
from xlpricing.policy.notes import unused_note, worded
from xlpricing.policy.policy import PREMIUMS, Policy
from xlpricing.policy.provision import SELECTED_RETURN, Lead, Provision, provision_of, selected_premium
from xlpricing.policy.scenario_results import ScenarioResults
from xlpricing.policy.tax_factors import TaxFactors

Overrides: TypeAlias = Mapping[str, Sequence[Any] | Series]
Progress: TypeAlias = Callable[[int, int], None]

CELLS_AT_ONCE = 50_000
"""Scenarios times dates: few enough to stay in the processor's cache."""
ONE_FOR_A_BATCH = "tax_discount_rate"
"""The other amounts and rates may differ within a batch."""
PICK_FACTORS = ("line", "accident_year", "tax_discount_rate")


def price_scenarios(
    policy: Policy,
    overrides: Overrides,
    *,
    with_irr: bool = True,
    errors: Mapping[int, InputError] | None = None,
    progress: Progress | None = None,
) -> ScenarioResults:
    """The results of one policy under many scenarios.

    `overrides` has a column for each assumption that varies, and may have `premium` and `patterns` columns. None or NaN
    keeps the policy's own value. Rows that are already in `errors` are passed over. `progress` is called with the
    number of rows done and the number in all.
    """
    return price_rows(Inputs.of(policy), overrides, with_irr, errors, progress)


def price_rows(
    inputs: Inputs,
    overrides: Overrides,
    with_irr: bool,
    errors: Mapping[int, InputError] | None,
    progress: Progress | None,
) -> ScenarioResults:
    count, base = _row_count(overrides), inputs.assumptions
    results = ScenarioResults(count)
    results.errors.update(errors or {})
    inputs = inputs.changed(model=model_of(base))
    varied = [name for name in ("premium", *quantities(overrides)) if name in overrides and name != ONE_FOR_A_BATCH]
    numbers = {name: _numbers(name, overrides[name]) for name in varied}
    labels = set(LABELS_ONLY) - inputs.sheet_inputs - {"supporting_models", "explanation"}
    others = [name for name in overrides if name not in numbers and name not in labels]
    # A blank cannot be filled in where the policy has no value or a sheet works it out. An unread input needs its note.
    reads = () if "model" in overrides else set(method_of(base).reads) - inputs.sheet_inputs
    apart = [name for name in numbers if name in DECLARATIONS and (name not in reads or getattr(base, name) is None)]
    keys = (*(overrides[name] for name in others), *(np.isnan(numbers[name]).tolist() for name in apart))
    groups = defaultdict(list)
    for row, key in enumerate(zip(*keys, range(count), strict=True)):
        if row not in results.errors:
            groups[tuple(None if value != value else value for value in key[:-1])].append(row)
    done = len(results.errors)
    for key, rows in groups.items():
        shared = {name: value for name, value in zip(others, key, strict=False) if value is not None}
        filled = {name: values for name, values in numbers.items() if not np.isnan(values[rows]).all()}
        is_policy = shared.get("model", model_of(base)) in POLICY_MODELS
        group = (_PolicyGroup if is_policy else _Group)(inputs, shared, filled, results, with_irr)
        for lot in np.split(np.array(rows), range(group.lot_size, len(rows), group.lot_size)):
            group.price(lot)
            done += len(lot)
            if progress:
                progress(done, count)
    return results


def _row_count(overrides: Overrides) -> int:
    for name in overrides:
        if name not in (*DECLARATIONS, "premium", "patterns"):
            raise InputError(f"{name} is not an assumption, premium or patterns. Check its spelling.", field=name)
    lengths = {len(column) for column in overrides.values()}
    if len(lengths) != 1:
        raise InputError("Give at least one column of overrides, and the same number of rows in each.")
    return lengths.pop()


def _numbers(name: str, column: Sequence[Any] | Series) -> Series:
    try:
        return np.asarray(column, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"The overrides of {name} must be numbers, or None.", field=name) from None


def _figures(provision: Provision, irr: Any, finals: Mapping[str, Any]) -> dict[str, Any]:
    ratios = {
        "profit_provision": provision.profit_provision,
        "permissible_loss_ratio": provision.permissible_loss_ratio,
    }
    return {**ratios, "irr": irr, **finals}


@dataclass
class _Group:
    """Rows that differ only in their numbers, priced one at a time."""

    base: Inputs
    shared: dict[str, Any]
    numbers: Mapping[str, Series]
    results: ScenarioResults
    with_irr: bool

    @property
    def lot_size(self) -> int:
        return 20

    def price(self, rows: Indices) -> None:
        for row in rows.tolist():
            own = {name: float(values[row]) for name, values in self.numbers.items() if not np.isnan(values[row])}
            try:
                self._price_alone(row, own.pop("premium", None), own)
            except InputError as error:
                self.results.errors[row] = error.with_traceback(None)

    def _price_alone(self, row: int, premium: float | None, own: Mapping[str, float]) -> None:
        inputs, results = self._varied(own), self.results
        method, found = method_of(inputs.assumptions), results_of(inputs, premium, finals_only=True)
        lines = {line.key: line for line in found.lines}
        results._file(row, found.extras)
        own_results = method.results
        if (leading := LEADING_FORMS.get(method.name)) and leading is method:
            at, indicated = (lines[key].value for key in ("premium", "indicated_premium"))
            results._record(row, (at, indicated, np.nan), provision_of(at, inputs.assumptions.costs))
            own_results = (SELECTED_RETURN, *leading.method.limits.values())
        for key in (key for key in own_results if key in lines):
            results._lines[key] = lines[key]
            if key not in results.figures:
                results.figures[key] = np.full(len(results.irr), np.nan)
            results.figures[key][row] = lines[key].value
        if cautions := backstopped({0: method.cautions(inputs, inputs.queries)}, inputs, figures_of(found))[0]:
            results.cautions[row] = cautions
        for note in self._unused(inputs, own):
            results.notes[row] = note

    def _varied(self, own: Mapping[str, Any]) -> Inputs:
        return self.base.varied({**self.shared, **own})

    def _unused(self, inputs: Inputs, own: Iterable[str]) -> list[str]:
        """A note of any override that has no bearing on the row's results."""
        given = inputs.assumptions
        methods = [method_of(given), *(other for other in supporting_methods(given) if other.is_final)]
        reads = in_effect(given, chain(["patterns"], inputs.sheet_inputs, *(method.reads for method in methods)))
        reads -= {name for name, is_overruled in methods[0].overruled(given).items() if np.all(is_overruled)}
        return worded(unused_note("This model", [name for name in (*self.shared, *own) if name not in reads]))


class _PolicyGroup(_Group):
    """Rows of a policy model, priced together."""

    @property
    def lot_size(self) -> int:
        try:
            ages = (self.shared.get("patterns") or self.base.patterns()).age_years
        except InputError:
            return super().lot_size
        return max(CELLS_AT_ONCE // int((ages[-1] + 2) * self.base.assumptions.periods_per_year + len(ages) / 4), 1)

    def price(self, rows: Indices) -> None:
        """A batch that is refused is halved, until each row that is at fault stands alone and gets its reason."""
        is_valid = np.ones(len(rows), dtype=bool)
        for name, values in self.numbers.items():
            low, high = PREMIUMS if name == "premium" else (DECLARATIONS[name].low, DECLARATIONS[name].high)
            is_valid &= ~((values[rows] < low) | (values[rows] > high))
        alone, rows = rows[~is_valid].tolist(), rows[is_valid]
        try:
            alone += self._price_together(rows).tolist() if len(rows) > 1 else rows.tolist()
        except InputError:
            for half in np.array_split(rows, 2):
                self.price(half)
        super().price(np.array(alone, dtype=int))

    def _price_together(self, rows: Indices) -> Indices:
        """Gives the rows to price alone: those with no indicated premium, no plain IRR, or a note of their own."""
        columns = {name: values[rows] for name, values in self.numbers.items()}
        premium = columns.pop("premium", np.full(len(rows), np.nan))
        for name, values in columns.items():
            if (is_blank := np.isnan(values)).any():
                values[is_blank] = getattr(self.base.assumptions, name)
        inputs = self._varied({name: values[:, None] for name, values in columns.items()})
        policy, model = inputs.policy(), policy_model(inputs.assumptions)
        with np.errstate(all="ignore"):
            batch = model.batch(policy)
            indicated = np.broadcast_to(-batch.costs / batch.per_unit, rows.shape)
            priced = (batch.per_unit > 1e-12) & (indicated >= PREMIUMS[0]) & (indicated <= PREMIUMS[1])
            for name, is_overruled in model.overruled(policy.assumptions).items():
                if name in self.shared and not np.all(is_overruled):
                    priced = priced & ~np.ravel(is_overruled)
            indicated = np.where(priced, indicated, 1)
            selected = selected_premium(policy.assumptions) if np.isnan(premium).any() else None
            premium = np.where(np.isnan(premium), indicated if selected is None else np.ravel(selected), premium)
            irr = np.full(len(rows), np.nan)
            if self.with_irr and batch.irrs:
                irr = batch.irrs(premium[:, None])
                priced = priced & ~np.isnan(irr)
        costs = policy.assumptions.costs.through(lambda name: np.ravel(policy.assumptions.require(name)))
        provision: Any = provision_of(premium, costs)
        finals = final_figures(inputs.beside(Lead(provision.profit_provision[:, None], premium[:, None])))
        self.results._record(rows, (premium, indicated, irr), provision)
        self.results._file(rows, {**finals, "indicated_provision": costs.provision(indicated)})
        self.results._clear(rows[~priced])
        cautions = policy_cautions(policy, [*model.queries(policy), *inputs.queries], model.batch, len(rows), batch)
        cautions = backstopped(cautions, inputs, _figures(provision, irr, finals), len(rows))
        self.results.cautions.update({int(rows[row]): found for row, found in cautions.items() if priced[row]})
        if note := self._note(inputs, columns, batch.tax_factors):
            self.results.notes.update(dict.fromkeys(rows[priced].tolist(), note))
        return rows[~priced]

    def _price_alone(self, row: int, premium: float | None, own: Mapping[str, float]) -> None:
        inputs = self._varied(own)
        policy, model = inputs.policy(), policy_model(inputs.assumptions)
        result: Any = model.price(policy, premium)
        notes, indicated, irr = [self._note(inputs, own, result.ledger.schedule.tax_factors)], np.nan, np.nan
        try:
            indicated = result.indicated_premium
        except InputError as reason:
            notes.append(str(reason))
        if model.has_irr:
            irr = result.irr if result.has_irr else irr
            notes += worded(result._irr_warnings())
        finals = final_figures(inputs.beside(Lead(result.provision.profit_provision, result.premium)))
        self.results._record(row, (result.premium, indicated, irr), result.provision)
        self.results._file(row, {**finals, "indicated_provision": policy.assumptions.costs.provision(indicated)})
        figures = _figures(result.provision, irr, finals)
        if cautions := backstopped({0: model.cautions(inputs, inputs.queries)}, inputs, figures)[0]:
            self.results.cautions[row] = cautions
        if any(notes):
            self.results.notes[row] = " ".join(filter(None, notes))

    def _note(self, inputs: Inputs, own: Iterable[str], factors: TaxFactors) -> str:
        """Which factors an override led to, and any override that the model has no place for."""
        year = inputs.assumptions.accident_year
        has_picked = year != self.base.assumptions.accident_year or {*self.shared, *own} & set(PICK_FACTORS)
        return " ".join([*([factors.source] if has_picked else []), *self._unused(inputs, own)])
