; The installer, for the current user only. installer.py defines VERSION, SOURCE and INSTALLER.

Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor zlib

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include path.nsh

!define COMMAND "$INSTDIR\lanewise.exe"
!define WINDOWED "$INSTDIR\lanewise-window.exe"
!define USER_FOLDER "$LOCALAPPDATA\Lanewise"
!define PROJECT_TYPE "Lanewise.Project"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Lanewise"

Name "Lanewise"
OutFile "${INSTALLER}"
InstallDir "$LOCALAPPDATA\Programs\Lanewise"
InstallDirRegKey HKCU "${LISTING}" "InstallLocation"
BrandingText "Lanewise ${VERSION}"

VIProductVersion "${VERSION}.0"
VIAddVersionKey "FileDescription" "Lanewise installer"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "LegalCopyright" "MIT licence"
VIAddVersionKey "ProductName" "Lanewise"
VIAddVersionKey "ProductVersion" "${VERSION}"

!define MUI_ICON "${SOURCE}\_internal\lanewise.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_WELCOMEPAGE_TEXT "This installs Lanewise ${VERSION} for you alone. It needs no administrator and \
    no network.$\n$\nAn earlier version is replaced. Your projects and preferences stay as they are."
!define MUI_FINISHPAGE_RUN "${WINDOWED}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes Lanewise. Your projects and preferences stay as they are."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; A running program cannot be opened for writing. A silent run gives up, with exit status 2.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "${PROGRAM}"
    ClearErrors
    FileOpen $0 "${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "Lanewise is running. Save your work and close it, then choose Retry." /SD IDCANCEL IDRETRY`
      Abort "Lanewise is running. Nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

; Only what is ours goes: a user may have saved projects in the installation's folder.
!macro RemoveProgram
  !insertmacro WaitUntilClosed "${WINDOWED}"
  !insertmacro WaitUntilClosed "${COMMAND}"
  ${If} ${FileExists} "$INSTDIR\_internal\lanewise.ico"
    RMDir /r "$INSTDIR\_internal"
    Delete "${COMMAND}"
    Delete "${WINDOWED}"
    Delete "$INSTDIR\licences.txt"
  ${EndIf}
  RMDir /r "${USER_FOLDER}\Cache"
!macroend

!macro AnnounceFileType
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

Function .onInit
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_OK|MB_ICONSTOP "Lanewise needs Windows 10 or 11." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File "${SOURCE}\_internal\licences.txt"
  File /r "${SOURCE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath "$DOCUMENTS" ; The shortcut starts there.
  CreateShortcut "$SMPROGRAMS\Lanewise.lnk" "${WINDOWED}"
  !insertmacro PutOnPath "$INSTDIR"

  WriteRegStr HKCU "Software\Classes\.lanewise" "" "${PROJECT_TYPE}"
  WriteRegStr HKCU "Software\Classes\${PROJECT_TYPE}" "" "Lanewise project"
  WriteRegStr HKCU "Software\Classes\${PROJECT_TYPE}\DefaultIcon" "" "${WINDOWED},0"
  WriteRegStr HKCU "Software\Classes\${PROJECT_TYPE}\shell\open\command" "" '"${WINDOWED}" "%1"'
  !insertmacro AnnounceFileType

  WriteRegStr HKCU "${LISTING}" "DisplayName" "Lanewise"
  WriteRegStr HKCU "${LISTING}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${LISTING}" "DisplayIcon" "${WINDOWED}"
  WriteRegStr HKCU "${LISTING}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${LISTING}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTING}" "NoModify" 1
  WriteRegDWORD HKCU "${LISTING}" "NoRepair" 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${LISTING}" "EstimatedSize" $0
SectionEnd

Section "Uninstall"
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  RMDir /r "${USER_FOLDER}\Logs"
  RMDir "${USER_FOLDER}" ; Stays if it holds preferences or unsaved work.

  Delete "$SMPROGRAMS\Lanewise.lnk"
  !insertmacro PutOnPath ""

  DeleteRegKey HKCU "Software\Classes\.lanewise"
  DeleteRegKey HKCU "Software\Classes\${PROJECT_TYPE}"
  !insertmacro AnnounceFileType
  DeleteRegKey HKCU "${LISTING}"
SectionEnd
