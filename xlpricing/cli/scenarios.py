"""`xlpricing scenarios`."""

import time
from pathlib import Path

import click

from xlpricing.cli.options import force_option, model_option
from xlpricing.errors import InputError
from xlpricing.jobs.scenarios.files import run_scenarios

MANY_ROWS, QUIET_SECONDS = 5_000, 2


class ProgressLines:
    """A line on standard error for each tenth of a long run."""

    def __init__(self) -> None:
        self._started, self._tenths = time.monotonic(), 0

    def __call__(self, done: int, count: int) -> None:
        is_long = count >= MANY_ROWS or time.monotonic() - self._started > QUIET_SECONDS
        if is_long and 10 * done // count > self._tenths:
            self._tenths = 10 * done // count
            click.echo(f"Priced {done:,} of {count:,} ({done / count:.0%})", err=True)


@click.command()
@click.argument("book", type=click.Path(path_type=Path))
@click.argument("table", type=click.Path(path_type=Path))
@click.option("-o", "--output", type=click.Path(path_type=Path), required=True, help="The .xlsx or .csv to write.")
@model_option
@force_option
def scenarios(book: Path, table: Path, output: Path, model: str | None, force: bool) -> None:
    """Price BOOK once for each row of TABLE, a workbook or CSV file whose columns override its assumptions."""
    results, passed_over = run_scenarios(book, table, output, model, replace=force, progress=ProgressLines())
    count, failed = len(results.premium), len(results.errors)
    click.echo(f"Wrote {output}: {count - failed:,} of {count:,} scenarios priced.")
    for line in passed_over:
        click.echo(f"Passed over {line}")
    if failed:
        first = results.errors[min(results.errors)]
        raise InputError(f"{failed:,} not priced; see the message column. The first is: {first}")
