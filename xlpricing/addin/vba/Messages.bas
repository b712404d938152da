' A message box drops all but about 1,024 characters, so a longer message goes on in further boxes.
Option Explicit
Option Private Module

Private Const MESSAGE_LENGTH As Long = 950

Public Sub Tell(ByVal message As String, ByVal look As Long)
    Dim cut As Long
    Do While Len(message) > MESSAGE_LENGTH
        cut = InStrRev(Left$(message, MESSAGE_LENGTH), vbLf)
        If cut < MESSAGE_LENGTH / 2 Then cut = InStrRev(Left$(message, MESSAGE_LENGTH), " ")
        If cut = 0 Then cut = MESSAGE_LENGTH
        MsgBox Left$(message, cut) & vbLf & "Press OK for more.", look, "xlpricing"
        message = Mid$(message, cut + 1)
    Loop
    MsgBox message, look, "xlpricing"
End Sub
