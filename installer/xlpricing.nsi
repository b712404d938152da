; The installer for one user. build.py compiles it, and defines the names that are not defined here.
Target amd64-unicode
SetCompressor ${COMPRESSOR}
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include Sections.nsh

; setup_steps.py names this key too.
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\xlpricing"
!define UNINSTALLER "xlpricing-uninstall.exe"
!define PYTHON "$INSTDIR\${RUNTIME}\python.exe"
!define STEP '"${PYTHON}" -B "$INSTDIR\${RUNTIME}\setup_steps.py"'
; An upgrade keeps the earlier runtime here until the new one has worked.
!define EARLIER "$INSTDIR\${RUNTIME}.old"
; Windows allows 259 characters in a path. A backslash and ".old" take five.
!define /math LONGEST_FOLDER 254 - ${LONGEST_PATH}

; Exit codes, which docs/install.md lists. NSIS has 1 and 2 for its own.
!define IN_USE 10
!define BAD_FOLDER 11
!define INSTALLED_ELSEWHERE 12
!define FAILED 13
!define PATH_UNCHANGED 14

Name "xlpricing ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\xlpricing"
InstallDirRegKey HKCU "${KEY}" InstallLocation
BrandingText "xlpricing ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName xlpricing
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "xlpricing installer"
VIAddVersionKey LegalCopyright ""

Var Addin
Var Problem  ; what to tell the user, or nothing
Var ExitCode
Var Unfinished  ; "yes" while the runtime is a new one that has not yet worked

!define MUI_COMPONENTSPAGE_NODESC
!insertmacro MUI_PAGE_COMPONENTS
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE LeaveFolderPage
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TEXT "Start Excel, and choose New from template on the xlpricing tab."
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes xlpricing, its Excel add-in and its entry on your PATH. \
    Your workbooks are left alone."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Problem code text
    StrCpy $ExitCode ${code}
    StrCpy $Problem "${text}"
!macroend

; Leaves the exit code in $0, and what it printed in $1.
!macro Run command
    nsExec::ExecToStack `${command}`
    Pop $0
    Pop $1
!macroend

!macro AnnouncePath
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

; NSIS needs a copy of each function for the uninstaller, named with "un.".
!macro SharedFunctions un
    ; A silent run has no window, so the problem also goes to standard output.
    Function ${un}TellProblem
        System::Call "kernel32::GetStdHandle(i -11) p .r0"
        FileWrite $0 "$Problem$\r$\n"
        MessageBox MB_OK|MB_ICONEXCLAMATION "$Problem" /SD IDOK
        SetErrorLevel $ExitCode
    FunctionEnd

    Function ${un}StopOnProblem
        ${If} $Problem != ""
            Call ${un}TellProblem
            Abort
        ${EndIf}
    FunctionEnd

    ; Opens the file named in $2 to write, sharing nothing. That fails if a program has it open, or is running it.
    Function ${un}CheckFileIsFree
        ${If} ${FileExists} "$2"
            System::Call "kernel32::CreateFileW(w r2, i 0x40000000, i 0, p 0, i 3, i 0, p 0) p .r3"
            ${If} $3 = -1
                !insertmacro Problem ${IN_USE} "$2 is in use, or is read-only. Close Excel and any xlpricing command, \
                    and try again. If they are closed, sign out of Windows and in again. Nothing was changed."
            ${Else}
                System::Call "kernel32::CloseHandle(p r3)"
            ${EndIf}
        ${EndIf}
    FunctionEnd

    Function ${un}CheckNothingIsInUse
        ReadEnvStr $Addin APPDATA
        StrCpy $Addin "$Addin\Microsoft\Excel\XLSTART\xlpricing.xlam"
        StrCpy $2 "$Addin"
        Call ${un}CheckFileIsFree
        StrCpy $2 "$INSTDIR\${COMMAND}"
        Call ${un}CheckFileIsFree
        StrCpy $2 "${PYTHON}"
        Call ${un}CheckFileIsFree
        ; Excel keeps xlwings' DLL loaded even after Python has gone.
        FindFirst $0 $1 "$INSTDIR\${RUNTIME}\xlwings*.dll"
        ${DoWhile} $1 != ""
            StrCpy $2 "$INSTDIR\${RUNTIME}\$1"
            Call ${un}CheckFileIsFree
            FindNext $0 $1
        ${Loop}
        FindClose $0
    FunctionEnd
!macroend
!insertmacro SharedFunctions ""
!insertmacro SharedFunctions "un."

Function CheckFolder
    ; VBA hands Python's path to Windows in the ANSI code page, so the path must come back from it unchanged.
    StrCpy $0 "$INSTDIR"
    System::Call "kernel32::lstrcpyA(m .r1, m r0)"
    ${If} $1 S!= $0
        !insertmacro Problem ${BAD_FOLDER} "Excel cannot start a program in $INSTDIR, because this PC's code page \
            lacks one of those letters. Choose a plainly named folder, such as C:\ProgramData\xlpricing."
    ${EndIf}
    ; A semicolon would split the entry on the PATH, and cmd.exe would expand a percent sign.
    System::Call 'shlwapi::StrCSpnW(w r0, w ";%") i .r1'
    StrLen $2 $0
    ${If} $1 < $2
        !insertmacro Problem ${BAD_FOLDER} "Choose a folder with no semicolon or percent sign in its path."
    ${ElseIf} $2 > ${LONGEST_FOLDER}
        !insertmacro Problem ${BAD_FOLDER} "Choose a folder whose path has at most ${LONGEST_FOLDER} characters."
    ${EndIf}
    ; With two copies, the command and the add-in could be of different versions.
    ReadRegStr $1 HKCU "${KEY}" InstallLocation
    ${If} $1 != ""
    ${AndIf} $1 != $0
    ${AndIf} ${FileExists} "$1\${UNINSTALLER}"
        !insertmacro Problem ${INSTALLED_ELSEWHERE} "xlpricing is already installed in $1. Choose that folder, or \
            uninstall it first."
    ${EndIf}
FunctionEnd

Function CheckAll
    StrCpy $Problem ""
    Call CheckNothingIsInUse
    Call CheckFolder
FunctionEnd

; The user stays on the page, to choose again or to close Excel.
Function LeaveFolderPage
    Call CheckAll
    Call StopOnProblem
    SetErrorLevel -1  ; forgets an earlier refusal
FunctionEnd

Section "xlpricing and its Excel add-in"
    SectionIn RO
    Call CheckAll
    Call StopOnProblem

    ClearErrors
    CreateDirectory "$INSTDIR"
    GetTempFileName $0 "$INSTDIR"
    ${If} ${Errors}
        !insertmacro Problem ${BAD_FOLDER} "Cannot write in $INSTDIR. Choose a folder of your own."
        Call StopOnProblem
    ${EndIf}
    Delete $0

    ; Files are never copied over an earlier runtime, where those that this version lacks would stay and be imported.
    ${If} ${FileExists} "$INSTDIR\${RUNTIME}\*.*"
        RMDir /r "${EARLIER}"
        ClearErrors
        Rename "$INSTDIR\${RUNTIME}" "${EARLIER}"
        ${If} ${Errors}
            !insertmacro Problem ${IN_USE} "$INSTDIR\${RUNTIME} is in use. Close Excel and any window that shows that \
                folder, and try again. Nothing was changed."
            Call StopOnProblem
        ${EndIf}
    ${EndIf}
    StrCpy $Unfinished yes
    SetOutPath "$INSTDIR\${RUNTIME}"
    File /r "${TREE}/${RUNTIME}/*"
    SetOutPath "$INSTDIR"

    DetailPrint "Building the Excel add-in"
    !insertmacro Run '"${PYTHON}" -B -m xlpricing install'
    ${If} $0 != 0
        !insertmacro Problem ${FAILED} "The add-in could not be installed, so nothing was changed. If this PC blocks \
            unsigned programs, ask IT to allow $INSTDIR.$\r$\n$\r$\n$1"
        Call StopOnProblem
    ${EndIf}
    StrCpy $Unfinished no
    RMDir /r "${EARLIER}"

    File "${TREE}/${COMMAND}"
    File "${TREE}/${NOTICES}"
    WriteUninstaller "$INSTDIR\${UNINSTALLER}"
    WriteRegStr HKCU "${KEY}" DisplayName xlpricing
    WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\${UNINSTALLER}"'
    WriteRegStr HKCU "${KEY}" QuietUninstallString '"$INSTDIR\${UNINSTALLER}" /S'
    WriteRegDWORD HKCU "${KEY}" EstimatedSize ${KILOBYTES}
    WriteRegDWORD HKCU "${KEY}" NoModify 1
    WriteRegDWORD HKCU "${KEY}" NoRepair 1
SectionEnd

; Only a box to tick. The next section acts on it, since an upgrade with the box cleared has work to do too.
Section "Put the xlpricing command on my PATH" PATH_BOX
SectionEnd

Section "-PATH"
    ${If} ${SectionIsSelected} ${PATH_BOX}
        WriteRegStr HKCU "${KEY}" OnPath yes
        !insertmacro Run '${STEP} add_to_path'
    ${Else}
        WriteRegStr HKCU "${KEY}" OnPath no
        !insertmacro Run '${STEP} remove_from_path'
    ${EndIf}
    ${If} $0 != 0
        !insertmacro Problem ${PATH_UNCHANGED} "xlpricing is installed, but your PATH could not be changed. The \
            command is $INSTDIR\${COMMAND}."
        Call TellProblem
    ${EndIf}
    !insertmacro AnnouncePath
SectionEnd

; The box starts as /PATH=yes or /PATH=no says, or else as it was left last time.
Function .onInit
    ${GetParameters} $0
    ${GetOptions} $0 "/PATH=" $1
    ${If} $1 == ""
        ReadRegStr $1 HKCU "${KEY}" OnPath
    ${EndIf}
    ${If} $1 == no
        !insertmacro UnselectSection ${PATH_BOX}
    ${ElseIf} $1 != yes
    ${AndIf} $1 != ""
        !insertmacro Problem ${FAILED} "Give /PATH=yes or /PATH=no. Nothing was changed."
        Call StopOnProblem
    ${EndIf}
FunctionEnd

Function .onInstFailed
    ${If} $Unfinished == yes
        SetOutPath "$TEMP"
        RMDir /r "$INSTDIR\${RUNTIME}"
        Rename "${EARLIER}" "$INSTDIR\${RUNTIME}"
        RMDir "$INSTDIR"
    ${EndIf}
FunctionEnd

Section Uninstall
    Call un.CheckNothingIsInUse
    Call un.StopOnProblem

    !insertmacro Run '${STEP} remove_addin'
    ${If} $0 != 0
        ; Python is too damaged to say whose add-in this is. It is most likely ours, and 'xlpricing install' remakes it.
        Delete "$Addin"
    ${EndIf}
    !insertmacro Run '${STEP} remove_from_path'
    ${If} $0 != 0
        !insertmacro Problem ${PATH_UNCHANGED} "Your PATH could not be changed. If $INSTDIR is on it, remove that \
            entry under 'Edit environment variables for your account'."
        Call un.TellProblem
    ${EndIf}
    !insertmacro AnnouncePath

    SetOutPath "$TEMP"
    RMDir /r "${EARLIER}"
    RMDir /r "$INSTDIR\${RUNTIME}"
    ${If} ${FileExists} "$INSTDIR\${RUNTIME}\*.*"
        !insertmacro Problem ${FAILED} "Part of $INSTDIR\${RUNTIME} is in use. Sign out of Windows and in again, and \
            uninstall again."
        Call un.StopOnProblem
    ${EndIf}
    Delete "$INSTDIR\${COMMAND}"
    Delete "$INSTDIR\${NOTICES}"
    Delete "$INSTDIR\${UNINSTALLER}"
    ; Without /r, this leaves a folder that holds any file of the user's.
    RMDir "$INSTDIR"
    DeleteRegKey HKCU "${KEY}"
SectionEnd
