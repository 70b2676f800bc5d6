BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $case = Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml')
}

Describe 'A figure of an element' {
    It 'compares with a <_.GetType().Name>' -ForEach 90, 90L, 90d, 90.0, ([float] 90), '90' {
        $figure = $_
        ($case.Generators | Where-Object Max -EQ $figure).Name | Should -Be 'G8'
        ($case.Generators | Where-Object Max -GE $figure).Name | Should -Contain 'G8'
        ($case.Generators | Where-Object Max -GT $figure).Name | Should -Not -Contain 'G8'
    }

    It 'picks the units to edit' {
        $edited = $case | Set-PredispatchGenerator G1 -Max 50
        $edited = $edited.Generators | Where-Object Max -GT 50 | Set-RampLimit -Case $edited -Limit 7
        ($edited.Generators | Where-Object RampUp -EQ 7).Name | Should -Be ($case.Generators.Name -ne 'G1')
    }

    It 'compares the flows of branches with a negative number' {
        $expected = $case.Branches.Where({ $_.MinFlow[0] -lt -100 }).Name
        $expected | Should -Not -BeNullOrEmpty
        ($case.Branches | Where-Object MinFlow -LT -100).Name | Should -Be $expected
    }

    It 'is never rounded on the right of a whole number' {
        $max = ($case | Set-PredispatchGenerator G1 -Max 50.4).Generators[0].Max
        50 -eq $max | Should -BeFalse
        { 50 -lt $max } | Should -Throw '*left of a comparison*'
        89 -lt ($case.Generators | Where-Object Name -EQ G8).Max | Should -BeTrue
    }
}
