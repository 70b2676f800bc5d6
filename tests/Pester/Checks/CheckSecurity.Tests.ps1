BeforeAll { . (Join-Path $PSScriptRoot 'Checks.ps1') }

Describe 'Test-PredispatchSecurity' {
    BeforeAll { $result = New-Triangle | Get-Result }

    It 'lists the overloads of a case without contingencies' {
        $result | Test-PredispatchSecurity | ForEach-Object { "$($_.Period) $($_.Contingency) $($_.Branch) $([math]::Round($_.FlowMW, 3))" } | Sort-Object |
            Should -Be '1 L1-2 L1-3 100', '1 L2-3 L1-3 100', '2 L1-2 L1-3 120', '2 L1-3 L1-2 120', '2 L1-3 L2-3 120', '2 L2-3 L1-3 120'
        $result | Test-PredispatchSecurity -Quiet | Should -BeFalse
    }

    It 'narrows the losses with -Branch and widens the ratings with -RatingFactor' {
        ($result | Test-PredispatchSecurity -Branch 2-1 -RatingFactor 1.2).LimitMW | Should -Be 108
        $result | Test-PredispatchSecurity -Branch 1-3 -RatingFactor 1.1 -Quiet | Should -BeTrue
    }

    It "takes the case's own contingencies unless told otherwise" {
        $secured = New-Triangle | Add-PredispatchContingency 1-3 | Get-Result
        $secured | Test-PredispatchSecurity -Quiet | Should -BeTrue
        $secured | Test-PredispatchSecurity -Branch * -Quiet | Should -BeFalse
    }

    It "uses each period's own topology, and tells of losses that split it" {
        $weak = New-Triangle | Add-Maneuver -Branch 1-2 -Period 1 | Get-Result
        $weak | Test-PredispatchSecurity -RatingFactor 2 -WarningVariable warned -WarningAction SilentlyContinue | Should -BeNullOrEmpty
        "$warned" | Should -BeLike '*L2-3 and L1-3 would split*'
        $weak | Test-PredispatchSecurity -RatingFactor 2 -IncludeSplitting | ForEach-Object { "$($_.Period) $($_.Status)" } | Should -Be '1 SplitsIsland', '1 SplitsIsland'
    }

    It 'refuses an unknown branch, a negative factor and a failed solve' {
        Get-Fault { $result | Test-PredispatchSecurity -Branch 1-9 } | Should -BeLike 'UnknownElement*'
        Get-Fault { $result | Test-PredispatchSecurity -RatingFactor -1 } | Should -BeLike 'InvalidValue*'
        New-Triangle -Change @{ 'max: 200' = 'max: 10' } | Get-Result | Test-PredispatchSecurity -Quiet -ErrorAction SilentlyContinue | Should -BeExactly $false
    }
}
