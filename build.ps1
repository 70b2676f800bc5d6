#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests and measures Predispatch.

.EXAMPLE
dotnet dnx PowerShell build.ps1 Test
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Lint', 'Bench', 'Campaign', 'Pack', 'Install', 'Surface', 'Workbooks', 'Manual')]
    [string] $Task = 'Build',

    # Passed on to the task's own script in build/.
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $TaskArguments = @()
)

. (Join-Path $PSScriptRoot 'build' 'Common.ps1')

# The task has already said what went wrong.
$PSNativeCommandUseErrorActionPreference = $false
Invoke-Script (Join-Path $PSScriptRoot 'build' "$Task.ps1") @TaskArguments
exit $LASTEXITCODE
