' An Excel error carries no message, so the reason for each is kept here by cell.
Option Explicit

Private byCell As Collection
Private latest As String

Public Function XLPRICING_WHY(ByVal cell As Variant) As Variant
    Dim reason As String
    If Not IsObject(cell) Then
        XLPRICING_WHY = "Give the address of the cell that shows the error."
        Exit Function
    End If
    If Not IsError(cell.Cells(1, 1).Value2) Then
        XLPRICING_WHY = ""
        Exit Function
    End If
    On Error Resume Next
    reason = byCell.Item(AddressOfCell(cell))
    If reason = "" And latest <> "" Then reason = "The latest failure was: " & latest
    If reason = "" Then reason = "No xlpricing function has failed. Press Ctrl+Alt+F9 to calculate again."
    XLPRICING_WHY = reason
End Function

Public Sub RememberReason(ByVal reason As String)
    Dim key As String
    If byCell Is Nothing Then Set byCell = New Collection
    If reason <> "" Then latest = reason
    key = CallingCell()
    If key = "" Then Exit Sub
    On Error Resume Next
    byCell.Remove key
    If reason <> "" Then byCell.Add reason, key
End Sub

' Empty unless a cell's formula is being calculated.
Public Function CallingCell() As String
    On Error Resume Next
    If TypeName(Application.Caller) = "Range" Then CallingCell = AddressOfCell(Application.Caller)
    Err.Clear
End Function

Private Function AddressOfCell(ByVal block As Object) As String
    AddressOfCell = block.Worksheet.Parent.Name & ":" & block.Worksheet.Name & ":" & block.Row & ":" & block.Column
End Function
