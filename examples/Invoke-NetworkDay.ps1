<#
.SYNOPSIS
Goes from an ANAREDE network and two spreadsheets to a solved day and a workbook.

.DESCRIPTION
A PWF file has the grid but no costs, and the import warns of that. One table
gives the units their limits, costs and energy targets. The other, saved as
Excel does in Brazil, gives the load of each hour. One circuit into the city is
out for the morning; it is named by its buses and its circuit number in the PWF.

.PARAMETER OutputFolder
Where valley.xlsx is written.
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param([string] $OutputFolder = '.')

$data = Join-Path $PSScriptRoot 'valley'
$result = Import-PredispatchCase (Join-Path $data 'valley.pwf') |
    Set-PredispatchHorizon -Start 2026-03-10T00:00-03:00 -Periods 48 -Minutes 30 |
    Set-PredispatchGenerator -Path (Join-Path $data 'units.csv') |
    Set-PredispatchLoad -Path (Join-Path $data 'load.csv') |
    Add-Maneuver -Branch 30-40:2 -Start 08:00 -End 12:00 |
    Invoke-Predispatch -AsResult

$null = New-Item $OutputFolder -ItemType Directory -Force
$workbook = $result | Export-PredispatchResult (Join-Path $OutputFolder 'valley.xlsx') -PassThru

$result.Targets | Format-Table
'The day costs {0:N0}. Its tables are in {1}.' -f $result.Objective, $workbook.FullName
