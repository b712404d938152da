"""Workbooks and other files: reading what users saved, and writing templates and filings."""
