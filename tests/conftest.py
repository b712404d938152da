import gc
import os
from contextlib import ExitStack, nullcontext

import pytest
from hypothesis import HealthCheck, settings

from tests.support import xlwings_bridge
from tests.support.quick import skipping_what_is_slow

# Tests read with openpyxl, which is much faster with no defusedxml. The product has a reader of its own.
os.environ["OPENPYXL_DEFUSEDXML"] = "False"
xlwings_bridge.load_windows_half()

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="skip each test that reaches something slow")


def pytest_configure(config):
    config.addinivalue_line("markers", "smoke: runs under --quick, whatever it reaches")
    config.addinivalue_line("markers", "slow: left out by --quick, for a reason that it cannot see")


def pytest_collection_finish():
    # A workbook is many small objects, and each collection of garbage would walk every test too.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    is_guarded = item.config.getoption("quick") and isinstance(item, pytest.Function)
    is_guarded = is_guarded and not item.get_closest_marker("smoke")
    if is_guarded and item.get_closest_marker("slow"):
        item.add_marker(pytest.mark.skip("--quick leaves out tests marked slow"))
    with skipping_what_is_slow() if is_guarded else nullcontext():
        return (yield)


@pytest.fixture(params=["ironcalc", "LibreOffice"])
def recalculate(request):
    """Each second engine in turn, as a function of a saved workbook and some edits."""
    from tests.support.recalculation import by_ironcalc, reusing_libreoffice

    with ExitStack() as opened:
        is_ironcalc = request.param == "ironcalc"
        yield by_ironcalc if is_ironcalc else reusing_libreoffice(request.getfixturevalue("office"), opened)


@pytest.fixture(scope="session")
def template_filing(tmp_path_factory):
    """The path of a template's filing workbook, by the template's name. Each is exported once, so only read it."""
    from tests.support.books import ROOT, run

    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "template filings"
    folder.mkdir(exist_ok=True)

    def filing(name):
        if not (shared := folder / f"{name}.xlsx").exists():
            own = tmp_path_factory.mktemp("export") / shared.name
            result = run("export", ROOT / "workbooks" / f"{name}.xlsm", "-o", own)
            assert result.exit_code == 0, result.output
            own.replace(shared)
        return shared

    return filing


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
