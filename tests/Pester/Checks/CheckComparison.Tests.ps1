BeforeAll { . (Join-Path $PSScriptRoot 'Checks.ps1') }

Describe 'Compare-Predispatch' {
    BeforeAll {
        $base = New-Triangle | Get-Result
        $outage = New-Triangle | Add-Maneuver -Branch 1-2 -Period 2 | Get-Result
    }

    It 'gives the cost, the moves and the limits' {
        $comparison = Compare-Predispatch $base $outage
        [math]::Round($comparison.ObjectiveChange, 2) | Should -Be 600
        $comparison.Units | Sort-Object Generator | ForEach-Object { "$($_.Generator) $([math]::Round($_.LargestChangeMW, 3)) $($_.Period) $([math]::Round($_.CostChange, 2))" } |
            Should -Be 'Cheap -30 2 -300', 'Dear 30 2 900'
        $comparison.Limits | ForEach-Object ToString | Should -Be 'FlowLimit of L1-3 began to bind in period 2', 'Min of Dear ceased to bind in period 2'
        [math]::Round($comparison.Limits[0].ShadowPrice, 3) | Should -Be 20
        $comparison, $comparison.Units, $comparison.Limits | ForEach-Object { $_ | Get-Width | Should -BeLessOrEqual 80 }
    }

    It 'takes the first piped result as the reference' {
        $same, $dearer = $base, $base, $outage | Compare-Predispatch
        $same.Units.Length + $same.Limits.Length + $same.ObjectiveChange | Should -Be 0
        $dearer.ObjectiveChange | Should -Be (-($base | Compare-Predispatch $outage).ObjectiveChange)
    }

    It 'sees <Kind> begin and cease to bind' -ForEach @(
        @{ Kind = 'RampUp'; More = 'generators: {Cheap: {rampUp: 15}}' }
        @{ Kind = 'SumLimit'; More = 'limits: [{name: Cut, branches: {L1-3: 1}, max: 70}]' }
        @{ Kind = 'Reserve'; More = 'reserves: [{name: Spin, generators: [Cheap], up: 90}]' }
        @{ Kind = 'Contingency'; More = 'contingencies: {branches: [L1-2]}' }
        @{ Kind = 'StorageEmpty'; More = 'storage: [{name: Cell, bus: 3, power: 10, energy: 20, initial: 5, final: 0}]' }
        @{ Kind = 'FinalVolume'; More = 'reservoirs: [{name: Lake, generators: [Cheap], productivity: 1, inflow: 100, initialVolume: 5}]' }
        @{ Kind = 'Unserved'; More = 'deficitCost: 5' }
    ) {
        $other = New-Triangle $More | Get-Result
        ((Compare-Predispatch $base $other).Limits | Where-Object Change -EQ Began).Kind | Should -Contain $Kind
        ((Compare-Predispatch $other $base).Limits | Where-Object Change -EQ Ceased).Kind | Should -Contain $Kind
    }

    It 'counts a unit that only one result has' {
        $moves = (Compare-Predispatch $base (New-Triangle -Change @{ Cheap = 'New' } | Get-Result)).Units | Sort-Object Generator
        $moves | ForEach-Object { "$($_.Generator) $([math]::Round($_.EnergyChangeMWh, 2))" } | Should -Be 'Cheap -220', 'New 220'
    }

    It 'refuses a failed solve, another horizon and a lone result' {
        Get-Fault { Compare-Predispatch $base (New-Triangle -Change @{ 'max: 200' = 'max: 10' } | Get-Result) } | Should -BeLike 'NoSchedule*'
        Get-Fault { Compare-Predispatch $base ($Hydro | Get-Result) } | Should -BeLike 'DifferentHorizon*'
        Get-Fault { $base | Compare-Predispatch } | Should -BeLike 'MissingValue*'
    }
}
