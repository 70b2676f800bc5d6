BeforeDiscovery { . (Join-Path $PSScriptRoot '..' 'Common.ps1') }
BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid -Start '2026-03-10T00:00-03:00'

    function Get-Outages([string[]] $Lines) {
        $added = $case | Add-Maneuver -Path (Save-Table $Lines) @args -WarningVariable script:warned -WarningAction SilentlyContinue
        $added.Maneuvers.ForEach({ "$($_.Element) $($_.Periods.ToString())" }) -join '; '
    }
}

Describe "A week's list under <_>" -ForEach 'pt-BR', 'en-US' {
    It 'gives the day of the case, and counts the rest' {
        Use-Culture $_ {
            Get-Outages @(
                'SGI;Equipamento;Início Previsto;Religamento;Situação;Observação'
                '101;L1-2;09/03/2026 22:00;10/03/2026 02:00;Aprovada;troca de isolador'
                '102;G2;10/03/2026 08:00;10/03/2026 12:00;Cancelada;'
                '103;G3;10/03/2026 às 08h30;10/03/2026 10:00h;Aprovada;'
                '104;Outra usina;11/03/2026 08:00;11/03/2026 12:00;Aprovada;'
                '105;L1-3;12/03/2026 08:00;12/03/2026 12:00;Aprovada;'
            ) | Should -Be 'L1-2 1-2; G3 9-10'
        }
        $warned.Count | Should -Be 2
        $warned[0] | Should -BeLike "*line 3: Left out 1 row whose 'Situação' is 'Cancelada'*"
        $warned[1] | Should -BeLike '*lines 5-6: Left out 2 rows outside the horizon*'
    }
}

Describe 'An outage list' {
    It 'gives <outages> from <lines>' -ForEach @(
        @{ Lines = 'Usina,Início,Fim', 'G1,03/10/2026 01:00,03/10/2026 05:00'; Outages = 'G1 2-5' }
        @{ Lines = 'Usina;Início;Fim', 'G1;10/03 01:00;10/03 05:00'; Outages = 'G1 2-5' }
        @{ Lines = 'Usina;Início;Fim', 'G1;01/02/2026 01:00;01/05/2026 05:00'; Outages = 'G1 1-24' }
        @{ Lines = 'Usina;Início;Fim', 'G1;10/03/2026;10/03/2026'; Outages = 'G1 1-24' }
        @{ Lines = 'Usina;Início;Hora;Fim;Hora', 'G1;09/03/2026;20:00;10/03/2026;05:00'; Outages = 'G1 1-5' }
        @{ Lines = 'Usina;Início;;Fim;', ';Data;Hora;Data;Hora', 'G1;09/03/2026;20:00;10/03/2026;05:00'; Outages = 'G1 1-5' }
        @{ Lines = 'Usina;Data;Período', 'G1;2026-03-10;2-3', 'G2;2026-03-11;2-3'; Outages = 'G1 2-3' }
        @{ Lines = 'Usina;Início;Fim;Periodicidade', 'G1;2026-03-09 08:00;2026-03-13 12:00;Diária'; Outages = 'G1 9-12' }
        @{ Lines = 'Usina;Início (UTC);Fim (UTC)', 'G1;2026-03-10 06:00;2026-03-10 11:00', 'G2;06:00;11:00'; Outages = 'G1 4-8; G2 4-8' }
        @{ Lines = 'Usina;Data;Início (America/Manaus);Fim (UTC-4)', 'G1;2026-03-10;02:00;07:00'; Outages = 'G1 4-8' }
        @{ Lines = 'Usina;Início;Fim;Fuso', 'G1;06:00;11:00;UTC', 'G2;03:00;08:00;Horário de Brasília'; Outages = 'G1 4-8; G2 4-8' }
        @{ Lines = 'Linha;Circuito;Período', 'L2-4;2;1', '4-2;C1;2', '2-4;1 e 2;3'; Outages = 'L4-2_2 1; L2-4 2; L2-4 3; L4-2_2 3' }
        @{ Lines = 'Dia;Linha;Circuito;Início (UTC);Fim', 'terça;L1-2;-;2026-03-10 06:00;11:00'; Outages = 'L1-2 4-8' }
        @{ Lines = 'Equipamento;Início;Fim', 'G1;46091,125;46091,25', 'G2;46090;46092', 'Total;;'; Outages = 'G1 4-6; G2 1-24' }
        @{ Lines = 'De;Para;Circuito;Período', '2;4;2;1'; Outages = 'L4-2_2 1' }
        @{ Lines = 'Equipamento;Barra;Período', 'G2;2;1'; Outages = 'G2 1' }
        @{ Lines = 'Usina;Período;Cancelada', 'G1;1;Sim', 'G2;1;Não'; Outages = 'G2 1' }
    ) {
        Get-Outages $Lines | Should -Be $Outages
    }

    It 'refuses <fault>' -ForEach @(
        @{ Lines = 'Linha;Circuito;Período', 'L4-2_2;1;1'; Fault = "InvalidValue*circuit is '1'*L2-4*" }
        @{ Lines = 'Linha;Circuito;Período', 'L1-2;2;1'; Fault = "UnknownElement*circuit '2'*" }
        @{ Lines = 'Usina;Início (CET);Fim', 'G1;01:00;02:00'; Fault = "InvalidTable*'CET'*time zone*" }
        @{ Lines = 'Usina;Início;Fim', 'G1;10/03/2026 01:00;10/03/2026 02:00', 'G2;03/10/2026 01:00;03/10/2026 02:00'; Fault = 'AmbiguousDate*' }
    ) {
        Get-Fault { $case | Add-Maneuver -Path (Save-Table $Lines) } | Should -BeLike $Fault
    }

    It 'names a status that it does not act on, and can take cancelled rows back' {
        Get-Outages 'Usina;Período;Status', 'G1;1;Em análise' | Should -Be 'G1 1'
        "$warned" | Should -BeLike "*'Status' is 'Em análise'*"
        $busy = $case | Add-Maneuver -Generator G1 -Period 1
        (@{ Usina = 'G1'; Período = 1; Status = 'Cancelada' } | Remove-Maneuver -Case $busy).Maneuvers | Should -BeNullOrEmpty
    }

    It 'warns of <warning>' -ForEach @(
        @{ Lines = 'Usina;Data;Início;Fim', 'G1;2026-03-10;1;2', 'G2;;1;2'; Warning = '*line 3*without a date*' }
        @{ Lines = 'Usina;Início;Fim;Duração', 'G1;01:00;02:00;3'; Warning = '*duration says otherwise*' }
        @{ Lines = 'Usina;Início;Fim', 'G1;2026-03-08;2026-03-10'; Warning = '*last date begins*' }
        @{ Lines = 'Usina;Início;Duração (min)', 'G1;01:00;1,200'; Warning = '*decimal comma*-Culture*' }
        @{ Lines = 'Usina;Período;Obs', 'G1;1;cancelar se chover'; Warning = "*'Obs' speaks of cancelling*" }
    ) {
        $null = Get-Outages $Lines
        "$warned" | Should -BeLike $Warning
    }

    It 'takes any header through -Column' {
        $lines = 'Ativo;Saída;Tempo (min);Fase', 'G1;03:00;120;Aprovada', 'G2;03:00;120;Cancelada'
        Get-Outages $lines -Column @{ Element = 'ativo'; Start = 'Saída'; Duração = 'Tempo'; Status = 'Fase' } | Should -Be 'G1 4-5'
        $path = Save-Table 'Usina;Período', 'G1;1'
        Get-Fault { $case | Add-Maneuver -Path $path -Column @{ Start = 'Saída' } } | Should -BeLike "MissingColumn*'Saída'*'Usina'*"
        Get-Fault { $case | Add-Maneuver -Path $path -Column @{ Begun = 'Usina' } } | Should -BeLike "InvalidValue*'Begun'*Start*"
    }

    It 'runs overnight as <typed.Values>' -ForEach @(
        @{ Typed = @{ Start = '22:00'; End = '02:00' } }
        @{ Typed = @{ Start = '2026-03-10T22:00'; End = '02:00' } }
        @{ Typed = @{ Start = '22:00'; Duration = 4 } }
    ) {
        ($case | Add-Maneuver L1-2 @Typed -WarningVariable cut -WarningAction SilentlyContinue).Maneuvers[0].Periods | Should -Be 23, 24
        "$cut" | Should -BeLike '*the rest falls after*'
    }

    It 'tells of all its bad rows at once, up to twenty' {
        $path = Save-Table 'Usina;Início;Fim', 'G9;01:00;02:00', 'G1;01:00;02:00', 'G2;cedo;02:00', ';01:00;02:00'
        Get-Fault { $case | Add-Maneuver -Path $path } | Should -BeLike 'UnknownElement*3 faults*line 2*line 4*line 5*'
        $path = Save-Table 'Usina;Max', 'G1;muito', 'G9;5', 'G2;5'
        Get-Fault { $case | Set-PredispatchGenerator -Path $path } | Should -BeLike '*2 faults*line 2*line 3*'
        $path = Save-Table (@('Barra;Período') + (101..150).ForEach({ "$_;1" }))
        (Get-Fault { $case | Add-Maneuver -Path $path }).Split("`n").Count | Should -Be 21
    }
}

Describe 'Piped times' {
    It 'are clock times as Import-Excel dates them' {
        $rows = (0.25, 0.5), (0.75, 1) | ForEach-Object { @{ Generator = 'G1'; Start = [datetime]::FromOADate($_[0]); End = [datetime]::FromOADate($_[1]) } }
        $rows += @{ Generator = 'G2'; Start = '01:00'; Duration = [datetime]::FromOADate(4 / 24) }
        ($rows | Add-Maneuver -Case $case -WarningAction Stop).Maneuvers.ForEach({ "$($_.Periods.ToString())" }) | Should -Be '7-12', '19-24', '2-5'
    }

    It 'are warned of where they may be fractions of a day' {
        Get-Warning { @{ Generator = 'G1'; Start = '01:00'; Duration = 4 / 24 } | Add-Maneuver -Case $case } | Should -BeLike '*as hours*-Path*'
    }

    It 'mean the same in <_>' -ForEach 'UTC', 'America/Manaus', 'Asia/Tokyo' -Skip:$IsWindows {
        $before, $env:TZ = $env:TZ, $_
        try {
            [TimeZoneInfo]::ClearCachedData()
            [TimeZoneInfo]::Local.BaseUtcOffset | Should -Be ([TimeZoneInfo]::FindSystemTimeZoneById($_).BaseUtcOffset)
            $rows = '[{"Generator": "G1", "Start": "2026-03-10T03:00:00-03:00", "End": "2026-03-10T11:00:00Z"},
                      {"Generator": "G2", "Start": "2026-03-10T03:00:00", "End": "2026-03-10T08:00:00"},
                      {"Generator": "G3", "Date": "2026-03-10T00:00:00-03:00", "Start": "03:00", "End": "08:00"}]' | ConvertFrom-Json
            ($rows | Add-Maneuver -Case $case -WarningAction Stop).Maneuvers.ForEach({ "$($_.Periods.ToString())" }) | Should -Be '4-8', '4-8', '4-8'
            $next = '{"Start": "2026-03-11T00:00:00-03:00"}' | ConvertFrom-Json | Set-PredispatchHorizon -Case $case
            $next.Horizon.Start.ToString('o') | Should -Be '2026-03-11T00:00:00.0000000-03:00'
        }
        finally {
            $env:TZ = $before
            [TimeZoneInfo]::ClearCachedData()
        }
    }
}
