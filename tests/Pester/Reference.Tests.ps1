# The reference days and networks, whose answers come from other solvers.
BeforeDiscovery {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    function Get-Reference([string] $Table) {
        if ($NoShared) { return @{ Study = 'a study'; Network = 'a network'; PGLibPublished = 'absent' } }
        Import-Csv (Join-Path $Shared 'cases' $Table) | ForEach-Object { $_ | ConvertTo-Json | ConvertFrom-Json -AsHashtable }
    }
    $networks = @(Get-Reference 'single-period.csv')
    $studies = @(Get-Reference 'studies.csv')
    $busy = @(Get-Reference 'busy/answers.csv' | Where-Object { $NoShared -or $_.Objective })
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Cases = Join-Path $Shared 'cases'

    function Get-Result([string] $Path) {
        Import-PredispatchCase $Path -ErrorAction Stop | Invoke-Predispatch -AsResult -WarningAction Ignore -ErrorAction Stop
    }

    function Assert-Answer([object[]] $Rows, [string] $File, [string] $Key, [string] $Column, [double] $Within) {
        $ours = @{}
        $Rows | ForEach-Object { $ours["$($_.Period) $($_.$Key)"] = $_.$Column }
        $misses = foreach ($answer in Import-Csv $File) {
            $value = $ours["$($answer.Period) $($answer.$Key)"]
            if ($null -eq $value -or [math]::Abs($value - [double] $answer.$Column) -gt $Within) { "$answer but we have $value" }
        }
        $misses | Should -BeNullOrEmpty
    }
}

Describe 'A network by itself' -Skip:$NoShared {
    It '<Network> costs what it should' -ForEach $networks {
        $result = Get-Result (Join-Path $Cases 'networks' $Network)
        $result.Status | Should -Be Optimal
        [math]::Abs($result.Objective / [double] $Objective - 1) | Should -BeLessThan 1e-6
    }

    It '<Network> gives the five digits that PGLib publishes' -ForEach @($networks | Where-Object PGLibPublished) {
        Set-Content "$TestDrive/day.yaml" 'format: 1', 'branchModel: admittance', "network: '$(Join-Path $Cases 'networks' $Network)'"
        (Get-Result "$TestDrive/day.yaml").Objective.ToString('0.0000e+00', [cultureinfo]::InvariantCulture) | Should -Be $PGLibPublished
    }
}

Describe 'A study' -Skip:$NoShared {
    It '<Study> gives its status, objective and answers' -ForEach $studies {
        $result = Get-Result (Join-Path $Cases 'studies' "$Study.yaml")
        $result.Status | Should -Be $Status
        if ($Status -eq 'Optimal') { $result.Gap | Should -BeLessOrEqual 1e-7 } else { $result.Causes | Should -Not -BeNullOrEmpty }
        if ($Objective) { [math]::Abs($result.Objective / [double] $Objective - 1) | Should -BeLessThan 1e-6 }

        $answers = Join-Path $Cases 'answers' $Study
        if (Test-Path "$answers.dispatch.csv") { Assert-Answer $result.Dispatch "$answers.dispatch.csv" Generator PowerMW 0.02 }
        if (Test-Path "$answers.prices.csv") { Assert-Answer $result.Prices "$answers.prices.csv" Bus Price 0.01 }
    }

    It 'of the IEEE 30 network is the day of our own example' {
        $result = Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml') | Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 | Invoke-Predispatch -AsResult
        Assert-Answer $result.Dispatch (Join-Path $Cases 'answers' 'ieee30-free.dispatch.csv') Generator PowerMW 0.02
        Assert-Answer $result.Prices (Join-Path $Cases 'answers' 'ieee30-free.prices.csv') Bus Price 0.01
    }
}

Describe 'A busy day' -Skip:$NoShared {
    It '<Study> costs what it should' -ForEach $busy {
        $result = Get-Result (Join-Path $Cases 'busy' "$Study.yaml")
        $result.Status | Should -Be $Status
        [math]::Abs($result.Objective / [double] $Objective - 1) | Should -BeLessThan 1e-6
    }
}

Describe 'A day at the edge of what is true' -Skip:$NoShared {
    BeforeAll { $Answers = Join-Path $Shared 'faults' 'answers' }

    It '<_> is met only within rounding, says so, and has no penalty in its prices' -ForEach @(
        'bound-clamped/targets.yaml', 'bound-clamped/line.yaml', 'rounding-by-period-length/targets.yaml', 'rounding-by-period-length/load.yaml'
    ) {
        $result = Get-Result (Join-Path $Answers $_)
        $result.Status | Should -Be Optimal
        $result.Warnings[0] | Should -Match '^The day is met only within rounding\. \w'
        ($result.Prices | Measure-Object Price -Maximum).Maximum | Should -BeLessThan 50.01
    }

    It 'is not held by a bound that the solver made up' {
        [math]::Round((Get-Result (Join-Path $Answers 'artificial-box-binds' 'case.yaml')).Objective, 3) | Should -Be 1000
    }

    It 'names the line whose limits cross' {
        $result = Get-Result (Join-Path $Answers 'crossed-bounds' 'case.yaml')
        $result.Status | Should -Be Infeasible
        $result.Causes[0].Kind | Should -Be FlowLimit
    }
}
