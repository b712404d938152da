' What the buttons on a rate filing's Result sheet do.
Option Explicit

Public Sub ExportWorkbook()
    RunButton "xlpricingExportBook"
End Sub

Public Sub ExportPdf()
    RunButton "xlpricingExportPdf"
End Sub

Public Sub CheckInputs()
    RunButton "xlpricingCheck"
End Sub

' The template names each range that the example fills: example_1, example_2 and so on.
Public Sub ClearExample()
    Dim count As Long, position As Long, question As String
    On Error GoTo Failed
    Do Until NamedRange("example_" & (count + 1)) Is Nothing
        count = count + 1
        If NamedRange("example_" & count).Worksheet.ProtectContents Then
            Err.Raise REFUSED, "xlpricing", "A sheet is protected, so nothing was cleared. Unprotect it first."
        End If
    Loop
    If count = 0 Then Err.Raise REFUSED, "xlpricing", "This workbook has no example to clear."
    question = "Clear the figures and words on the numbered sheets, including any that you typed? This cannot be undone."
    If MsgBox(question, vbYesNo + vbDefaultButton2, "xlpricing") <> vbYes Then Exit Sub
    For position = 1 To count
        NamedRange("example_" & position).ClearContents
    Next position
    Exit Sub
Failed:
    Tell Err.Description, vbExclamation
End Sub
