"""Writing a file so that a failure never leaves half of one."""

import os
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from xlpricing.errors import InputError


def check_target(target: Path, *, replace: bool) -> None:
    if target.is_dir():
        raise InputError(f"{target} is a folder. Name a file in it.")
    if not target.parent.is_dir():
        raise InputError(f"The folder {target.parent} does not exist. Create it, or choose another.")
    if not target.exists():
        return
    if not replace:
        raise InputError(f"{target} already exists. Choose another name, or add --force to replace it.")
    for lock in (f"~${target.name}", f".~lock.{target.name}#"):
        if (target.parent / lock).exists():
            raise InputError(
                f"{target} is open in a spreadsheet program. Close it and try again. If it is not open, "
                f"delete the leftover {lock} beside it."
            )


def check_output(target: Path, suffixes: Sequence[str], *, replace: bool, sources: Sequence[Path] = ()) -> None:
    """Before the work starts: the target is of a kind that we write, may be written, and is not an input."""
    if target.suffix.lower() not in suffixes:
        raise InputError(f"Cannot tell what to write to {target}. End its name in {' or '.join(suffixes)}.")
    with _writing(target):
        if target.exists() and any(source.exists() and target.samefile(source) for source in sources):
            raise InputError(f"{target} is an input, which is never changed. Choose another name for the output.")
        check_target(target, replace=replace)


@contextmanager
def _writing(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"Cannot write {target}: {error.strerror}. Close it if it is open in Excel, or choose another place."
        ) from None


def write_file(target: Path, content: bytes, *, replace: bool) -> None:
    """Write beside the target, then rename over it: it holds either the old content or all of the new."""
    draft = target.parent / f".xlpricing-{secrets.token_hex(6)}.tmp"
    with _writing(target):
        check_target(target, replace=replace)
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
