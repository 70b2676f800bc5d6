BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $hydro = Import-PredispatchCase (Join-Path $Examples 'hydrothermal.yaml')
    $undated = Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml')
    $plan = $hydro | Invoke-Predispatch -AsResult

    function Get-Objective([Parameter(ValueFromPipeline)] [Predispatch.Case] $Case) {
        process { ($Case | Invoke-Predispatch -AsResult -WarningAction Ignore).Objective }
    }

    function Assert-Near([double] $Actual, [double] $Expected, [double] $Within = 0.5) {
        [math]::Abs($Actual - $Expected) | Should -BeLessOrEqual $Within
    }
}

Describe 'Find-ManeuverWindow' {
    It 'ranks every window as trying each does, and -First gives the head of that ranking' {
        $windows = $hydro | Find-ManeuverWindow -Branch L2-3_2 -Duration 04:00
        $windows.Count | Should -Be 21
        $tried = 0..20 | ForEach-Object { $hydro | Add-Maneuver -Branch L2-3_2 -Period (($_ + 1)..($_ + 4)) } | Get-Objective | Where-Object { $_ } | Sort-Object
        0..($tried.Count - 1) | ForEach-Object { Assert-Near $windows[$_].ExtraCost ($tried[$_] - $plan.Objective) }
        ($hydro | Find-ManeuverWindow -Branch L2-3_2 -Duration 4 -First 3).Start | Should -Be $windows[0..2].Start
    }

    It 'keeps within -Earliest and -Latest, and rounds the duration up' {
        $windows = $hydro | Find-ManeuverWindow -Generator Diesel -Duration 01:30 -Earliest 06:30 -Latest 10:00 | Sort-Object Start
        $windows.ForEach{ '{0:HH:mm}-{1:HH:mm}' -f $_.Start, $_.End } | Should -Be '07:00-09:00', '08:00-10:00'
    }

    It 'puts impossible windows last, with their cause' {
        $windows = $hydro | Find-ManeuverWindow -Generator Gas, Diesel -Duration 2
        $windows[0].Status | Should -Be Optimal
        $windows[-1].Status | Should -Be Infeasible
        $windows[-1].Cause | Should -Match 'MW'
        $windows[-1].ExtraCost | Should -BeNullOrEmpty
    }

    It 'never lets interrupted load look cheap' {
        $windows = $hydro | Find-ManeuverWindow -Bus 5 -Duration 2 | Where-Object Status -EQ Optimal
        $windows.InterruptedMWh | Should -Be ($windows.InterruptedMWh | Sort-Object)
        Assert-Near $windows[0].InterruptedMWh (60 * (0.60 + 0.59)) 1e-6
        $windows[0].ExtraCost | Should -BeGreaterOrEqual 0

        $best = $hydro | Set-PredispatchObjective -DeficitCost 5000 | Find-ManeuverWindow -Bus 5 -Duration 2 -First 1
        Assert-Near $best.InterruptionCost (5000 * $best.InterruptedMWh)
        Assert-Near $best.ExtraCost ($best.Objective - $plan.Objective + $best.InterruptionCost)
    }

    It 'emits rows that pipe into Add-Maneuver, also through a CSV file under <_>' -ForEach 'en-US', 'pt-BR' {
        Use-Culture $_ {
            foreach ($day in @{ Case = $hydro; Branch = 'L1-5', 'L2-3_2' }, @{ Case = $undated; Branch = '1-3'; Generator = 'G8' }) {
                $window = Find-ManeuverWindow @day -Duration 2 -First 1
                $window | Export-Csv "$TestDrive/window.csv"
                Assert-Near ($window | Add-Maneuver -Case $day.Case -WarningAction Stop | Get-Objective) $window.Objective
                Assert-Near (Import-Csv "$TestDrive/window.csv" | Add-Maneuver -Case $day.Case -WarningAction Stop | Get-Objective) $window.Objective
            }
        }
    }

    It 'places a table of requests, from a file or the pipeline' {
        'Pedido;Equipamento;Duração;Mais cedo;Mais tarde;Equipe;Não com', 'A;L2-3_2;3;0:00;9:00;Norte;', 'B;L1-5;2,5;0:00;9:00;Norte;', 'C;Falls;2;;6:00;;L2-3_2' |
            Set-Content "$TestDrive/requests.csv"
        $rows = $hydro | Find-ManeuverWindow -Path "$TestDrive/requests.csv"
        $rows.Request | Should -Be A, B, C
        $rows.ProvenBest | Should -Be $true, $true, $true
        $rows[1..2] | ForEach-Object { $_.End -le $rows[0].Start -or $rows[0].End -le $_.Start | Should -BeTrue }
        Assert-Near ($rows | Add-Maneuver -Case $hydro | Get-Objective) ($plan.Objective + $rows[0].TotalExtraCost)
        (Import-Csv "$TestDrive/requests.csv" -Delimiter ';' | Find-ManeuverWindow -Case $hydro).Start | Should -Be $rows.Start
    }

    It 'says so when a placement is not proven best' {
        $rows = 'L2-3_2', 'L1-5', 'Falls', 'Diesel' | Find-ManeuverWindow -Case $hydro -Duration 3 -MaxSolves 12 -WarningVariable warned -WarningAction SilentlyContinue
        $rows[0].ProvenBest | Should -BeFalse
        $rows[0].LowerBound | Should -BeLessThan $rows[0].TotalExtraCost
        "$warned" | Should -Match 'not proven best'
    }

    It 'fills one crew''s whole day, although the last request has the earliest deadline' {
        $requests = 1..11 | ForEach-Object { @{ Request = "job $_"; Unit = 'Diesel'; Duration = 2; Group = 'crew' } }
        $rows = $requests + @{ Request = 'urgent'; Unit = 'Diesel'; Duration = 2; Latest = '02:00'; Group = 'crew' } |
            Find-ManeuverWindow -Case $hydro -MaxSolves 30 -WarningAction Ignore
        $rows[-1].Request, $rows[-1].Start.Hour | Should -Be urgent, 0
        $rows.Start.Hour | Sort-Object | Should -Be (0..11).ForEach{ 2 * $_ }
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'NoWindow'; Arguments = @{ Branch = 'L1-5'; Duration = 4; Earliest = '22:00' } }
        @{ Id = 'MissingValue'; Arguments = @{ Branch = 'L1-5' } }
        @{ Id = 'InvalidTime'; Arguments = @{ Branch = 'L1-5'; Duration = '00:00' } }
        @{ Id = 'UnknownElement'; Arguments = @{ InputObject = @{ Branch = 'L1-5'; Duration = 1; NotWith = 'Nobody' } } }
        @{ Id = 'NoPlacement'; Arguments = @{ InputObject = @{ Branch = 'L1-5'; Duration = 13; Group = 1 }, @{ Unit = 'Diesel'; Duration = 12; Group = 1 } } }
    ) {
        { $hydro | Find-ManeuverWindow @Arguments -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }
}

Describe 'Get-PredispatchRemainder' {
    It 'solves to the cost that was left' {
        $left = ($plan.Periods | Where-Object Period -GT 14 | Measure-Object Cost -Sum).Sum
        Assert-Near ($plan | Get-PredispatchRemainder -From 14:00 | Get-Objective) $left
        ($plan | Get-PredispatchRemainder -Period 15).Horizon.Start.Hour | Should -Be 14
    }

    It 'keeps clock times on a horizon without a date, also in a file' {
        $undated | Invoke-Predispatch -AsResult | Get-PredispatchRemainder -From 14:00 | Export-PredispatchCase "$TestDrive/rest.yaml"
        $rest = Import-PredispatchCase "$TestDrive/rest.yaml"
        ($rest | Invoke-Predispatch)[0].Start | Should -Be ([timespan] '14:00')
        ($rest | Add-Maneuver -Branch 1-3 -Start 16:00 -End 24:00).Maneuvers[0].Periods | Should -Be (3..10)
        ($rest | Set-PredispatchHorizon -Minutes 30 | Add-Maneuver -Branch 1-3 -End 15:00).Maneuvers[0].Periods | Should -Be 1, 2
        { $rest | Add-Maneuver -Branch 1-3 -Start 03:00 -End 05:00 -ErrorAction Stop } | Should -Throw -ErrorId 'OutsideHorizon,*'
    }

    It 'takes metered rows in place of the plan' {
        $metered = $plan.Dispatch | Where-Object Generator -EQ Dam | Select-Object Generator, Start, @{ Name = 'PowerMW'; Expression = { 300 } }
        $metered | Export-Csv "$TestDrive/metered.csv"
        foreach ($rest in ($plan | Get-PredispatchRemainder 14:00 -Actual $metered), ($plan | Get-PredispatchRemainder 14:00 -Actual "$TestDrive/metered.csv" -Culture en-US)) {
            $rest.Generators[0].EnergyTarget | Should -Be (7200 - 14 * 300)
            $rest.Generators[0].Initial | Should -Be 300
            Assert-Near $rest.Generators[2].Initial $plan.Dispatch.Where{ $_.Generator -eq 'Gas' }[13].PowerMW 1e-6
        }
    }

    It 'averages readings within a period, takes metered levels, and warns of gaps' {
        $stored = $hydro | Add-PredispatchStorage -Name Battery -Bus 3 -Power 20 -Energy 80 -Initial 40 | Invoke-Predispatch -AsResult -WarningAction Ignore
        $rows = @{ Generator = 'Gas'; Start = '01:00'; PowerMW = 100 }, @{ Generator = 'Gas'; Start = '01:30'; PowerMW = 120 }, @{ Storage = 'Battery'; Start = '01:00'; EnergyMWh = 12 }
        $rest = $stored | Get-PredispatchRemainder 02:00 -Actual $rows -WarningVariable warned -WarningAction SilentlyContinue
        $rest.Generators[2].Initial, $rest.Storage[0].Initial, $rest.Storage[0].Final | Should -Be 110, 12, 40
        "$warned" | Should -Match 'Gas leave out'
    }

    It 'refuses a result without a schedule' {
        $failed = $hydro | Add-Maneuver -Generator * | Invoke-Predispatch -AsResult -WarningAction Ignore
        { $failed | Get-PredispatchRemainder 14:00 -ErrorAction Stop } | Should -Throw -ErrorId 'NoSchedule,*'
    }
}

Describe 'Invoke-PredispatchBatch' {
    It 'emits results in input order, past a case without a schedule' {
        $cases = 260, 1, 240, 220 | ForEach-Object { $hydro | Set-PredispatchBranch -Branch L2-3, L2-3_2 -Limit $_ }
        $results = $cases | Invoke-PredispatchBatch -ThrottleLimit 3 -WarningVariable warned -WarningAction SilentlyContinue
        $results.Status | Should -Be Optimal, Infeasible, Optimal, Optimal
        0, 2, 3 | ForEach-Object { Assert-Near $results[$_].Objective ($cases[$_] | Get-Objective) }
        $warned.Count | Should -Be 1
    }

    It 'takes only a few cases ahead of what it has emitted, and stops with the pipeline' {
        $taken = [System.Collections.Generic.List[int]]::new()
        $results = 1..1000 | ForEach-Object { $taken.Add($_); $hydro } | Invoke-PredispatchBatch -ThrottleLimit 2 | Select-Object -First 3
        $results.Count | Should -Be 3
        $taken.Count | Should -BeLessOrEqual 11
    }

    It 'passes the settings on' {
        ($hydro | Invoke-PredispatchBatch -MaxIterations 1 -WarningAction Ignore).Status | Should -Be IterationLimit
    }
}
