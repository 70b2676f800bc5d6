BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $case = Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml')
    $impossible = $case | Add-Maneuver -Branch 25-26 -Period 3
}

Describe 'The first pipeline' {
    BeforeAll {
        Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml') |
            Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 |
            Set-RampLimit -Generator G8 -Limit 2 |
            Invoke-Predispatch |
            Export-Csv "$TestDrive/dispatch.csv"
        $rows = Import-Csv "$TestDrive/dispatch.csv"
    }

    It 'writes one flat row for each unit and period, period by period' {
        $rows | Should -HaveCount 144
        $rows[0].PSObject.Properties.Name | Should -Be (-split 'Case Period Start Generator Bus Kind InService PowerMW ChangeMW Cost Price Binding RampPrice Committed StartCost StopCost')
        $rows[5..6] | ForEach-Object { "$($_.Period) $($_.Start) $($_.Generator)" } | Should -Be '1 00:00:00 G13', '2 01:00:00 G1'
    }

    It 'holds G8 to its ramp and its target' {
        $power = $rows | Where-Object Generator -EQ G8 | ForEach-Object { [double]::Parse($_.PowerMW) }
        $steps = 1..23 | ForEach-Object { [math]::Abs($power[$_] - $power[$_ - 1]) }
        [math]::Abs(($steps | Measure-Object -Maximum).Maximum - 2) | Should -BeLessThan 1e-4
        [math]::Abs(($power | Measure-Object -Sum).Sum - 1440) | Should -BeLessThan 1e-3
    }
}

Describe 'Invoke-Predispatch' {
    It 'emits one result with all its tables under -AsResult' {
        $result = $case | Invoke-Predispatch -AsResult
        $result.Status | Should -Be Optimal
        $result.Gap | Should -BeLessOrEqual 1e-7
        $result.SolveTime | Should -BeOfType timespan
        $result.Dispatch.Count, $result.Flows.Count, $result.Prices.Count, $result.Targets.Count, $result.Periods.Count | Should -Be 144, 984, 720, 6, 24
    }

    It 'writes one error and no rows for an impossible day, and goes on' {
        $rows = $impossible, $case | Invoke-Predispatch -ErrorVariable faults -ErrorAction SilentlyContinue
        $rows | Should -HaveCount 144
        $faults | Should -HaveCount 1
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'Infeasible,*'
        "$faults" | Should -BeLike '*26*'
        $faults[0].TargetObject.Causes[0].Periods | Should -Be 3
    }

    It 'gives an impossible day empty tables and a warning under -AsResult' {
        $result = $impossible | Invoke-Predispatch -AsResult -WarningVariable warnings -WarningAction SilentlyContinue -ErrorAction Stop
        $result.Status | Should -Be Infeasible
        $result.Dispatch.Count + $result.Flows.Count + $result.Prices.Count | Should -Be 0
        "$warnings" | Should -BeLike '*infeasible*'
    }

    It 'tells the iteration limit apart' {
        { $case | Invoke-Predispatch -MaxIterations 1 -ErrorAction Stop } | Should -Throw -ErrorId 'IterationLimit,*'
    }

    It 'tells the time limit apart' {
        { $case | Invoke-Predispatch -TimeLimit ([timespan] 1) -ErrorAction Stop } | Should -Throw -ErrorId 'TimeLimit,*'
    }

    It 'takes <_> as a generous time limit' -ForEach 600, '600,5', '00:10:00', ([timespan]::FromMinutes(10)) {
        ($case | Invoke-Predispatch -TimeLimit $_ -AsResult).Status | Should -Be Optimal
    }

    It 'refuses <_> as a time limit' -ForEach -1, 'soon', '1:2:3:4:5' {
        $limit = $_
        { $case | Invoke-Predispatch -TimeLimit $limit } | Should -Throw -ErrorId 'ParameterArgumentTransformationError,*'
    }

    It 'shows the iterations under -Verbose' {
        $lines = $case | Invoke-Predispatch -AsResult -Verbose 4>&1
        @($lines -match 'objective .* gap').Count | Should -Be $lines[-1].Convergence.Count
    }

    It 'finds the same optimum from a warm start and on one thread' {
        $variant = $case | Set-RampLimit -Generator G8 -Limit 1
        $cold = $variant | Invoke-Predispatch -AsResult
        $warm = $variant | Invoke-Predispatch -AsResult -ThreadCount 1 -WarmStart ($case | Invoke-Predispatch -AsResult)
        [math]::Abs($warm.Objective / $cold.Objective - 1) | Should -BeLessThan 1e-7
    }
}

Describe 'The table views' {
    BeforeAll {
        Set-Content "$TestDrive/all.yaml" @"
format: 1
network: '$(Join-Path $Examples 'hydrothermal.yaml')'
deficitCost: 5000
maneuvers: [{branch: L2-3_2, periods: 14-20}]
limits: [{name: South, branches: {L2-3: 1, L5-4: 1}, max: 400}]
reserves: [{name: Spinning, generators: [Gas, Diesel], up: 20}]
storage: [{name: Battery, bus: 3, power: 20, energy: 60}]
reservoirs: [{name: Lake, generators: [Dam], inflow: 400, initialVolume: 500}]
contingencies: {branches: [L2-3], ratingFactor: 1.5}
"@
        $full = Import-PredispatchCase "$TestDrive/all.yaml"
        $result = $full | Invoke-Predispatch -AsResult -WarningAction Ignore
        $samples = @(
            $full, $result, ($impossible | Invoke-Predispatch -AsResult -WarningAction Ignore).Causes[0]
            (Import-PredispatchCase (Join-Path $Repository 'tests' 'Format1' 'grid.m')).Links[0]
            -split 'Buses Branches Generators Maneuvers Limits Reserves Storage Reservoirs' | ForEach-Object { $full.$_[0] }
            -split 'Dispatch Flows Prices Targets Periods Limits Reserves Storage Reservoirs Contingencies Convergence' | ForEach-Object { $result.$_[0] }
        )
    }

    It 'show every kind of object as a table within 80 columns' {
        $samples | Should -HaveCount 23
        foreach ($sample in $samples) {
            $lines = $sample | Format-Table -DisplayError | Out-String -Width 300 -Stream
            Get-FormatData $sample.GetType().FullName | Should -Not -BeNullOrEmpty
            $lines -match '#ERR|#FMTERR' | Should -BeNullOrEmpty
            ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessThan 80
        }
    }

    It 'list a result without its tables' {
        $text = $result | Format-List | Out-String
        $text | Should -Match 'Status +: Optimal'
        $text | Should -Not -Match 'DispatchRow'
    }

    It 'show the start as a clock time, with or without a date' {
        $result.Periods[13] | Out-String | Should -Match ' 14 13:00 '
        ($case | Invoke-Predispatch -AsResult).Periods[13] | Out-String | Should -Match ' 14 13:00 '
    }
}

Describe 'The examples' {
    It 'print the ramp experiment within 80 columns' {
        $lines = & (Join-Path $Examples 'Invoke-RampExperiment.ps1')
        $lines -match 'Optimal' | Should -HaveCount 6
        ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessThan 80
    }

    It 'have an outage that moves the hydrothermal dispatch' {
        $day = Import-PredispatchCase (Join-Path $Examples 'hydrothermal.yaml')
        $before, $after = $day, ($day | Add-Maneuver -Branch L2-3_2 -Start 13:00 -End 20:00) | ForEach-Object {
            ($_ | Invoke-Predispatch | Where-Object { $_.Period -eq 19 -and $_.Kind -eq 'thermal' } | Measure-Object PowerMW -Sum).Sum
        }
        $after - $before | Should -BeGreaterThan 50
    }
}
