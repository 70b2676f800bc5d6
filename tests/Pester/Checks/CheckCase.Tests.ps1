BeforeAll { . (Join-Path $PSScriptRoot 'Checks.ps1') }

Describe 'Test-PredispatchCase' {
    It 'finds nothing to mind in sound cases' {
        $Hydro, $River, $Ieee30, (New-Triangle) | Test-PredispatchCase -Severity Warning -Quiet | Should -Be $true, $true, $true, $true
    }

    It 'names stranded load and its island, the error first' {
        $case = $Ieee30 | Add-Maneuver -Branch 25-26 -Period 4, 5
        $findings = $case | Test-PredispatchCase
        $findings[0..1] | ForEach-Object { "$($_.Severity) $($_.Kind) $($_.Element) $($_.Periods.ToString())" } | Should -Be 'Error StrandedLoad bus 26 4-5', 'Warning Island bus 26 4-5'
        $case | Test-PredispatchCase -Quiet | Should -BeFalse
        $findings | Get-Width | Should -BeLessOrEqual 80
    }

    It 'finds a target out of reach' {
        $finding = $Hydro | Add-Maneuver -Generator Dam -Period (1..12) | Test-PredispatchCase | Where-Object Kind -EQ EnergyTarget
        "$($finding.Severity) $($finding.Element)" | Should -Be 'Error Dam'
    }

    It 'finds <Kind> where <Name>' -ForEach @(
        @{ Name = 'load is in kW'; Change = @{ 'load: 100' = 'load: 100000' }; Kind = 'SuspiciousUnit'; Text = 'kW' }
        @{ Name = 'a unit is in kW'; Change = @{ 'max: 50' = 'max: 50000' }; Kind = 'SuspiciousUnit'; Text = 'kW' }
        @{ Name = 'reactances are in ohms'; Change = @{ 'reactance: 0.1' = 'reactance: 19' }; Kind = 'SuspiciousUnit'; Text = 'ohms' }
        @{ Name = 'one reactance is in ohms'; Change = @{ '0.1, limit: 90' = '19, limit: 90' }; Kind = 'SuspiciousUnit'; Text = 'L1-3' }
        @{ Name = 'factors are in per cent'; Change = @{ '[1, 1.2]' = '[80, 95]' }; Kind = 'SuspiciousUnit'; Text = 'per cent' }
        @{ Name = 'ratings are in per unit'; Change = @{ 'limit: 110' = 'limit: 1.1'; 'limit: 90' = 'limit: 0.9' }; Kind = 'Bottleneck'; Text = 'Bus 3 draws up to 68 MW' }
        @{ Name = 'a thermal unit is free'; Change = @{ 'linear: 30' = 'linear: 0' }; Kind = 'MissingCost'; Text = 'Dear' }
        @{ Name = 'no unit has a cost'; Change = @{ 'linear: 30' = 'linear: 0'; 'linear: 10' = 'linear: 0' }; Kind = 'MissingCost'; Text = 'No unit' }
        @{ Name = 'a resistance is negative'; Change = @{ 'limit: 90' = 'limit: 90, resistance: -0.01' }; Kind = 'IgnoredData'; Text = 'L1-3' }
        @{ Name = 'shedding is cheap'; More = 'deficitCost: 20'; Kind = 'CheapDeficit'; Text = 'Dear' }
        @{ Name = 'a shortage is priced'; More = 'deficitCost: 900'; Change = @{ 'max: 200' = 'max: 60' }; Kind = 'UnservedLoad'; Text = 'period 2' }
        @{ Name = 'a bus is opened'; More = 'maneuvers: [{bus: 3, periods: [2]}]'; Kind = 'InterruptedLoad'; Text = '120 MWh' }
        @{ Name = 'a closed line is closed'; More = 'maneuvers: [{branch: L1-2, action: close, periods: [2]}]'; Kind = 'IdleManeuver'; Text = 'L1-2' }
    ) {
        (New-Triangle "$($_.More)" ($_.Change ?? @{}) | Test-PredispatchCase | Where-Object Kind -EQ $Kind).Message -join ' ' | Should -BeLike "*$Text*"
    }

    It 'passes on what the reader skipped' {
        $case = Import-PredispatchCase (Join-Path $Repository 'tests' 'Networks' 'five.pwf')
        $case.Notes | Should -Not -BeNullOrEmpty
        $case.Notes | Should -BeIn ($case | Test-PredispatchCase | Where-Object Kind -EQ IgnoredData).Message
    }

    It 'lets warnings pass -Quiet unless asked' {
        $case = New-Triangle 'deficitCost: 20'
        $case | Test-PredispatchCase -Quiet | Should -BeTrue
        $case | Test-PredispatchCase -Quiet -Severity Warning | Should -BeFalse
    }

    It 'reports an incomplete case as a finding' {
        $case = New-Triangle | Add-PredispatchReservoir Upper -Generator Cheap -Productivity 1 -Inflow 200 -InitialVolume 9 -Downstream Lower
        ($case | Test-PredispatchCase)[0].Message | Should -BeLike '*Lower*'
        $case | Test-PredispatchCase -Quiet | Should -BeFalse
    }
}
