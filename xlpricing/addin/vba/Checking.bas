' Check workbook. The error cells and links are found in VBA, so they are listed whatever Python says.
Option Explicit
Option Private Module

Private Const MOST_SHEETS As Long = 6

Public Sub CheckWorkbook()
    Dim findings As String, verdict As String, isPriced As Boolean
    Application.CalculateFull
    findings = ErrorCells() & LinkFindings()
    verdict = PricingVerdict(isPriced)
    Tell verdict & vbLf & vbLf & findings, IIf(isPriced, vbInformation, vbExclamation)
End Sub

Private Function PricingVerdict(ByRef isPriced As Boolean) As String
    Dim reply As Variant
    On Error GoTo Failed
    reply = AskAboutCopy("check", Empty)
    PricingVerdict = reply(1)
    isPriced = True
    Exit Function
Failed:
    PricingVerdict = "Not priced. " & Err.Description
End Function

Private Function ErrorCells() As String
    Dim sheet As Object, place As String, listed As String, found As Long
    For Each sheet In ActiveWorkbook.Worksheets
        place = FirstErrorOn(sheet)
        If place <> "" Then
            found = found + 1
            If found <= MOST_SHEETS Then listed = listed & place & " is an error." & vbLf
        End If
    Next sheet
    If found = 0 Then listed = "No formula gives an error." & vbLf
    If found > MOST_SHEETS Then listed = listed & "Other sheets with errors: " & (found - MOST_SHEETS) & "." & vbLf
    ErrorCells = listed
End Function

Private Function FirstErrorOn(ByVal sheet As Object) As String
    Dim candidates As Object, cell As Object
    Set candidates = FormulaCells(sheet, xlErrors)
    If candidates Is Nothing Then Exit Function
    For Each cell In candidates.Cells
        If cell.HasFormula And IsError(cell.Value2) Then
            FirstErrorOn = CellName(cell)
            Exit Function
        End If
    Next cell
End Function

' Excel refuses SpecialCells on a protected sheet, so there every used cell is a candidate.
Public Function FormulaCells(ByVal sheet As Object, ByVal kinds As Long) As Object
    Set FormulaCells = Nothing
    If sheet.ProtectContents Then
        Set FormulaCells = sheet.UsedRange
    Else
        On Error Resume Next
        Set FormulaCells = sheet.UsedRange.SpecialCells(xlCellTypeFormulas, kinds)
    End If
End Function

Public Function CellName(ByVal cell As Object) As String
    CellName = cell.Worksheet.Name & "!" & cell.Address(False, False)
End Function
