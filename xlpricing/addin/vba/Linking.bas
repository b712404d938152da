' Excel saves a call to another file's function as a link to that file's path. So a formula can come to point at
' another PC's add-in, or at the template that it was copied from, and fail when that file is not open.
Option Explicit
Option Private Module

Private Const SEPARATORS As String = "=+-*/^&<>(),;:@{} " & vbLf

Public Function LinkFindings() As String
    Dim copied As Collection
    If StaleLinks().Count > 0 Then LinkFindings = "Formulas point at another copy of the add-in. Press Relink." & vbLf
    Set copied = CopiedFormulas()
    If copied.Count > 0 Then LinkFindings = LinkFindings & DescribeCopied(copied) & " Press Relink."
End Function

Public Sub Relink()
    Dim stale As Collection, link As Variant, outcome As String
    Set stale = StaleLinks()
    For Each link In stale
        ActiveWorkbook.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
    outcome = "Links pointed at this PC's add-in: " & stale.Count & "." & RelinkCopied()
    Application.CalculateFull
    Tell outcome, vbInformation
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

' ChangeLink would also move references to the template's cells, so each formula is rewritten.
Private Function RelinkCopied() As String
    Dim copied As Collection, cell As Object, question As String, mended As Long, failure As String
    Set copied = CopiedFormulas()
    If copied.Count = 0 Then Exit Function
    question = DescribeCopied(copied) & " Point them at the add-in? Excel cannot undo this."
    If MsgBox(question, vbYesNo + vbQuestion, "xlpricing") <> vbYes Then Exit Function
    For Each cell In copied
        If Rewrite(cell) Then
            mended = mended + 1
        ElseIf failure = "" Then
            failure = vbLf & "Excel would not change " & CellName(cell) & ". Unprotect its sheet, or delete the " & _
                "file name before the function yourself."
        End If
    Next cell
    RelinkCopied = vbLf & "Copied formulas pointed at it: " & mended & " of " & copied.Count & "." & failure
End Function

Private Function DescribeCopied(ByVal copied As Collection) As String
    DescribeCopied = "Formulas that call xlpricing through another workbook: " & copied.Count & _
        ", starting at " & CellName(copied.Item(1)) & "."
End Function

Private Function CopiedFormulas() As Collection
    Dim copied As Collection, sheet As Object, candidates As Object, cell As Object
    Set copied = New Collection
    Set CopiedFormulas = copied
    If Not IsArray(ActiveWorkbook.LinkSources(xlExcelLinks)) Then Exit Function
    For Each sheet In ActiveWorkbook.Worksheets
        Set candidates = FormulaCells(sheet, xlNumbers + xlTextValues + xlLogical + xlErrors)
        If Not (candidates Is Nothing) Then
            For Each cell In candidates.Cells
                If IsCopied(cell) Then copied.Add cell
            Next cell
        End If
    Next sheet
End Function

' An array formula counts once, at its first cell.
Private Function IsCopied(ByVal cell As Object) As Boolean
    Dim text As String
    If Not cell.HasFormula Then Exit Function
    text = cell.Formula
    If InStr(1, text, ".xls", vbTextCompare) = 0 Then Exit Function
    If cell.HasArray Then
        If cell.Address <> cell.CurrentArray.Cells(1, 1).Address Then Exit Function
    End If
    IsCopied = (WithoutWorkbooks(text) <> text)
End Function

Private Function Rewrite(ByVal cell As Object) As Boolean
    Dim spilling As String
    If cell.Worksheet.ProtectContents Then Exit Function
    On Error Resume Next
    ' Formula would stop a table from spilling. Excel 2019 has no Formula2, and does not spill.
    spilling = cell.Formula2
    On Error GoTo Failed
    If cell.HasArray Then
        cell.CurrentArray.FormulaArray = WithoutWorkbooks(cell.FormulaArray)
    ElseIf spilling <> "" Then
        cell.Formula2 = WithoutWorkbooks(spilling)
    Else
        cell.Formula = WithoutWorkbooks(cell.Formula)
    End If
    Rewrite = True
Failed:
End Function

' The formula with no workbook's name before any xlpricing function. Text in quotes is left as it is.
Public Function WithoutWorkbooks(ByVal text As String) As String
    Dim position As Long, letter As String, quote As String, term As String, done As String
    For position = 1 To Len(text)
        letter = Mid$(text, position, 1)
        If quote = "" And InStr(SEPARATORS, letter) > 0 Then
            If letter = "(" Then term = WithoutWorkbook(term)
            done = done & term & letter
            term = ""
        Else
            term = term & letter
            If letter = quote Then
                quote = ""
            ElseIf quote = "" And (letter = "'" Or letter = Chr$(34)) Then
                quote = letter
            End If
        End If
    Next position
    WithoutWorkbooks = done & term
End Function

Private Function WithoutWorkbook(ByVal term As String) As String
    Dim mark As Long, source As String, called As String
    WithoutWorkbook = term
    mark = InStrRev(term, "!")
    source = LCase$(Replace(Left$(term, mark), "'", ""))
    ' Excel adds the module's name where a defined name is spelled like the function.
    called = Replace(Mid$(term, mark + 1), "Forwarders.", "", 1, 1, vbTextCompare)
    If (source Like "*.xls!" Or source Like "*.xls[bmx]!") And IsOurFunction(called) Then WithoutWorkbook = called
End Function
