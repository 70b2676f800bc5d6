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

    It 'reads the tables of a MATPOWER file with code only on request, also through a case file' {
        Set-Content "$TestDrive/kw.m" @(
            'mpc.version = ''2''; mpc.baseMVA = 100;'
            'mpc.bus = [1 3 40 0 0 0 1];'
            'mpc.gen = [1 0 0 0 0 1 100 1 90 0; 1 0 0 0 0 1 100 0 5 30];'
            'mpc.branch = []; mpc.gencost = [2 0 0 2 7 0; 2 0 0 2 1 0];'
            'mpc.bus(:, 4) = mpc.bus(:, 4) / 1e3;'
        )
        Set-Content "$TestDrive/kw.yaml" 'format: 1', 'network: kw.m'
        foreach ($path in "$TestDrive/kw.m", "$TestDrive/kw.yaml") {
            { Import-PredispatchCase $path -ErrorAction Stop } | Should -Throw '*-TablesOnly*' -ErrorId 'MatlabCode,*'
            $case = Import-PredispatchCase $path -TablesOnly -WarningVariable warnings -WarningAction SilentlyContinue
            "$warnings" | Should -Match 'were not run.*line 5.*lowered to their maximum: 1 \(G1_2\)'
            [math]::Round(($case | Invoke-Predispatch -AsResult).Objective, 4) | Should -Be 280
        }
    }

    It 'opens the congested PGLib networks as they are' -Skip:$NoShared {
        $files = Get-ChildItem (Join-Path $Shared 'cases' 'busy' 'networks')
        $cases = $files | Import-PredispatchCase -WarningAction Ignore -ErrorAction Stop
        $cases.ForEach({ $_.Buses.Count }) | Should -Be ($files.Name -replace '^\D+(\d+).*', '$1')
    }

    It 'opens the ONS deck' -Skip:$NoShared {
        $deck = Import-PredispatchCase (Join-Path $Shared 'formats' 'ons-deck' 'desselet.dat') -WarningAction Ignore
        $deck.Horizon.Periods, $deck.Buses.Count, $deck.Branches.Count, $deck.Limits.Count | Should -Be 48, 12527, 16484, 198
    }
}
