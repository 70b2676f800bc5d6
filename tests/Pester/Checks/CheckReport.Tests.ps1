BeforeDiscovery {
    . (Join-Path $PSScriptRoot '..' 'Common.ps1')
    . (Join-Path $PSScriptRoot 'Browser.ps1')
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Checks.ps1')
    . (Join-Path $PSScriptRoot 'Browser.ps1')
    $file = Join-Path $TestDrive 'report.html'
    $outage = $Hydro | Add-Maneuver -Branch L2-3_2 -Start 13:00 -End 20:00 | Get-Result

    function Assert-Page($Page, [string[]] $Shows) {
        $Page.Console | Should -BeNullOrEmpty
        [regex]::Count($Page.Main, '<svg') | Should -Be ([regex]::Count($Page.Main, '<figure'))
        $Shows | Where-Object { -not $Page.Text.Contains($_) } | Should -BeNullOrEmpty
    }
}

Describe 'Export-PredispatchReport' {
    It 'carries the notices of the code in it' {
        $outage | Export-PredispatchReport $file
        $footer = [regex]::Match((Get-Content $file -Raw), '(?s)<footer>.*</footer>').Value
        $notices = [Net.WebUtility]::HtmlDecode($footer)
        @(
            "Apache ECharts`nCopyright 2017-2025 The Apache Software Foundation"
            "This product includes software developed at`nThe Apache Software Foundation (https://www.apache.org/)."
            'Copyright (c) 2017, Baidu Inc.', 'Copyright 2010-2016 Mike Bostock'
            'Redistributions in binary form must reproduce', 'END OF TERMS AND CONDITIONS'
        ) | Where-Object { -not $notices.Contains($_) } | Should -BeNullOrEmpty
        $file | Should -Not -FileContentMatch 'ecStat'
    }

    It 'writes nothing under -WhatIf' {
        $outage | Export-PredispatchReport (Join-Path $TestDrive 'none.html') -WhatIf
        Join-Path $TestDrive 'none.html' | Should -Not -Exist
    }

    It 'keeps the old file when given <Expected>' -ForEach @(
        @{ Options = @{ Period = 25 }; Expected = 'OutsideHorizon' }
        @{ Options = @{ Label = 'a', 'b' }; Expected = 'InvalidValue' }
        @{ Options = @{ Generator = 'Coal' }; Expected = 'UnknownElement' }
    ) {
        Set-Content $file old
        Get-Fault { $outage | Export-PredispatchReport $file @Options } | Should -BeLike "$Expected*"
        Get-Content $file | Should -Be old
    }

    It 'is the same in any culture, and refers to no other file' {
        $english, $portuguese = 'en-US', 'pt-BR' | ForEach-Object { Use-Culture $_ { $outage | Export-PredispatchReport $file -PassThru | Get-Content -Raw } }
        $english | Should -BeLike '<!DOCTYPE html>*'
        $english -ceq $portuguese | Should -BeTrue
        $english -replace '(?s)<script>.*?</script>' -match '\ssrc=|href="[^#]|url\(|@import' | Should -BeFalse
    }
}

Describe 'The report in Chromium' -Skip:(-not $Chromium) {
    It 'leads with the congestion, and draws every chart' {
        $outage | Export-PredispatchReport $file -Period 15
        $page = Open-Page $file
        Assert-Page $page 'Output by unit against load', 'Gas: hourly change and ramp limit', '|MW/h|', '|L2-3_2|', 'The grid in period 15, 14:00–15:00', '|100 %|',
        'most loaded branches', '|per MWh|', 'Water value', '|Iteration|'
        $page.Text | Should -Match 'Needs attention[|\s]+Congestion\|+L2-3 is at its limit during 13:00–20:00'
    }

    It 'overlays results with their constraints, beside one that failed' {
        $secured = $River | Add-PredispatchContingency -All -RatingFactor 2 | Add-PredispatchLimit Export -Branch 1-4 -Max 150
        $River, $secured, ($River | Set-PredispatchHorizon -Periods 48 -Minutes 30), ($River | Add-Maneuver -Generator Gas -Period 19) |
            Get-Result | Export-PredispatchReport $file -Label Plain, Secured, Halves, Broken
        Assert-Page (Open-Page $file) '|Secured|', '|Halves|', '[Broken]', 'Export: value and bounds', 'Spinning: reserve price', 'Battery: energy', 'Foz: volume', 'Security (Secured)', '|m³/s|'
    }

    It 'gives the causes of an infeasible day, and no schedule' {
        $result = $Ieee30 | Add-Maneuver -Branch 25-26 -Period 4 | Get-Result
        $result | Export-PredispatchReport $file
        $page = Open-Page $file
        Assert-Page $page 'Why there is no schedule', $result.Causes[0].Message, 'Bus in a cause', 'The grid in period 4'
        $page.Text | Should -Not -Match 'Output by|Objective'
    }

    It 'shows values on hover, and keeps names as text there too' {
        $name = '</script><img src=x onerror=console.log(1)>{b}'
        New-Triangle -Change @{ Cheap = "'$name'"; triangle = "'$name'" } | Add-Maneuver -Branch 1-2 -Period 2 | Get-Result | Export-PredispatchReport $file
        Assert-Page (Open-Page $file) "|$name|", "${name}: output"

        $page = Open-Page (Add-PageScript $file @'
for (const element of document.querySelectorAll('.chart')) {
  const chart = echarts.getInstanceByDom(element);
  chart.dispatchAction({ type: 'showTip', seriesIndex: chart.getOption().series.length - 1, dataIndex: 0 });
}
document.body.dataset.tips = [...document.querySelectorAll('.tip')].map(tip => tip.textContent).join('|');
'@)
        $page.Console | Should -BeNullOrEmpty
        $tips = [Net.WebUtility]::HtmlDecode($page.Tips)
        "${name}: 100 MW", 'Load: 100 MW', 'Open: 01:00 – the end', '% of its limit', 'Price: 10.00 per MWh' | Where-Object { -not $tips.Contains($_) } | Should -BeNullOrEmpty
    }

    It 'groups and ranks the national day in under 3 MB' -Skip:$NoShared {
        Import-PredispatchCase (Join-Path $Shared 'cases' 'studies' 'brazil-48.yaml') | Get-Result | Export-PredispatchReport $file
        (Get-Item $file).Length | Should -BeLessThan 3e6
        Assert-Page (Open-Page $file) 'Output by kind', '6 of 1011 units', 'of 12400 buses'
    }
}

Describe 'The operating model in the report' -Skip:(-not $Chromium) {
    BeforeAll {
        # The cheap unit makes all 220 MWh, as no penalty reaches the 20 that the dear one costs more.
        $soft = @'
limits:
- {name: Fuel, generators: {Cheap: 1}, over: total, max: 200, penalty: 2}
reserves:
- {name: Regulation, generators: [Dear], down: 5, penalty: 1.5}
'@
        $softRating = @{ 'limit: 90' = 'limit: 70, overloadCost: 3' }

        # A m3/s for an hour is worth 18 in Upper and 36 in Side, and takes 0.5 MWh at 30 to pump.
        $water = @'
reservoirs:
- {name: Upper, generators: [Cheap], productivity: 2, initialVolume: 10, waterValue: 5000, maxOutflow: [40, 100]}
- {name: Side, initialVolume: 1, waterValue: 10000}
- {name: Weir, initialVolume: 1, waterValue: -1000, maxSpill: 7}
transfers:
- {name: Pump, from: Upper, to: Side, max: 10, bus: 3, consumption: 0.5}
limits:
- {name: Banks, turbined: {Upper: 1}, rampUp: 5}
- {name: Level, volumes: {Side: 1}, over: mean, max: 3}
'@

        function Open-Report([Parameter(ValueFromPipeline)] $Case) {
            end {
                $input | Get-Result | Export-PredispatchReport $file
                $page = Open-Page $file
                $data = [regex]::Match((Get-Content $file -Raw), 'id="data">(.*?)</script>').Groups[1].Value | ConvertFrom-Json
                $page.Text = $page.Text -replace '\|+', '|' -replace '\u202f'
                $page | Add-Member Charts ($data.charts | Group-Object title -AsHashTable) -PassThru
            }
        }
    }

    It 'names each broken soft limit once, and lists it with period, amount and cost' {
        $page = New-Triangle $soft $softRating | Open-Report
        Assert-Page $page @(
            '|Soft limit|Fuel is 20.00 MWh above its maximum in total during 00:00–02:00, at a penalty of 40.00.|'
            '|Soft limit|L1-3 is 10.00 MW over its rating during 01:00–02:00, at a penalty of 30.00.|'
            '|Soft limit|Regulation is up to 5.00 MW short downward during 00:00–02:00, at a penalty of 15.00.|'
            '|2|01:00–02:00|Rating|L1-3|80.00|70.00|10.00|MW|30.00|'
            '|1-2|00:00–02:00|Total of a sum|Fuel|220.00|200.00|20.00|MWh|40.00|'
            '|Result|Generation|Penalties|Objective|triangle|2200.00|85.00|2285.00|'
            '|Overloaded|'
        )
        [regex]::Count($page.Text, 'at a penalty of') | Should -Be 3
        $page.Text | Should -Not -Match 'is at its limit|binds|nothing to spare'
    }

    It 'draws no bound on a total, and only the direction that a reserve requires' {
        $page = New-Triangle $soft $softRating | Open-Report
        $page.Charts['Fuel: value'].traces.name | Should -Be Value
        $page.Charts['Regulation: downward reserve'].traces[1].values | Should -Be 5, 5
        $page.Charts.Keys | Should -Not -Contain 'Regulation: reserve'
        Assert-Page $page '|Fuel|total|00:00–02:00|220.00|200.00|MWh|2.00|'
    }

    It 'shows water in its own units, with transfers and what pumps draw' {
        $page = New-Triangle $water | Open-Report
        Assert-Page $page @(
            'Upper releases all that it may during 00:00–01:00; 1 m³/s more saves about 44.00.'
            'Banks is on its ramp limit during 01:00–02:00; 1 m³/s an hour more saves about 22.00.'
            'Pump is at its limit during 00:00–02:00; 1 m³/s of relief saves about 6.00.'
            'The spill is at its maximum at Weir during 00:00–02:00.'
            '|Pump|Upper|Side|0.07|10.0|'
            '|Result|Generation|Water|Objective|triangle|3500.00|1119.60|4619.60|'
        )
        $page.Charts['Output by unit against load'].traces.Where{ $_.name -eq 'Pumping' }.values | Should -Be @(-5, -5)
        $page.Charts['Banks: value'].unit | Should -Be 'm³/s'
        $page.Charts['Level: value and bounds'].unit | Should -Be 'hm³'
        $page.Charts['Level: value and bounds'].traces.name | Should -Be Value, Mean, Maximum
    }

    It 'prices a downward reserve that binds, and weighs generation among the parts' {
        $more = "objective: {costWeight: 2}`nreserves: [{name: Regulation, generators: [Dear], down: 5}]`n" +
        'storage: [{name: Battery, bus: 3, power: 5, energy: 10, initial: 10, final: 0, cost: 1.5}]'
        Assert-Page (New-Triangle $more | Open-Report) @(
            'Regulation has nothing to spare downward during 00:00–02:00; 1 MW less saves about 80.00.'
            '|Generation, weighted|Storage|Objective|triangle|4600.00|15.00|4615.00|'
        )
    }

    It 'overlays days with different constraints, and keeps their names as text' {
        $name = '</td><img src=x onerror=console.log(1)>'
        $days = (New-Triangle $soft ($softRating + @{ Fuel = "'$name'" })), (New-Triangle $water @{ Pump = "'$name'" })
        $page = $days | Open-Report
        Assert-Page $page "[triangle #1] $name is 20.00 MWh", "|Total of a sum|$name|", "|$name (triangle #2)|Upper|Side|", "${name}: water moved"
    }
}

Describe 'The evening suite' {
    It 'runs on <Name> with <Failures> failures, and leaves a report' -ForEach @(
        @{ Name = 'a sound day'; Edit = { $Ieee30 }; Failures = 0 }
        @{ Name = 'an insecure day that loses load'; Edit = { $Hydro | Add-Maneuver -Bus 5 -Period 3 }; Failures = 3 }
    ) {
        $folder = Join-Path $TestDrive $Name
        & $Edit | Export-PredispatchCase "$folder.yaml"
        $run = Start-ThreadJob -ArgumentList (Get-Module Pester).Path, $ModulePath, (Join-Path $Examples 'Tomorrow.Tests.ps1'), $folder {
            Import-Module ($args[0] -replace 'psm1$', 'psd1'), $args[1]
            Invoke-Pester -Output None -PassThru -Container (New-PesterContainer -Path $args[2] -Data @{ Path = "$($args[3]).yaml"; OutputFolder = $args[3] })
        } | Receive-Job -Wait -AutoRemoveJob -WarningAction Ignore
        $run.TotalCount | Should -Be 6
        $run.FailedCount | Should -Be $Failures -Because "$($run.Failed.ErrorRecord)"
        Join-Path $folder 'tomorrow.html' | Should -Exist
    }
}
