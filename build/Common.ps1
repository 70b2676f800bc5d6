# What the task scripts share. Dot-source it.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

$Repository = Split-Path $PSScriptRoot
$Stage = Join-Path $Repository 'out' 'Predispatch'

# Runs a script in a new PowerShell, since an assembly that was loaded stays loaded and locked.
function Invoke-Script([string] $Path) {
    dotnet (Join-Path $PSHOME 'pwsh.dll') -NoLogo -NoProfile -File $Path @args
}

# Windows locks a loaded assembly. Finding that out first leaves the old copy whole.
function Assert-NotLoaded([string] $Folder) {
    if (-not [IO.Directory]::Exists($Folder)) {
        return
    }
    foreach ($assembly in [IO.Directory]::GetFiles($Folder, '*.dll', 'AllDirectories')) {
        try {
            [IO.File]::Open($assembly, 'Open', 'ReadWrite', 'None').Dispose()
        }
        catch [UnauthorizedAccessException] {
            # Read-only, which says nothing about who has it open.
        }
        catch [IO.IOException] {
            throw "$assembly is in use. Close PowerShell wherever Predispatch is imported, and run this again."
        }
    }
}

# Deletes exactly this folder, whatever brackets its path has.
function Remove-Folder([string] $Folder) {
    if (Test-Path -LiteralPath $Folder) {
        Assert-NotLoaded $Folder
        Remove-Item -LiteralPath $Folder -Recurse -Force
    }
}
