BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')

    # So narrow a gap leaves only one commitment of the example.
    $PSDefaultParameterValues = @{ 'Invoke-Predispatch:CommitmentGap' = 1e-5 }
    $case = Import-PredispatchCase (Join-Path $Examples 'commitment.yaml')
    $plan = $case | Invoke-Predispatch -AsResult
    $outage = $case | Add-Maneuver Dam-City -Start 16:00 -End 21:00 | Invoke-Predispatch -AsResult
    $file = Join-Path $TestDrive 'day.csv'

    function Get-Spell($Result) { $Result.Commitment | ForEach-Object { "$($_.Generator) $($_.StartPeriod)-$($_.StopPeriod)" } }
}

Describe 'A day with committed units' {
    It 'is proven within the gap, and its parts add up' {
        $plan.Status | Should -Be Optimal
        $plan.LowerBound | Should -BeGreaterThan (0.99999 * $plan.Objective)
        [math]::Abs($plan.GenerationCost + $plan.StartCost + $plan.StopCost - $plan.Objective) | Should -BeLessThan 0.01
        ($plan.Dispatch | Measure-Object StartCost -Sum).Sum | Should -Be $plan.StartCost
        $plan.Dispatch | Where-Object { -not $_.Committed -and $_.PowerMW } | Should -BeNullOrEmpty
    }

    It 'starts the peakers for an outage, and owes them their starts' {
        (Compare-Predispatch $plan $outage).Commitment.Generator | Should -Contain 'Peaker 2'
        $peaker = $outage.MakeWhole | Where-Object Generator -EQ 'Peaker 2'
        $peaker.MakeWhole | Should -BeGreaterThan 1500
        [math]::Abs($peaker.Cost - $peaker.EnergyRevenue - $peaker.ReserveRevenue - $peaker.MakeWhole) | Should -BeLessThan 0.01
    }

    It 'is checked against the rules of another case' {
        $plan | Test-PredispatchSchedule -Quiet | Should -BeTrue
        ($plan | Test-PredispatchSchedule ($case | Set-PredispatchGenerator Gas -MinDownHours 20)).Violations.Kind | Should -Be MinDown
    }

    It 'is held as in <_>' -ForEach 'a result', 'its rows', 'a workbook', 'a translated workbook' {
        $book = Join-Path $TestDrive 'day.xlsx'
        $outage | Export-PredispatchResult $book -Culture pt-BR -Translate:($_ -like '*translated*')
        $held = switch -Wildcard ($_) {
            '*result' { $case | Set-PredispatchCommitment -Result $outage }
            '*rows' { $outage.Dispatch | Set-PredispatchCommitment -Case $case }
            '*workbook' { $case | Set-PredispatchCommitment -Path $book -WarningAction Ignore }
        }
        Get-Spell ($held | Invoke-Predispatch -AsResult) | Should -Be (Get-Spell $outage)
        Get-Spell ($held | Set-PredispatchCommitment -Free | Invoke-Predispatch -AsResult) | Should -Be (Get-Spell $plan)
    }

    It 'holds no unit that is not committed' {
        { $case | Set-PredispatchCommitment Dam -Committed $true -ErrorAction Stop } | Should -Throw -ErrorId 'NotCommitted,*'
    }

    It 'keeps a tripped unit off for its minimum time in a replan' {
        $rest = $plan | Get-PredispatchRemainder -From 14:00 | Set-PredispatchObjective -DeficitCost 5000 | Add-Maneuver -Generator Gas -Start 13:40 -End 15:00
        $replan = $rest | Invoke-Predispatch -AsResult -WarningAction Ignore
        ($replan.Dispatch | Where-Object { $_.Generator -eq 'Gas' -and $_.Committed })[0].Start.Hour | Should -Be 17
    }

    It 'says that outage windows hold it' {
        $window = $case | Find-ManeuverWindow -Branch Dam-City -Duration 3 -First 1 -WarningVariable warnings -WarningAction SilentlyContinue
        $window.Status | Should -Be Optimal
        "$warnings" | Should -BeLike '*held so in every window*'
    }

    It 'names the rules that clash, by the clock and in Portuguese too' {
        $failed = $case | Set-PredispatchGenerator Peaker* -Group Peakers -MustRun $true -Start 18:00 -End 19:00 | Invoke-Predispatch -AsResult -WarningAction Ignore
        $failed.Causes | Out-String | Should -Match 'Commitment +Peakers +18:00-19:00 +More than one'
        $failed | Export-PredispatchResult $file -Table Attention -Culture pt-BR -WarningAction Ignore
        (Import-Csv $file -Delimiter ';').Mensagem | Should -BeLike "Mais de uma unidade do grupo 'Peakers' teria de operar em 18:00-19:00. Relaxe*"
    }

    It 'lists its starts and stops for the shift' {
        $outage | Export-PredispatchResult $file -Table StartsAndStops -Culture pt-BR
        $rows = Import-Csv $file -Delimiter ';'
        $rows[0].Unidade, $rows[0].Ação, $rows[0].Custo | Should -Be 'Gas', 'Partida', '9000'
        $rows.Horário | Should -Be ($rows.Horário | Sort-Object)
        $outage | Export-PredispatchResult $file -Table MakeWhole
        (Import-Csv $file).Generator | Should -Be $outage.MakeWhole.Generator
    }

    It 'has a timeline in the report' {
        $page = Join-Path $TestDrive 'day.html'
        $outage | Export-PredispatchReport $page
        $html = Get-Content $page -Raw
        $chart = ([regex]::Match($html, 'id="data">(.*?)</script>').Groups[1].Value | ConvertFrom-Json).charts | Where-Object title -EQ 'Who runs when'
        $gas = $chart.rows | Where-Object name -EQ Gas
        $gas.kind | Should -Be 'On', 'Trajectory'
        ($gas.values | Measure-Object -Sum).Sum | Should -Be ($outage.MakeWhole | Where-Object Generator -EQ Gas).HoursOn
        $html | Should -Match '>Make-whole amount<'
    }
}

# The search tells how it stands on the pipeline's own thread, so a test can hold it up at a chosen point.
Describe 'The search' {
    BeforeEach {
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument($ModulePath).Invoke()
        $shell.Commands.Clear()
    }

    AfterEach { $shell.Dispose() }

    It 'shows a bar once it has taken a second, and closes it' {
        $null = $shell.AddScript({
                $args[0] | Invoke-Predispatch -AsResult -Verbose 4>&1 | Where-Object { "$_" -match 'bound' } |
                    ForEach-Object -Begin { $pause = 1100 } -Process { Start-Sleep -Milliseconds $pause; $pause = 0 }
            }).AddArgument($case).Invoke()
        $bar = $shell.Streams.Progress | Where-Object Activity -EQ 'Committing units in commitment'
        $bar.StatusDescription -match '^Cost [\d.]+, bound [\d.]+, gap [\d.]+ %$' | Should -Not -BeNullOrEmpty
        $bar[-1].RecordType | Should -Be Completed
    }

    It 'stops on Ctrl+C, with no schedule and no error' {
        $reached, $pressed = 1, 2 | ForEach-Object { [Threading.ManualResetEventSlim]::new() }
        $seen = [Collections.Generic.List[object]]::new()
        $running = $shell.AddScript({
                param($Case, $Reached, $Pressed, $Seen)
                $Case | Invoke-Predispatch -AsResult -Verbose 4>&1 |
                    ForEach-Object { $Seen.Add($_); if ("$_" -match 'bound') { $Reached.Set(); $Pressed.Wait() } }
            }).AddParameters(@{ Case = $case; Reached = $reached; Pressed = $pressed; Seen = $seen }).BeginInvoke()
        $reached.Wait(120000) | Should -BeTrue
        $stopping = $shell.BeginStop($null, $null)
        Start-Sleep -Milliseconds 500
        $pressed.Set()
        $shell.EndStop($stopping)
        $running.AsyncWaitHandle.WaitOne(120000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
        @($seen | Where-Object { $_ -is [Predispatch.Result] }) + $shell.Streams.Error | Should -BeNullOrEmpty
    }

    It 'keeps its schedule and a true bound at a time limit' {
        $pause = 6
        $result = $case | Invoke-Predispatch -AsResult -Verbose -CommitmentGap 1e-9 -TimeLimit $pause -WarningAction Ignore 4>&1 |
            ForEach-Object { if ("$_" -like 'Cost *') { Start-Sleep $pause; $pause = 0 } elseif ($_ -is [Predispatch.Result]) { $_ } }
        $result.Status | Should -Be Feasible
        $result.LowerBound | Should -BeLessThan $plan.Objective
        $result | Test-PredispatchSchedule -Quiet | Should -BeTrue
        $result | Export-PredispatchResult $file -Table Attention -Culture pt-BR -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
        (Import-Csv $file -Delimiter ';').Mensagem -like 'O acionamento está comprovadamente*' | Should -Not -BeNullOrEmpty
    }
}
