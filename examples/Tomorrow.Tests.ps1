<#
.SYNOPSIS
The checks that an operator runs every evening on tomorrow's case.

.DESCRIPTION
A Pester suite. It leaves the schedule and the report in the output folder, and
fails if the data looks wrong, the day does not solve or the plan is unsafe.
The report is written even then, and says why.

.EXAMPLE
Invoke-Pester -Output Detailed -Container (New-PesterContainer -Path ./examples/Tomorrow.Tests.ps1 -Data @{ Path = 'tuesday.yaml'; OutputFolder = 'tuesday' })
#>
#Requires -Modules Predispatch
param(
    [string] $Path = (Join-Path $PSScriptRoot 'ieee30.yaml'),
    [string] $OutputFolder = '.',

    # The short-term overload that the lines bear after the loss of another.
    [double] $EmergencyRating = 1.4,
    [double] $PriceCap = 1000
)

BeforeAll {
    $case = Import-PredispatchCase $Path
    $result = $case | Invoke-Predispatch -AsResult
    $folder = New-Item $OutputFolder -ItemType Directory -Force
    $result | Export-PredispatchReport (Join-Path $folder 'tomorrow.html')
}

Describe 'The data' {
    It 'has no errors and nothing suspicious' {
        $case | Test-PredispatchCase -Severity Warning | Should -BeNullOrEmpty
    }

    It 'covers a whole day' {
        $case.Horizon.Periods * $case.Horizon.Minutes / 60 | Should -BeIn 23, 24, 25
    }
}

Describe 'The plan' {
    BeforeAll {
        # Empty tables would pass the checks below.
        $result.Status | Should -Be Optimal -Because "$($result.Causes)"
    }

    It 'serves all the load' {
        $result.Periods | Where-Object { $_.UnservedMW + $_.InterruptedMW -gt 0.001 } | Should -BeNullOrEmpty
    }

    It 'keeps every price under the cap' {
        $result.Prices | Where-Object Price -GT $PriceCap | Should -BeNullOrEmpty
    }

    It 'survives the loss of any branch' {
        $result | Test-PredispatchSecurity -Branch * -RatingFactor $EmergencyRating | Should -BeNullOrEmpty
    }

    It 'still holds as the file that the plants receive' {
        $file = Join-Path $folder 'tomorrow.csv'
        $result.Dispatch | Export-Csv $file
        (Import-Csv $file | Test-PredispatchSchedule $case -ErrorAction Stop).Violations | Should -BeNullOrEmpty
    }
}
