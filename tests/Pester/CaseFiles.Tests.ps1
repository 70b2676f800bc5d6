BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Ieee30 = Join-Path $Examples 'ieee30.yaml'
    $Frozen = Join-Path $Repository 'tests' 'Format1'
}

Describe 'Import-PredispatchCase' {
    BeforeAll {
        Push-Location $TestDrive
        Copy-Item $Ieee30 'day [1].yaml'
        Copy-Item (Join-Path $Frozen 'grid.m') 'grid.m'
        Copy-Item (Join-Path $Frozen 'grid.m') 'other.txt'
    }
    AfterAll { Pop-Location }

    It 'opens the IEEE 30 day' {
        $case = Import-PredispatchCase $Ieee30
        $case.Buses.Count, $case.Branches.Count, $case.Horizon.Periods | Should -Be 30, 41, 24
        $case.Generators.Name | Should -Be G1, G2, G5, G8, G11, G13
        [math]::Round(($case.Buses | Measure-Object Load -Sum).Sum, 6) | Should -Be 283.4
    }

    It 'takes wildcards, files and text from the pipeline, relative to the prompt' {
        (Import-PredispatchCase gr*.m).Name | Should -Be grid
        (Get-ChildItem -File | Sort-Object Name | Import-PredispatchCase).Name | Should -Be ieee30, grid, other
        ('grid.m', 'other.txt' | Import-PredispatchCase).Name | Should -Be grid, other
    }

    It 'opens a name with brackets either way' {
        (Import-PredispatchCase -LiteralPath 'day [1].yaml').Name | Should -Be ieee30
        (Import-PredispatchCase 'day [1].yaml').Name | Should -Be ieee30
    }

    It 'writes one error for <Path> and opens the next file' -ForEach @(
        @{ Path = 'grids.m'; Id = 'FileNotFound'; Words = "Did you mean 'grid.m'" }
        @{ Path = '*.raw'; Id = 'FileNotFound'; Words = 'No file matches' }
        @{ Path = '.'; Id = 'FileNotReadable'; Words = 'is a folder' }
        @{ Path = 'env:PATH'; Id = 'FileNotFound'; Words = 'Name a file' }
    ) {
        (Import-PredispatchCase $Path, grid.m -ErrorVariable faults -ErrorAction SilentlyContinue).Name | Should -Be grid
        $faults.FullyQualifiedErrorId | Should -BeLike "$Id,*"
        "$faults" | Should -BeLike "*$Words*"
    }

    It 'warns of each note once' {
        $case = Import-PredispatchCase (Join-Path $Frozen 'edits.yaml') -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike "*$($case.Notes[0])"
    }

    It 'refuses a file that is its own network' {
        $folder = New-Item loop -ItemType Directory
        Set-Content "$folder/self.yaml" 'format: 1', 'network: self.yaml'
        { Import-PredispatchCase "$folder/self.yaml" -ErrorAction Stop } | Should -Throw '*line 2*in a circle*'
    }
}

Describe 'Export-PredispatchCase' {
    BeforeAll { $case = Import-PredispatchCase $Ieee30 }

    It 'writes the same file again from its own import, also under pt-BR' {
        $first = $case | Export-PredispatchCase "$TestDrive/a.yaml" -PassThru
        Use-Culture pt-BR { $first | Import-PredispatchCase | Export-PredispatchCase "$TestDrive/b.yaml" }
        Get-Content "$TestDrive/b.yaml" -Raw | Should -BeExactly (Get-Content $first -Raw)
    }

    It 'writes one period as MATPOWER and says what is left out' {
        $case | Export-PredispatchCase "$TestDrive/peak.m" -Period 19 -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*energy targets*'
        [math]::Round(((Import-PredispatchCase "$TestDrive/peak.m").Buses | Measure-Object Load -Sum).Sum, 6) | Should -Be 367.003
    }

    It 'writes nothing under -WhatIf' {
        $case | Export-PredispatchCase "$TestDrive/whatif.yaml" -WhatIf
        "$TestDrive/whatif.yaml" | Should -Not -Exist
    }

    It 'refuses <Name> with <Id>' -ForEach @(
        @{ Name = 'day.m'; More = @{}; Id = 'InvalidExport' }
        @{ Name = 'day.m'; More = @{ Period = 25 }; Id = 'OutsideHorizon' }
        @{ Name = 'day.yaml'; More = @{ Period = 1 }; Id = 'InvalidExport' }
        @{ Name = 'day.csv'; More = @{}; Id = 'InvalidExport' }
        @{ Name = 'absent/day.yaml'; More = @{}; Id = 'FileNotWritable' }
    ) {
        { $case | Export-PredispatchCase "$TestDrive/$Name" @More -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
        "$TestDrive/$Name" | Should -Not -Exist
    }

    It 'does not let a second case replace the first' {
        $other = Import-PredispatchCase (Join-Path $Frozen 'grid.m')
        { $case, $other | Export-PredispatchCase "$TestDrive/one.yaml" -ErrorAction Stop } | Should -Throw "*'grid' was not written*"
        (Import-PredispatchCase "$TestDrive/one.yaml").Name | Should -Be ieee30
    }
}
