<#
.SYNOPSIS
Rolls through a week, planning what is left of it again each midnight.

.DESCRIPTION
The dams have one energy target each for the whole week. Every midnight the
meters say what the Dam really made, which comes off its target, and the rest
of the week is planned again. On Thursday a circuit is out for the afternoon,
which is only known the night before.
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param()

$day = Import-PredispatchCase (Join-Path $PSScriptRoot 'hydrothermal.yaml')
$factors = foreach ($share in 1, 1, 0.99, 0.98, 0.92, 0.88, 0.97) { $day.Load.Factors.Values | ForEach-Object { $_ * $share } }
$plan = $day |
    Set-PredispatchLoad -Factor 1 |
    Set-PredispatchHorizon -Periods 168 -WarningAction Ignore |
    Set-PredispatchLoad -Factor $factors |
    Set-EnergyTarget -Generator Dam -Target 48000 |
    Set-EnergyTarget -Generator Falls -Target 26000 |
    Invoke-Predispatch -AsResult

$nights = foreach ($night in 1..6) {
    $midnight = $day.Horizon.Start.AddDays($night)

    # In place of real meters: the Dam made 2% more than planned.
    $metered = $plan.Dispatch |
        Where-Object { $_.Generator -eq 'Dam' -and $_.Start -lt $midnight } |
        Select-Object Generator, Start, @{ Name = 'PowerMW'; Expression = { 1.02 * $_.PowerMW } }

    $rest = $plan | Get-PredispatchRemainder -From $midnight -Actual $metered
    if ($midnight.DayOfWeek -eq 'Thursday') {
        $rest = $rest | Add-Maneuver -Branch L2-3_2 -Start 13:00 -End 18:00
    }

    $plan = $rest | Invoke-Predispatch -WarmStart $plan -AsResult
    $dam = $plan.Targets | Where-Object Generator -EQ Dam
    [pscustomobject]@{
        From       = $midnight.DayOfWeek
        HoursLeft  = $rest.Horizon.Periods
        DamMWhLeft = $dam.TargetMWh
        WaterValue = $dam.WaterValue
        CostLeft   = $plan.Objective
    }
}

$nights | Format-Table
