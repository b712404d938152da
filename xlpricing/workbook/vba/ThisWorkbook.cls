Option Explicit

Private Sub Workbook_Open()
    Dim wasAddin As Boolean, wasSaved As Boolean
    wasAddin = ThisWorkbook.IsAddin
    wasSaved = ThisWorkbook.Saved
    On Error Resume Next
    ' Excel refuses MacroOptions for a hidden workbook, and an add-in is one.
    If wasAddin Then ThisWorkbook.IsAddin = False
    DescribeFunctions
    If wasAddin Then ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = wasSaved
End Sub
