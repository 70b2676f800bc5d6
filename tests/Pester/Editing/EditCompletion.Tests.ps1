BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $global:CompletedCase = New-Grid | Set-PredispatchGenerator "Olho d'Água" -Bus 4 -Max 5 | Add-PredispatchReserve Spinning -Up 1

    function Get-Completion([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
}
AfterAll { Remove-Variable CompletedCase, CompletionRan -Scope Global -ErrorAction Ignore }

Describe 'Tab completion' {
    It 'completes <line>' -ForEach @(
        @{ Line = '$CompletedCase | Add-Maneuver -Branch 1-'; Names = 'L1-2', 'L1-3' }
        @{ Line = '$CompletedCase | Add-Maneuver -Bus 3 | Set-RampLimit g'; Names = 'G1', 'G2', 'G3' }
        @{ Line = 'Add-Maneuver -Case $CompletedCase -Bus '; Names = '1', '2', '3', '4' }
        @{ Line = '$CompletedCase | Set-EnergyTarget -Unit O'; Names = "'Olho d''Água'" }
        @{ Line = '$CompletedCase | Remove-PredispatchConstraint '; Names = 'Spinning' }
    ) {
        Get-Completion $Line | Should -Be $Names
    }

    It 'reads a case that the pipeline imports' {
        Get-Completion "Import-PredispatchCase '$Examples/ieee30.yaml' | Set-RampLimit -Generator G1" | Should -Be 'G1', 'G11', 'G13'
    }

    It 'runs nothing on the line' {
        Get-Completion '& { $global:CompletionRan = 1; $CompletedCase } | Set-RampLimit -Generator G' | Should -Not -Contain 'G1'
        Get-Completion 'Set-RampLimit -Case $($global:CompletionRan = 1; $CompletedCase) -Generator G' | Should -Not -Contain 'G1'
        $global:CompletionRan | Should -BeNullOrEmpty
    }
}
