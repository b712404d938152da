"""The steps that xlpricing.nsi leaves to the installed Python: `python setup_steps.py STEP`.

The PATH is edited here because NSIS cannot hold a text of over 1,023 characters, and would lose the rest of it.
"""

import ntpath
import sys
from contextlib import suppress
from pathlib import Path

FOLDER = str(Path(sys.executable).parent.parent)
"""The folder that holds xlpricing.exe."""
OUR_KEY, OUR_ENTRY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\xlpricing", "PathEntry"
"""Where the entry that was added to the PATH is recorded. One that the user put there is not ours to remove."""


def with_entry(path: str, folder: str) -> str:
    """The PATH with the folder at its end, unless it is on it already. `without_entry` undoes this exactly."""
    if any(_is_same(ntpath.expandvars(entry), folder) for entry in path.split(";")):
        return path
    if not path:
        return folder
    return f"{path}{folder};" if path.endswith(";") else f"{path};{folder}"


def without_entry(path: str, folder: str) -> str:
    """The PATH less the folder, with every other entry spelled as it was."""
    return ";".join(entry for entry in path.split(";") if not _is_same(entry, folder))


def _is_same(entry: str, folder: str) -> bool:
    return ntpath.normcase(ntpath.normpath(entry.strip('"'))) == ntpath.normcase(ntpath.normpath(folder))


def remove_addin() -> None:
    """Delete the add-in, unless it starts another copy of xlpricing that is still there."""
    from xlpricing.addin.doctor import installed_settings
    from xlpricing.addin.install import addin_path, uninstall_addin

    interpreter = Path(installed_settings(addin_path(None)).get("Interpreter_Win", ""))
    if not interpreter.is_file() or interpreter.samefile(sys.executable):
        uninstall_addin(None)


if sys.platform == "win32":
    import winreg

    def add_to_path() -> None:
        """Put the command's folder on the user's own PATH."""
        path, kind = _read_path()
        if (longer := with_entry(path, FOLDER)) != path:
            with winreg.CreateKey(winreg.HKEY_CURRENT_USER, OUR_KEY) as ours:
                winreg.SetValueEx(ours, OUR_ENTRY, 0, winreg.REG_SZ, FOLDER)
            _write_path(longer, kind)

    def remove_from_path() -> None:
        """Take off the user's PATH the entry that `add_to_path` put there, if it did."""
        with suppress(FileNotFoundError), winreg.CreateKey(winreg.HKEY_CURRENT_USER, OUR_KEY) as ours:
            folder = winreg.QueryValueEx(ours, OUR_ENTRY)[0]
            path, kind = _read_path()
            if (shorter := without_entry(path, folder)) != path:
                _write_path(shorter, kind)
            winreg.DeleteValue(ours, OUR_ENTRY)

    def _read_path() -> tuple[str, int]:
        """The PATH with its %VARIABLES% unexpanded, and its type in the registry."""
        try:
            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, "Environment") as environment:
                return winreg.QueryValueEx(environment, "Path")
        except FileNotFoundError:
            return "", winreg.REG_EXPAND_SZ

    def _write_path(path: str, kind: int) -> None:
        with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as environment:
            if path:
                winreg.SetValueEx(environment, "Path", 0, kind, path)
            else:
                winreg.DeleteValue(environment, "Path")

    if __name__ == "__main__":
        {step.__name__: step for step in (add_to_path, remove_from_path, remove_addin)}[sys.argv[1]]()
