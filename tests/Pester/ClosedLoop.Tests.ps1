BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $case = Import-PredispatchCase (Join-Path $Examples 'hydrothermal.yaml')
    $plan = $case | Invoke-Predispatch -AsResult
    $valley = Import-PredispatchCase (Join-Path $Examples 'valley' 'valley.pwf') -WarningAction Ignore
    $quiet = @{ WarningVariable = 'warned'; WarningAction = 'SilentlyContinue' }
}

Describe 'An impossible day' {
    BeforeAll {
        $bad = $case | Add-PredispatchLimit FNS -Branch L2-3, L2-3_2 -Max 300
        $failed = $bad | Invoke-Predispatch -AsResult -WarningAction Ignore
    }

    It 'names the limit that blocks it, in clock times' {
        $failed.Causes.Message | Should -Be 'With FNS at its limit, Falls can make 3130.25 MWh, 669.75 MWh short of its target of 3800 MWh.',
            'Gas must ramp down 18.3 MW/h faster than its limit into 00:00-01:00.'
        $failed.Causes[1].Periods.Times | Should -Be '00:00-01:00'
    }

    It 'names <Name> that blocks it' -ForEach @(
        @{ Name = 'a rating'; Edit = { $case | Set-PredispatchBranch L2-3* -Limit 150 }; Says = 'With L2-3* at its limit*' }
        @{ Name = 'a contingency'; Edit = { $case | Add-PredispatchContingency L2-3 }; Says = 'With L2-3_2 at its limit after losing L2-3*' }
    ) {
        (& $Edit | Invoke-Predispatch -AsResult -WarningAction Ignore).Causes[0].Message | Should -BeLike $Says
    }

    It 'solves with the printed figures typed back' {
        ($bad | Set-EnergyTarget Falls 3130.25 | Set-RampLimit Gas -Down 58.3 -Period 1 | Invoke-Predispatch -AsResult).Status | Should -Be Optimal
    }

    It 'is repaired in one step, and notes what changed' {
        $repaired = $failed | Repair-PredispatchCase
        ($repaired | Invoke-Predispatch -AsResult).Status | Should -Be Optimal
        $repaired.Generators[2].RampDown.Values[0..1] | Should -Be 58.3, 40
        $repaired.Notes | Should -Be ($failed.Causes.Message -replace '^', 'Repaired: ')
    }

    It 'is repaired in part by <_>' -ForEach 'Kind', 'Element', 'Cause' {
        $pick = @{ $_ = @{ Kind = 'RampDown'; Element = 'g*'; Cause = $failed.Causes[1] }[$_] }
        ($failed | Repair-PredispatchCase @pick | Invoke-Predispatch -AsResult -WarningAction Ignore).Causes.Element | Should -Be Falls
    }

    It 'says what it cannot repair' {
        { $failed | Repair-PredispatchCase -Kind Reserve -ErrorAction Stop } | Should -Throw '*They are EnergyTarget of Falls and RampDown of Gas.'
        $loop = $case | Set-PredispatchBranch L2-3_2 -Reactance -0.08 | Add-Maneuver L1-5 | Invoke-Predispatch -AsResult -WarningAction Ignore
        { $loop | Repair-PredispatchCase -ErrorAction Stop } | Should -Throw -ErrorId 'CannotRepair,*'
    }

    It 'leaves a day that solved as it is' {
        [object]::ReferenceEquals(($plan | Repair-PredispatchCase), $case) | Should -BeTrue
    }
}

Describe 'A replan' {
    It 'takes a trip of minutes ago as past, on <_> periods, also after saving' -ForEach 24, 48 {
        $day = $valley | Set-PredispatchHorizon $_ 60 -Start 2026-03-10T00:00-03:00 | Invoke-Predispatch -AsResult -WarningAction Ignore
        $rest = $day | Get-PredispatchRemainder -From 14:00
        $rest | Export-PredispatchCase "$TestDrive/rest.yaml"
        foreach ($each in $rest, (Import-PredispatchCase "$TestDrive/rest.yaml" -WarningAction Ignore)) {
            ($each | Add-Maneuver -Generator G70 -Start 13:40 -End 16:00).Maneuvers[0].Periods | Should -Be 1, 2
            { $each | Add-Maneuver -Generator G70 -Start 09:00 -End 11:00 -ErrorAction Stop } | Should -Throw '*is before the horizon*'
        }
    }

    It 'is compared with its plan over the hours that they share' {
        $replan = $plan | Get-PredispatchRemainder -From 14:00 | Add-Maneuver L2-3_2 -End 16:00 | Invoke-Predispatch -AsResult
        $comparison = Compare-Predispatch $plan $replan
        [math]::Round($comparison.ObjectiveChange, 2) | Should -Be 64081.25
        $comparison.Periods.Times | Should -Be '14:00-24:00'
        $comparison.Limits -join "`n" | Should -BeLike '*FlowLimit of L2-3 began to bind during 14:00-16:00*'
        [math]::Round((Compare-Predispatch $replan $plan).ObjectiveChange, 2) | Should -Be -64081.25
        $plan, $replan | Export-PredispatchReport "$TestDrive/replan.html"
        [Net.WebUtility]::HtmlDecode((Get-Content "$TestDrive/replan.html" -Raw)) | Should -Match '>64.081\.25 \(14:00–24:00\)<'
    }

    It 'of <_> costs nothing if nothing changed' -ForEach 'cascade', 'river', 'ieee30' {
        $whole = Import-PredispatchCase (Join-Path $Examples "$_.yaml") | Invoke-Predispatch -AsResult -WarningAction Ignore
        $same = $whole | Get-PredispatchRemainder -From 14:00 | Invoke-Predispatch -AsResult -WarningAction Ignore
        [math]::Abs((Compare-Predispatch $whole $same).ObjectiveChange) | Should -BeLessThan (1e-6 * [math]::Abs($whole.Objective))
    }

    It 'cuts the target of a tripped hydro unit, and says so' {
        $rest = $plan | Get-PredispatchRemainder -From 14:00
        $tripped = $rest | Add-Maneuver -Generator Falls -Start 13:40 @quiet
        "$warned" | Should -BeLike 'Falls can no longer make * cut to 0 MWh*'
        ($tripped | Invoke-Predispatch -AsResult).Status | Should -Be Optimal
        $left = $rest.Generators[1].EnergyTarget
        ($rest | Add-Maneuver -Generator Falls -End 19:00 @quiet).Generators[1].EnergyTarget | Should -Be ([math]::Round($left / 2, 2))
        ($case | Add-Maneuver -Generator Falls).Generators[1].EnergyTarget | Should -Be 3800
    }
}

Describe 'A slip' {
    It 'of order cuts no outage short in silence' {
        $null = $valley | Add-Maneuver -Generator G70 -Start 00:00 -End 12:00 | Add-Maneuver 30-40:2 | Set-PredispatchHorizon 48 30 @quiet
        "$warned" | Should -BeLike 'The maneuvers on G70 and L30-40_2 ran to the end of the old horizon*Set the horizon first*'
    }

    It 'before <_> gives one error' -ForEach 'Add-Maneuver L1-5', 'Export-PredispatchResult x.xlsx', 'Export-PredispatchReport x.html', 'Export-PredispatchCase x.yaml',
        'Invoke-Predispatch', 'Invoke-PredispatchBatch', 'Compare-Predispatch', 'Get-PredispatchRemainder 14:00', 'Test-PredispatchCase',
        'Test-PredispatchSecurity', 'Repair-PredispatchCase', 'Find-ManeuverWindow -Branch L1-5 -Duration 2' {
        $told = @(try { & ([scriptblock]::Create("`$case | Invoke-Predispatch | $_")) 2>&1 } catch { $_ })
        $told.FullyQualifiedErrorId | Should -BeLike 'WrongInput,*'
        $told | Should -HaveCount 1
    }

    It 'in a rating factor gets a warning' {
        $secure = $case | Add-PredispatchContingency -All -RatingFactor 130 @quiet
        "$warned" | Should -BeLike 'The rating factor is 130*per cent?'
        $null = $secure | Invoke-Predispatch @quiet
        "$warned" | Should -BeLike '*rating factor is 130*'
        $null = $plan | Test-PredispatchSecurity -RatingFactor 130 @quiet
        "$warned" | Should -BeLike '*rating factor is 130*'
        ($secure | Test-PredispatchCase).Kind | Should -Be SuspiciousUnit
    }

    It 'that leaves no costs at all gets a warning' {
        $null = $valley | Invoke-Predispatch @quiet
        "$warned" | Should -BeLike '*No unit has a cost*'
    }
}

Describe 'Names from a network file' {
    It 'find <Element> as <Name>' -ForEach @(
        @{ Kind = 'Generator'; Name = 'SERRA-UHE004'; Element = 'G10' }
        @{ Kind = 'Generator'; Name = 'Pôrto'; Element = 'G50' }
        @{ Kind = 'Generator'; Name = 'ventos*'; Element = 'G60' }
        @{ Kind = 'Branch'; Name = 'Salto - Serra'; Element = 'L10-20' }
        @{ Kind = 'Branch'; Name = 'LT Planalto/Cidade C2'; Element = 'L30-40_2' }
        @{ Kind = 'Branch'; Name = 'CIDADE---230 - CIDADE---138'; Element = 'L40-41' }
        @{ Kind = 'Bus'; Name = 'Cidade 138'; Element = '41' }
    ) {
        $named = @{ $Kind = $Name }
        ($valley | Add-Maneuver @named).Maneuvers.Element | Should -Be $Element
    }

    It 'keep the direction of a line, and refuse what fits several' {
        "$(($valley | Add-PredispatchLimit Up -Branch 'Salto - Serra' -Max 5).Limits.Branches)" | Should -Be 'L10-20=-1'
        { $valley | Add-Maneuver 'Serra - Planalto' -ErrorAction Stop } | Should -Throw '*matches 2 circuits: L10-30 and L10-30_2*'
    }

    It 'need no accents' {
        $accented = $case | Set-PredispatchGenerator -Name 'Três Irmãos' -Bus 5 -Max 10
        'tres irmaos', 'tres*' | ForEach-Object { ($accented | Add-Maneuver -Generator $_).Maneuvers.Element } | Should -Be 'Três Irmãos', 'Três Irmãos'
    }
}

Describe 'Clock times' {
    It 'read <Times>' -ForEach @(
        @{ Horizon = @{ Periods = 48; Minutes = 30 }; Periods = 17..20 + 48; Times = '08:00-10:00, 23:30-24:00' }
        @{ Horizon = @{ Periods = 48; Minutes = 60 }; Periods = 23..26; Times = 'day 1 22:00-day 2 02:00' }
        @{ Horizon = @{ Periods = 48; Start = '2026-03-10T06:00Z' }; Periods = 27; Times = '2026-03-11 08:00-09:00' }
        @{ Horizon = @{ Periods = 3 }; Periods = 2, 3; Times = 'periods 2-3' }
    ) {
        ($valley | Set-PredispatchHorizon @Horizon | Add-Maneuver 10-20 -Period $Periods).Maneuvers[0].Periods.Times | Should -Be $Times
    }
}

Describe 'What the shift reads' {
    BeforeAll {
        $template = Import-PredispatchCase (Join-Path $Examples 'template.xlsx')
        $page = Join-Path $TestDrive 'shift.html'
    }

    It 'has the MW of a replan, whose circuit is named by its order' {
        $whole = $template | Invoke-Predispatch -AsResult
        $rest = $whole | Get-PredispatchRemainder -From 14:00 | Add-Maneuver 'Falls-City C2' -End 16:00
        $rest.Maneuvers.Element | Should -Be L2-3_2
        $whole, ($rest | Invoke-Predispatch -AsResult) | Export-PredispatchReport $page -Label Plan, Replan
        Get-Content $page -Raw | Should -Match 'MW from 14:00 \(Replan\)'
    }

    It 'rounds a relief as its message does' {
        $template | Add-PredispatchLimit FNS -Branch L2-3, L2-3_2 -Max 300 | Invoke-Predispatch -AsResult -WarningAction Ignore | Export-PredispatchReport $page
        Get-Content $page -Raw | Should -Match '>669\.75<.*>18\.30<'
    }

    It 'gives the time of a wrong figure' {
        { $template | Set-PredispatchGenerator Diesel -Min 200 -Period 9 -ErrorAction Stop } | Should -Throw '*in period 9 (08:00-09:00)*'
    }

    It 'names the plants of a network file by their buses' {
        $file = Join-Path $TestDrive 'valley.csv'
        Import-PredispatchCase (Join-Path $Examples 'valley' 'valley.pwf') -WarningAction Ignore | Invoke-Predispatch -AsResult -WarningAction Ignore |
            Export-PredispatchResult $file -Table Schedule
        (Import-Csv $file)[0].Plant | Should -Be 'G10 (SERRA-UHE004)'
    }
}
