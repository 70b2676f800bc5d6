BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid -Periods 2 -Start '2026-03-10T00:00-03:00' | Set-PredispatchLoad 0.505, 1 | Set-PredispatchGenerator '=1+1; "São"' -Bus 4 -Max 5 -Cost 99
    $result = $case | Invoke-Predispatch -AsResult

    function New-Folder { Join-Path $TestDrive (New-Guid) }

    function Get-Part([string] $Path, [string] $Name) {
        $zip = [IO.Compression.ZipFile]::OpenRead($Path)
        try { [xml][IO.StreamReader]::new($zip.GetEntry($Name).Open()).ReadToEnd() } finally { $zip.Dispose() }
    }
}

Describe 'Export-PredispatchResult' {
    It 'writes each table with the columns and all the digits of its rows' {
        $folder = New-Folder
        $files = Use-Culture pt-BR { $result | Export-PredispatchResult $folder -PassThru }
        $files.BaseName | Should -Be 'Summary', 'Dispatch', 'Flows', 'Prices', 'Targets', 'Periods', 'Convergence'
        $rows = Import-Csv "$folder/Dispatch.csv"
        $rows[0].PSObject.Properties.Name | Should -Be $result.Dispatch[0].PSObject.Properties.Name
        [double[]]$rows.PowerMW | Should -Be $result.Dispatch.PowerMW
        $rows[4].Start | Should -Be '2026-03-10T01:00:00-03:00'
    }

    It 'writes for Excel in Brazil, with a column for each period' {
        $result | Export-PredispatchResult TestDrive:/wide.csv -Table Dispatch -Wide -Culture pt-BR
        $lines = Get-Content TestDrive:/wide.csv
        $lines[0] | Should -Be 'Case;Generator;Bus;Kind;Quantity;1;2'
        $lines[1] | Should -Match '^grid;G1;1;hydro;PowerMW;50,[45]\d*;(100|99,9)'
        $lines[4] | Should -BeLike 'grid;"''=1+1; ""São""";4;*'
    }

    It 'shows the quantities asked for, and stacks results' {
        $other = $case | Set-PredispatchHorizon -Minutes 30 -Name fine | Invoke-Predispatch -AsResult
        $result, $other | Export-PredispatchResult TestDrive:/day.csv -Quantity Loading, Flow*
        $flows = Import-Csv TestDrive:/day-Flows.csv | Where-Object Branch -eq L1-2
        $flows.ForEach({ "$($_.Case) $($_.Quantity) $([bool]$_.'4')" }) | Should -Be 'grid Loading False', 'grid FlowMW False', 'fine Loading True', 'fine FlowMW True'
        Get-Fault { $result | Export-PredispatchResult TestDrive:/day.csv -Quantity Power } | Should -BeLike 'InvalidExport*PowerMW*'
    }

    It 'writes a workbook with no formula, which the table reader takes back' {
        $path = Join-Path $TestDrive 'day.xlsx'
        $result | Export-PredispatchResult $path -Wide
        (Get-Part $path xl/workbook.xml).workbook.sheets.sheet.name | Should -Contain 'Prices'
        $sheet = Get-Part $path xl/worksheets/sheet5.xml
        $sheet.DocumentElement.InnerText | Should -BeLike '*=1+1; "São"*'
        $sheet.GetElementsByTagName('f').Count | Should -Be 0
        ($case | Set-PredispatchGenerator -Path $path -Sheet Dispatch -As Max).Generators[0].Max.Values | Should -Be $result.Dispatch[0, 4].PowerMW
    }

    It 'leaves no old schedule beside a day that failed' {
        $folder = New-Folder
        $result | Export-PredispatchResult $folder
        $case | Set-PredispatchLoad 9 | Invoke-Predispatch -AsResult -WarningAction Ignore | Export-PredispatchResult $folder -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*Infeasible*'
        Import-Csv "$folder/Dispatch.csv" | Should -BeNullOrEmpty
        (Import-Csv "$folder/Causes.csv")[0].Case | Should -Be 'grid'
        $result | Export-PredispatchResult $folder
        Import-Csv "$folder/Causes.csv" | Should -BeNullOrEmpty
    }

    It 'honours -WhatIf' {
        $folder = New-Folder
        $result | Export-PredispatchResult $folder -Table Summary -WhatIf
        $folder | Should -Not -Exist
    }

    It 'replaces no file if one cannot be written' {
        $folder = New-Folder
        $null = New-Item "$folder/Flows.csv" -ItemType Directory
        'old' | Set-Content "$folder/Dispatch.csv", "$folder/Prices.csv"
        Get-Fault { $result | Export-PredispatchResult $folder } | Should -BeLike 'FileNotWritable*Flows.csv*'
        Get-ChildItem $folder -File -Force | Get-Content | Should -Be 'old', 'old'
    }
}
