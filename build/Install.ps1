# Builds the module and installs it, in place of any copy of the same version.
param(
    # A folder of modules. By default the current user's, where PowerShell finds it by itself.
    [string] $Destination
)
. (Join-Path $PSScriptRoot 'Common.ps1')

if (-not $Destination) {
    $Destination = $IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell' 'Modules') :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
}
$versions = Join-Path $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination) 'Predispatch'
if ($versions -eq $Stage) {
    throw "$Stage is where the module is built. Give another -Destination."
}
& (Join-Path $PSScriptRoot 'Build.ps1')

# The old copy goes only once the new one is whole.
$manifest = Import-PowerShellDataFile -LiteralPath (Join-Path $Stage 'Predispatch.psd1')
$target = Join-Path $versions $manifest.ModuleVersion
Assert-NotLoaded $target
$null = [IO.Directory]::CreateDirectory($versions)
Remove-Folder "$target.new"
Remove-Folder "$target.old"
Copy-Item -LiteralPath $Stage "$target.new" -Recurse
if (Test-Path -LiteralPath $target) {
    [IO.Directory]::Move($target, "$target.old")
}
[IO.Directory]::Move("$target.new", $target)
Remove-Folder "$target.old"
"Installed in $target. In PowerShell 7.6 or later, begin with: Get-Help about_Predispatch"
