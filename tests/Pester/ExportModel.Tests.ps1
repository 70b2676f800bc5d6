BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $case = Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml')
}

Describe 'Export-PredispatchModel' {
    It 'writes every section, with the names of units and branches' {
        $file = $case | Export-PredispatchModel (Join-Path $TestDrive 'day.mps') -PassThru
        $lines = Get-Content $file
        $lines -cmatch '^[A-Z]+$' | Should -Be 'ROWS', 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS', 'QUADOBJ', 'ENDATA'
        $lines | Should -Contain '  p.G8.3 balance.8.3 1'
        $lines | Should -Contain ' E kirchhoff.L1-2.24'
    }

    It 'carries the constant in a fixed column, since solvers differ on the objective''s right-hand side' {
        $priced = $case | Set-PredispatchGenerator G1 -Constant 100
        $lines = Get-Content ($priced | Export-PredispatchModel (Join-Path $TestDrive 'constant.mps') -PassThru)
        $lines | Should -Contain '  cost.constant cost.total 2400'
        $lines | Should -Contain ' FX bound cost.constant 1'
        $lines -match 'rhs cost.total' | Should -BeNullOrEmpty
    }

    It 'writes the same file in any culture' {
        $plain = $case | Export-PredispatchModel (Join-Path $TestDrive 'plain.mps') -PassThru
        $local = Use-Culture pt-BR { $case | Export-PredispatchModel (Join-Path $TestDrive 'local.mps') -PassThru }
        (Get-FileHash $local).Hash | Should -Be (Get-FileHash $plain).Hash
    }

    It 'writes nothing under -WhatIf' {
        $path = Join-Path $TestDrive 'whatif.mps'
        $case | Export-PredispatchModel $path -WhatIf
        $path | Should -Not -Exist
    }

    It 'says so when the folder is missing' {
        { $case | Export-PredispatchModel (Join-Path $TestDrive 'none' 'day.mps') -ErrorAction Stop } | Should -Throw -ErrorId 'FileNotWritable*'
    }

    It 'does not let a second case overwrite the first' {
        { $case, $case | Export-PredispatchModel (Join-Path $TestDrive 'two.mps') -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidExport*'
    }
}
