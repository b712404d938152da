"""The worksheet functions: cell values in, a number or a list of rows out, `InputError` for bad input."""

import xlwings as xw

from xlpricing.jobs.functions import FUNCTIONS

for _function in FUNCTIONS.values():
    globals()[_function.name] = xw.func(category=_function.category)(_function.call)
    for _argument in _function.arguments:
        xw.arg(_argument.name, ndim=2, err_to_str=True, doc=_argument.help)(_function.call)

__all__ = sorted(FUNCTIONS)
