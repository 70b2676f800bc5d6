# What the task scripts share. Dot-source it.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

$Repository = Split-Path $PSScriptRoot
$Stage = Join-Path $Repository 'out' 'Predispatch'

# Runs a script in a new PowerShell, since an assembly that was loaded stays loaded and locked.
function Invoke-Script([string] $Path) {
    dotnet (Join-Path $PSHOME 'pwsh.dll') -NoLogo -NoProfile -File $Path @args
}
