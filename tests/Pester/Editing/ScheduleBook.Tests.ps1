BeforeAll {
    . (Join-Path $PSScriptRoot '..' 'Common.ps1')
    $case = Import-PredispatchCase (Join-Path $Examples 'template.xlsx')
    $plan = $case | Invoke-Predispatch -AsResult
    $outage = $case | Add-Maneuver L2-3_2 -Start 13:00 -End 20:00 | Invoke-Predispatch -AsResult
    $book = Join-Path $TestDrive 'day.xlsx'

    # Each sheet's rows, as their cells joined by bars.
    function Read-Book {
        $zip = [IO.Compression.ZipFile]::OpenRead($book)
        $part = { [xml][IO.StreamReader]::new($zip.GetEntry($args[0]).Open()).ReadToEnd() }
        $sheets = [ordered]@{}
        foreach ($name in (& $part xl/workbook.xml).workbook.sheets.sheet.name) {
            $sheet = (& $part "xl/worksheets/sheet$($sheets.Count + 1).xml").worksheet
            $sheets[$name] = @{ Rows = @($sheet.sheetData.row | ForEach-Object { $_.ChildNodes.InnerText -join '|' }); Filter = $sheet.autoFilter.ref; Frozen = $sheet.sheetViews.sheetView.pane.topLeftCell }
        }
        $zip.Dispose()
        $sheets
    }
}

Describe 'The schedule workbook' {
    It 'opens on MW by plant and time, the maneuvers and what needs attention' {
        $outage | Export-PredispatchResult $book
        $sheets = Read-Book
        @($sheets.Keys)[0..4] | Should -Be 'MW by time', 'Maneuvers', 'Attention', 'Summary', 'Dispatch'
        $sheets[0].Rows[0] | Should -BeLike 'tomorrow · Optimal · 24 x 60 min from 2026-03-10 00:00 -03:00 · made 2*'
        $sheets[0].Rows[1] | Should -BeLike 'Plant|Kind|MWh|00:00|01:00|*|23:00'
        $sheets[0].Rows[2].Split('|')[0, 1, 2, 16] | Should -Be 'Dam', 'hydro', '7200', ([math]::Round($outage.Dispatch[52].PowerMW, 3).ToString([cultureinfo]::InvariantCulture))
        $sheets[0].Frozen, $sheets[0].Filter, $sheets.Dispatch.Frozen | Should -Be 'B3', 'A2:AA2', 'A2'
        $sheets.Maneuvers.Rows[1] | Should -BeLike '46091.5416*|46091.8333*|L2-3_2|Branch|Open|Falls – City'
        $sheets.Attention.Rows[1] | Should -BeLike 'Warning|Congestion|L2-3 is at its limit during 13:00–20:00*'
        ($case | Add-Maneuver -Path $book -WarningAction Ignore).Maneuvers[0].Periods | Should -Be (14..20)
        Test-PredispatchSchedule $outage.Case -Path $book -Quiet | Should -BeTrue
    }

    It 'is in Portuguese for people, and for scripts only on request' {
        Use-Culture pt-BR { $outage | Export-PredispatchResult $book -Culture pt-BR }
        $sheets = Read-Book
        @($sheets.Keys)[0..4] | Should -Be 'Programação', 'Manobras', 'Atenção', 'Summary', 'Dispatch'
        $sheets.Dispatch.Rows[0] | Should -BeLike 'Case|Period|Start|Generator|*'
        $sheets[2].Rows[1] | Should -BeLike 'Aviso|Congestionamento|L2-3 está no limite em 13:00–20:00; 1 MW a mais economiza cerca de *,*'
        $outage | Export-PredispatchResult $book -Culture pt-BR -Translate
        (Read-Book).Despacho.Rows[0] | Should -BeLike 'Caso|Período|Início|Usina|*'
        Test-PredispatchSchedule $outage.Case -Path $book -Quiet -WarningAction Ignore | Should -BeTrue
        { $outage | Export-PredispatchResult $book -Translate -ErrorAction Stop } | Should -Throw '*-Culture pt-BR*'
    }

    It 'opens on the reason where there is no schedule, and shows what a repair changed' {
        $failed = $case | Set-PredispatchLoad -Scale 2 | Invoke-Predispatch -AsResult -WarningAction Ignore
        $failed | Export-PredispatchResult $book -WarningAction Ignore
        $sheets = Read-Book
        $sheets[0].Rows[1] | Should -Be "Error|Infeasible|$($failed.Causes[0])"
        $sheets['MW by time'].Rows | Should -HaveCount 2
        $failed | Repair-PredispatchCase | Invoke-Predispatch -AsResult -WarningAction Ignore | Export-PredispatchResult $book
        (Read-Book).Attention.Rows | Should -Contain "Warning|Repaired|$($failed.Causes[0])"
    }

    It 'tells results of one name apart' {
        $plan, $outage | Export-PredispatchResult "$TestDrive/both.csv" -Table Dispatch -Wide
        (Import-Csv "$TestDrive/both.csv").Case | Select-Object -Unique | Should -Be 'tomorrow #1', 'tomorrow #2'
        $plan, $outage | Export-PredispatchResult $book -Label Plan, Outage
        (Read-Book)[0].Rows[2, 6] -replace '\|hydro.*' | Should -Be 'Plan|Dam', 'Outage|Dam'
        $outage.Case | Set-PredispatchHorizon -Name Outage | Test-PredispatchSchedule -Path $book -Quiet | Should -BeTrue
        $outage.Case | Set-PredispatchHorizon -Name Plan | Test-PredispatchSchedule -Path $book -Quiet | Should -BeFalse
    }

    It 'puts a replan under the hours of its plan' {
        $plan, ($plan | Get-PredispatchRemainder 14:00 | Invoke-Predispatch -AsResult) | Export-PredispatchResult "$TestDrive/mw.csv" -Table Schedule
        $rows = Import-Csv "$TestDrive/mw.csv" | Where-Object Plant -eq Load
        $rows.'13:00' | Should -Be '752', ''
        $rows.'14:00' | Should -Be '768', '768'
    }

    It 'takes windows and comparisons, alone or beside results' {
        $windows = $case | Find-ManeuverWindow -Branch L2-3_2 -Duration 4 -First 2
        $windows | Export-PredispatchResult "$TestDrive/windows.csv"
        [double[]](Import-Csv "$TestDrive/windows.csv").ExtraCost | Should -Be $windows.ExtraCost
        $plan, $outage | Export-PredispatchResult $book -Table Summary -Comparison (Compare-Predispatch $plan $outage) -Window $windows
        $sheets = Read-Book
        $sheets.Keys | Should -Be 'Summary', 'Windows', 'Comparisons', 'UnitMoves', 'LimitChanges'
        $sheets.Comparisons.Rows | Should -HaveCount 2
        $sheets.LimitChanges.Rows -like 'tomorrow|Began|FlowLimit|L2-3|14-20|13:00-20:00|*' | Should -HaveCount 1
    }
}
