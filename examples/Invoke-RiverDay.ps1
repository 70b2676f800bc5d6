<#
.SYNOPSIS
Plans a day on a small river with three plants.

.DESCRIPTION
What Serra turbines reaches Cachoeira three hours later, and then Foz, so its
water is worth the most. The day is planned twice: as it is, and with the Foz
plant out from 08:00 to 16:00, when its pond overflows. Both go into river.html.

.PARAMETER OutputFolder
Where to write the report.
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param([string] $OutputFolder = '.')

$case = Import-PredispatchCase (Join-Path $PSScriptRoot 'river.yaml')
$plan = $case | Invoke-Predispatch -AsResult
$outage = $case | Add-Maneuver -Generator Foz -Start 08:00 -End 16:00 | Invoke-Predispatch -AsResult

'Outflow in m3/s and volume in hm3, and the price per MWh in the city'
'Start' + -join ($case.Reservoirs | ForEach-Object { '{0,20}' -f $_.Name }) + '     Price'
foreach ($hour in $plan.Reservoirs | Group-Object Period) {
    $city = $plan.Prices | Where-Object { $_.Period -eq $hour.Name -and $_.Bus -eq 4 }
    '{0:HH:mm}{1}{2,10:0.00}' -f $city.Start, -join ($hour.Group | ForEach-Object { '{0,12:0}{1,8:0.00}' -f $_.OutflowM3s, $_.VolumeHm3 }), $city.Price
}

''
$plan.Reservoirs | Where-Object Period -EQ 1 | ForEach-Object { 'One more hm3 at {0} would save {1:N0}.' -f $_.Reservoir, $_.WaterValue }

''
'With Foz out from 08:00 to 16:00:'
Compare-Predispatch $plan $outage

$report = Join-Path (New-Item $OutputFolder -ItemType Directory -Force) 'river.html'
$plan, $outage | Export-PredispatchReport $report -Label 'As planned', 'Foz out'
"The report is $report"
