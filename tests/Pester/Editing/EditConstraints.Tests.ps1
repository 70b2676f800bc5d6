BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid -Periods 2
    $full = $case |
        Add-PredispatchLimit Corridor -Branch @{ '3-1' = 0.5 } -Generator G2 -Bus @{ 3 = 0.25 } -Min -20 -Max 20, 30 |
        Add-PredispatchReserve Spinning -Kind thermal -Up 15 -Minutes 30 |
        Add-PredispatchStorage Battery -Bus 4 -Power 10 -Energy 40 -Initial 20 -ChargeEfficiency 0.95 |
        Add-PredispatchReservoir Lower -Generator G2 -Productivity 0.5 -InitialVolume 50 -MaxVolume 80 |
        Add-PredispatchReservoir Upper -Generator G1 -Productivity 0.9 -Inflow 60, 70 -InitialVolume 500 -Downstream lower -TravelHours 1 -PriorOutflow 60 |
        Add-PredispatchContingency 1-2, 1-3 -RatingFactor 1.2
}

Describe 'The constraint commands' {
    It 'describe what the case file does' {
        @"
$($case | Get-Yaml)
limits:
- {name: Corridor, branches: {L1-3: -0.5}, generators: {G2: 1}, buses: {3: 0.25}, min: -20, max: [20, 30]}
reserves:
- {name: Spinning, generators: [G2, G3], up: 15, minutes: 30}
storage:
- {name: Battery, bus: 4, power: 10, energy: 40, initial: 20, chargeEfficiency: 0.95}
reservoirs:
- {name: Lower, generators: [G2], productivity: 0.5, initialVolume: 50, maxVolume: 80}
- {name: Upper, generators: [G1], productivity: 0.9, inflow: [60, 70], initialVolume: 500, downstream: Lower, travelHours: 1, priorOutflow: 60}
contingencies: {branches: [L1-2, L1-3], ratingFactor: 1.2}
"@ | Set-Content TestDrive:/full.yaml
        $full | Get-Yaml | Should -Be (Import-PredispatchCase TestDrive:/full.yaml | Get-Yaml)
    }

    It "take another case's constraints as rows" {
        $case | Add-PredispatchLimit -InputObject $full.Limits | Add-PredispatchReserve -InputObject $full.Reserves | Add-PredispatchStorage -InputObject $full.Storage |
            Add-PredispatchReservoir -InputObject $full.Reservoirs | Add-PredispatchContingency -InputObject $full.Contingencies |
            Get-Yaml | Should -Be ($full | Get-Yaml)
    }

    It 'take them back from Export-Csv under <_>' -ForEach 'en-US', 'pt-BR' {
        $more = $full | Add-PredispatchLimit Mixed -Branch @{ '1-2' = -1.125; '2-3' = 1e-5 } -Bus @{ 1 = 1; 2 = 0.125 } -Max 90
        Use-Culture $_ {
            function Get-Saved($Rows) { $Rows | ConvertTo-Csv | ConvertFrom-Csv }
            $case | Add-PredispatchLimit -InputObject (Get-Saved $more.Limits) | Add-PredispatchReserve -InputObject (Get-Saved $more.Reserves) |
                Add-PredispatchStorage -InputObject (Get-Saved $more.Storage) | Add-PredispatchReservoir -InputObject (Get-Saved $more.Reservoirs) |
                Add-PredispatchContingency -InputObject (Get-Saved $more.Contingencies) | Get-Yaml | Should -Be ($more | Get-Yaml)
        }
    }

    It 'gather the rows of one limit' {
        $path = Save-Table 'Nome;Linha;Usina;Peso;Máximo', 'A;1-2;;1;50', 'A;;G2;0,5;', 'B;"-L1-2; 0,5*L1-3";;;10'
        $limits = ($case | Add-PredispatchLimit -Path $path -WarningAction Stop).Limits
        $limits[0].Branches.Weight, $limits[0].Generators.Weight, $limits[0].Max[0] | Should -Be 1, 0.5, 50
        $limits[1].Branches.Weight | Should -Be -1, 0.5
    }

    It 'make one constraint of piped elements' {
        ($case.Generators[1, 2] | Add-PredispatchReserve -Case $case -Up 5).Reserves[0].Generators | Should -Be 'G2', 'G3'
        ($case.Generators[1, 2] | Add-PredispatchLimit -Case $case -Max 5).Limits[0].Generators.Element | Should -Be 'G2', 'G3'
    }

    It 'read a river in any order, and inflows by time' {
        $river = Save-Table 'Reservatório;Usina;Produtividade;Jusante', 'Alto;G1;0,9;Baixo', 'Baixo;G2;0,5;'
        ($case | Add-PredispatchReservoir -Path $river -WarningAction Stop).Reservoirs[0].Downstream | Should -Be 'Baixo'
        $inflow = Save-Table 'Hora;Afluência', '0:00;10', '0:30;20', '1:00;30', '1:30;30'
        ($case | Add-PredispatchReservoir Alto -Generator G1 -Productivity 1 -Path $inflow).Reservoirs[0].Inflow.Values | Should -Be 15, 30
        Get-Fault { $case | Add-PredispatchReservoir -Path (Save-Table 'Name,Downstream', 'A,B', 'B,C') } | Should -BeLike 'UnknownElement*line 3*'
    }

    It 'warn of a typed river that is not yet whole' {
        $half = $case | Add-PredispatchReservoir A -Downstream B -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike "*'B', which must be added*"
        Get-Fault { $half | Add-PredispatchReservoir B -Downstream A } | Should -BeLike 'InvalidValue*comes back*'
    }

    It 'hold for some periods, and name the nameless' {
        $reserves = ($case | Add-PredispatchReserve -Up 5 -Period 2 | Add-PredispatchReserve -Up 1).Reserves
        $reserves.Name | Should -Be 'Reserve', 'Reserve2'
        $reserves[0].Up.Values | Should -Be 0, 5
        $reserves[0].Generators.Count | Should -Be 3
    }

    It 'refuse <fault>' -ForEach @(
        @{ Script = { Add-PredispatchLimit corridor -Case $full -Branch 1-2 -Max 1 }; Fault = 'DuplicateElement*' }
        @{ Script = { Add-PredispatchLimit -Case $case -Branch 1-2 }; Fault = 'MissingValue*-Min, -Max*' }
        @{ Script = { Add-PredispatchLimit -Case $case -Branch 1-2, 2-1 -Max 1 }; Fault = 'DuplicateElement*two different weights*' }
        @{ Script = { Add-PredispatchStorage -Case $case -Bus 4 -Power 1 -Energy 4 -ChargeEfficiency 95 }; Fault = 'InvalidValue*0.95*' }
        @{ Script = { Add-PredispatchReservoir X -Case $full -Generator G1 -Productivity 1 }; Fault = 'InvalidValue*already draws*' }
        @{ Script = { Add-PredispatchReservoir X -Case $case -Generator G1 }; Fault = 'MissingValue*Productivity*' }
    ) {
        Get-Fault $Script | Should -BeLike $Fault
    }
}

Describe 'Remove-PredispatchConstraint' {
    It 'removes by name, kind, wildcard or row' {
        ($full | Remove-PredispatchConstraint battery).Storage | Should -BeNullOrEmpty
        ($full | Remove-PredispatchConstraint -Kind Reservoir).Reservoirs | Should -BeNullOrEmpty
        ($full.Reserves | Remove-PredispatchConstraint -Case $full).Reserves | Should -BeNullOrEmpty
        $full | Remove-PredispatchConstraint * | Get-Yaml | Should -Be ($case | Get-Yaml)
    }

    It 'takes one branch out of all contingencies' {
        ($case | Add-PredispatchContingency -All | Remove-PredispatchConstraint 3-1).Contingencies.Branches | Should -Be 'L1-2', 'L2-3', 'L2-4', 'L4-2_2'
    }

    It 'refuses to break a river, and suggests a name' {
        Get-Fault { $full | Remove-PredispatchConstraint Lower } | Should -BeLike 'InvalidValue*Upper flows into*'
        Get-Fault { $full | Remove-PredispatchConstraint Spining } | Should -BeLike "UnknownElement*'Spinning'*"
    }
}
