BeforeAll {
    . (Join-Path $PSScriptRoot 'Operating.ps1')
    $valley = New-Valley
}

Describe "A case's own rows" {
    BeforeAll {
        $bare = New-Pair | Set-PredispatchGenerator Dam -Bus 2 -Max 50 -Add | Set-PredispatchBranch -Link -From 1 -To 2 -MaxFlow 20
        $full = $bare | Set-PredispatchBranch L1-2 -Limit 70 -EmergencyLimit 80, 90.5 -OverloadCost 1.5 | Set-PredispatchBranch DC1-2 -Cost 0.2 |
            Add-PredispatchReservoir 'São Simão' -InitialVolume 10 -MaxSpill 0, 2.5 |
            Add-PredispatchReservoir Upper -Generator Dam -Productivity 1 -InitialVolume 10 -WaterValue -12.5 -MaxOutflow 300 |
            Add-PredispatchTransfer Canal -From Upper -To 'São Simão' -Min -5.5 |
            Add-PredispatchTransfer Pump -From 'São Simão' -To Upper -Max 60, 0 -Bus 2 -Consumption 1.25 |
            Add-PredispatchLimit Mixed -Turbined Upper -Spilled @{ 'São Simão' = 0.5; Upper = -1 } -Volume Upper -Max 20 -Period 2 -Over Total -Penalty 2.5 |
            Add-PredispatchLimit Banks -Turbined Upper -RampUp 30, 20 -RampDown 7.5 -Initial 22 |
            Add-PredispatchReserve Both -Up 5 -Down 1.5, 2 -SharesRamp -Penalty 5 | Add-PredispatchReserve Plain -Up 1 |
            Add-PredispatchStorage Battery -Bus 2 -Power 8 -Energy 30 -Cost 0.5 -StandingLoss 0.002

        function Copy-Case([scriptblock] $Route) {
            $WarningPreference = 'Stop'
            $bare | Set-PredispatchBranch -InputObject (& $Route $full.Branches) | Set-PredispatchBranch -InputObject (& $Route $full.Links) |
                Add-PredispatchReservoir -InputObject (& $Route $full.Reservoirs) | Add-PredispatchTransfer -InputObject (& $Route $full.Transfers) |
                Add-PredispatchLimit -InputObject (& $Route $full.Limits) | Add-PredispatchReserve -InputObject (& $Route $full.Reserves) |
                Add-PredispatchStorage -InputObject (& $Route $full.Storage) | Get-Yaml
        }
    }

    It 'carry every key' {
        $yaml = Copy-Case { $args[0] }
        $yaml | Should -BeExactly ($full | Get-Yaml)
        -split 'turbined spilled volumes over penalty rampUp rampDown initial down sharesRamp standingLoss waterValue maxOutflow maxSpill consumption overloadCost emergencyLimit' |
            Where-Object { $yaml -cnotmatch "\b${_}:" } | Should -BeNullOrEmpty
    }

    It 'carry them through Export-Csv under <_>' -ForEach 'en-US', 'pt-BR' {
        Use-Culture $_ { Copy-Case { $args[0] | ConvertTo-Csv | ConvertFrom-Csv } } | Should -BeExactly ($full | Get-Yaml)
    }
}

Describe 'Tables in Portuguese' {
    It 'give limits on power and on water side by side' {
        $path = Save-Table 'Restrição;Usina;Vazão turbinada;Vertimento;Volume;Mínimo;Máximo;Períodos;Apuração;Penalidade;Rampa de subida;Valor inicial',
            'Cota;Coal;;;;;0,15 GWh;1-2;total;R$ 12,5;;', 'Rio;;upper;upper;;500 l/s;;;;;30;22', 'Praia;;;;lower;9,5;;2;média;;;'
        $quota, $river, $beach = ($valley | Add-PredispatchLimit -Path $path -WarningAction Stop).Limits
        $quota.Max[0], $quota.Over, $quota.Penalty | Should -Be 150, 'Total', 12.5
        $river.Turbined.Element, $river.Spilled.Element, $river.Min[0], $river.RampUp[0], $river.Initial | Should -BeExactly 'Upper', 'Upper', 0.5, 30, 22
        $beach.Min.Values + $beach.Over | Should -Be ([double]::NegativeInfinity), 9.5, 'Mean'
    }

    It 'give canals and pumps' {
        $path = Save-Table 'Nome;De;Para;Vazão mínima (l/s);Vazão máxima (m³/s);Barra;Consumo (kWh/m³)', 'Canal;upper;lower;2500;40;;', 'Bomba;Lower;Upper;;60,5;2;0,5'
        $canal, $pump = ($valley | Add-PredispatchTransfer -Path $path -WarningAction Stop).Transfers
        $canal.Min[0], $canal.Max[0], $pump.Max[0], $pump.Bus, $pump.Consumption | Should -Be 2.5, 40, 60.5, 2, 1.8
    }

    It 'give reserves, stores, reservoirs and branches' {
        $WarningPreference = 'Stop'
        $case = $valley |
            Add-PredispatchReserve -Path (Save-Table 'Nome;Usina;Descida (kW);Compartilha rampa;Penalidade (R$/MW)', 'CAG;Gas;1500;sim;7,5') |
            Add-PredispatchStorage -Path (Save-Table 'Bateria;Barra;Potência;Energia;Custo (R$/kWh);Autodescarga (%/h)', 'B;2;5;20;0,02;0,2') |
            Add-PredispatchReservoir -Path (Save-Table 'Reservatório;Valor da água (R$/m³);Defluência máxima;Vertimento máximo (l/s)', 'Lago;0,0102;300;500') |
            Set-PredispatchBranch -Path (Save-Table 'Linha;Limite de emergência (GW);Custo de sobrecarga (R$/MWh)', 'L1-2;0,33;1,5')
        $case.Reserves[0].ForEach({ $_.Up[0], $_.Down[0], $_.SharesRamp, $_.Penalty }) | Should -Be 0, 1.5, $true, 7.5
        $case.Storage[0].Cost, $case.Storage[0].StandingLoss | Should -Be 20, 0.002
        $case.Reservoirs[2].ForEach({ $_.WaterValue, $_.MaxOutflow[0], $_.MaxSpill[0] }) | Should -Be 10200, 300, 0.5
        $case.Branches[0].EmergencyLimit[0], $case.Branches[0].OverloadCost | Should -Be 330, 1.5
    }
}

Describe 'A unit in a header' {
    It 'makes <Expected> of 9 under <Header> for <Term>, over <Over>' -ForEach @(
        'Generator,Each,Max (GW),9000', 'Generator,Total,Max (GWh),9000', 'Generator,Each,RampUp (MW/min),540', 'Generator,Total,Penalty ($/kWh),9000',
        'Turbined,Mean,Max (l/s),0.009', 'Turbined,Total,Max (hm3),2500', 'Turbined,Total,Max (m3/s h),9', 'Turbined,Each,RampUp (m3/s/min),540',
        'Turbined,Each,RampUp (m3/s),9', 'Turbined,Each,Initial (l/s),0.009', 'Spilled,Each,Penalty ($/hm3),0.0324', 'Spilled,Each,Penalty ($/(m3/s)),9',
        'Spilled,Each,Penalty (R$),9', 'Volume,Each,Max (km3),9000', 'Volume,Total,Max (hm3 h),9', 'Volume,Each,RampDown (hm3/day),0.375',
        'Volume,Each,Penalty ($/hm3),9', 'Volume,Each,Penalty ($),9' | ForEach-Object {
            $term, $over, $header, $expected = $_ -split ','
            @{ Term = $term; Over = $over; Header = $header; Expected = [double] $expected }
        }
    ) {
        $row = @{ $Term = $Term -eq 'Generator' ? 'Coal' : 'Upper'; Over = $Over; Min = 0; $Header = 9 }
        $limit = ($row | Add-PredispatchLimit -Case $valley -WarningAction Ignore).Limits[0]
        [double] $limit.($Header.Split(' ')[0]) | Should -Be $Expected
    }

    It 'compounds a standing loss of <Cell> under <Header>' -ForEach @(
        @{ Header = 'StandingLoss (%)'; Cell = 10; Share = 0.1 }, @{ Header = 'StandingLoss'; Cell = '10 %/h'; Share = 0.1 }
        @{ Header = 'StandingLoss (%/2h)'; Cell = 19; Share = 0.1 }, @{ Header = 'StandingLoss (%/period)'; Cell = '10%'; Share = 0.19 }
    ) {
        $store = (@{ Bus = 1; Power = 1; Energy = 1; $Header = $Cell } | Add-PredispatchStorage -Case (New-Pair 30)).Storage[0]
        Get-Rounded $store.StandingLoss 12 | Should -Be $Share
    }

    It 'takes bare money as the price of the own unit' {
        (@{ Name = 'Lake'; 'WaterValue (mil R$)' = 10.2 } | Add-PredispatchReservoir -Case $valley).Reservoirs[2].WaterValue | Should -Be 10200
    }

    It 'must say how long a ramp of water takes, where periods are not hours' {
        Get-Fault { @{ Turbined = 'Upper'; 'RampUp (m3/s)' = 5 } | Add-PredispatchLimit -Case (New-Valley 30) } | Should -BeLike 'InvalidTable*per hour or per period*'
    }
}

Describe 'A bad table' {
    It 'for <Command> gives <Fault>' -ForEach @(
        @{ Command = 'Limit'; Lines = 'Generator,Turbined,Max (MW)', 'Coal,,5', ',Upper,5'; Fault = "InvalidNumber*line 3, column 'Max (MW)'*m3/s*" }
        @{ Command = 'Limit'; Lines = 'Generator,Max (MWh)', 'Coal,5'; Fault = "InvalidNumber*line 2*'MWh'*" }
        @{ Command = 'Limit'; Lines = 'Generator,Over,Max (MW)', 'Coal,total,5'; Fault = 'InvalidNumber*line 2*Give it in MWh*' }
        @{ Command = 'Limit'; Lines = 'Volume,Min (%)', 'Upper,5'; Fault = "InvalidTable*'Min (%)'*" }
        @{ Command = 'Limit'; Lines = 'Volume,Min,Penalty ($/MWh)', 'Upper,5,1'; Fault = 'InvalidNumber*line 2*$/hm3/h*' }
        @{ Command = 'Limit'; Lines = 'Spilled,Max', 'Upper,5', 'Side,5'; Fault = "UnknownElement*line 3, column 'Spilled'*'Side'*" }
        @{ Command = 'Limit'; Lines = 'Generator,Max,Penalty', 'Coal,5,-1'; Fault = 'InvalidValue*line 2*penalty*' }
        @{ Command = 'Limit'; Lines = 'Generator,Max,Over', 'Coal,5,peak'; Fault = "InvalidValue*line 2, column 'Over'*Each, Mean, Total*" }
        @{ Command = 'Limit'; Lines = 'Generator,Max,RampUp', 'Coal,5,', 'Gas,,'; Fault = 'MissingValue*line 3*Max*' }
        @{ Command = 'Limit'; Lines = 'Generator,Max (MW)', 'Coal,5', ',5'; Fault = 'InvalidValue*line 3*sums nothing*' }
        @{ Command = 'Reserve'; Lines = 'Generator,Up,Down', 'Coal,,5', 'Gas,,'; Fault = 'MissingValue*line 3*' }
        @{ Command = 'Transfer'; Lines = 'De;Para', 'Upper;Lower', 'Upper;Lado'; Fault = "UnknownElement*line 3, column 'Para'*'Lado'*" }
        @{ Command = 'Transfer'; Lines = 'From,To,Max (MW)', 'Upper,Lower,5'; Fault = "InvalidTable*'Max (MW)'*m3/s*" }
        @{ Command = 'Reservoir'; Lines = 'Name,WaterValue ($/MWh)', 'Lake,5'; Fault = 'InvalidTable*$/hm3*' }
        @{ Command = 'Reservoir'; Lines = 'Name,WaterValue ($/(m3/s))', 'Lake,5'; Fault = 'InvalidTable*$/hm3*' }
        @{ Command = 'Storage'; Lines = 'Bus,Power,Energy,StandingLoss (MW)', '1,1,1,0.1'; Fault = "InvalidTable*'StandingLoss (MW)'*" }
    ) {
        Get-Fault { $valley | & "Add-Predispatch$Command" -Path (Save-Table $Lines) } | Should -BeLike $Fault
    }
}
