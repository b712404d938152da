"""Writing a file so that a failure never leaves half of one, and the cure for each way that a file can fail."""

import errno
import os
import secrets
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from xlsxwriter.exceptions import FileCreateError

from xlpricing.errors import FileError, InputError

CURES = {
    errno.ENOENT: "Check the path.",
    errno.ENOTDIR: "Check the path.",
    errno.EINVAL: 'Check the name: Windows allows none of < > : " | ? * in one.',
    errno.ENAMETOOLONG: "Use a shorter name.",
    errno.ENOSPC: "Free some space on that drive.",
    errno.EDQUOT: "Free some space on that drive.",
    errno.EFBIG: "Free some space on that drive, or raise its limit on a file's size.",
    errno.EROFS: "Choose a drive that can be written to.",
}
CLOSE_OR_MOVE = "Close it if it is open in Excel, or choose another place."


@contextmanager
def naming_the_cure(verb: str, path: Path, if_denied: str) -> Iterator[None]:
    """Windows denies a file that another program holds just as it does a forbidden one, so `if_denied` covers both."""
    try:
        yield
    except OSError as error:
        if isinstance(error, PermissionError | IsADirectoryError):
            cure = "It is a folder. Name a file." if os.path.isdir(path) else if_denied  # noqa: PTH112 (never raises)
        else:
            cure = CURES.get(error.errno or 0, "Check the path, and that its drive is connected.")
        raise FileError(f"Cannot {verb} {path}: {error.strerror}. {cure}") from None


@contextmanager
def using_temporary_files() -> Iterator[None]:
    """Around work that passes through the temporary folder, which may be on another drive than the output.

    A library that fails leaves its files behind, so within the block they go in a folder that is then deleted.
    """
    try:
        with tempfile.TemporaryDirectory(prefix="xlpricing-", ignore_cleanup_errors=True) as folder:
            usual, tempfile.tempdir = tempfile.tempdir, folder
            try:
                yield
            finally:
                tempfile.tempdir = usual
    except (OSError, FileCreateError) as error:
        cause = error.args[0] if isinstance(error, FileCreateError) else error
        raise FileError(
            f"Cannot write a working file in {tempfile.tempdir or 'the temporary folder'}: {cause.strerror}. Nothing "
            "was saved. Free some space on that drive, or set TEMP to a folder on another."
        ) from None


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
    with naming_the_cure("write", target, CLOSE_OR_MOVE):
        if target.exists() and any(source.exists() and target.samefile(source) for source in sources):
            raise InputError(f"{target} is an input, which is never changed. Choose another name for the output.")
        check_target(target, replace=replace)


def write_file(target: Path, content: bytes, *, replace: bool, if_denied: str = CLOSE_OR_MOVE) -> None:
    """Write beside the target, then rename over it: it holds either the old content or all of the new."""
    draft = target.parent / f".xlpricing-{secrets.token_hex(6)}.tmp"
    with naming_the_cure("write", target, if_denied):
        check_target(target, replace=replace)
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
