BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing' 'Editing.ps1')
    $case = New-Grid -Periods 1 -Minutes 30
}

Describe 'A pipeline with a step missing' {
    It 'says that a file must be imported' {
        { Invoke-Predispatch day.yaml } | Should -Throw '*Import-PredispatchCase*'
        { 'day.yaml' | Invoke-Predispatch } | Should -Throw '*Import-PredispatchCase*'
    }

    It 'says that <_> needs a result' -ForEach 'Export-PredispatchResult', 'Export-PredispatchReport' {
        $command = $_
        { $case | Invoke-Predispatch | & $command "$TestDrive/day" -ErrorAction Stop } | Should -Throw '*Add -AsResult*'
        { $case | & $command "$TestDrive/day" -ErrorAction Stop } | Should -Throw '*Solve it with*'
    }
}

Describe 'What the prompt shows' {
    It 'never suggests that a reservoir flows into itself' {
        $null = $case | Add-PredispatchReservoir Lake1 -InitialVolume 5 -Downstream Lake2 -WarningVariable warning -WarningAction SilentlyContinue
        "$warning" | Should -BeLike '*before the case is solved.'
    }

    It 'keeps the causes of a failed result in a CSV file' {
        $result = $case | Set-PredispatchLoad -Factor 10 | Invoke-Predispatch -AsResult -WarningAction Ignore
        ($result | Select-Object Status, Causes | ConvertTo-Csv | ConvertFrom-Csv).Causes | Should -BeLike "$($result.Causes[0].Message)*"
    }

    It 'has no decimals that read as thousands' {
        $case.Horizon | Out-String | Should -Match ' 30\s'
        ($case | Add-PredispatchContingency 1-2 -RatingFactor 1.2).Contingencies | Out-String | Should -Match ' 1[.,]2\s'
    }
}
