; The `lanewise` command: our folder on the user's PATH.

!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

; Sets $0 to the user's PATH, and $1 to whether it is safe to change.
; NSIS cuts long strings short and reads a long value as empty, which would destroy the PATH.
!macro ReadPath
  StrCpy $1 "safe"
  ClearErrors
  ReadRegStr $0 HKCU "Environment" "Path"
  ${If} ${Errors} ; Too long, unless there is none.
    ${For} $2 0 9999
      EnumRegValue $3 HKCU "Environment" $2
      ${IfThen} $3 == "Path" ${|} StrCpy $1 "unsafe" ${|}
      ${IfThen} $3 == "" ${|} ${Break} ${|}
    ${Next}
  ${EndIf}
  StrLen $2 ";$0;$INSTDIR;."
  IntOp $2 $2 + 1
  ${IfThen} $2 >= ${NSIS_MAX_STRLEN} ${|} StrCpy $1 "unsafe" ${|}
!macroend

; Take our folder off the PATH, and put ENTRY at its end.
!macro PutOnPath ENTRY
  !insertmacro ReadPath
  ${If} $1 == "safe"
    ${WordReplace} ";$0;" ";$INSTDIR;" ";" "+" $0
    ${If} "${ENTRY}" == ""
      StrCpy $0 $0 -1 1
    ${Else}
      StrCpy $0 "$0${ENTRY}" "" 1
    ${EndIf}
    WriteRegExpandStr HKCU "Environment" "Path" $0
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
  ${Else}
    DetailPrint "Your PATH is too long to change safely, and was left as it is."
  ${EndIf}
!macroend
