<#
.SYNOPSIS
Decides which thermal units run, on a day with an outage.

.DESCRIPTION
The line from the dam to the city is out from 16:00 to 21:00, so less of the
water's power reaches the evening peak. The solver starts other units for it.
Both days go into commitment.html, with their starts and stops as a timeline.

.PARAMETER OutputFolder
Where to write the report.
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param([string] $OutputFolder = '.')

$case = Import-PredispatchCase (Join-Path $PSScriptRoot 'commitment.yaml')
$plan = $case | Invoke-Predispatch -AsResult
$outage = $case | Add-Maneuver -Branch Dam-City -Start 16:00 -End 21:00 | Invoke-Predispatch -AsResult

'Who runs when, as planned:'
$plan.Commitment | Format-Table
'With the line from the dam to the city out from 16:00 to 21:00:'
$outage.Commitment | Format-Table
'What the prices leave unpaid:'
$outage.MakeWhole | Format-Table
'The outage adds {0:N0} to a day that cost {1:N0}. No schedule with it costs less than {2:N0}.' -f
    (Compare-Predispatch $plan $outage).ObjectiveChange, $plan.Objective, $outage.LowerBound

$report = Join-Path (New-Item $OutputFolder -ItemType Directory -Force) 'commitment.html'
$plan, $outage | Export-PredispatchReport $report -Label 'As planned', 'Line out'
"The report is $report"
