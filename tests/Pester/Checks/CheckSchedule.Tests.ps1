BeforeAll {
    . (Join-Path $PSScriptRoot 'Checks.ps1')

    function New-Rows([double[]] $Cheap, [double[]] $Dear) {
        foreach ($t in 0, 1) {
            [pscustomobject]@{ Period = $t + 1; Generator = 'Cheap'; PowerMW = $Cheap[$t] }
            [pscustomobject]@{ Period = $t + 1; Generator = 'Dear'; PowerMW = $Dear[$t] }
        }
    }

    $plan = $River | Get-Result
}

Describe 'Test-PredispatchSchedule' {
    It 'passes a result at its own cost' {
        $check = $plan | Test-PredispatchSchedule
        $check.IsFeasible | Should -BeTrue
        $check.Objective | Should -Be $plan.Objective
        $check.Inferred | Should -HaveCount 0
    }

    It 'prices a feasible schedule that is not the best' {
        $check = New-Rows 60, 80 40, 40 | Test-PredispatchSchedule (New-Triangle)
        "$($check.IsFeasible) $($check.Objective)" | Should -Be 'True 3800'
    }

    It 'finds <Expected>' -ForEach @(
        @{ Cheap = 95, 120; Dear = 0, 0; Expected = 'Balance the grid 1 5' }
        @{ Cheap = 40, 120; Dear = 60, 0; Expected = 'Max Dear 1 10' }
        @{ More = 'generators: {Cheap: {rampUp: 15}}'; Expected = 'RampUp Cheap 2 5' }
        @{ More = 'generators: {Cheap: {energyTarget: 200}}'; Expected = 'EnergyTarget Cheap  20' }
        @{ More = 'maneuvers: [{branch: L1-3, periods: [2]}]'; Change = @{ 'to: 2, reactance: 0.1, limit: 110' = 'to: 2, reactance: 0.1' }; Expected = 'FlowLimit L2-3 2 10' }
        @{ More = 'limits: [{name: Cut, branches: {L1-3: 1}, max: 70}]'; Expected = 'SumLimit Cut 2 10' }
        @{ More = 'reserves: [{name: Spin, generators: [Cheap], up: 90}]'; Expected = 'Reserve Spin 2 10' }
        @{ More = 'contingencies: {branches: [L1-2], ratingFactor: 1.2}'; Expected = 'Contingency L1-3 after losing L1-2 2 12' }
        @{ More = 'reservoirs: [{name: Lake, generators: [Cheap], productivity: 1, inflow: 100, initialVolume: 5}]'; Expected = 'FinalVolume Lake  0.072' }
        @{ More = 'storage: [{name: Cell, bus: 3, power: 10, energy: 20, initial: 5, final: 8}]'; Expected = 'Balance the grid * 3|Balance the grid 1 *Balance the grid 2 *' }
    ) {
        $case = New-Triangle "$($_.More)" ($_.Change ?? @{})
        $rows = New-Rows ($_.Cheap ?? (100, 120)) ($_.Dear ?? (0, 0))
        $found = ($rows | Test-PredispatchSchedule $case).Violations | ForEach-Object { "$($_.Kind) $($_.Element) $($_.Period) $([math]::Round($_.Amount, 3))" }
        $Expected.Split('|').Where({ $found -join ' ' -like $_ }) | Should -Not -BeNullOrEmpty -Because "it found $found"
        $rows | Test-PredispatchSchedule $case -Quiet | Should -BeFalse
    }

    It 'infers storage and spill for dispatch rows alone' {
        $case = $River | Add-Maneuver -Generator Foz -Start 08:00 -End 16:00
        $check = $case | Invoke-Predispatch | Test-PredispatchSchedule $case
        $check.Violations | Should -HaveCount 0
        $check.Inferred | Should -Be 'Storage', 'Spill'
    }

    It 'infers unserved load, prices it and warns of it' {
        $check = New-Rows 100, 110 0, 0 | Test-PredispatchSchedule (New-Triangle 'deficitCost: 1000') -WarningVariable warned -WarningAction SilentlyContinue
        [math]::Round($check.Objective, 1) | Should -Be 12100
        "$warned" | Should -BeLike '*10 MWh*'
    }

    It 'takes other tables from the rows, and holds them to their limits' {
        $storage = $plan.Storage | Select-Object Period, Storage, ChargeMW, DischargeMW
        $storage[2].ChargeMW += 40
        $check = @($plan.Dispatch) + $storage + $plan.Reservoirs + $plan.Flows + $plan.Prices | Test-PredispatchSchedule $River
        $check.Inferred | Should -HaveCount 0
        $check.Violations.Kind | Should -Contain StoragePower
    }

    It 'takes other tables from -Result' {
        $rows = $plan.Dispatch | Select-Object Period, Generator, PowerMW
        $rows[3].PowerMW += 1
        $check = $rows | Test-PredispatchSchedule -Result $plan
        $check.Inferred | Should -HaveCount 0
        $check.Violations.Message | Should -Be 'Supply is 1 MW above the load of the grid during 00:00-01:00.'
        $check.Violations | Get-Width | Should -BeLessOrEqual 80
    }

    It 'holds a result against another case' {
        (New-Triangle | Get-Result | Test-PredispatchSchedule (New-Triangle | Set-RampLimit -Generator Cheap -Limit 5)).Violations.Kind | Should -Be RampUp
    }

    It 'reads a file saved under <Saved> back under <Read>' -ForEach @(
        @{ Saved = 'pt-BR'; Read = 'en-US' }, @{ Saved = 'en-US'; Read = 'pt-BR' }, @{ Saved = 'pt-BR'; Read = 'pt-BR' }
    ) {
        $file = Join-Path $TestDrive 'dispatch.csv'
        Use-Culture $Saved { $plan.Dispatch | Export-Csv $file -Delimiter ';' }
        Use-Culture $Read {
            Import-Csv $file -Delimiter ';' | Test-PredispatchSchedule $River -Quiet | Should -BeTrue
            [math]::Abs(($River | Test-PredispatchSchedule -Path $file).Objective - $plan.Objective) | Should -BeLessThan 0.01
        }
    }

    It 'reads what Export-PredispatchResult wrote: <File> <Wide>' -ForEach @(
        @{ File = 'day.xlsx'; Wide = $false }, @{ File = 'wide.xlsx'; Wide = $true }, @{ File = 'wide.csv'; Wide = $true }
    ) {
        $path = Join-Path $TestDrive $File
        $plan | Export-PredispatchResult $path -Table Dispatch -Wide:$Wide
        Test-PredispatchSchedule $River -Path $path -Quiet -WarningVariable warned | Should -BeTrue
        $warned | Should -BeNullOrEmpty
    }

    It 'places rows by Start where they have no Period' {
        $plan.Dispatch | Select-Object Start, Generator, PowerMW | Test-PredispatchSchedule $River -Quiet | Should -BeTrue
    }

    It 'allows rounding only within -Tolerance' {
        $rows = New-Rows 100.01, 120 0, 0
        $rows | Test-PredispatchSchedule (New-Triangle) -Quiet | Should -BeFalse
        $rows | Test-PredispatchSchedule (New-Triangle) -Quiet -Tolerance 0.05 | Should -BeTrue
    }

    It 'refuses rows with <Expected>' -ForEach @(
        @{ Edit = { $rows[0..2] }; Expected = 'MissingRow: *Dear in period 2*' }
        @{ Edit = { $rows + $rows[1] }; Expected = 'DuplicateRow: Row 5: Dear is given twice for period 1*' }
        @{ Edit = { $rows[0].Generator = 'Cheep'; $rows }; Expected = "UnknownElement: Row 1*Did you mean 'Cheap'*" }
        @{ Edit = { $rows[0].Period = 3; $rows }; Expected = 'OutsideHorizon: Row 1*' }
        @{ Edit = { $rows[0].PowerMW = ''; $rows }; Expected = 'MissingValue: Row 1*' }
        @{ Edit = { $rows[0].PowerMW = 'lots'; $rows }; Expected = 'InvalidNumber: Row 1*' }
        @{ Edit = { $rows | Select-Object Period, Generator }; Expected = 'MissingColumn: *PowerMW*' }
        @{ Edit = { }; Expected = 'MissingValue: No schedule arrived*' }
    ) {
        $rows = New-Rows 100, 120 0, 0
        $edited = @(& $Edit)
        Get-Fault { $edited | Test-PredispatchSchedule (New-Triangle) } | Should -BeLike $Expected
        $edited | Test-PredispatchSchedule -Result (New-Triangle | Get-Result) -Quiet -ErrorAction SilentlyContinue | Should -BeExactly $false
    }

    It 'never passes a failed solve' {
        Get-Fault { New-Triangle -Change @{ 'max: 200' = 'max: 10' } | Get-Result | Test-PredispatchSchedule } | Should -BeLike 'NoSchedule: *Infeasible*'
    }
}
