BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid
    $dated = New-Grid -Start '2026-03-10T00:00-03:00'
}

Describe 'Add-Maneuver' {
    It 'covers the periods that the times touch, and leaves the case alone' {
        "$(($case | Add-Maneuver -Branch 3-1 -Start 03:00 -End 08:00).Maneuvers)" | Should -Be 'Open L1-3 during 03:00-08:00'
        ($case | Add-Maneuver -Bus 4 -Start 3:30 -End 4:01).Maneuvers[0].Periods | Should -Be 4, 5
        $case.Maneuvers | Should -BeNullOrEmpty
    }

    It 'takes <typed>' -ForEach @(
        @{ Typed = @{ Period = '4..6' }; Periods = '4-6' }
        @{ Typed = @{ Period = 9, 2, 3 }; Periods = '2-3, 9' }
        @{ Typed = @{ Start = '22:00' }; Periods = '23-24' }
        @{ Typed = @{ Start = '22:00'; End = '00:00' }; Periods = '23-24' }
        @{ Typed = @{ Start = [timespan]'03:00'; Duration = 1.5 }; Periods = '4-5' }
        @{ Typed = @{ Start = [datetimeoffset]'2026-03-10T06:00Z'; End = [datetime]'2026-03-10 05:00' }; Periods = '4-5' }
        @{ Typed = @{}; Periods = '1-24' }
    ) {
        ($dated | Add-Maneuver -Generator g2 @Typed).Maneuvers[0].Periods.ToString() | Should -Be $Periods
    }

    It 'switches several elements together, in each of several cases' {
        $copies = $case, $dated | Add-Maneuver -Branch 1-2, L2-4* -Bus 'são luís' -Period 1 -Action Close
        $copies.Count | Should -Be 2
        $copies[1].Maneuvers.Element | Should -Be 'L1-2', 'L2-4', '4'
        $copies[1].Maneuvers.Action | Should -Be 'Close', 'Close', 'Close'
    }

    It 'refuses <fault>' -ForEach @(
        @{ Typed = @{ Branch = '2-4' }; Fault = 'AmbiguousElement*L2-4 and L4-2_2*' }
        @{ Typed = @{ Generator = 'G22' }; Fault = "UnknownElement*Did you mean 'G2'*" }
        @{ Typed = @{ Bus = 4; Period = 25 }; Fault = 'OutsideHorizon*' }
        @{ Typed = @{ Bus = 4; Start = '08:00'; End = '03:00' }; Fault = 'InvalidTime*' }
        @{ Typed = @{ Bus = 4; Start = $null }; Fault = 'MissingValue: -Start is empty*' }
        @{ Typed = @{ Bus = 4; Start = '08:00'; Period = 2 }; Fault = 'InvalidTime*' }
        @{ Typed = @{ Period = 1 }; Fault = 'MissingValue*-Branch*' }
    ) {
        Get-Fault { $case | Add-Maneuver @Typed } | Should -BeLike $Fault
    }

    It 'emits one case for all rows, the same case for none, and no case if one is bad' {
        $rows = 'Branch,Bus,Start,End,Period,Note', '1-3,,03:00,08:00,,works', ',4,,,"2,5",' | ConvertFrom-Csv
        ($rows | Add-Maneuver -Case $case).Maneuvers -join '; ' | Should -Be 'Open L1-3 during 03:00-08:00; Open bus 4 during 01:00-02:00, 04:00-05:00'
        ($case | Add-Maneuver -InputObject $rows).Maneuvers.Count | Should -Be 2
        (@() | Add-Maneuver -Case $case).Name | Should -Be 'grid'
        Get-Fault { $rows + @{ Bus = 9; Period = 1 } | Add-Maneuver -Case $case } | Should -BeLike 'UnknownElement: Row 3*'
    }

    It "takes a case's own parts and bare names" {
        ($case.Generators | Where-Object Kind -eq thermal | Add-Maneuver -Case $case -Period 1).Maneuvers.Element | Should -Be 'G2', 'G3'
        ($case.Branches[4], $case.Buses[2], '1-2', 'G1' | Add-Maneuver -Case $case -Period 1).Maneuvers.Element | Should -Be 'L4-2_2', '3', 'L1-2', 'G1'
    }

    It 'takes the row of a window, also after Export-Csv under <culture>' -ForEach @{ Culture = 'pt-BR' }, @{ Culture = 'en-US' } {
        Use-Culture $Culture {
            $midnight = [datetimeoffset]::new(2026, 3, 10, 0, 0, 0, [timespan]::FromHours(-3))
            foreach ($trial in ($case, [timespan]::Zero), ($dated, $midnight)) {
                $start = $trial[1] + [timespan]::FromHours(21)
                $row = [pscustomobject]@{ Case = 'grid'; Start = $start; End = $start + [timespan]::FromHours(3); Branch = 'L1-2, L1-3'; Bus = '3, 4'; Generator = ''; Status = 'Optimal'; Objective = 1234.5 }
                $row | Export-Csv TestDrive:/window.csv
                foreach ($rows in $row, (Import-Csv TestDrive:/window.csv)) {
                    $added = ($rows | Add-Maneuver -Case $trial[0] -WarningAction Stop).Maneuvers
                    $added.Element | Should -Be 'L1-2', 'L1-3', '3', '4'
                    $added[3].Periods | Should -Be 22, 23, 24
                }
            }
        }
    }

    It 'does not run to the end of the day for want of a header' {
        Get-Fault { Add-Maneuver -Case $case -Path (Save-Table 'Linha;Início;Volta', 'L1-3;3:00;8:00') } | Should -BeLike 'MissingColumn*line 1*End*'
    }
}

Describe 'Remove-Maneuver' {
    BeforeAll { $busy = $case | Add-Maneuver -Branch 1-3 -Period 4..8 | Add-Maneuver -Branch 1-3 -Period 6..10 | Add-Maneuver -Bus 4 -Period 2, 5 }

    It 'removes by element, by time, or all' {
        ($busy | Remove-Maneuver -Branch 3-1).Maneuvers.Element | Should -Be '4'
        ($busy | Remove-Maneuver -Branch 1-3 -Start 05:00).Maneuvers -join '; ' | Should -Be 'Open L1-3 during 03:00-05:00; Open bus 4 during 01:00-02:00, 04:00-05:00'
        ($busy | Remove-Maneuver -All).Maneuvers | Should -BeNullOrEmpty
    }

    It 'removes just the piped maneuver, also after Export-Csv' {
        $busy.Maneuvers[0, 2] | Export-Csv TestDrive:/maneuvers.csv
        foreach ($rows in $busy.Maneuvers[0, 2], (Import-Csv TestDrive:/maneuvers.csv)) {
            "$(($rows | Remove-Maneuver -Case $busy).Maneuvers)" | Should -Be 'Open L1-3 during 05:00-10:00'
            ($rows | Add-Maneuver -Case $case).Maneuvers -join '; ' | Should -Be ($busy.Maneuvers[0, 2] -join '; ')
        }
    }

    It 'says when there is nothing to remove' {
        Get-Fault { $busy | Remove-Maneuver -Branch 1-3 -Period 1 } | Should -BeLike 'UnknownManeuver*03:00-08:00*'
        Get-Fault { $busy | Remove-Maneuver } | Should -BeLike 'MissingValue*'
    }
}
