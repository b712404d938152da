"""The filing, as a workbook of native formulas or as a PDF."""
