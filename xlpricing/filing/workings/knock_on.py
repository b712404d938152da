"""What the data sheets would supply if one of their inputs moved."""

from dataclasses import replace

from xlpricing.exhibits.part import Part, rekeyed
from xlpricing.exhibits.terms import Term, cell
from xlpricing.filing.data_sheet import FormSheet, Supplied
from xlpricing.policy.assumptions import Assumptions, unchecked


def knock_on(part: Part, supplied: Supplied, given: Assumptions, name: str, moved: Term, case: str) -> dict[str, Term]:
    """The assumptions that derive from `name`, with that at `moved`, which is a cell.

    Their workings are copied to `part`, with the `case` in their keys and labels.
    """
    found: dict[str, Term] = {}
    for sheet, names in supplied.items():
        if isinstance(sheet, FormSheet) and name in sheet.reads:
            form = sheet.form(unchecked(given, {name: moved.value}))
            worked = form.filed_as_data("")
            following = [each for each in names if f"input.{name}" in worked.behind([each])]
            keys = {key: f"{sheet.name}.{key}@{case}" for key in worked.behind(following) if key in worked.formulas}
            _copy(part, worked, keys, {f"input.{name}": moved.formula[1:-1]}, sheet, f"{name.replace('_', ' ')} {case}")
            found |= {each: cell(keys[each], form.supplied[each]) for each in following}
    return found


def _copy(part: Part, worked: Part, keys: dict[str, str], inputs: dict[str, str], sheet: FormSheet, case: str) -> None:
    new = keys | inputs
    part.formulas |= {keys[key]: rekeyed(worked.formulas[key], lambda old: new.get(old, old)) for key in keys}
    for _, column in worked.columns():
        if column.key in keys:
            part.axes[sheet.name] = f"Sensitivity of {sheet.title}"
            part.workings[sheet.name].append(replace(column, key=keys[column.key], label=f"{column.label}, {case}"))
    for line in (*worked.lines(), *worked.figures):
        if line.key in keys:
            part.figures.append(replace(line, key=keys[line.key], label=f"{line.label}, {case}"))
