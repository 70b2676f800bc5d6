<#
.SYNOPSIS
Shows what an outage does to a day of cheap hydro and dear thermal units.

.DESCRIPTION
One of the two circuits that carry the water's power to the city is out from
13:00 to 20:00. The thermal units make up for it, the city's price parts from
the dam's, and the water that was held back is used in other hours.
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param()

$case = Import-PredispatchCase (Join-Path $PSScriptRoot 'hydrothermal.yaml')
$before = $case | Invoke-Predispatch -AsResult
$after = $case | Add-Maneuver -Branch L2-3_2 -Start 13:00 -End 20:00 | Invoke-Predispatch -AsResult

function Measure-Output([Predispatch.Result] $Result, [int] $Period, [string] $Kind) {
    ($Result.Dispatch | Where-Object { $_.Period -eq $Period -and $_.Kind -eq $Kind } | Measure-Object PowerMW -Sum).Sum
}

$hours = foreach ($period in $after.Periods) {
    $prices = $after.Prices | Where-Object Period -EQ $period.Period
    [pscustomobject]@{
        Start         = $period.Start.ToString('HH:mm')
        HydroBefore   = Measure-Output $before $period.Period hydro
        HydroAfter    = Measure-Output $after $period.Period hydro
        ThermalBefore = Measure-Output $before $period.Period thermal
        ThermalAfter  = Measure-Output $after $period.Period thermal
        DamPrice      = ($prices | Where-Object Bus -EQ 1).Price
        CityPrice     = ($prices | Where-Object Bus -EQ 3).Price
    }
}

'Output in MW without and with the outage, and prices per MWh with it:'
$hours | Format-Table
'The outage adds {0:N0} to a day that cost {1:N0}.' -f ($after.Objective - $before.Objective), $before.Objective
