import os

import pytest
from hypothesis import HealthCheck, settings

from tests.support import xlwings_bridge

xlwings_bridge.load_windows_half()

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    from tests.support.libreoffice import Office, why_unavailable

    if reason := why_unavailable():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with Office(tmp_path_factory.mktemp("libreoffice")) as running:
        yield running


@pytest.fixture(scope="session")
def addin(tmp_path_factory):
    from xlpricing.addin.install import install_addin

    return install_addin(tmp_path_factory.mktemp("XLSTART"))


@pytest.fixture(scope="module")
def python(office, addin):
    """The add-in, open in LibreOffice, and the log of its calls."""
    from tests.support.addin_in_libreoffice import loaded_addin

    with loaded_addin(office, addin) as log:
        yield log
