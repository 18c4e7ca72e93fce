; Installs for one user, with no administrator. makeinstaller.cmake gives STAGE, REMOVALS, VERSION and OUTPUT.

; Not every NSIS comes with this target. Its usual one works too, but needs a 32-bit Wine to be tried.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
    Target amd64-unicode
!else
    Unicode true
!endif

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Mullion"
!define RUN_KEY "Software\Microsoft\Windows\CurrentVersion\Run"

Name Mullion
BrandingText "Mullion ${VERSION}"
OutFile "${OUTPUT}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
InstallDir "$LOCALAPPDATA\Programs\Mullion"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

!define MUI_ICON "../icons/mullion.ico"
!define MUI_UNICON "../icons/mullion.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\bin\mullion.exe"
!define MUI_PAGE_CUSTOMFUNCTION_PRE KeepFolderOnUpgrade
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Mullion will be removed. Your sites, proof-of-play archives and settings stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Var Busy
Var Replacing

; Windows lets nobody write to a program while it runs.
!macro NoteIfRunning program
    ${If} ${FileExists} "$INSTDIR\bin\${program}"
        ClearErrors
        FileOpen $0 "$INSTDIR\bin\${program}" a
        ${If} ${Errors}
            StrCpy $Busy "${program}"
        ${Else}
            FileClose $0
        ${EndIf}
    ${EndIf}
!macroend

!macro Functions un
    ; Starts the sites that start at log-on. They stay stopped for as long as we hold the mutex.
    Function ${un}ResumeSites
        ${If} $Replacing != ""
            System::Call 'kernel32::CloseHandle(p $Replacing)'
            StrCpy $Replacing ""
            StrCpy $0 0
            ${Do}
                EnumRegValue $1 HKCU "${RUN_KEY}" $0
                StrCpy $2 $1 13
                ${If} $2 == "Mullion site "
                    ReadRegStr $2 HKCU "${RUN_KEY}" $1
                    Exec $2
                ${EndIf}
                IntOp $0 $0 + 1
            ${LoopUntil} $1 == ""
        ${EndIf}
    FunctionEnd

    ; Nothing is ever killed: a window may have unsaved changes, and we could not start somebody's own serve again.
    Function ${un}AwaitPrograms
        StrCpy $1 0
        ${Do}
            StrCpy $Busy ""
            !insertmacro NoteIfRunning mullion-sim.exe
            !insertmacro NoteIfRunning mullionctl.exe
            !insertmacro NoteIfRunning mullion.exe
            ${If} $Busy == ""
                Return
            ${EndIf}
            ${If} $Replacing == ""
                DetailPrint "Waiting for $Busy to end"
                System::Call 'kernel32::CreateMutex(p 0, i 0, t "Mullion.Replacing") p .s'
                Pop $Replacing
            ${EndIf}
            Sleep 500
            IntOp $1 $1 + 1
            ${If} $1 >= 30
                ; The question may go unanswered for a long time.
                Call ${un}ResumeSites
                StrCpy $1 0
                ${IfNotThen} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$Busy is still running. Close \
                    Mullion's windows, stop any mullionctl serve, and choose Retry.$\n$\nNothing has been changed \
                    yet." /SD IDCANCEL IDRETRY` ${|} ${Break} ${|}
            ${EndIf}
        ${Loop}
        SetErrorLevel 2
        Quit
    FunctionEnd
!macroend
!insertmacro Functions ""
!insertmacro Functions un.

Function KeepFolderOnUpgrade
    ${If} ${FileExists} "$INSTDIR\uninstall.exe"
    ${AndIf} ${FileExists} "$INSTDIR\bin\mullion.exe"
        Abort
    ${EndIf}
FunctionEnd

Function .onInstFailed
    Call ResumeSites
FunctionEnd

Section
    Call AwaitPrograms
    ; Only the old version knows all of its files, and a plug-in that stayed would be loaded.
    ${If} ${FileExists} "$INSTDIR\uninstall.exe"
    ${AndIf} ${FileExists} "$INSTDIR\bin\mullion.exe"
        ExecWait '"$INSTDIR\uninstall.exe" /S /UPGRADE _?=$INSTDIR'
    ${EndIf}
    SetOutPath "$INSTDIR"
    File /r "${STAGE}\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Mullion.lnk" "$INSTDIR\bin\mullion.exe"
    WriteRegStr HKCU "Software\Classes\.mullion" "" "Mullion.Site"
    WriteRegStr HKCU "Software\Classes\Mullion.Site" "" "Mullion site"
    WriteRegStr HKCU "Software\Classes\Mullion.Site\DefaultIcon" "" "$INSTDIR\bin\mullion.exe,0"
    WriteRegStr HKCU "Software\Classes\Mullion.Site\shell\open\command" "" '"$INSTDIR\bin\mullion.exe" "%1"'
    ${RefreshShellIcons}

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName Mullion
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\bin\mullion.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher Mullion
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
    Call ResumeSites
SectionEnd

; Those of a portable copy stay.
Function un.ForgetSites
    StrCpy $3 '"$INSTDIR\bin\mullion.exe" --serve '
    StrLen $4 $3
    StrCpy $0 0
    ${Do}
        EnumRegValue $1 HKCU "${RUN_KEY}" $0
        ReadRegStr $2 HKCU "${RUN_KEY}" $1
        StrCpy $2 $2 $4
        ClearErrors
        ${If} $2 == $3
            DeleteRegValue HKCU "${RUN_KEY}" $1
        ${EndIf}
        ${If} $2 != $3
        ${OrIf} ${Errors}
            IntOp $0 $0 + 1
        ${EndIf}
    ${LoopUntil} $1 == ""
FunctionEnd

Section Uninstall
    Call un.AwaitPrograms
    !include "${REMOVALS}"
    ${GetParameters} $0
    ClearErrors
    ${GetOptions} $0 /UPGRADE $1
    ${IfNot} ${Errors}
        Return
    ${EndIf}
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Mullion.lnk"
    ReadRegStr $0 HKCU "Software\Classes\.mullion" ""
    ${If} $0 == "Mullion.Site"
        DeleteRegKey HKCU "Software\Classes\.mullion"
    ${EndIf}
    DeleteRegKey HKCU "Software\Classes\Mullion.Site"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    ${RefreshShellIcons}
    Call un.ForgetSites
    Call un.ResumeSites
SectionEnd
