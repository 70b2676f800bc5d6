BeforeDiscovery { . (Join-Path $PSScriptRoot '..' 'Common.ps1') }

BeforeAll {
    . (Join-Path $PSScriptRoot 'Operating.ps1')

    # Coal makes 120 MW, 10 more than its cap, and pumps 10 m3/s with what the load leaves.
    $case = New-Valley | Add-PredispatchTransfer Pump -From Lower -To Upper -Max 30 -Bus 1 -Consumption 2 |
        Add-PredispatchLimit Cap -Generator Coal -Max 110 -Penalty 3
    $plan = $case | Get-Plan
}

Describe 'A saved result' {
    It 'has its transfers, its violations and the parts of its objective' {
        $files = $plan | Export-PredispatchResult TestDrive:/tables -PassThru
        $files.BaseName | Should -Contain 'Transfers'
        Get-Rounded (Import-Csv TestDrive:/tables/Violations.csv).Cost | Should -Be 30, 30
        $summary = Import-Csv TestDrive:/tables/Summary.csv
        $summary.PSObject.Properties.Name -join ' ' | Should -Be ('Case Status Objective LowerBound Gap GenerationCost LossMWh Iterations SolveSeconds Horizon Warnings ' +
            'LossCost UnservedCost WaterCost StorageCost LinkCost PenaltyCost StartCost StopCost')
        Get-Rounded $summary.Objective, $summary.GenerationCost, $summary.WaterCost, $summary.PenaltyCost | Should -Be 1740, 2400, -720, 60
    }

    It 'gives each period of a transfer a column' {
        $plan | Export-PredispatchResult TestDrive:/pump.csv -Table Transfers -Quantity PumpingMW
        $row = Import-Csv TestDrive:/pump.csv
        $row.Transfer, $row.From, $row.To, (Get-Rounded $row.'2') | Should -Be 'Pump', 'Lower', 'Upper', 20
    }

    It 'checks clean from CSV files for <_>' -ForEach 'en-US', 'pt-BR' {
        $files = $plan | Export-PredispatchResult TestDrive:/$_ -Table Dispatch, Reservoirs, Transfers -Culture $_ -PassThru
        $check = $files | Test-PredispatchSchedule $case -WarningAction Stop
        $check.IsFeasible, $check.Inferred.Length, (Get-Rounded $check.Objective) | Should -Be $true, 0, 1740
    }

    It 'checks clean from one sheet of a workbook, or from all; wide: <_>' -ForEach $false, $true {
        $plan | Export-PredispatchResult TestDrive:/day.xlsx -Wide:$_
        $one = Test-PredispatchSchedule $case -Path TestDrive:/day.xlsx -WarningAction Stop
        $all = Test-PredispatchSchedule $case -Path TestDrive:/day.xlsx -Sheet * -WarningAction Stop
        $one.IsFeasible, $all.IsFeasible, $all.Inferred.Length | Should -Be $true, $true, 0
        $one.Inferred | Should -Contain 'Transfer'
        Get-Rounded $one.Objective, $all.Objective | Should -Be 1740, 1740
    }
}

Describe 'A link that sends both ways' {
    BeforeAll {
        # It sends 100 MW out and 80 back, and so burns 18 of the 128 MW that Wind is paid 10 for.
        $burning = Import-PredispatchCase (New-Item TestDrive:/burning.yaml -Value @'
format: 1
horizon: {periods: 2}
network:
  buses: [{number: 1, load: 100}, {number: 2, load: 10}]
  generators: [{name: Wind, bus: 1, max: 300, cost: {linear: -10}}]
  links: [{from: 1, to: 2, limit: 100, lossFactor: 0.1, cost: 0.1}]
storage: [{name: Battery, bus: 1, power: 5, energy: 10, cost: 100}]
'@).FullName
        $burnt = $burning | Remove-PredispatchConstraint -Name Battery | Get-Plan
    }

    It 'shows its counterflow, and checks clean from a workbook; wide: <_>' -ForEach $false, $true {
        Get-Rounded $burnt.Flows[0].FlowMW, $burnt.Flows[0].CounterflowMW | Should -Be 20, 80
        $burnt | Export-PredispatchResult TestDrive:/burnt.xlsx -Wide:$_
        $check = Test-PredispatchSchedule $burnt.Case -Path TestDrive:/burnt.xlsx -Sheet * -WarningAction Stop
        $check.IsFeasible, $check.Inferred.Length, (Get-Rounded $check.Objective) | Should -Be $true, 0, -2524
    }

    It 'leaves no surplus for an inferred store to take' {
        $check = $burnt.Dispatch + $burnt.Flows | Test-PredispatchSchedule $burning
        $check.IsFeasible, "$($check.Inferred)", (Get-Rounded $check.Objective) | Should -Be $true, 'Storage', -2524
    }

    It 'refuses a negative counterflow' {
        $path = Save-Table 'Branch,Period,FlowMW,CounterflowMW', 'DC1-2,1,20,80', 'DC1-2,2,20,-80'
        Get-Fault { $burnt.Dispatch | Test-PredispatchSchedule $burnt.Case -Path $path } | Should -BeLike 'InvalidValue*line 3*zero or more*'
    }
}

Describe 'A store without losses' {
    It 'stays idle while the price is the same, and works once it is not' {
        $stored = New-Pair | Add-PredispatchStorage Big -Bus 2 -Power 50 -Energy 100 -Initial 50 |
            Add-PredispatchStorage Small -Bus 1 -Power 20 -Energy 100 -Initial 10
        $flat = $stored | Get-Plan
        Get-Rounded ($flat.Storage.ChargeMW + $flat.Storage.DischargeMW) | Should -Be (@(0) * 8)

        # Coal has 20 MW to spare in the first hour, and lacks 10 in the second.
        $peaked = $stored | Set-PredispatchLoad -Factor 1, 1.3 | Get-Plan
        Get-Rounded $peaked.Objective | Should -Be 2300
    }
}

Describe 'Set-PredispatchHorizon' {
    It 'warns of a limit that loses all its periods: <_>' -ForEach 'Each', 'Mean', 'Total' {
        $late = New-Pair | Add-PredispatchLimit Late -Generator Gas -Min 30 -Period 2 -Over $_
        Get-Warning { $late | Set-PredispatchHorizon -Periods 1 } | Should -BeLike 'The bounds of Late lie outside*dropped.'
    }

    It 'warns of a mean that covers other hours, but not of one that is only divided anew' {
        $mean = New-Pair | Add-PredispatchLimit Band -Generator Gas -Min 30 -Over Mean
        Get-Warning { $mean | Set-PredispatchHorizon -Periods 1 } | Should -BeLike 'The means of Band now cover other hours*'
        Get-Rounded ($mean | Set-PredispatchHorizon -Minutes 30 -WarningAction Stop | Get-Plan).Objective | Should -Be 4400
    }
}

Describe 'Test-PredispatchSchedule' {
    It 'works out all but the outputs of a day with every kind of constraint' -Skip:$NoShared {
        $day = Import-PredispatchCase (Join-Path $Shared 'cases' 'operating' 'gmlc-all.yaml') | Get-Plan
        $check = $day.Dispatch | Test-PredispatchSchedule $day.Case
        $check.IsFeasible, $check.Inferred.Length | Should -Be $true, 5
        [math]::Abs($check.Objective - 4417568.87) | Should -BeLessThan 1
    }

    It 'shows soft violations, which leave a schedule feasible' {
        $check = $plan | Test-PredispatchSchedule
        $check.IsFeasible, (Get-Rounded $check.PenaltyCost) | Should -Be $true, 60
        $check | Out-String | Should -Match '(?s)PenaltyCost +: 60.*SoftViolations +: [^\n]*Cap'
    }

    It "takes a transfer's flow under '<Header>'" -ForEach @{ Header = 'Vazão'; Flow = 35 }, @{ Header = 'Flow (l/s)'; Flow = 35000 } {
        $path = Save-Table "Bomba;Período;$Header", 'pump;1;0', "pump;2;$Flow"
        $check = $plan.Dispatch | Test-PredispatchSchedule -Result $plan -Path $path -WarningAction Stop
        Get-Rounded $check.Violations.Where({ $_.Element -eq 'Pump' }).Amount | Should -Be 5
        Get-Rounded $check.Violations.Where({ $_.Kind -eq 'Balance' }).Amount | Should -Be 20, 50
    }

    It 'takes both figures of a store from a wide table' {
        $stored = New-Pair | Add-PredispatchStorage Battery -Bus 2 -Power 5 -Energy 40 -Initial 10 -Final 0 | Get-Plan
        $path = Save-Table 'Storage,Quantity,1,2', 'Battery,ChargeMW,0,2', 'Battery,DischargeMW,5,0', 'Battery,EnergyMWh,99,99'
        $broken = ($stored.Dispatch | Test-PredispatchSchedule $stored.Case -Path $path -WarningAction Stop).Violations
        $broken.Kind, $broken.Period, (Get-Rounded $broken.Amount) | Should -Be 'Balance', 2, 7
    }

    It 'refuses <Fault>' -ForEach @(
        @{ Lines = 'Transfer,Quantity,1,2', 'Pump,FlowM3s,0,0', 'Pump,FlowM3s,1,1'; Fault = 'DuplicateRow*line 3*' }
        @{ Lines = 'Transfer,Quantity,1,2', 'Pump,FlowM3s,0,'; Fault = 'MissingRow*Pump in period 2*' }
        @{ Lines = 'Transfer,Period,FlowM3s', 'Pump,1,0', 'Canal,2,0'; Fault = "UnknownElement*line 3*'Canal'*" }
        @{ Lines = 'Transfer,Period,FlowM3s', 'Pump,1,0'; Fault = 'MissingRow*Pump in period 2*' }
        @{ Lines = 'Transfer,Period,FlowMW', 'Pump,1,0'; Fault = 'MissingColumn*line 2*FlowM3s*' }
    ) {
        Get-Fault { $plan.Dispatch | Test-PredispatchSchedule $case -Path (Save-Table $Lines) } | Should -BeLike $Fault
    }

    It 'refuses a workbook with none of the sheets that * stands for' {
        $path = Save-Workbook @{ Plan = @('Generator', 'Period', 'PowerMW'), @('Coal', 1, 5) }
        Get-Fault { Test-PredispatchSchedule $case -Path $path -Sheet * } | Should -BeLike 'UnknownSheet*It has Plan*'
    }
}

Describe 'Get-PredispatchRemainder' {
    It 'starts from the water that was really pumped' {
        $rest = $plan | Get-PredispatchRemainder -Period 2 -Actual (Save-Table 'Bomba;Início;Vazão (m³/s)', 'Pump;00:00;25,0') -WarningAction Stop
        Get-Rounded $rest.Reservoirs.InitialVolume 4 | Should -Be 9.91, 10.09
        Get-Rounded ($plan | Get-PredispatchRemainder -Period 2 -Actual $plan.Transfers).Reservoirs.InitialVolume 4 | Should -Be 9.964, 10.036
    }

    Context 'with a ramp and a total on a flow' {
        BeforeAll {
            # The plan sends 100 MW in each hour.
            $sending = New-Pair | Add-PredispatchLimit Tie -Branch L1-2 -Max 250 -Over Total -RampUp 30 | Get-Plan
        }

        It 'goes on from the flow that the metered outputs imply' {
            $path = Save-Table 'Generator,Period,PowerMW', 'Coal,1,40', 'Gas,1,60'
            $rest = $sending | Get-PredispatchRemainder -Period 2 -Actual $path -WarningAction Stop
            Get-Rounded $rest.Limits[0].Initial, $rest.Limits[0].Max[0] | Should -Be 40, 210
            Get-Rounded ($rest | Get-Plan).Dispatch.PowerMW | Should -Be 70, 30
        }

        It 'says that the planned flow stands where they miss the load' {
            $path = Save-Table 'Generator,Period,PowerMW', 'Coal,1,40'
            $rest = $sending | Get-PredispatchRemainder -Period 2 -Actual $path -WarningVariable warned -WarningAction SilentlyContinue
            "$warned" | Should -BeLike '*load in period 1, so the planned flows stand in*Tie.'
            Get-Rounded $rest.Limits[0].Initial | Should -Be 100
        }
    }

    It "takes a result's reservoirs without a warning" {
        $rest = $plan | Get-PredispatchRemainder -Period 2 -Actual $plan.Reservoirs -WarningAction Stop
        Get-Rounded $rest.Reservoirs.InitialVolume 4 | Should -Be 9.964, 10.036
    }

    It 'warns of a flow that belongs to no transfer' {
        $path = Save-Table 'Reservatório;Período;Volume;Vazão', 'Upper;1;9;25'
        Get-Warning { $plan | Get-PredispatchRemainder -Period 2 -Actual $path } | Should -BeLike '*line 2*names no transfer*'
    }
}

Describe 'The views' {
    It 'show transfers and broken limits within 80 columns' {
        foreach ($rows in $case.Transfers, $case.Limits, $plan.Transfers, $plan.Violations) {
            $lines = $rows | Format-Table -DisplayError | Out-String -Width 300 -Stream
            $lines -match '#ERR|#FMTERR' | Should -BeNullOrEmpty
            $lines -match 'Pump |Cap ' | Should -Not -BeNullOrEmpty
            ($lines -replace '\e\[[0-9;]*m' | Measure-Object Length -Maximum).Maximum | Should -BeLessThan 80
        }
    }

    It 'show the bound of a limit that holds in some periods' {
        (New-Pair | Add-PredispatchLimit Late -Generator Gas -Max 12.5 -Period 2).Limits | Out-String | Should -Match 'Late +1 +12[.,]5 Each'
    }

    It 'list only the parts of the objective that a day has' {
        $text = $plan | Format-List | Out-String
        $text | Should -Match 'WaterCost'
        $text | Should -Not -Match 'LinkCost'
    }
}

Describe 'The pumped cascade' {
    It 'pumps at night and floods the ford at the peak, as its script says' {
        $day = Import-PredispatchCase (Join-Path $Examples 'cascade.yaml') | Get-Plan
        Get-Rounded $day.Transfers[3, 18].FlowM3s | Should -Be 60, 0
        $day.Violations.Period | Should -Contain 19
    }
}
