BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid -Start '2026-03-10T00:00-03:00'
    $halves = New-Grid -Periods 48 -Minutes 30

    function Get-Unit([string[]] $Lines, $From = $case) { ($From | Set-PredispatchGenerator -Path (Save-Table $Lines) -WarningAction Stop).Generators }
    function Get-Lake([string] $Headers, [string] $Cells) {
        ($case | Add-PredispatchReservoir -Path (Save-Table "Nome;$Headers", "Lago;$Cells") -WarningAction Stop).Reservoirs[0]
    }
}

Describe 'A unit in a header, under <_>' -ForEach 'pt-BR', 'en-US' {
    BeforeAll { $before, [cultureinfo]::CurrentCulture = [cultureinfo]::CurrentCulture, $_ }
    AfterAll { [cultureinfo]::CurrentCulture = $before }

    It 'makes <cell> under <header> a <property> of <value>' -ForEach @(
        @{ Header = 'Max (kW)'; Cell = '150500'; Property = 'Max'; Value = 150.5 }
        @{ Header = 'Potência máxima [GW]'; Cell = '0,25'; Property = 'Max'; Value = 250 }
        @{ Header = 'Max_kW'; Cell = '90000'; Property = 'Max'; Value = 90 }
        @{ Header = 'Max (novo)'; Cell = '90'; Property = 'Max'; Value = 90 }
        @{ Header = 'Max (MW)'; Cell = '0,3 GW'; Property = 'Max'; Value = 300 }
        @{ Header = 'Rampa (MW/min)'; Cell = '2'; Property = 'RampUp'; Value = 120 }
        @{ Header = 'Rampa MW/30min'; Cell = '10'; Property = 'RampUp'; Value = 20 }
        @{ Header = 'Ramp (MW per minute)'; Cell = '0,5'; Property = 'RampDown'; Value = 30 }
        @{ Header = 'Rampa (MW)'; Cell = '7'; Property = 'RampUp'; Value = 7 }
        @{ Header = 'Ramp (%/h)'; Cell = '10'; Property = 'RampUp'; Value = 20 }
        @{ Header = 'Ramp (%/min)'; Cell = '1%'; Property = 'RampUp'; Value = 120 }
        @{ Header = 'Min (%)'; Cell = '40'; Property = 'Min'; Value = 80 }
        @{ Header = 'Min'; Cell = '12,5%'; Property = 'Min'; Value = 25 }
        @{ Header = 'Meta (GWh)'; Cell = '1,2'; Property = 'EnergyTarget'; Value = 1200 }
        @{ Header = 'Meta (MWm)'; Cell = '100'; Property = 'EnergyTarget'; Value = 2400 }
        @{ Header = 'Target (average MW)'; Cell = '100'; Property = 'EnergyTarget'; Value = 2400 }
        @{ Header = 'Disponibilidade (%)'; Cell = '80'; Property = 'Availability'; Value = 0.8 }
        @{ Header = 'Disponibilidade (kW)'; Cell = '50000'; Property = 'Availability'; Value = 0.25 }
    ) {
        [double] (Get-Unit "Usina;$Header", "G1;$Cell")[0].$Property | Should -Be $Value
    }

    It 'makes <cell> under <header> an outage of periods <periods>' -ForEach @(
        @{ Header = 'Duração (min)'; Cell = '90'; Periods = '3-4' }
        @{ Header = 'Duração em minutos'; Cell = '120'; Periods = '3-4' }
        @{ Header = 'Minutos'; Cell = '15'; Periods = '3' }
        @{ Header = 'Duração (dias)'; Cell = '0,5'; Periods = '3-14' }
        @{ Header = 'Duração (hh:mm)'; Cell = '02:30'; Periods = '3-5' }
        @{ Header = 'Duração'; Cell = '150 min'; Periods = '3-5' }
    ) {
        $path = Save-Table "Usina;Início;$Header", "G1;02:00;$Cell"
        ($case | Add-Maneuver -Path $path -WarningAction Stop).Maneuvers[0].Periods.ToString() | Should -Be $Periods
    }
}

Describe 'Units' {
    It 'refuse <header> by name' -ForEach @(
        @{ Header = 'Max (A)'; Fault = "*'A'*MW*" }
        @{ Header = 'Max (pu)'; Fault = "*'pu'*" }
        @{ Header = 'Max (%)'; Fault = '*no one whole*' }
        @{ Header = 'Max (x1000)'; Fault = "*'x1000'*" }
        @{ Header = 'Max (cavalos)'; Fault = "*'cavalos'*-Column*" }
        @{ Header = 'Meta (MW)'; Fault = "*'MW'*MWh*" }
        @{ Header = 'Custo (R$/h)'; Fault = '*R$/h*' }
        @{ Header = 'Min (% of load)'; Fault = '*% of load*' }
    ) {
        Get-Fault { $case | Set-PredispatchGenerator -Path (Save-Table "Usina;$Header", 'G1;5') } | Should -BeLike "InvalidTable$Fault"
    }

    It 'take a per cent of each unit, or of the maximum beside it' {
        (Get-Unit 'Usina;Min (%)', 'G*;10').ForEach({ $_.Min[0] }) | Should -Be 20, 8, 6
        (Get-Unit 'Usina;Max;Min (%)', 'G1;50;10')[0].Min[0] | Should -Be 5
    }

    It 'take a per cent of a store and a lake, and refuse that of a reserve' {
        ($case | Add-PredispatchStorage -Path (Save-Table 'Bus,Power,Energy (GWh),Initial (%)', '4,10,0.2,30')).Storage[0].Initial | Should -Be 60
        (Get-Lake 'Volume máximo (hm³);Volume inicial (%)' '600;25').InitialVolume | Should -Be 150
        (Get-Lake 'Vmin;Vmax;Volume inicial (% VU)' '200;600;25').InitialVolume | Should -Be 300
        Get-Fault { $case | Add-PredispatchReservoir -Path (Save-Table 'Nome;Vmin;Vmax;Volume inicial (%)', 'Lago;200;600;50') } | Should -BeLike 'AmbiguousNumber*useful*'
        Get-Fault { $case | Add-PredispatchReserve -Path (Save-Table 'Generator,Up', 'G1,5%') } | Should -BeLike 'InvalidNumber*no one whole*'
    }

    It 'convert water and money' {
        $lake = Get-Lake 'Afluência (l/s);Volume inicial (m³);Tempo de viagem (min);Produtividade (MW/(m³/s))' '2500;4000000;45;0,9'
        $lake.Inflow[0], $lake.InitialVolume, $lake.TravelHours, $lake.Productivity | Should -Be 2.5, 4, 0.75, 0.9
        (Get-Unit 'Usina;CVU (R$/kWh)', 'G1;0,35')[0].Cost.Linear[0] | Should -Be 350
    }

    It 'know the length of a period, and do not guess at it' {
        (Get-Unit 'Usina;Rampa (MW/período)', 'G1;10' $halves)[0].RampUp[0] | Should -Be 20
        Get-Fault { $halves | Set-RampLimit -Path (Save-Table 'Usina;Rampa (MW)', 'G1;10') } | Should -BeLike '*per hour or per period*'
    }

    It 'give a load of 50 and 150 MW from <lines>' -ForEach @(
        @{ Lines = 'Hora;Carga (kW)', '00:00;50000', '12:00;150000' }
        @{ Lines = 'Hora;Carga (MWh)', '00:00;600', '12:00;1800' }
        @{ Lines = 'Hora;Carga (%)', '00:00;50', '12:00;150' }
        @{ Lines = 'Hora;Carga', 'hh:mm;GW', '00:00;0,05', '12:00;0,15' }
        @{ Lines = 'Hora;Carga;Unidade', '00:00;50000;kW', '12:00;150;MW' }
        @{ Lines = 'Hora;SE (GW)', '00:00;0,05', '12:00;0,15' }
        @{ Lines = 'Hora;Consumo kW', '00:00;50000', '12:00;150000' }
        @{ Lines = 'Hora;Carga (verificada)', '-;-', '00:00;50', '12:00;150' }
        @{ Lines = 'Hora (UTC);Carga', '03:00;50', '15:00;150' }
    ) {
        ($case | Set-PredispatchLoad -Path (Save-Table $Lines) -WarningAction Stop).Load.Factors.Values[0, 11, 12, 23] | Should -Be 0.5, 0.5, 1.5, 1.5
    }

    It 'are read from a group header and from each column of a wide table' {
        $unit = (Get-Unit ';Potência (kW);', 'Usina;Mín;Máx', 'G1;5000;90000')[0]
        $unit.Min[0], $unit.Max[0] | Should -Be 5, 90
        (Get-Unit 'Hora;G1 (MW);G2 (%)', '00:00;100;25', '12:00;100;25').ForEach({ $_.Availability[0] }) | Should -Be 0.5, 0.25, 1
    }
}

Describe 'Nothing is lost in silence' {
    It 'warns of <warning>' -ForEach @(
        @{ Lines = 'Hora;Carga', '00:00;', '12:00;'; Warning = "*no values under 'Carga'*" }
        @{ Lines = 'Hora;Area 1;Area 2', '00:00;5;', '12:00;6;'; Warning = '*Area 2 has no values*' }
        @{ Lines = 'Hora;Carga;Cenário', '00:00;50;alto', '12:00;60;alto'; Warning = "*'Cenário' is not read*" }
        @{ Lines = 'Hora;Carga', '00:00;50', '12:00;60', 'Total;110'; Warning = '*line 4: Left out 1 row of totals*' }
        @{ Lines = 'Valores em kW', 'Hora;Carga', '00:00;50', '12:00;60'; Warning = "*title says 'kW'*" }
    ) {
        Get-Warning { $case | Set-PredispatchLoad -Path (Save-Table $Lines) } | Should -BeLike $Warning
    }

    It 'reads a day of <count> half hours, also among others' -ForEach @{ Count = 46 }, @{ Count = 50 } {
        $days = @{ 24 = 48; 25 = $Count; 26 = 48 }
        $path = Save-Table (@('Date,Period,Load') + (24..26).ForEach({ $day = $_; (1..$days[$day]).ForEach({ "2026-10-$day,$_,$($day * 100 + [math]::Ceiling($_ / 2))" }) }))
        foreach ($day in 24..26) {
            $hours = $days[$day] / 2
            $load = (New-Grid -Periods $hours -Start "2026-10-${day}T00:00Z" | Set-PredispatchLoad -Path $path -WarningAction Stop).Load
            $load.Factors.Values.ForEach({ [math]::Round(100 * $_) }) | Should -Be (1..$hours).ForEach({ $day * 100 + $_ })
        }
        Get-Warning { New-Grid -Start '2026-10-25T00:00Z' | Set-PredispatchLoad -Path $path } | Should -BeLike '*clocks change*'
    }

    It 'reads the circuit wherever a line is named' {
        ($case | Set-PredispatchBranch -Path (Save-Table 'Linha;Circuito;Limite', 'L2-4;2;70')).Branches[3, 4].ForEach({ $_.MaxFlow[0] }) | Should -Be 200, 70
        ($case | Add-PredispatchContingency -Path (Save-Table 'Linha;Circuito', '2-4;2')).Contingencies.Branches | Should -Be 'L4-2_2'
        $term = ($case | Add-PredispatchLimit -Path (Save-Table 'Linha;Circuito;Max', '2-4;2;10')).Limits[0].Branches[0]
        $term.Element, $term.Weight | Should -Be 'L4-2_2', -1
    }

    It 'takes -Column as a map in Set-PredispatchLoad too, where a name still picks a curve' {
        $path = Save-Table 'Quando;Previsto;Medido', '00:00;50;1', '12:00;150;1'
        ($case | Set-PredispatchLoad -Path $path -Column @{ Start = 'Quando'; Carga = 'Previsto' } 3>$null).Load.Factors[12] | Should -Be 1.5
        ($case | Set-PredispatchLoad -Path $path -ColumnMap @{ Start = 'Quando' } -Column Previsto).Load.Factors[0] | Should -Be 0.5
    }
}

Describe 'Kinds in Portuguese' {
    BeforeAll { $named = $case | Set-PredispatchGenerator -Path (Save-Table 'Usina;Tipo;CVU', 'G1;UHE;5', 'G2;Térmica;0', 'G3;Eólica;0') }

    It 'are picked by <kind>' -ForEach @{ Kind = 'hydro'; Unit = 'G1' }, @{ Kind = 'thermal'; Unit = 'G2' }, @{ Kind = 'ute'; Unit = 'G2' }, @{ Kind = 'Renováveis'; Unit = 'G3' } {
        ($named | Set-RampLimit -Kind $Kind -Limit 3).Generators.Where({ $_.RampUp[0] -eq 3 }).Name | Should -Be $Unit
    }

    It 'are checked as their English ones' {
        ($named | Test-PredispatchCase).Where({ $_.Message -like '*no cost*' }).Message | Should -BeLike '*thermal G2.*'
    }
}
