' How Python starts. These two stand in for xlwings' own, which take settings from the active workbook and its
' folder. Here only the add-in's own sheet is read, so a received workbook has no say.
Option Explicit
Option Private Module

Public Function GetConfig(ByVal setting As String, Optional ByVal fallback As String = "") As String
    If setting = "INTERPRETER_WIN" Then
        GetConfig = CStr(ThisWorkbook.Worksheets("xlpricing.conf").Range("B1").Value2)
    Else
        GetConfig = fallback
    End If
End Function

' The command never varies, so all workbooks share one Python. -P keeps the current folder off its path.
Public Function XLPyCommand() As String
    Dim quote As String
    quote = Chr$(34)
    XLPyCommand = Environ$("SystemRoot") & "\System32\cmd.exe /K " & quote & _
        quote & GetConfig("INTERPRETER_WIN") & quote & " -P -B -c " & _
        quote & "import xlwings; xlwings.serve('$(CLSID)')" & quote & quote
End Function
