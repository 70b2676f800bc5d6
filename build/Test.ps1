# Runs xunit on the numerical layers, then Pester on the staged module.
param(
    # Runs only the Pester files whose names match, and no xunit test.
    [string] $Pester
)
. (Join-Path $PSScriptRoot 'Common.ps1')

$project = Join-Path $Repository 'tests' 'Predispatch.Tests'
& (Join-Path $PSScriptRoot 'Build.ps1')
if ($Pester) {
    dotnet restore $project --verbosity quiet
}
else {
    dotnet test $project --nologo
}

$packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
Import-Module (Join-Path $packages 'pester' '6.2.0' 'tools' 'Pester.psd1')
$files = Get-ChildItem (Join-Path $Repository 'tests' 'Pester') -Recurse -Filter "$($Pester ? $Pester : '*').Tests.ps1"

# Tests see the preferences that users have.
$ErrorActionPreference = 'Continue'
$PSNativeCommandUseErrorActionPreference = $false
$run = Invoke-Pester -Path $files.FullName -PassThru
"Pester: $($run.PassedCount) passed, $($run.FailedCount) failed, $($run.SkippedCount) skipped"
exit ($run.Result -eq 'Passed' ? 0 : 1)
