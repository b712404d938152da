"""Build the Windows installer and the portable zip from Python's embeddable zip.

It needs NSIS's `makensis`, pip, and a Python of the same minor version as the zip's. Both products hold one tree:

    xlpricing.exe               the command; its folder goes on the PATH, so python.exe is kept out of it
    xlpricing-third-party.txt   what else is in the tree, and where each licence is
    xlpricing-runtime/          Python and the packages; an upgrade or an uninstall deletes it whole
"""

import argparse
import hashlib
import io
import shutil
import subprocess
import sys
import tempfile
import urllib.request
import zipfile
from importlib.metadata import Distribution, distributions
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMMAND, NOTICES, RUNTIME = "xlpricing.exe", "xlpricing-third-party.txt", "xlpricing-runtime"
PACKAGES = Path(RUNTIME, "Lib", "site-packages")
PYTHON_VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"
PYTHON_STEM = f"python{PYTHON_VERSION.replace('.', '')}"
WINDOWS_ONLY = ("pywin32", "colorama")
"""pip reads a requirement's markers as the build machine's, so it would miss these."""
NOT_OURS_TO_SHIP = (
    "xlwings/pro",  # not under xlwings' BSD licence
    "xlwings/xlwingslib*",  # the compiled part of xlwings/pro
    "reportlab/fonts",  # one is GPL and others reserve all rights; a PDF uses the reader's fonts and the PC's
)
UNUSED = (
    "bin",  # pip's scripts, which name the build machine's Python
    "*.dist-info/direct_url.json",  # a path on the build machine
    "*.pth",
    "*.whl",
    "*.chm",
    "adodbapi",
    "isapi",
    "pythonwin",
    "win32/Demos",
    "win32/test",
    "win32com/demos",
    "win32com/test",
    "win32comext/mapi",
    "numpy/**/tests",
    "scipy/**/tests",
)
NOTICES_HEAD = f"""\
xlpricing comes with the software below. Each part is under its own licence, whose text is at the path given.
These licences do not cover xlpricing itself.

python-bidi is under the GNU Lesser General Public License. It is unmodified, and its source is at the address
given. You may change or replace it: it is the folder {PACKAGES.as_posix()}/bidi.
Its LICENSE-THIRD-PARTY.yml lists the Rust libraries that are compiled into it.

xlwings comes without its PRO parts, and reportlab without its fonts.
{COMMAND} is distlib's launcher.
"""
PORTABLE_README = """\
xlpricing, portable

1. Move this folder to where it will stay, outside OneDrive.
2. Close Excel, open a command prompt in this folder, and run: xlpricing install
3. Start Excel, and look for the xlpricing tab.

If you move the folder, run that command again. To remove xlpricing, run "xlpricing uninstall" and delete the folder.
Keep your own files out of xlpricing-runtime.
"""


class BuildError(Exception):
    """The build cannot go on. The message gives the cure."""


def read_python(source: str, sha256: str) -> zipfile.ZipFile:
    """Python's embeddable zip, from an https address or a path, once its checksum and its version are right."""
    try:
        if source.startswith("https://"):
            with urllib.request.urlopen(source, timeout=120) as response:
                content = response.read()
        else:
            content = Path(source).read_bytes()
    except OSError as error:
        raise BuildError(f"Cannot read {source}: {error}. Give --python an https address or a path.") from None
    if hashlib.sha256(content).hexdigest() != sha256.strip().lower():
        raise BuildError(f"{source} does not have the SHA-256 that --sha256 gives. Check both against python.org.")
    wanted = f'Give the "Windows embeddable package (64-bit)" of Python {PYTHON_VERSION}'
    if not zipfile.is_zipfile(io.BytesIO(content)):
        raise BuildError(f"{source} is not a zip. {wanted}.")
    python = zipfile.ZipFile(io.BytesIO(content))
    for name in ("python.exe", f"{PYTHON_STEM}.zip", "LICENSE.txt"):
        if name not in python.namelist():
            raise BuildError(f"{source} has no {name}. {wanted}: this script's Python compiles the bytecode.")
    if not _is_for_x64(python.read("python.exe")):
        raise BuildError(f"{source} is for another processor. {wanted}.")
    return python


def _is_for_x64(program: bytes) -> bool:
    header = int.from_bytes(program[0x3C:0x40], "little")
    return program[header : header + 6] == b"PE\0\0\x64\x86"


def lay_out(python: zipfile.ZipFile, tree: Path, scratch: Path) -> str:
    """Fill the tree that both products hold, and return the version of xlpricing in it."""
    runtime, packages = tree / RUNTIME, tree / PACKAGES
    python.extractall(runtime)
    # This Python reads no .pth file, so pywin32's folders are listed. "import site" would let the user's own
    # site-packages run code in it.
    folders = [f"{PYTHON_STEM}.zip", ".", *(rf"Lib\site-packages{part}" for part in ("", r"\win32", r"\win32\lib"))]
    _write_for_windows(runtime / f"{PYTHON_STEM}._pth", "\n".join(folders) + "\n")
    shutil.copy(HERE / "setup_steps.py", runtime)

    _pip("wheel", "--no-deps", "--wheel-dir", scratch, HERE.parent)
    _install_for_windows(packages, *scratch.glob("xlpricing-*.whl"), *WINDOWS_ONLY)
    for dll in packages.glob("xlwings*.dll"):  # the VBA looks beside python.exe, for 32-bit or 64-bit Office
        dll.rename(runtime / dll.name)
    for path in [path for pattern in (*NOT_OURS_TO_SHIP, *UNUSED) for path in packages.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)

    _install_for_windows(scratch / "launcher", "distlib")
    (tree / COMMAND).write_bytes(_command((scratch / "launcher" / "distlib" / "t64.exe").read_bytes()))
    for record in (scratch / "launcher").glob("*.dist-info"):
        shutil.move(record, packages)
    _write_for_windows(tree / NOTICES, notices(tree))

    # The add-in starts Python with -B, so only shipped bytecode is ever there. A zip does not keep exact file times,
    # so they cannot vouch for it. python-bidi's is checked against its source, so that a user's changes take effect.
    _compile(packages, tree, "unchecked-hash")
    _compile(packages / "bidi", tree, "checked-hash")
    return next(iter(distributions(name="xlpricing", path=[str(packages)]))).version


def _install_for_windows(target: Path, *requirements: str | Path) -> None:
    platform = ("--platform", "win_amd64", "--python-version", PYTHON_VERSION, "--only-binary=:all:")
    options = ("--no-compile", "--no-warn-conflicts", "--constraint", HERE / "constraints.txt")
    _pip("install", *platform, *options, "--target", target, *requirements)


def _command(launcher: bytes) -> bytes:
    """distlib's launcher runs the zip at its own end, with the Python that the line before the zip names."""
    script = io.BytesIO()
    with zipfile.ZipFile(script, "w") as archive:
        archive.writestr(
            zipfile.ZipInfo("__main__.py"), "from xlpricing.cli import main\nmain(prog_name='xlpricing')\n"
        )
    return launcher + f"#!<launcher_dir>\\{RUNTIME}\\python.exe\n".encode() + script.getvalue()


def notices(tree: Path) -> str:
    """The list of others' software in the tree. A package that brings no licence text stops the build."""
    entries = [f"Python {PYTHON_VERSION}\n    https://www.python.org/\n    {RUNTIME}/LICENSE.txt\n"]
    for package in sorted(distributions(path=[str(tree / PACKAGES)]), key=lambda package: package.name.lower()):
        if package.name == "xlpricing":
            continue
        texts = [(PACKAGES / path).as_posix() for path in _licence_files(package) if (tree / PACKAGES / path).is_file()]
        if not texts:
            raise BuildError(
                f"{package.name} {package.version} has no licence text. Constrain it to a version that has."
            )
        address = f"https://pypi.org/project/{package.name}/{package.version}/"
        entries.append("\n    ".join([f"{package.name} {package.version}", address, *texts]) + "\n")
    return "\n".join([NOTICES_HEAD, *entries])


def _licence_files(package: Distribution) -> list[str]:
    words = ("licen", "copying", "notice")
    return sorted(str(path) for path in package.files or [] if any(word in path.name.lower() for word in words))


def _compile(folder: Path, tree: Path, mode: str) -> None:
    _run(sys.executable, "-m", "compileall", "-q", "-f", "-j0", "--invalidation-mode", mode, "-s", tree, folder)


def write_installer(tree: Path, version: str, path: Path, *, fast: bool) -> None:
    """Compile xlpricing.nsi around the tree."""
    definitions = {
        "TREE": tree,
        "OUTPUT": path,
        "VERSION": version,
        "COMMAND": COMMAND,
        "NOTICES": NOTICES,
        "RUNTIME": RUNTIME,
        "LONGEST_PATH": max(len(str(file.relative_to(tree))) for file in _files(tree)),
        "KILOBYTES": sum(file.stat().st_size for file in _files(tree)) // 1024,
        "COMPRESSOR": "zlib" if fast else "/SOLID lzma",
    }
    _run(
        "makensis", "-V2", "-WX", *(f"-D{name}={value}" for name, value in definitions.items()), HERE / "xlpricing.nsi"
    )


def write_portable(tree: Path, path: Path, *, fast: bool) -> None:
    """Zip the tree, as a folder named xlpricing, with directions."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1 if fast else 9) as archive:
        archive.writestr("xlpricing/README.txt", PORTABLE_README.replace("\n", "\r\n"))
        for file in _files(tree):
            archive.write(file, "xlpricing" / file.relative_to(tree))


def build(source: str, sha256: str, output: Path, *, fast: bool) -> list[Path]:
    """Write the installer and the portable zip into the output folder, and return their paths."""
    python = read_python(source, sha256)
    if not shutil.which("makensis"):
        raise BuildError("makensis is not on the PATH. Install NSIS 3: on Debian, the package nsis.")
    output.mkdir(parents=True, exist_ok=True)
    # Within the output folder, so that each product arrives whole, by a rename.
    with tempfile.TemporaryDirectory(dir=output) as temporary:
        scratch = Path(temporary).resolve()
        version = lay_out(python, tree := scratch / "tree", scratch)
        # Not setup.exe: Windows loads compatibility shims into a program of that name.
        write_installer(tree, version, installer := scratch / f"xlpricing-{version}-windows.exe", fast=fast)
        write_portable(tree, portable := scratch / f"xlpricing-{version}-portable.zip", fast=fast)
        return [product.replace(output / product.name) for product in (installer, portable)]


def _files(tree: Path) -> list[Path]:
    return sorted(path for path in tree.rglob("*") if path.is_file())


def _write_for_windows(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\r\n")


def _pip(*words: str | Path) -> None:
    _run(sys.executable, "-m", "pip", "--quiet", *words)


def _run(*words: str | Path) -> None:
    if subprocess.run(words).returncode:
        raise BuildError(f"This failed, for the reason above: {' '.join(map(str, words))}")


def main(words: list[str] | None = None) -> None:
    """Build from the command line, and print each product's SHA-256."""
    parser = argparse.ArgumentParser(prog="python -m installer.build", description=__doc__.splitlines()[0])
    parser.add_argument("--python", required=True, help="the https address or the path of Python's embeddable zip")
    parser.add_argument("--sha256", required=True, help="that zip's checksum")
    parser.add_argument("--output", type=Path, default=Path("dist"), help="the folder to write to (default: dist)")
    parser.add_argument("--fast", action="store_true", help="compress quickly and less, for a test")
    given = parser.parse_args(words)
    try:
        products = build(given.python, given.sha256, given.output, fast=given.fast)
    except BuildError as error:
        raise SystemExit(f"Error: {error}") from None
    for product in products:
        print(f"{hashlib.sha256(product.read_bytes()).hexdigest()}  {product}")


if __name__ == "__main__":
    main()
