"""The parts of the installer that need no Windows. `.ci/windows` runs the installer itself."""

import hashlib
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from installer import build
from installer.setup_steps import with_entry, without_entry

FOLDER = r"C:\Users\José\xlpricing"
X64, X86 = b"\x64\x86", b"\x4c\x01"


def python_zip(folder, processor=X64, library=f"{build.PYTHON_STEM}.zip"):
    path = folder / "python.zip"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("python.exe", b"MZ".ljust(0x3C) + (0x40).to_bytes(4, "little") + b"PE\0\0" + processor)
        archive.writestr(library, "")
        archive.writestr("LICENSE.txt", "")
    return path


def checksum(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


def refusal(path, sha256):
    output = path.with_name("dist")
    with pytest.raises(SystemExit) as stopped:
        build.main(["--python", str(path), "--sha256", sha256, "--output", str(output)])
    assert not output.exists()
    return str(stopped.value)


def test_pythons_zip_is_taken_only_with_its_checksum(tmp_path):
    path = python_zip(tmp_path)
    assert "python.exe" in build.read_python(str(path), checksum(path).upper()).namelist()
    assert "does not have the SHA-256" in refusal(path, "0" * 64)
    assert "Cannot read" in refusal(tmp_path / "none.zip", "0" * 64)


def test_the_wrong_download_is_named(tmp_path):
    path = python_zip(tmp_path, processor=X86)
    assert "another processor" in refusal(path, checksum(path))
    path = python_zip(tmp_path, library="python39.zip")
    assert f"has no {build.PYTHON_STEM}.zip" in refusal(path, checksum(path))
    path.write_text("<html>")
    assert "not a zip" in refusal(path, checksum(path))


def test_a_package_with_no_licence_text_stops_the_build(tmp_path):
    record = tmp_path / build.PACKAGES / "other-1.2.dist-info"
    record.mkdir(parents=True)
    (record / "METADATA").write_text("Name: other\nVersion: 1.2\n")
    (record / "RECORD").write_text("other-1.2.dist-info/COPYING,,\n")
    with pytest.raises(build.BuildError, match=r"other 1\.2 has no licence"):
        build.notices(tmp_path)
    (record / "COPYING").write_text("Terms")
    assert "xlpricing-runtime/Lib/site-packages/other-1.2.dist-info/COPYING" in build.notices(tmp_path)


@given(st.lists(st.sampled_from(["", r"%USERPROFILE%\bin", r'"C:\a;b"', FOLDER + r"\2027", FOLDER + "2", " C:\\ "])))
def test_taking_the_entry_off_restores_the_path_exactly(entries):
    path = ";".join(entries)
    longer = with_entry(path, FOLDER)
    assert longer.startswith(path) and longer.split(";").count(FOLDER) == 1
    assert with_entry(longer, FOLDER) == longer
    assert without_entry(longer, FOLDER) == path


@pytest.mark.parametrize("entry", [FOLDER.upper(), FOLDER + "\\", f'"{FOLDER}"', r"%HOME_OF_USER%\xlpricing"])
def test_a_folder_already_on_the_path_is_not_added_again(entry, monkeypatch):
    monkeypatch.setenv("HOME_OF_USER", r"C:\Users\José")
    assert with_entry(rf"C:\a;{entry}", FOLDER) == rf"C:\a;{entry}"
