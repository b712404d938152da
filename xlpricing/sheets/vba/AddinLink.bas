' A template prices nothing itself. Its functions, and all its buttons but one, forward to the installed add-in.
Option Explicit

Public Const ADDIN_FILE As String = "xlpricing.xlam"
Private Const NO_ADDIN As String = "The xlpricing add-in is not loaded. Run 'xlpricing install' and restart Excel."

Public Function AddinIsLoaded() As Boolean
    On Error Resume Next
    AddinIsLoaded = (Len(Application.Workbooks(ADDIN_FILE).Name) > 0)
End Function

Public Function XLPRICING_WHY(ByVal cell As Variant) As Variant
    If AddinIsLoaded() Then
        XLPRICING_WHY = Application.Run(ADDIN_FILE & "!XLPRICING_WHY", cell)
    Else
        XLPRICING_WHY = NO_ADDIN
    End If
End Function

Public Sub SolvePremiumButton()
    RunInAddin "SolvePremium"
End Sub

Public Sub SolveForInputButton()
    RunInAddin "SolveForInput"
End Sub

Public Sub ExportFilingButton()
    RunInAddin "ExportWorkbook"
End Sub

Public Sub ExportPdfButton()
    RunInAddin "ExportPdf"
End Sub

Public Sub CheckButton()
    RunInAddin "CheckInputs"
End Sub

Public Sub ClearExampleButton()
    RunInAddin "ClearExample"
End Sub

' This needs no add-in. Each further coverage has a sheet, which is hidden until it is wanted.
Public Sub AddCoverageButton()
    Dim number As Long, page As Object
    ThisWorkbook.Names("coverage_totals").RefersToRange.Worksheet.Visible = True
    For number = 2 To 8
        Set page = ThisWorkbook.Names("own_inputs_" & number).RefersToRange.Worksheet
        If Not page.Visible = True Then
            page.Visible = True
            ThisWorkbook.Names("experience_years_" & number).RefersToRange.Worksheet.Visible = True
            page.Activate
            Exit Sub
        End If
    Next number
    MsgBox "A filing holds up to eight coverages, and all their sheets are showing.", vbExclamation, "xlpricing"
End Sub

Private Sub RunInAddin(ByVal macroName As String)
    If AddinIsLoaded() Then
        Application.Run ADDIN_FILE & "!" & macroName
    Else
        MsgBox NO_ADDIN, vbExclamation, "xlpricing"
    End If
End Sub
