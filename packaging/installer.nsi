; Installs for one user, so it needs no administrator. tools/package/make.sh defines VERSION, TREE, REMOVE and OUTPUT.
Target amd64-unicode
!include MUI2.nsh
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\doflab"
!define MUI_ICON "doflab.ico"
!define MUI_UNICON "doflab.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\doflab.exe"

Name "doflab ${VERSION}"
OutFile "${OUTPUT}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
InstallDir "$LOCALAPPDATA\Programs\doflab"
InstallDirRegKey HKCU "${KEY}" InstallLocation

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
    ; An earlier version's techniques would be loaded with this one's.
    IfFileExists "$INSTDIR\uninstall-doflab.exe" 0 +2
    ExecWait '"$INSTDIR\uninstall-doflab.exe" /S _?=$INSTDIR'
    SetOutPath "$INSTDIR"
    File /r "${TREE}/*"
    WriteUninstaller "$INSTDIR\uninstall-doflab.exe"
    ; The shortcut starts in the folder that is set here, and F12 saves there.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\doflab.lnk" "$INSTDIR\doflab.exe"
    WriteRegStr HKCU "${KEY}" DisplayName "doflab"
    WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${KEY}" DisplayIcon "$INSTDIR\doflab.exe"
    WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall-doflab.exe"'
    WriteRegDWORD HKCU "${KEY}" NoModify 1
    WriteRegDWORD HKCU "${KEY}" NoRepair 1
SectionEnd

Section Uninstall
    !include "${REMOVE}"
    Delete "$INSTDIR\uninstall-doflab.exe"
    Delete "$SMPROGRAMS\doflab.lnk"
    RMDir "$INSTDIR"
    DeleteRegKey HKCU "${KEY}"
SectionEnd
