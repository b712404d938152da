"""`xlpricing install`, `uninstall` and `doctor`."""

import textwrap
from pathlib import Path

import click

from xlpricing.addin.doctor import examine
from xlpricing.addin.install import ELSEWHERE, install_addin, on_windows, uninstall_addin
from xlpricing.addin.troubles import TROUBLES

target_option = click.option(
    "--target", type=click.Path(path_type=Path), help="The add-in's folder. The default is your Excel XLSTART folder."
)


@click.command()
@target_option
def install(target: Path | None) -> None:
    """Build the Excel add-in for this Python and install it. Run it again after an upgrade."""
    click.echo(f"Installed {install_addin(target)}")
    click.echo("Restart Excel, and look for the xlpricing tab." if on_windows() else ELSEWHERE)


@click.command()
@target_option
def uninstall(target: Path | None) -> None:
    """Remove the Excel add-in. Your workbooks are left alone."""
    if target is None and not on_windows():
        click.echo(f"There is no add-in to remove. {ELSEWHERE}")
        return
    removed = uninstall_addin(target)
    click.echo(f"Removed {removed}" if removed else "The add-in is not installed.")


@click.command()
@target_option
def doctor(target: Path | None) -> None:
    """Check the installation, and name the cure for each failure."""
    findings = list(examine(target))
    for finding in findings:
        click.echo(f"{'ok  ' if finding.passed else 'FAIL'}  {finding.text}")
        if not finding.passed:
            click.echo(_indented(TROUBLES[finding.trouble].cure))
    if not on_windows():
        click.echo(f"\n{textwrap.fill(ELSEWHERE, 100)}")
    click.echo("\nIf Excel still misbehaves:")
    for trouble in TROUBLES.values():
        click.echo(f"- {trouble.symptom}\n{_indented(trouble.cure)}")
    if not all(finding.passed for finding in findings):
        raise SystemExit(1)


def _indented(text: str) -> str:
    return textwrap.indent(textwrap.fill(text, 94), " " * 6)
