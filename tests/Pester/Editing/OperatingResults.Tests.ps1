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
            'LossCost UnservedCost WaterCost StorageCost LinkCost PenaltyCost')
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

Describe 'Test-PredispatchSchedule' {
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
