<#
.SYNOPSIS
Plans a day on a cascade with a pump, valued water and a soft limit.

.DESCRIPTION
At night, coal is cheap enough to pump water back to the upper lake. At the
evening peak, gas is so dear that it pays to break the limit on the river below.
The day is then planned without the pump, and with that limit made hard.

.PARAMETER OutputFolder
Where to write the workbook.
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param([string] $OutputFolder = '.')

$case = Import-PredispatchCase (Join-Path $PSScriptRoot 'cascade.yaml')
$plan = $case | Invoke-Predispatch -AsResult

'Water in m3/s, and the price per MWh in the city'
'Start     Upper     Lower      Pump     Price'
foreach ($pump in $plan.Transfers) {
    $upper, $lower = $plan.Reservoirs | Where-Object Period -EQ $pump.Period
    $city = $plan.Prices | Where-Object { $_.Period -eq $pump.Period -and $_.Bus -eq 3 }
    '{0:HH:mm}{1,10:0}{2,10:0}{3,10:0}{4,10:0.00}' -f $pump.Start, $upper.OutflowM3s, $lower.OutflowM3s, $pump.FlowM3s, $city.Price
}

''
'The day costs {0:N0}: {1:N0} for fuel, {2:N0} for water and {3:N0} in penalties, which are for:' -f
    $plan.Objective, $plan.GenerationCost, $plan.WaterCost, $plan.PenaltyCost
$plan.Violations | Format-Table

$unpumped = $case | Remove-PredispatchConstraint Pump | Invoke-Predispatch -AsResult -WarningAction Ignore
$strict = $case | Remove-PredispatchConstraint Ford | Add-PredispatchLimit Ford -Turbined Lower -Spilled Lower -Max 150 |
    Invoke-Predispatch -AsResult
'Without the pump, it would cost {0:N0} more.' -f ($unpumped.Objective - $plan.Objective)
'Never flooding the ford would cost {0:N0} more.' -f ($strict.Objective - $plan.Objective)

$workbook = Join-Path (New-Item $OutputFolder -ItemType Directory -Force) 'cascade.xlsx'
$plan | Export-PredispatchResult $workbook
"The tables are in $workbook"
