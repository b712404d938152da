"""The version of the layout of the workbooks that we write, kept as a defined name in each."""

FORMAT_NAME = "xlpricing_format"
FORMAT_VERSION = 2
FILING_NAME = "xlpricing_filing"
"""Defined only in a filing workbook."""
