# Where dispatch tools commonly go wrong, on grids small enough to work out by hand.
BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')

    # By default, a cheap unit at bus 70 and a dear one at bus 5, which has all the load.
    function Get-Day([string[]] $Day, [string[]] $Branch = '{from: 70, to: 5, reactance: 0.1}', [string] $MoreBuses, [string] $MoreUnits) {
        Set-Content "$TestDrive/day.yaml" @"
format: 1
network:
  buses: [{number: 70}, {number: 5, load: 100}, $MoreBuses]
  branches: [$($Branch -join ', ')]
  generators: [{name: Cheap, bus: 70, max: 200, cost: {linear: 10}}, {name: Dear, bus: 5, max: 200, cost: {linear: 30}}, $MoreUnits]
$($Day -join "`n")
"@
        Import-PredispatchCase "$TestDrive/day.yaml" -ErrorAction Stop | Invoke-Predispatch -AsResult -WarningAction Ignore -ErrorAction Stop
    }

    function Get-Unit($Result, [string] $Name) { $Result.Dispatch | Where-Object Generator -EQ $Name }

    function Assert-Near([object[]] $Actual, [double[]] $Expected) {
        $Actual | ForEach-Object { $null -eq $_ ? 'empty' : [math]::Round([double] $_, 3) + 0.0 } | Should -Be $Expected
    }
}

Describe 'Time' {
    It 'gives the same energy, cost and prices at <_> minutes' -ForEach 60, 30, 15 {
        $result = Get-Day "horizon: {periods: $(120 / $_), minutes: $_}", 'generators: {Cheap: {max: 60}}' -MoreUnits '{bus: 70, max: 100, energyTarget: 50}'
        Assert-Near $result.Objective, $result.Targets[0].EnergyMWh, $result.Targets[0].WaterValue, $result.Prices[-1].Price 2100, 50, 30, 30
    }

    It 'ramps by the hour, from the initial output, at <_> minutes' -ForEach 60, 30, 15 {
        $power = (Get-Unit (Get-Day "horizon: {periods: $(120 / $_), minutes: $_}", 'generators: {Cheap: {rampUp: 20, initial: 10}}') Cheap).PowerMW
        Assert-Near $power[0], $power[-1] (10 + $_ / 3), 50
    }

    It 'keeps the offset on a day of <_> hours' -ForEach 23, 25 {
        $result = Get-Day "horizon: {start: 2026-10-25T00:00:00+02:00, periods: $_}"
        Assert-Near $result.Objective (1000 * $_)
        $result.Periods[-1].Start.Offset.Hours | Should -Be 2
        ($result.Periods[-1].Start - $result.Periods[0].Start).TotalHours | Should -Be ($_ - 1)
    }
}

Describe 'Ramps' {
    It 'are unlimited where absent' {
        $result = Get-Day 'horizon: {periods: 3}', 'load: {factors: [2, 0.1, 0.5]}', 'generators: {Cheap: {rampUp: 40}}'
        Assert-Near (Get-Unit $result Cheap).PowerMW 200, 10, 50
    }

    It 'leave the edges of an outage free, unless they are capped' {
        $outage = 'horizon: {periods: 3}', 'maneuvers: [{generator: Cheap, periods: [2]}]'
        Assert-Near (Get-Unit (Get-Day ($outage + 'generators: {Cheap: {min: 50, rampUp: 5, rampDown: 5}}')) Cheap).PowerMW 100, 0, 100
        Assert-Near (Get-Unit (Get-Day ($outage + 'generators: {Cheap: {min: 50, shutdownLimit: 70, startupLimit: 60}}')) Cheap).PowerMW 70, 0, 60
    }

    It 'explain a negative price' {
        $rows = Get-Unit (Get-Day 'horizon: {periods: 2}', 'load: {factors: [1, 0.4]}', 'generators: {Cheap: {rampDown: 20}}') Cheap
        Assert-Near ($rows.PowerMW + $rows.Price + $rows.RampPrice) 60, 40, 30, -10, 0, 20
        $rows[1].Binding | Should -BeLike '*RampDown*'
    }
}

Describe 'Outages' {
    BeforeAll {
        $spur = @{ MoreBuses = '{number: 9, load: 15}'; Branch = '{from: 70, to: 5, reactance: 0.1}', '{from: 5, to: 9, reactance: 0.1}' }
        $cut = 'horizon: {periods: 2}', 'maneuvers: [{branch: 5-9, periods: [2]}]'
    }

    It 'make stranded load infeasible, with its element, period and MW' {
        $result = Get-Day $cut @spur
        $result.Status | Should -Be Infeasible
        $result.Causes[0].Element | Should -BeLike '*9*'
        Assert-Near $result.Causes[0].Periods[0], $result.Causes[0].Amount 2, 15
    }

    It 'price stranded load where there is a deficit cost' {
        $result = Get-Day ($cut + 'deficitCost: 1000') @spur
        Assert-Near ($result.Periods.UnservedMW + $result.Objective) 0, 15, 17150
    }

    It 'report and warn of the load at an open bus' {
        $result = Get-Day 'maneuvers: [{bus: 9, periods: [1]}]' @spur
        Assert-Near $result.Periods[0].InterruptedMW, $result.Objective 15, 1000
        "$($result.Warnings)" | Should -BeLike '*interrupt*'
        ($result.Prices | Where-Object Bus -EQ 9).Price | Should -BeNullOrEmpty
    }

    It 'balance each island by itself' {
        $result = Get-Day 'horizon: {periods: 2}', 'load: {buses: {70: 20}}', 'maneuvers: [{branch: 70-5, periods: [2]}]'
        Assert-Near ($result.Periods.Islands + $result.Dispatch.PowerMW + $result.Prices.Price) 1, 2, 120, 0, 20, 100, 10, 10, 10, 30
    }

    It 'open the named circuit only, and do not tie its angles' {
        $result = Get-Day 'horizon: {periods: 2}', 'maneuvers: [{branch: L5-70_2, periods: [2]}]' -Branch '{from: 70, to: 5, reactance: 0.3}', '{from: 5, to: 70, reactance: 0.1}'
        Assert-Near $result.Flows.FlowMW 25, -75, 100, 0
    }

    It 'refuse a name that fits two circuits' {
        { Get-Day 'maneuvers: [{branch: 5-70, periods: [1]}]' -Branch '{from: 70, to: 5, reactance: 0.3}', '{from: 5, to: 70, reactance: 0.1}' } |
            Should -Throw -ErrorId 'AmbiguousElement,*'
    }

    It 'count against what a unit with a target can make' {
        $result = Get-Day 'horizon: {periods: 3}', 'generators: {Cheap: {max: 50, energyTarget: 120}}', 'maneuvers: [{generator: Cheap, periods: [2]}]'
        $result.Status, $result.Causes[0].Kind, $result.Causes[0].Element | Should -Be Infeasible, EnergyTarget, Cheap
        Assert-Near ([math]::Abs($result.Causes[0].Amount)) 20
    }
}

Describe 'Branches' {
    It 'share flow with a second circuit of <Second>' -ForEach @(
        @{ Second = 'reactance: 0'; Flows = 0, 100 }
        @{ Second = 'reactance: -0.3'; Flows = 150, -50 }
        @{ Second = 'reactance: 0.1, tap: 1.5'; Flows = 60, 40 }
        @{ Second = 'reactance: 0.1, shift: 1.8'; Flows = 65.708, 34.292 }
        @{ Second = 'reactance: 0.1, limit: 0'; Flows = 50, 50 }
    ) {
        Assert-Near (Get-Day -Branch '{from: 70, to: 5, reactance: 0.1}', "{from: 70, to: 5, $Second}").Flows.FlowMW $Flows
    }

    It 'count a negative resistance as zero, with one warning' {
        $result = Get-Day 'objective: {lossWeight: 100}' -Branch (@('{from: 70, to: 5, reactance: 0.1, resistance: -0.01}') * 2)
        Assert-Near $result.Objective, $result.LossMWh 1000, 0
        $result.Warnings | Should -HaveCount 1
        "$($result.Warnings)" | Should -BeLike '*2*resistance*'
    }

    It 'carry a shunt, which load factors do not scale, under the bus numbers of the file' {
        $result = Get-Day 'load: {factors: 0.5}' -MoreBuses '{number: 9, shunt: 4}' -Branch '{from: 70, to: 5, reactance: 0.1}', '{from: 5, to: 9, reactance: 0.1}'
        Assert-Near ($result.Flows.FlowMW + $result.Prices.Bus + $result.Dispatch.Bus + $result.Flows.To) 54, 4, 70, 5, 9, 70, 5, 5, 9
    }
}

Describe 'Units' {
    It 'consume below a negative minimum' {
        Assert-Near (Get-Day 'generators: {Dear: {min: -25}}').Dispatch.PowerMW 125, -25
    }

    It 'keep a curve whose slope falls by rounding, and extend it to their limits' {
        $result = Get-Day 'generators: {Cheap: {cost: {points: [[0, 0], [30, 100.001], [60, 200], [90, 500]]}}}'
        Assert-Near $result.Objective, $result.Prices[0].Price 600, 10
    }

    It 'are refused by name for a curve that is not convex' {
        { Get-Day 'generators: {Cheap: {cost: {points: [[0, 0], [30, 300], [60, 400]]}}}' } | Should -Throw '*Unit Cheap*not convex*'
    }
}

Describe 'Features together' {
    # The lines and the ramp hold Cheap back, and the water levels what is left for Dear.
    It 'meet a target, a ramp, an outage and a flow limit on half hours' {
        $result = Get-Day -MoreUnits '{name: Hydro, bus: 5, max: 60, energyTarget: 52.5}' -Branch (@('{from: 70, to: 5, reactance: 0.1, limit: 40}') * 2) -Day @(
            'horizon: {periods: 3, minutes: 30}'
            'generators: {Cheap: {rampUp: 30}, Dear: {cost: {linear: 30, quadratic: 0.1}}}'
            'maneuvers: [{branch: L70-5_2, start: "00:30", end: "01:00"}]'
        )
        Assert-Near (Get-Unit $result Cheap).PowerMW 80, 40, 55
        Assert-Near (Get-Unit $result Hydro).PowerMW 13.333, 53.333, 38.333
    }
}
