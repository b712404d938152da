"""The version of the layout of the workbooks that we write, kept as a defined name in each."""

FORMAT_NAME = "xlpricing_format"
FORMAT_VERSION = 2
FILING_NAME = "xlpricing_filing"
"""Defined only in a filing workbook."""
COVERAGES_NAME = "xlpricing_coverages"
"""Defined in a workbook whose names may end in a coverage's number, such as `triangle_2`."""
MEMORANDUM_NAME = "memorandum"
"""A filing workbook with this name has a memorandum, and so has any that is exported from it."""
NO_ADD_IN_NAME = "xlpricing_no_add_in"
"""Defined only in a rate filing that works its own results out, in native formulas."""
