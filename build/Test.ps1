# Runs xunit on the numerical layers and, beside it, Pester on the staged module.
param(
    # Runs only the Pester files whose names match, separated by commas, and no xunit test.
    [string] $Pester
)
. (Join-Path $PSScriptRoot 'Common.ps1')

$patterns = ($Pester ? $Pester -split ',' : '*') | ForEach-Object { "$_.Tests.ps1" }
$files = Get-ChildItem -LiteralPath (Join-Path $Repository 'tests' 'Pester') -Recurse -File |
    Where-Object { $name = $_.Name; $patterns.Where({ $name -like $_ }) }
if (-not $files) {
    throw "No file in tests/Pester matches $($patterns -join ', ')."
}

$project = Join-Path $Repository 'tests' 'Predispatch.Tests'
$log = Join-Path $Repository 'out' 'xunit.trx'
& (Join-Path $PSScriptRoot 'Build.ps1')
if ($Pester) {
    dotnet restore $project --verbosity quiet
}
else {
    dotnet build $project --verbosity quiet --nologo
    Remove-Item -LiteralPath $log -ErrorAction Ignore
    $xunit = Start-ThreadJob {
        dotnet test $using:project --no-build --nologo --logger "trx;LogFileName=$using:log" 2>&1 | ForEach-Object { "$_" }
        $LASTEXITCODE
    }
}

$packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
Import-Module (Join-Path $packages 'pester' '6.2.0' 'tools' 'Pester.psd1')

# Tests see the preferences that users have.
$ErrorActionPreference = 'Continue'
$PSNativeCommandUseErrorActionPreference = $false
$run = Invoke-Pester -Path $files.FullName.ForEach({ [WildcardPattern]::Escape($_) }) -PassThru
$passed, $failed, $skipped = $run.PassedCount, $run.FailedCount, $run.SkippedCount

# A runner that breaks outside any test counts as one failure.
if ($run.Result -ne 'Passed') {
    $failed = [math]::Max([int] $failed, 1)
}
if (-not $Pester) {
    $output = @(Receive-Job $xunit -Wait -AutoRemoveJob)
    $output | Select-Object -SkipLast 1
    $counts = (Test-Path -LiteralPath $log) ? ([xml] (Get-Content -LiteralPath $log -Raw)).TestRun.ResultSummary.Counters : $null
    $passed += [int] $counts.passed
    $failed += [math]::Max([int] $counts.failed, [int] ($output[-1] -ne 0 -or -not $counts))
    $skipped += [int] $counts.total - [int] $counts.passed - [int] $counts.failed
}

"$passed passed, $failed failed, $skipped skipped"
exit ($failed ? 1 : 0)
