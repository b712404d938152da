"""xlwings' real CallUDF and converters, on a machine with no pywin32."""

import atexit
import ctypes
import datetime
import sys
from unittest import mock

PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
win32com.client win32com.client.gencache win32com.server win32com.server.dispatcher win32com.server.policy
win32com.server.util"""


def load_windows_half():
    """Call this before xlpricing.udfs is imported: away from Windows, xlwings' decorators do nothing."""
    import xlwings

    if sys.platform == "win32":
        return
    stubs = {name: mock.MagicMock(name=name) for name in PYWIN32.split()}
    stubs["pywintypes"].TimeType = datetime.datetime
    stubs["pythoncom"].__file__ = "pythoncom"
    sys.modules.update(stubs)
    with mock.patch.multiple(ctypes, create=True, oledll=mock.DEFAULT, windll=mock.DEFAULT, PyDLL=mock.DEFAULT):
        from xlwings import _xlwindows, com_server, udfs
    for name in stubs:
        del sys.modules[name]
    atexit.unregister(_xlwindows.cleanup)
    com_server.win32com.server.util.unwrap.side_effect = ValueError("not a wrapped Python object")
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret


def call_udf(module, function, arguments):
    """As the VBA calls it."""
    from xlwings.com_server import XLPython

    return XLPython().CallUDF(module, function, arguments)
