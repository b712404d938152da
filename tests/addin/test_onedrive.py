"""A web address from the Save dialog, as a file on this PC."""

from pathlib import Path

import pytest

from xlpricing import InputError
from xlpricing.addin.onedrive import SyncedFolder, local_file

WORK = "https://acme-my.sharepoint.com/personal/ann/Documents"
TEAM = "https://acme.sharepoint.com/sites/Rates/Shared Documents"
KEYS = {
    "home": {"UrlNamespace": "https://d.docs.live.net", "CID": "1A2B", "LibraryType": "personal"},
    "work": {"UrlNamespace": f"{WORK}/", "LibraryType": "mysite"},
    "team": {"UrlNamespace": f"{TEAM}/", "LibraryType": "teamsite"},
}


@pytest.mark.parametrize(
    ("address", "file", "asks"),
    [
        ("https://d.docs.live.net/1a2b/Ohio/a.pdf", "home/Ohio/a.pdf", False),
        (f"{WORK.upper()}/Ohio\\a%20b.pdf", "work/Ohio/a b.pdf", False),
        (f"{TEAM}/a.pdf", "team/a.pdf", True),
        (f"{WORK}/Not synced/a.pdf", "a.pdf", True),
        (f"{WORK} 2/a.pdf", "a.pdf", True),
        ("https://d.docs.live.net/another/a.pdf", "a.pdf", True),
    ],
)
def test_only_a_sure_match_is_used_without_asking(tmp_path, monkeypatch, address, file, asks):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    for name in KEYS:
        (tmp_path / name / "Ohio").mkdir(parents=True)
    folders = [SyncedFolder.of({**values, "MountPoint": str(tmp_path / name)}) for name, values in KEYS.items()]
    path, question = local_file(address, folders)
    assert path == tmp_path / file
    assert str(path) in question if asks else not question


@pytest.mark.parametrize("address", ["https://example.com/", f"{WORK}/../a.pdf"])
def test_an_address_that_names_no_file_is_refused(address):
    with pytest.raises(InputError, match="Choose a folder on this PC"):
        local_file(address, [])
