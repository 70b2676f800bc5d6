BeforeDiscovery { . (Join-Path $PSScriptRoot 'Common.ps1') }

BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $folder = Join-Path $Examples 'deck'
    $deck = Import-PredispatchCase (Join-Path $folder 'dessem.arq') -WarningAction Ignore |
        Set-PredispatchCommitment -Path (Join-Path $folder 'results' 'pdo_term.dat')

    function Get-Day { $input | Invoke-Predispatch -AsResult -WarningAction Ignore }
    function Get-Energy($Day, $Plant) { ($Day.Plants | Where-Object Plant -EQ $Plant | Measure-Object EnergyMWh -Sum).Sum }
    $day = $deck | Get-Day
}

Describe 'A whole deck' {
    It 'comes with one note, and its folder still gives the electrical part' {
        $null = Import-PredispatchCase (Join-Path $folder 'dessem.arq') -WarningVariable said -WarningAction SilentlyContinue
        $said | Should -HaveCount 1
        "$said" | Should -BeLike '*Left out or simplified*Limits are soft*'
        (Import-PredispatchCase $folder -WarningAction Ignore).Reservoirs | Should -HaveCount 0
    }

    It 'has the same day after a trip through <_>' -ForEach 'yaml', 'xlsx' {
        $deck | Export-PredispatchCase "TestDrive:/day.$_" -WarningAction Ignore
        $again = Import-PredispatchCase "TestDrive:/day.$_" -WarningAction Ignore | Get-Day
        [math]::Abs($again.Objective - $day.Objective) | Should -BeLessThan 0.5
        $again.Plants | Should -HaveCount $day.Plants.Count
    }

    It 'exports its plants and subsystems' {
        $day | Export-PredispatchResult TestDrive:/sums.csv -Table Plants, Subsystems
        (Import-Csv TestDrive:/sums-Subsystems.csv).Subsystem | Select-Object -Unique | Should -Be SE, NE
        (Import-Csv TestDrive:/sums-Plants.csv | Where-Object Plant -EQ SERRA) | Should -HaveCount 48
    }

    It 'has a report that leads with them' {
        $day | Export-PredispatchReport TestDrive:/day.html
        $headings = [regex]::Matches((Get-Content TestDrive:/day.html -Raw), '<h2>(.*?)</h2>').ForEach({ $_.Groups[1].Value })
        $headings[0..2] | Should -Be Subsystems, Plants, 'Needs attention'
    }

    It 'judges an outage by the ratings that are enforced' {
        $day.Violations.Element | Should -Contain L40-45
        $window = $deck | Find-ManeuverWindow -Branch L10-20 -Duration 2 -Earliest 11:00 -Latest 13:00 -WarningAction Ignore
        $window.WorstLoading | Should -BeLessThan 1.001
    }

    It 'leaves a case that names no plant or subsystem without those tables' {
        $plain = Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml') | Get-Day
        $plain.Plants.Count, $plain.Subsystems.Count | Should -Be 0, 0
    }
}

Describe "A plant's name" {
    It 'takes all its units out' {
        $out = $deck | Add-Maneuver -Generator serra -Period 20 | Get-Day
        ($out.Dispatch | Where-Object { -not $_.InService }).Generator | Should -Be SERRA_a, SERRA_b
    }

    It 'prices all its units, and sums them in a limit' {
        ($deck | Set-PredispatchGenerator 'PORTO GAS' -Cost 99).Generators.Where({ $_.Plant -eq 'PORTO GAS' }).Cost.Linear | Should -Be 99, 99
        ($deck | Add-PredispatchLimit Cap -Generator FRONTEIRA -Max 400).Limits[-1].Generators.Element | Should -Be FRONTEIRA_1, FRONTEIRA_2
    }

    It 'is refused for a figure in MW, which each unit would take whole' {
        { $deck | Set-PredispatchGenerator SERRA -Max 300 -ErrorAction Stop } | Should -Throw '*SERRA_a and SERRA_b*Add-PredispatchLimit*'
    }

    It 'sets one target for its total, whose water value is what a MWh more saves' {
        $at = { $deck | Set-EnergyTarget SERRA 1 | Set-EnergyTarget SERRA $args[0] | Get-Day }
        $one, $more = (& $at 7000), (& $at 7001)
        [math]::Round((Get-Energy $one SERRA), 2) | Should -Be 7000
        $one.Targets.Generator, [math]::Round($one.Targets.EnergyMWh, 2) | Should -Be SERRA, 7000
        [math]::Abs($one.Targets.WaterValue - ($one.Objective - $more.Objective)) | Should -BeLessThan 0.5
        ($one.Case | Set-EnergyTarget * -Clear).Limits | Should -HaveCount $deck.Limits.Count
    }
}

Describe 'A deck without its cuts' {
    BeforeAll {
        Copy-Item $folder TestDrive:/bare -Recurse
        Remove-Item TestDrive:/bare/cortdeco.rv0
        $bare = Import-PredispatchCase TestDrive:/bare/dessem.arq -WarningAction Ignore |
            Set-PredispatchCommitment -Path (Join-Path $folder 'results' 'pdo_term.dat')
    }

    It 'takes water values from a table, as Excel saves it in Brazil' {
        'Usina;Valor da água (R$/hm³)', 'Serra;110.000,00', 'Salto;30.000,00', 'Rio Seco;60.000,00', 'Represa;45.000,00', 'Fronteira;85.000,00' |
            Set-Content TestDrive:/values.csv
        $priced = Use-Culture pt-BR { $bare | Set-PredispatchReservoir -Path TestDrive:/values.csv }
        $priced.Reservoirs.WaterValue | Should -Be $deck.Reservoirs.WaterValue
    }

    It 'warns where water is worth more below, and refuses an unknown reservoir' {
        $null = $bare | Set-PredispatchReservoir SALTO -WaterValue 5 -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*no value at SERRA and REPRESA*'
        { $bare | Set-PredispatchReservoir SERA -WaterValue 5 -ErrorAction Stop } | Should -Throw '*SERRA*'
    }

    It 'takes energy targets from a table' {
        'Plant,MWmed', 'SERRA,250', 'RIO SECO,60', 'FRONTEIRA,350' | Set-Content TestDrive:/targets.csv
        $planned = $bare | Set-EnergyTarget -Path TestDrive:/targets.csv | Get-Day
        'SERRA', 'RIO SECO', 'FRONTEIRA' | ForEach-Object { [math]::Round((Get-Energy $planned $_) / 24, 3) } | Should -Be 250, 60, 350
        $planned.Targets | Should -HaveCount 3
    }
}

Describe "ONS's deck" -Skip:$NoShared {
    It "comes near DESSEM's results with its commitment" {
        $path = Join-Path $Shared 'formats' 'ons-deck' 'dessem.arq'
        $all = (& (Join-Path $Examples 'Compare-OnsDay.ps1') $path -WarningAction Ignore)[-1]
        $all.MedianPriceError | Should -BeLessThan 10
        $all.MeanPriceError | Should -BeLessThan 13
        $all.ThermalErrorPercent | Should -BeLessThan 1
        $all.HydroErrorPercent | Should -BeLessThan 10
    }
}
