BeforeDiscovery {
    $NotRoot = -not $IsLinux -or (id -u) -ne '0'
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $case = Import-PredispatchCase (Join-Path $Examples 'hydrothermal.yaml')
    $result = $case | Invoke-Predispatch -AsResult
    $unit = $case.Generators[0].Name
    Push-Location $TestDrive
    $null = [IO.Directory]::CreateDirectory((Join-Path $TestDrive 'week [2]'))
    $case | Export-PredispatchCase 'plan[2].yaml'
    Set-Content -LiteralPath 'week [2]/units.csv' "Name,Max`n$unit,777"
}

AfterAll { Pop-Location }

Describe 'A path with brackets' {
    It 'opens a case as <_>' -ForEach 'plan[2].yaml', './plan`[2`].yaml', 'pla*.yaml' {
        (Import-PredispatchCase $_).Generators.Count | Should -Be $case.Generators.Count
    }

    It 'opens a table as <_>' -ForEach 'week [2]/units.csv', './week `[2`]/units.csv', 'week*/unit?.csv' {
        ($case | Set-PredispatchGenerator -Path $_).Generators[0].Max[0] | Should -Be 777
    }

    It 'takes what Get-Item gives' {
        $read = Get-Item -LiteralPath 'plan[2].yaml' | Import-PredispatchCase
        $table = Get-Item -LiteralPath 'week [2]/units.csv'
        ($read | Set-PredispatchGenerator -Path $table).Generators[0].Max[0] | Should -Be 777
        ($table | Set-PredispatchGenerator -Case $read).Generators[0].Max[0] | Should -Be 777
    }

    It 'takes a schedule that Get-Item gives, but only one table of edits' {
        $saved = $result | Export-PredispatchResult 'rows[1].csv' -Table Dispatch -PassThru
        $saved | Test-PredispatchSchedule -Case $case -Quiet | Should -BeTrue
        { $saved, $saved | Set-RampLimit -Case $case } | Should -Throw '*one table at a time*'
    }

    It 'saves in the folder that Tab completed' {
        $result | Export-PredispatchResult './week `[2`]' -Table Summary
        $result | Export-PredispatchReport './week `[2`]/day.html'
        $case | Export-PredispatchCase './week `[2`]/day.yaml'
        $case | Export-PredispatchModel './week `[2`]/day.mps'
        (Get-ChildItem -LiteralPath 'week [2]').Name | Sort-Object |
            Should -Be 'day.html', 'day.mps', 'day.yaml', 'Summary.csv', 'units.csv'
        (Get-ChildItem).Name -match '`' | Should -BeNullOrEmpty
    }

    It 'never replaces a file that only matches it as a pattern' {
        Set-Content copy3.yaml 'mine'
        $case | Export-PredispatchCase 'copy[3].yaml'
        Get-Content copy3.yaml | Should -Be 'mine'
        Test-Path -LiteralPath 'copy[3].yaml' | Should -BeTrue
    }

    It 'refuses a pattern that fits several tables' {
        Set-Content a1.csv, a2.csv "Name,Max`n$unit,1"
        { $case | Set-PredispatchGenerator -Path a?.csv -ErrorAction Stop } | Should -Throw '*a1.csv and a2.csv*'
    }
}

Describe 'A case file that names its network in another letter case' {
    It 'opens the only file that fits' {
        $null = New-Item Grids -ItemType Directory
        $case | Export-PredispatchCase Grids/NORTH.yaml
        Set-Content upper.yaml "format: 1`nnetwork: grids\north.YAML"
        (Import-PredispatchCase upper.yaml).Buses.Count | Should -Be $case.Buses.Count
    }

    It 'does not choose between two' -Skip:(-not $IsLinux) {
        'Twin.yaml', 'TWIN.yaml' | ForEach-Object { $case | Export-PredispatchCase $_ }
        Set-Content both.yaml "format: 1`nnetwork: twin.yaml"
        { Import-PredispatchCase both.yaml -ErrorAction Stop } | Should -Throw -ErrorId 'FileNotFound,*'
    }
}

Describe 'A replaced file' {
    It 'keeps its owner, group and mode' -Skip:$NotRoot {
        Set-Content team.yaml 'old'
        chown 4321:8765 team.yaml
        chmod 640 team.yaml
        $case | Export-PredispatchCase team.yaml
        stat -c '%u:%g %a' team.yaml | Should -Be '4321:8765 640'
        (Import-PredispatchCase team.yaml).Name | Should -Be $case.Name
    }

    It 'keeps its other names, whether it had <_> bytes' -Skip:$IsWindows -ForEach 3, 100000 {
        Set-Content "one$_.yaml" ('x' * $_)
        $null = New-Item "two$_.yaml" -ItemType HardLink -Target (Join-Path $TestDrive "one$_.yaml")
        $case | Export-PredispatchCase "one$_.yaml"
        Get-Content "two$_.yaml" -Raw | Should -BeExactly (Get-Content -LiteralPath 'plan[2].yaml' -Raw)
        Get-ChildItem -Force -Filter *.tmp | Should -BeNullOrEmpty
    }
}

Describe 'A fault of the file system' {
    It 'has the category <Category>' -ForEach @(
        @{ Category = 'ObjectNotFound'; Step = { Import-PredispatchCase absent.yaml } }
        @{ Category = 'ObjectNotFound'; Step = { $case | Set-RampLimit -Path absent.csv } }
        @{ Category = 'ReadError'; Step = { Import-PredispatchCase 'week [2]' } }
        @{ Category = 'WriteError'; Step = { $case | Export-PredispatchCase absent/day.yaml } }
        @{
            Category = 'PermissionDenied'
            Step     = {
                (New-Item kept.yaml).IsReadOnly = $true
                $case | Export-PredispatchCase kept.yaml
            }
        }
    ) {
        (& $Step 2>&1).CategoryInfo.Category | Should -Be $Category
    }
}

Describe 'Clearing a build folder' {
    BeforeAll {
        $common = Join-Path $Repository 'build' 'Common.ps1'
        function New-Assembly([string] $Folder) {
            $path = Join-Path ([IO.Directory]::CreateDirectory((Join-Path $TestDrive $Folder)).FullName) 'a.dll'
            [IO.File]::WriteAllText($path, '')
            $path
        }
    }

    It 'spares a neighbour that its brackets would match' {
        $own, $neighbour = (New-Assembly 'q[7]/out'), (New-Assembly 'q7/out')
        & { . $common; Remove-Folder (Split-Path $own) }
        [IO.File]::Exists($own), [IO.File]::Exists($neighbour) | Should -Be $false, $true
    }

    It 'says to close PowerShell while an assembly is held, and deletes nothing' {
        $free, $held = (New-Assembly 'held'), (New-Assembly 'held/lib')
        $handle = [IO.File]::Open($held, 'Open', 'Read', 'Read')
        try {
            { . $common; Remove-Folder (Split-Path $free) } | Should -Throw '*Close PowerShell*'
        }
        finally {
            $handle.Dispose()
        }
        $free | Should -Exist
    }
}
