BeforeAll {
    . (Join-Path $PSScriptRoot 'Operating.ps1')
    $pair, $valley = (New-Pair), (New-Valley)
}

Describe 'A typed limit' {
    It 'is broken where its penalty is below the dearer fuel' {
        $plan = $pair | Add-PredispatchLimit Cap -Generator Coal -Max 60 -Period 2 -Penalty 15 | Get-Plan
        Get-Rounded $plan.GenerationCost, $plan.PenaltyCost, $plan.Objective | Should -Be 2000, 600, 2600
        $plan.Violations.Period | Should -Be 2
        Get-Rounded $plan.Violations[0].Amount, $plan.Violations[0].Cost | Should -Be 40, 600
    }

    It 'leaves Coal 150 MWh as a <Over> of <Max>' -ForEach @{ Over = 'Total'; Max = 150 }, @{ Over = 'mean'; Max = 75 } {
        Get-Rounded ($pair | Add-PredispatchLimit -Generator Coal -Max $Max -Over $Over | Get-Plan).Objective | Should -Be (150 * 10 + 50 * 50)
    }

    It 'may have only a ramp' {
        $plan = $pair | Add-PredispatchLimit -Branch 1-2 -RampUp 30 -Initial 20 | Get-Plan
        Get-Rounded $plan.Limits.ValueMW | Should -Be 50, 80
    }

    It 'bounds turbined water, spill and volume, under the names that the case has' {
        Get-Rounded ($valley | Add-PredispatchLimit -Turbined upper -Min 20 | Get-Plan).Objective | Should -Be (2 * (80 * 10 + 20 * 36))
        Get-Rounded ($valley | Add-PredispatchLimit -Spilled Up* -Min 5 -Period 1 | Get-Plan).WaterCost | Should -Be (5 * 36)
        $drawn = $valley | Add-PredispatchLimit -Volume @{ UPPER = 2 } -Max (2 * (10 - 0.036)) -Period 2
        $drawn.Limits[0].Volumes.Element | Should -BeExactly 'Upper'
        Get-Rounded ($drawn | Get-Plan).Objective | Should -Be (190 * 10 + 10 * 36)
    }

    It 'warns of an initial value without a ramp' {
        Get-Warning { $pair | Add-PredispatchLimit -Generator Coal -Max 5 -Initial 3 } | Should -BeLike '*Initial plays no part*'
    }
}

Describe 'A typed reserve' {
    It 'may be downward only' {
        $plan = $pair | Add-PredispatchReserve -Generator Gas -Down 10 | Get-Plan
        Get-Rounded $plan.Objective | Should -Be (2 * (90 * 10 + 10 * 50))
        Get-Rounded $plan.Reserves.DownPrice | Should -Be 40, 40
    }

    It 'is left short at its penalty' {
        Get-Rounded ($pair | Add-PredispatchReserve -Generator Coal -Up 50 -Penalty 5 | Get-Plan).PenaltyCost | Should -Be (2 * 30 * 5)
    }

    It 'shares the ramp' {
        $slow = $pair | Set-RampLimit Coal -Limit 30 -Initial 50
        $plan = $slow | Add-PredispatchReserve -Generator Coal -Up 10 -SharesRamp | Get-Plan
        Get-Rounded $plan.Dispatch.Where({ $_.Generator -eq 'Coal' }).PowerMW | Should -Be 70, 90
    }
}

Describe 'Typed stores, reservoirs and branches' {
    It 'charge for discharge, and lose while standing' {
        $plan = $pair | Add-PredispatchStorage -Bus 2 -Power 50 -Energy 40 -Initial 40 -Final 0 -Cost 2 -StandingLoss 0.25 | Get-Plan
        Get-Rounded $plan.StorageCost, $plan.GenerationCost | Should -Be (30 * 2), (170 * 10)
    }

    It 'use water that is cheaper than fuel, up to the largest outflow' {
        $plan = $pair | Set-PredispatchGenerator Dam -Bus 2 -Max 50 -Add |
            Add-PredispatchReservoir Lake -Generator Dam -Productivity 1 -InitialVolume 10 -WaterValue 1000 -MaxOutflow 30, 20 | Get-Plan
        Get-Rounded $plan.Reservoirs.TurbinedM3s | Should -Be 30, 20
        Get-Rounded $plan.WaterCost | Should -Be (50 * 3.6)
    }

    It 'overload a line at its cost, until that is made infinite' {
        $soft = $pair | Set-PredispatchBranch 1-2 -Limit 70 -OverloadCost 15
        Get-Rounded ($soft | Get-Plan).PenaltyCost | Should -Be (2 * 30 * 15)
        Get-Rounded ($soft | Set-PredispatchBranch 1-2 -OverloadCost Infinity | Get-Plan).Objective | Should -Be (2 * (70 * 10 + 30 * 50))
    }

    It 'hold a line to its emergency limit after a loss' {
        $plan = $pair | Set-PredispatchBranch -Add -From 1 -To 2 -Reactance 0.1 | Set-PredispatchBranch * -Limit 60 -EmergencyLimit 80 |
            Add-PredispatchContingency -All | Get-Plan
        Get-Rounded $plan.Objective | Should -Be (2 * (80 * 10 + 20 * 50))
    }

    It 'charge for a link' {
        $plan = $pair | Set-PredispatchBranch 1-2 -InService $false | Set-PredispatchBranch -Link -From 1 -To 2 -MaxFlow 200 -Cost 3 | Get-Plan
        Get-Rounded $plan.LinkCost | Should -Be (200 * 3)
    }

    It 'warn that a cost is not confined to the periods given' {
        Get-Warning { $pair | Set-PredispatchBranch 1-2 -Limit 70 -OverloadCost 15 -Period 2 } | Should -BeLike 'OverloadCost holds for the whole horizon*'
        Get-Warning { $pair | Set-PredispatchBranch 1-2 -Limit 70 -OverloadCost 15 -Period 1, 2 } | Should -BeNullOrEmpty
    }
}

Describe 'Add-PredispatchTransfer' {
    It 'pumps with the cheap power that is left' {
        $case = $valley | Add-PredispatchTransfer Pump -From lower -To UPPER -Max 30 -Bus 1 -Consumption 2
        $case.Transfers[0].From, $case.Transfers[0].To | Should -BeExactly 'Lower', 'Upper'
        $plan = $case | Get-Plan
        Get-Rounded ($plan.Transfers.FlowM3s + $plan.Transfers.PumpingMW) | Should -Be 10, 10, 20, 20
        Get-Rounded $plan.GenerationCost, $plan.WaterCost | Should -Be 2400, -720
    }

    It 'closes outside the periods that have a maximum, and names the nameless' {
        $transfers = ($valley | Add-PredispatchTransfer -From Upper -To Lower -Max 30 -End 01:00 | Add-PredispatchTransfer -From Upper -To Lower -Min 5).Transfers
        $transfers.Name | Should -Be 'Transfer', 'Transfer2'
        $transfers[0].Max.Values | Should -Be 30, 0
        $transfers[1].Max[0] | Should -Be ([double]::PositiveInfinity)
    }

    It 'is undone by name, kind or row, and keeps its reservoirs until then' {
        $case = $valley | Add-PredispatchTransfer Canal -From Upper -To Lower -Max 5
        ($case | Remove-PredispatchConstraint canal), ($case | Remove-PredispatchConstraint -Kind Transfer), ($case.Transfers | Remove-PredispatchConstraint -Case $case) |
            Get-Yaml | Should -Be (@($valley | Get-Yaml) * 3)
        Get-Fault { $case | Remove-PredispatchConstraint Upper } | Should -BeLike "InvalidValue*'Canal' names Upper*"
    }
}

Describe 'The commands of the operating model' {
    It 'refuse <Fault>' -ForEach @(
        @{ Script = { $valley | Add-PredispatchTransfer -From Uper -To Lower }; Fault = "UnknownElement: -From: *'Upper'*" }
        @{ Script = { $valley | Add-PredispatchTransfer -From Upper }; Fault = 'MissingValue*-To*' }
        @{ Script = { $valley | Add-PredispatchTransfer -From Upper -To upper }; Fault = 'InvalidValue*both ends*' }
        @{ Script = { $valley | Add-PredispatchTransfer -From Lower -To Upper -Bus 1 }; Fault = 'InvalidValue*consumption*' }
        @{ Script = { $valley | Add-PredispatchTransfer -From Lower -To Upper -Period 1 }; Fault = 'MissingValue*Min and Max*' }
        @{ Script = { $valley | Add-PredispatchLimit -Volume Side -Max 1 }; Fault = "UnknownElement: -Volume: *'Side'*" }
        @{ Script = { $valley | Add-PredispatchLimit -Generator Gas -Max 1 -Penalty -1 }; Fault = 'InvalidValue*penalty*' }
        @{ Script = { $valley | Add-PredispatchLimit -Generator Gas -RampUp 1 -Penalty 1 }; Fault = 'InvalidValue*Ramps take a rampPenalty*' }
        @{ Script = { $valley | Add-PredispatchLimit -Generator Gas -Max 1, 2 -Over Mean }; Fault = 'InvalidValue*one min and one max*' }
        @{ Script = { $valley | Add-PredispatchReserve -Penalty 1 }; Fault = 'MissingValue*-Up, -Down*' }
        @{ Script = { $valley | Add-PredispatchStorage -Bus 1 -Power 1 -Energy 1 -StandingLoss 2 }; Fault = 'InvalidValue*standingLoss*' }
        @{ Script = { $valley | Set-PredispatchBranch 1-2 -Cost 1 }; Fault = 'InvalidValue*only a DC link*' }
        @{ Script = { $valley | Set-PredispatchBranch 1-2 -OverloadCost -1 }; Fault = 'InvalidValue*overloadCost*' }
    ) {
        Get-Fault $Script | Should -BeLike $Fault
    }

    It 'warn of a cost beside an AC branch in a table, and read the rest' {
        $changed = [pscustomobject] @{ Branch = '1-2'; Limit = 77; Cost = 1e6 } | Set-PredispatchBranch -Case $valley -WarningVariable said -WarningAction SilentlyContinue
        [double] $changed.Branches[0].MaxFlow | Should -Be 77
        "$said" | Should -BeLike '*Only a DC link has a Cost*'
    }

    It 'complete <Line>' -ForEach @(
        @{ Line = 'Add-PredispatchTransfer -From '; Names = 'Lower', 'Upper' }
        @{ Line = 'Add-PredispatchTransfer -Bus '; Names = '1', '2' }
        @{ Line = 'Set-PredispatchBranch -To '; Names = '1', '2' }
        @{ Line = 'Add-PredispatchLimit -Spilled u'; Names = 'Upper' }
        @{ Line = 'Remove-PredispatchConstraint c'; Names = 'Canal' }
    ) {
        $global:CompletedValley = $valley | Add-PredispatchTransfer Canal -From Upper -To Lower
        try {
            $typed = "`$CompletedValley | $Line"
            (TabExpansion2 $typed $typed.Length).CompletionMatches.CompletionText | Should -Be $Names
        }
        finally { Remove-Variable CompletedValley -Scope Global }
    }
}
