BeforeDiscovery { . (Join-Path $PSScriptRoot 'Common.ps1') }

BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Samples = Join-Path $Repository 'tests' 'Networks'
}

Describe 'Network formats' {
    It 'opens <_> under pt-BR, and warns once that it has no costs' -ForEach 'five.pwf', 'five-33.raw', 'five.cdf' {
        $path = Join-Path $Samples $_
        $warnings, $case = Use-Culture pt-BR { Import-PredispatchCase $path 3>&1 } | Group-Object { $_ -is [Predispatch.Case] } | Sort-Object Name
        ($case.Group.Buses | Where-Object InService | Measure-Object Load -Sum).Sum | Should -Be 180.5
        @($warnings.Group -match 'no costs').Count | Should -Be 1
    }

    It 'serves as the network of a case file, with circuits named as the file numbers them' {
        Copy-Item (Join-Path $Samples 'five.pwf') $TestDrive
        'format: 1', 'network: five.pwf', 'horizon: {periods: 2}', 'maneuvers: [{branch: "1-2:7", periods: [2]}]' | Set-Content "$TestDrive/day.yaml"
        (Import-PredispatchCase "$TestDrive/day.yaml" -WarningAction Ignore).Maneuvers.Element | Should -Be L2-1_2
    }

    It 'opens a deck by its folder' {
        $byFolder, $byFile = Import-PredispatchCase (Join-Path $Samples 'deck'), (Join-Path $Samples 'deck' 'desselet.dat') -WarningAction Ignore
        $byFolder.Branches.Name | Should -Be $byFile.Branches.Name
        $byFolder.Horizon | Should -Be $byFile.Horizon
    }

    It 'refuses a line that has slid, with its line and columns' {
        (Get-Content (Join-Path $Samples 'five.pwf')) -replace '  60\.   ', '6 0.    ' | Set-Content "$TestDrive/slid.pwf"
        { Import-PredispatchCase "$TestDrive/slid.pwf" -ErrorAction Stop } | Should -Throw '*line 13, columns 59-63*' -ErrorId 'InvalidNetworkFile,*'
    }

    It 'takes back the list of units as a table' {
        $case = Import-PredispatchCase (Join-Path $Examples 'valley' 'valley.pwf') -WarningAction Ignore
        $case.Generators | Select-Object Name, Bus, Kind, Min, Max, @{ Name = 'Cost'; Expression = { $_.Bus } } | Export-Csv "$TestDrive/units.csv"
        $priced = $case | Set-PredispatchGenerator -Path "$TestDrive/units.csv"
        $priced.Generators | ForEach-Object { [double] $_.Cost.Linear } | Should -Be 10, 20, 50, 60, 70
        $priced.Generators.Max | Should -Be $case.Generators.Max
    }

    It 'solves a deck once its units have costs, within its DREF limits' {
        $result = Import-PredispatchCase (Join-Path $Samples 'deck' 'desselet.dat') -WarningAction Ignore |
            Set-PredispatchGenerator G1 -Cost 10 | Set-PredispatchGenerator G2* -Cost 100 | Invoke-Predispatch -AsResult
        $result.Status | Should -Be Optimal

        # The free plant beyond the link is held by DREF2 in period 1, and by the link's rating afterwards.
        $result.Flows | Where-Object Branch -EQ DC9-4 | ForEach-Object { [math]::Round($_.FlowMW, 3) } | Should -Be 60, 80, 80, 80
    }

    It 'goes from a PWF and two spreadsheets to a workbook' {
        $output = & (Join-Path $Examples 'Invoke-NetworkDay.ps1') -OutputFolder "$TestDrive/valley" -WarningAction Ignore | Out-String
        $output | Should -Match 'The day costs [1-9]'
        "$TestDrive/valley/valley.xlsx" | Should -Exist
    }

    It 'opens the ONS deck' -Skip:$NoShared {
        $deck = Import-PredispatchCase (Join-Path $Shared 'formats' 'ons-deck' 'desselet.dat') -WarningAction Ignore
        $deck.Horizon.Periods, $deck.Buses.Count, $deck.Branches.Count, $deck.Limits.Count | Should -Be 48, 12527, 16484, 198
    }
}
