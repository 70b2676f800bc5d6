BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid -Periods 4
    $none = [double]::PositiveInfinity
}

Describe 'Numeric parameters' {
    It "read '1,5' as one and a half under <_>" -ForEach 'pt-BR', 'en-US' {
        Use-Culture $_ {
            ($case | Set-RampLimit G1 -Limit '1,5' -Initial '2,5').Generators[0] | ForEach-Object { $_.RampUp[0], $_.Initial } | Should -Be 1.5, 2.5
            ($case | Set-PredispatchGenerator G1 -Cost '1,5').Generators[0].Cost.Linear[0] | Should -Be 1.5
        }
    }

    It 'refuse what is ambiguous, and do not round' {
        Use-Culture pt-BR { { $case | Set-EnergyTarget G1 '1.234' } | Should -Throw '*ambiguous*' }
        Use-Culture pt-BR { ($case | Set-EnergyTarget G1 '1,234').Generators[0].EnergyTarget | Should -Be 1.234 }
        { $case | Set-PredispatchHorizon -Periods '1,5' } | Should -Throw '*whole number*'
        Get-Fault { $case | Set-RampLimit G1 -Limit 1,5 } | Should -BeLike "SeriesLength*write 1.5*"
    }

    It 'are all guarded' {
        $numeric = (Get-Command -Module Predispatch).Parameters.Values |
            Where-Object { $_.Name -ne 'OutBuffer' -and $_.ParameterType -in [double], [double[]], [int], [int[]], [Nullable[double]], [Nullable[int]] }
        $numeric.Count | Should -BeGreaterThan 50
        $numeric.Where({ -not $_.Attributes.Where({ $_ -is [Management.Automation.ArgumentTransformationAttribute] }) }).Name | Should -BeNullOrEmpty
    }
}

Describe 'Set-RampLimit' {
    It 'picks units by wildcard or kind' {
        ($case | Set-RampLimit 'G[12]' 2).Generators.ForEach({ $_.RampDown[0] }) | Should -Be 2, 2, $none
        ($case | Set-RampLimit -Kind thermal -Up 3).Generators.ForEach({ $_.RampUp[0]; $_.RampDown[0] }) | Should -Be $none, $none, 3, $none, 3, $none
        Get-Fault { $case | Set-RampLimit X* 2 } | Should -BeLike 'UnknownElement*G1, G2 and G3*'
    }

    It 'changes some periods and leaves the rest' {
        $held = $case | Set-RampLimit G1 9 | Set-RampLimit G1 -Limit 1, 2 -Period 4, 2
        $held.Generators[0].RampUp.Values | Should -Be 9, 2, 9, 1
        ($held | Set-RampLimit G1 -Clear -Start 02:30).Generators[0].RampUp.Values | Should -Be 9, 2, $none, $none
    }

    It 'lets a typed limit outrank what piped units say' {
        ($case.Generators | Set-RampLimit -Case $case -Limit 5).Generators.ForEach({ $_.RampUp[0] }) | Should -Be 5, 5, 5
    }

    It 'only picks piped units when something is typed' {
        $held = $case | Set-RampLimit * 1, 2, 3, 4
        ($held.Generators[0] | Set-RampLimit -Case $held -Clear -Period 2).Generators[0].RampDown.Values | Should -Be 1, $none, 3, 4
        ($held.Generators[0] | Set-RampLimit -Case $case).Generators[0].RampDown.Values | Should -Be 1, 2, 3, 4
    }

    It 'lets later rows win, across a wildcard too, and blanks change nothing' {
        $rows = 'Generator,Up,Down', 'G1,1,1', 'G2,1,1', '*,2,2', 'G1,3,' | ConvertFrom-Csv
        ($rows | Set-RampLimit -Case $case).Generators.ForEach({ "$($_.RampUp)/$($_.RampDown)" }) | Should -Be '3/2', '2/2', '2/2'
    }

    It 'names the row of a bad figure' {
        Get-Fault { Set-RampLimit -Case $case -Path (Save-Table 'Unit,Ramp', 'G1,2', 'G2,-2') } | Should -BeLike 'InvalidValue*line 3*G2*'
    }
}

Describe 'Set-EnergyTarget' {
    It 'sets, converts and clears' {
        $set = $case | Set-EnergyTarget G1 300 | Set-EnergyTarget G2 -AverageMW 10
        $set.Generators[0, 1].EnergyTarget | Should -Be 300, 40
        ($set | Set-EnergyTarget G1 -Clear).Generators[0].EnergyTarget | Should -BeNullOrEmpty
        (Set-EnergyTarget -Case $case -Path (Save-Table 'Usina;Meta (MWmed)', 'G1;12,5')).Generators[0].EnergyTarget | Should -Be 50
    }
}

Describe 'Set-PredispatchGenerator' {
    It 'replaces a whole cost, or one term' {
        $curved = $case | Set-PredispatchGenerator G1 -Quadratic 0.5
        Use-Culture en-US {
            "$($curved.Generators[0].Cost)" | Should -Be '0 + 10 p + 0.5 p^2'
            "$(($curved | Set-PredispatchGenerator G1 -Cost @{ linear = 2; constant = 7 }).Generators[0].Cost)" | Should -Be '7 + 2 p + 0 p^2'
        }
        ($curved | Set-PredispatchGenerator G1 -Points (0, 0), (50, 500), (200, 3000)).Generators[0].Cost.Points.Cost | Should -Be 0, 500, 3000
        Get-Fault { $case | Set-PredispatchGenerator G1 -Points '0:0 50:900 200:1000' } | Should -BeLike 'NonConvexCost*'
    }

    It 'adds units to a network that has none' {
        $bare = New-PredispatchCase -Bus $case.Buses -Branch $case.Branches
        $units = Save-Table 'Nome;Barra;Potência máxima (MW);CVU (R$/MWh)', 'Boa Vista, I;1;200;10,5', ';2;80;30', ';2;40;35'
        $filled = $bare | Set-PredispatchGenerator -Path $units
        $filled.Generators.Name | Should -Be 'Boa Vista, I', 'G2', 'G2_2'
        $filled.Generators[0].Cost.Linear[0] | Should -Be 10.5
    }

    It 'takes an unknown name beside other units for a slip, unless told' {
        Get-Fault { $case | Set-PredispatchGenerator G22 -Bus 2 -Max 5 } | Should -BeLike 'UnknownElement*-Add*'
        ($case | Set-PredispatchGenerator G22 -Bus 2 -Max 5 -Add).Generators[-1].Name | Should -Be 'G22'
    }

    It 'reads availability with a column for each <shape>' -ForEach @(
        @{ Shape = 'unit'; Lines = 'Hora;G2;G3', '0:00;0,5;1', '2:00;0,25;1'; As = 'Availability' }
        @{ Shape = 'unit, in MW'; Lines = 'G2', '40', '40', '20', '20'; As = 'AvailableMW' }
        @{ Shape = 'period'; Lines = 'Generator,1,2,3,4', 'G2,50%,50%,25%,25%'; As = 'Availability' }
        @{ Shape = 'time'; Lines = 'Usina;00:00;02:00', 'G2;0,5;0,25'; As = 'Availability' }
    ) {
        ($case | Set-PredispatchGenerator -Path (Save-Table $Lines) -As $As).Generators[1].Availability.Values | Should -Be 0.5, 0.5, 0.25, 0.25
    }

    It 'picks by bus, alone or beside a wildcard' {
        ($case | Set-PredispatchGenerator -Bus 2 -Max 7 | Set-PredispatchGenerator * -Bus 3 -Max 8).Generators.ForEach({ "$($_.Bus):$($_.Max)" }) | Should -Be '1:200', '2:7', '3:8'
    }

    It 'clears what can be absent' {
        $unit = ($case | Set-PredispatchGenerator G1 -Initial 5 -Ramp 2 -EnergyTarget 9 | Set-PredispatchGenerator G1 -Clear Initial, Ramp).Generators[0]
        $unit.Initial, $unit.RampUp[0], $unit.EnergyTarget | Should -Be $null, $none, 9
    }
}

Describe 'Set-PredispatchBranch' {
    It 'reads 0 as no limit, and a branch named backwards in that direction' {
        ($case | Set-PredispatchBranch 1-2 0 -Period 2).Branches[0].MinFlow.Values | Should -Be -200, (-$none), -200, -200
        $line = ($case | Set-PredispatchBranch 2-1 -MaxFlow 30).Branches[0]
        $line.MinFlow[0], $line.MaxFlow[0] | Should -Be -30, 200
    }

    It 'adds circuits and links, and sets the branch model' {
        $grown = $case | Set-PredispatchBranch -Add -From 3 -To 1 -X 0.2 | Set-PredispatchBranch -Link -From 1 -To 4 -MaxFlow 30 -LossFactor 0.02 | Set-PredispatchBranch -BranchModel Admittance
        $grown.Branches[-1].Name, $grown.Links[0].Name, $grown.BranchModel | Should -Be 'L3-1_2', 'DC1-4', 'Admittance'
    }

    It 'leaves timed outages to maneuvers' {
        Get-Fault { $case | Set-PredispatchBranch 1-2 -InService $false -Period 2 } | Should -BeLike '*Add-Maneuver*'
    }
}

Describe 'Set-PredispatchObjective' {
    It 'sets what is given and keeps the rest' {
        $priced = $case | Set-PredispatchObjective -LossWeight 3 | Set-PredispatchObjective -DeficitCost 8000
        $priced.CostWeight, $priced.LossWeight, $priced.DeficitCost | Should -Be 1, 3, 8000
        ($priced | Set-PredispatchObjective -NoDeficit).DeficitCost | Should -BeNullOrEmpty
        Get-Fault { $case | Set-PredispatchObjective -CostWeight -1 } | Should -BeLike 'InvalidValue*'
    }
}

Describe 'New-PredispatchCase' {
    It 'rebuilds a case from its own parts, also after Export-Csv under <_>' -ForEach 'pt-BR', 'en-US' {
        $rich = $case | Set-PredispatchGenerator G1 -Max 100.125, 110, 120, 130 -Quadratic 1.125 -Ramp 2.5 -Initial 50 -EnergyTarget 200 |
            Set-PredispatchGenerator G2 -Points '0:0 40.5:1000 80:3000' -InService $false | Set-PredispatchBranch 1-2 -Limit 0 -Tap 1.025 -R 1e-5 |
            Set-PredispatchBranch -Link -From 1 -To 4 -MaxFlow 30
        Use-Culture $_ {
            foreach ($through in { $args[0] }, { $args[0] | ConvertTo-Csv | ConvertFrom-Csv }) {
                $parts = @{}
                'Buses', 'Branches', 'Generators', 'Links' | ForEach-Object { $parts[$_] = & $through $rich.$_ }
                New-PredispatchCase grid @parts -Periods 4 -WarningAction Stop | Get-Yaml | Should -Be ($rich | Get-Yaml)
            }
        }
    }

    It 'reads its parts from the sheets of one workbook' {
        $book = Save-Workbook ([ordered]@{ Usinas = ('Barra', 'Pmax'), (1, 90); Barras = ('Barra', 'Carga'), (1, 0), (2, 50); Linhas = ('De', 'Para', 'X (%)'), (1, 2, 12.5) })
        $built = New-PredispatchCase -Bus $book -Branch $book -Generator $book
        $built.Buses[1].Load, $built.Branches[0].Reactance[0], $built.Generators[0].Max[0] | Should -Be 50, 0.125, 90
    }

    It 'names the bad row' {
        Get-Fault { New-PredispatchCase -Bus 1, 2 -Branch @{ From = 1; To = 2; X = 1 }, @{ From = 1; To = 7; X = 1 } } | Should -BeLike 'UnknownElement: -Branch, row 2*'
        Get-Fault { New-PredispatchCase -Bus 1, 1 } | Should -BeLike 'DuplicateElement: -Bus, row 2*'
        Get-Fault { New-PredispatchCase -Bus 1 -Generator @{ Name = 'A'; Bus = 1; Max = 1 }, @{ Name = 'a'; Bus = 1; Max = 1 } } | Should -BeLike 'DuplicateElement*row 2*'
    }
}
