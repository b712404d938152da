' What the ribbon's buttons do.
Option Explicit
Option Private Module

Public Sub OnRibbonButton(ByVal control As Object)
    On Error GoTo Failed
    If control.Tag <> "" Then
        NewFromTemplate CStr(control.Tag)
    ElseIf control.ID = "xlpricingHelp" Then
        ThisWorkbook.Worksheets("Help").Copy
    ElseIf ActiveWorkbook Is Nothing Then
        MsgBox "Open a workbook first, or choose New from template.", vbInformation, "xlpricing"
    Else
        Select Case control.ID
            Case "xlpricingSolvePremium": SolvePremium
            Case "xlpricingSolveForInput": SolveForInput
            Case "xlpricingExportBook": ExportFiling "filing.xlsx", "Workbook (*.xlsx), *.xlsx"
            Case "xlpricingExportPdf": ExportFiling "filing.pdf", "PDF (*.pdf), *.pdf"
            Case "xlpricingCheck": CheckWorkbook
            Case "xlpricingRelink": Relink
        End Select
    End If
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, "xlpricing"
End Sub

Private Sub NewFromTemplate(ByVal template As String)
    Dim target As String
    target = ChosenFile(template & ".xlsm", "Macro-enabled workbook (*.xlsm), *.xlsm")
    If target = "" Then Exit Sub
    Ask "new", Array(template, target)
    Application.Workbooks.Open target
End Sub

Private Sub ExportFiling(ByVal suggestion As String, ByVal kinds As String)
    Dim target As String, reply As Variant
    target = ChosenFile(suggestion, kinds)
    If target = "" Then Exit Sub
    If LCase$(target) = LCase$(ActiveWorkbook.FullName) Then
        Err.Raise REFUSED, "xlpricing", "That is this workbook. Choose another name for the filing."
    End If
    reply = AskAboutCopy("export", target)
    MsgBox reply(1), vbInformation, "xlpricing"
End Sub

' Empty if the user cancels, or will not replace a file that exists.
Private Function ChosenFile(ByVal suggestion As String, ByVal kinds As String) As String
    Dim answer As Variant
    answer = Application.GetSaveAsFilename(suggestion, kinds)
    If VarType(answer) = vbBoolean Then Exit Function
    If InStr(answer, "://") > 0 Then Err.Raise REFUSED, "xlpricing", "Choose a folder on this PC, not a web address."
    If Dir$(answer) <> "" Then
        If MsgBox(answer & " exists. Replace it?", vbYesNo + vbDefaultButton2, "xlpricing") <> vbYes Then Exit Function
    End If
    ChosenFile = answer
End Function

Private Sub CheckWorkbook()
    Dim reply As Variant, findings As String, sheet As Object
    Application.CalculateFull
    For Each sheet In ActiveWorkbook.Worksheets
        findings = findings & FirstErrorOn(sheet)
    Next sheet
    If StaleLinks().Count > 0 Then findings = findings & "Formulas point at another copy of the add-in. Press Relink."
    If findings = "" Then findings = "No formula gives an error."
    reply = AskAboutCopy("check", Empty)
    MsgBox reply(1) & vbLf & vbLf & findings, vbInformation, "xlpricing"
End Sub

Private Function FirstErrorOn(ByVal sheet As Object) As String
    Dim found As Object
    On Error Resume Next
    Set found = sheet.UsedRange.SpecialCells(xlCellTypeFormulas, xlErrors).Cells(1, 1)
    On Error GoTo 0
    If found Is Nothing Then Exit Function
    FirstErrorOn = sheet.Name & "!" & found.Address(False, False) & " is an error." & vbLf
End Function

' Python reads a copy, so unsaved edits count, the user's file is untouched, and its location does not matter.
Private Function AskAboutCopy(ByVal action As String, ByVal target As Variant) As Variant
    Dim scratch As String, why As String
    scratch = Environ$("TEMP") & "\xlpricing-" & Format$(Now, "yyyymmddhhnnss") & "-" & CLng(Timer * 100) & ".xlsm"
    Application.Calculate
    ActiveWorkbook.SaveCopyAs scratch
    On Error GoTo Failed
    AskAboutCopy = Ask(action, Array(scratch, target))
    Kill scratch
    Exit Function
Failed:
    why = Replace(Err.Description, scratch, ActiveWorkbook.Name)
    Kill scratch
    Err.Raise REFUSED, "xlpricing", why
End Function

' Excel saves a call to an add-in as a link to its path, which differs from PC to PC.
Private Sub Relink()
    Dim stale As Collection, link As Variant
    Set stale = StaleLinks()
    For Each link In stale
        ActiveWorkbook.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
    If stale.Count > 0 Then Application.CalculateFull
    MsgBox "Links pointed at this PC's add-in: " & stale.Count & ".", vbInformation, "xlpricing"
End Sub

Private Function StaleLinks() As Collection
    Dim links As Variant, link As Variant, stale As Collection
    Set stale = New Collection
    links = ActiveWorkbook.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        For Each link In links
            If LCase$(link) Like "*[\/]xlpricing.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then stale.Add link
        Next link
    End If
    Set StaleLinks = stale
End Function
