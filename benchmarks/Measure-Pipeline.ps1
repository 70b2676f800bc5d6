# The benchmark's pipeline section: seconds for each step from a file to dispatch.csv, in a new PowerShell, as JSON.
param([string] $Module, [string] $Path, [switch] $ImportOnly)
$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'

Import-Module $Module
$seconds = @{ Import = (Measure-Command { $case = Import-PredispatchCase -LiteralPath $Path }).TotalSeconds }
if (-not $ImportOnly) {
    $csv = New-TemporaryFile
    try {
        $seconds.Invoke = (Measure-Command { $result = $case | Invoke-Predispatch -AsResult }).TotalSeconds
        $seconds.Export = (Measure-Command { $result.Dispatch | Export-Csv $csv }).TotalSeconds
        $seconds.Solve = $result.SolveTime.TotalSeconds
        $seconds.Rows = $result.Dispatch.Length
        $seconds.Again = (Measure-Command { Import-PredispatchCase -LiteralPath $Path | Invoke-Predispatch | Export-Csv $csv }).TotalSeconds
    }
    finally {
        Remove-Item $csv
    }
}
$seconds | ConvertTo-Json -Compress
