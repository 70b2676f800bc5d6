BeforeDiscovery { . (Join-Path $PSScriptRoot '..' 'Common.ps1') }
BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid -Periods 4
    $day = New-Grid

    function Get-Factors([Parameter(ValueFromPipeline)] $Case) { process { $Case.Load.Factors.Values.ForEach({ [math]::Round($_, 9) }) } }
}

Describe 'Set-PredispatchHorizon' {
    BeforeAll { $busy = $case | Set-PredispatchLoad 1, 2, 3, 5 | Add-Maneuver 1-3 -Start 01:00 -End 02:00 }

    It 'keeps times and energy on a finer step, and comes back' {
        $fine = $busy | Set-PredispatchHorizon -Minutes 30
        $fine | Get-Factors | Should -Be 1, 1, 2, 2, 3, 3, 5, 5
        $fine.Maneuvers[0].Periods | Should -Be 3, 4
        $fine | Set-PredispatchHorizon -Minutes 60 | Get-Yaml | Should -Be ($busy | Get-Yaml)
    }

    It 'refuses to move a maneuver, unless forced' {
        Get-Fault { $busy | Set-PredispatchHorizon -Minutes 80 } | Should -BeLike 'CannotResample*L1-3*-Force*'
        $coarse = $busy | Set-PredispatchHorizon -Minutes 80 -Force -WarningVariable warned -WarningAction SilentlyContinue
        $coarse | Get-Factors | Should -Be 1.25, 2.5, 4.5
        $coarse.Maneuvers[0].Periods | Should -Be 1, 2
        $warned.Count | Should -Be 1
    }

    It 'invents no values, and loses no limit' {
        Get-Fault { $busy | Set-PredispatchHorizon -Periods 6 } | Should -BeLike 'CannotResample*load factors*'
        Get-Fault { $case | Set-RampLimit G1 2 -Period 1 | Set-PredispatchHorizon -Minutes 120 } | Should -BeLike 'CannotResample*G1 rampUp*'
    }

    It 'starts later in the same day, or moves to another' {
        $dated = $busy | Set-PredispatchHorizon -Start '2026-03-10T00:00-03:00'
        $later = $dated | Set-PredispatchHorizon -Start 01:00 -Periods 3
        $later | Get-Factors | Should -Be 2, 3, 5
        $later.Maneuvers[0].Periods | Should -Be 1
        $moved = $dated | Set-PredispatchHorizon -Start 2026-03-11 -WarningVariable warned -WarningAction SilentlyContinue
        $moved.Horizon.Start | Should -Be ([datetimeoffset]'2026-03-11T00:00-03:00')
        $moved.Maneuvers[0].Periods | Should -Be 2
        "$warned" | Should -BeLike '*same clock times*'
    }

    It 'warns that targets are not rescaled' {
        $null = $case | Set-EnergyTarget G1 100 | Set-PredispatchHorizon -Periods 8 -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*targets of G1*'
    }

    It 'refuses an absurd size' { Get-Fault { $case | Set-PredispatchHorizon -Periods 2000000000 } | Should -BeLike 'InputTooLarge*' }
}

Describe 'Set-PredispatchLoad' {
    It 'sets factors, areas and buses' {
        $load = ($case | Set-PredispatchLoad 0.5 | Set-PredispatchLoad -Area 2 -MW 160 -Period 2 | Set-PredispatchLoad -Bus 2 -MW 7 -Start 03:00).Load
        $load.Areas[2].Values | Should -Be 0.5, 2, 0.5, 0.5
        $load.Buses[2].Values | Should -Be 10, 10, 10, 7
    }

    It 'scales every bus, whatever it follows' {
        $load = ($case | Set-PredispatchLoad -Area 2 -Factor 2 | Set-PredispatchLoad -Bus 2 -MW 40 | Set-PredispatchLoad -MW 100).Load
        $load.Areas[2][0], $load.Buses[2][0] | Should -Be 1, 20
    }

    It 'refuses a list of the wrong length, unless its step is given' {
        Get-Fault { $case | Set-PredispatchLoad 1, 2, 3 } | Should -BeLike 'SeriesLength*3 values for 4 periods*'
        $case | Set-PredispatchLoad 1, 3 -StepMinutes 120 | Get-Factors | Should -Be 1, 1, 3, 3
    }

    It 'keeps the energy of <shape>' -ForEach @(
        @{ Shape = 'one column'; Lines = 'Fator', '0,5', '1,5', '2', '2' }
        @{ Shape = 'half hours'; Lines = 'Time,Load', '00:00,40', '00:30,60', '01:00,100', '01:30,200', '02:00,200', '02:30,200', '03:00,150', '03:30,250' }
        @{ Shape = 'intervals'; Lines = 'Start,End,MW', '00:00,00:15,200', '00:15,01:00,0', '01:00,02:00,150', '02:00,04:00,200' }
        @{ Shape = 'rows out of order'; Lines = 'Período;Carga', '4;200', '2;150', '3;200', '1;50' }
    ) {
        $case | Set-PredispatchLoad -Path (Save-Table $Lines) -WarningAction Stop | Get-Factors | Should -Be 0.5, 1.5, 2, 2
    }

    It 'reads hours 1 to 24, and 0 to 23, as the same day' {
        foreach ($first in 0, 1) {
            $path = Save-Table (@('Hora;Fator') + (0..23).ForEach({ "$($_ + $first);$($_ + 1)" }))
            $day | Set-PredispatchLoad -Path $path | Get-Factors | Should -Be (1..24)
        }
    }

    It 'lays a daily curve on a day that starts in the evening' {
        $path = Save-Table 'Hora;Fator', '00:00;1', '12:00;2'
        New-Grid -Periods 4 -Minutes 360 -Start '2026-03-10T18:00Z' | Set-PredispatchLoad -Path $path | Get-Factors | Should -Be 2, 1, 1, 2
    }

    It 'leaves the time of a blank step alone, and warns' {
        $path = Save-Table 'Time,MW', '00:00,50', '02:00,'
        $case | Set-PredispatchLoad -Path $path -WarningVariable warned -WarningAction SilentlyContinue | Get-Factors | Should -Be 0.5, 0.5, 1, 1
        "$warned" | Should -BeLike '*line 3*blank*'
    }

    It 'refuses a gap and a repeat' {
        Get-Fault { $case | Set-PredispatchLoad -Path (Save-Table 'Time,MW', '00:00,1', '01:00,1', '03:00,1') } | Should -BeLike 'SeriesLength*period 3*'
        Get-Fault { $case | Set-PredispatchLoad -Path (Save-Table 'Time,MW', '00:00,1', '02:00,1', '02:00,1') } | Should -BeLike 'InvalidTable*line 4*'
    }

    Context 'with several days' {
        BeforeAll {
            $hours = 0..47 | ForEach-Object { [datetime]'2024-05-01' + [timespan]::FromHours($_) }
            $stamp = { $args[0].ToString('yyyy-MM-dd HH:mm:ss', [cultureinfo]::InvariantCulture) }
            $mw = { 100 * $args[0].Day + $args[0].Hour }
            $second = (200..223).ForEach({ $_ / 100 })
            $bySubsystem = Save-Table (@('id_subsistema;nom_subsistema;din_instante;val_cargaenergiahomwmed') + $hours.ForEach({ "S;SUL;$(& $stamp $_);40.5"; "SE;SUDESTE;$(& $stamp $_);$(& $mw $_)" }))
            $byEnd = Save-Table (@('DataHora;Carga') + $hours.ForEach({ "$(& $stamp $_.AddHours(1));$(& $mw $_),0" }))
            $byArea = Save-Table (@('Year,Month,Day,Period,1,2') + $hours.ForEach({ "2024,5,$($_.Day),$($_.Hour + 1),$($_.Day * 20),$(80 * ($_.Hour + 1))" }))
        }

        It "picks the day by -Date or by the case's own" {
            $day | Set-PredispatchLoad -Path $byEnd -Date 2024-05-02 | Get-Factors | Should -Be $second
            New-Grid -Start '2024-05-02T00:00-03:00' | Set-PredispatchLoad -Path $byEnd | Get-Factors | Should -Be $second
            Get-Fault { $day | Set-PredispatchLoad -Path $byEnd } | Should -BeLike 'AmbiguousDate*2024-05-01 00:00 to 2024-05-03 00:00*-Date*'
            Get-Fault { $day | Set-PredispatchLoad -Path $byEnd -Date 2024-06-01 } | Should -BeLike 'OutsideHorizon*'
        }

        It 'picks, adds up or maps subsystems' {
            $from = @{ Path = $bySubsystem; Date = '2024-05-02'; WarningAction = 'Stop' }
            $day | Set-PredispatchLoad @from -Subsystem se | Get-Factors | Should -Be $second
            ($day | Set-PredispatchLoad @from -Subsystem * | Get-Factors)[0] | Should -Be 2.405
            ($day | Set-PredispatchLoad @from -Subsystem SE -Normalize | Get-Factors)[23] | Should -Be 1
            $areas = ($day | Set-PredispatchLoad @from -AreaMap @{ S = 1; SE = 2 }).Load.Areas
            $areas[1][0], $areas[2][0] | Should -Be 2.025, 2.5
            ($day | Set-PredispatchLoad @from -Subsystem S -Bus 3).Load.Buses[3][0] | Should -Be 40.5
            Get-Fault { $day | Set-PredispatchLoad -Path $byArea -Date 2024-05-02 -Bus 3 } | Should -BeLike 'AmbiguousElement*'
            Get-Fault { $day | Set-PredispatchLoad @from } | Should -BeLike 'AmbiguousElement*S and SE*-Subsystem*'
        }

        It 'reads a column for each area, on half hours too' {
            $areas = (New-Grid -Periods 48 -Minutes 30 | Set-PredispatchLoad -Path $byArea -Date 2024-05-02 -WarningAction Stop).Load.Areas
            $areas[1].Values | Should -Be 2
            $areas[2].Values[0..3] | Should -Be 1, 1, 2, 2
        }
    }

    It 'reads the published layouts' -Skip:$NoShared {
        $folder = Join-Path $Shared 'formats' 'load'
        ($day | Set-PredispatchLoad -Path "$folder/CURVA_CARGA_2024.csv" -Date 2024-01-03 -Subsystem S | Get-Factors)[23] | Should -Be 135.615
        ($day | Set-PredispatchLoad -Path "$folder/SECO_CARGAHIST.csv" -Date 2016-01-03 | Get-Factors)[23] | Should -Be 344.373965
        ($day | Set-PredispatchLoad -Path "$folder/DAY_AHEAD_regional_Load.csv" -Date 2020-01-02 -Subsystem 3 | Get-Factors)[23] | Should -Be 13.09142676
    }
}
