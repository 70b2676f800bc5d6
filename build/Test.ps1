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

# The debug build checks the bounds of native memory, so the numerical layers run in it too.
$runs = @{ Log = Join-Path $Repository 'out' 'xunit.trx'; Options = @() },
    @{ Log = Join-Path $Repository 'out' 'xunit-checked.trx'; Options = '--configuration', 'Debug', '--filter', 'Build=Checked' }
& (Join-Path $PSScriptRoot 'Build.ps1')
if ($Pester) {
    dotnet restore $project --verbosity quiet
}
else {
    dotnet build $project --verbosity quiet --nologo
    dotnet build $project --configuration Debug --verbosity quiet --nologo
    $runs | ForEach-Object { Remove-Item -LiteralPath $_.Log -ErrorAction Ignore }
    $xunit = Start-ThreadJob {
        foreach ($each in $using:runs) {
            $output = dotnet test $using:project --no-build --nologo --logger "trx;LogFileName=$($each.Log)" $each.Options 2>&1
            @{ Output = $output.ForEach({ "$_" }); ExitCode = $LASTEXITCODE; Log = $each.Log }
        }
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
$ended = $Pester ? @() : @(Receive-Job $xunit -Wait -AutoRemoveJob)
$failed += $Pester ? 0 : $runs.Count - $ended.Count
foreach ($each in $ended) {
    $each.Output
    $log = $each.Log
    $counts = (Test-Path -LiteralPath $log) ? ([xml] (Get-Content -LiteralPath $log -Raw)).TestRun.ResultSummary.Counters : $null
    $passed += [int] $counts.passed
    $failed += [math]::Max([int] $counts.failed, [int] ($each.ExitCode -ne 0 -or -not $counts))
    $skipped += [int] $counts.total - [int] $counts.passed - [int] $counts.failed
}

"$passed passed, $failed failed, $skipped skipped"
exit ($failed ? 1 : 0)
