BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $packages = dotnet msbuild (Join-Path $Repository 'tests' 'Predispatch.Tests') -getProperty:NuGetPackageRoot
    $otherYaml = Join-Path $packages 'yamldotnet' '13.7.1' 'lib' 'netstandard2.1' 'YamlDotNet.dll'

    # Each story needs a process in which nothing is loaded yet.
    function Invoke-Fresh([scriptblock] $Story) {
        $script = Join-Path $TestDrive 'story.ps1'
        Set-Content $script @'
param($Module, $Day, $OtherYaml)
$ErrorActionPreference = 'Stop'
function Use-Ours { Import-Module $Module; (Import-PredispatchCase $Day).Name }
function Use-Theirs {
    Add-Type -Path $OtherYaml
    $reader = [YamlDotNet.Serialization.DeserializerBuilder]::new().Build()
    '{0} {1}' -f $reader.Deserialize('a: read', [hashtable])['a'], $reader.GetType().Assembly.GetName().Version.Major
}
'@, "$Story"
        dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -File $script $ModulePath (Join-Path $Examples 'ieee30.yaml') $otherYaml
    }
}

Describe 'The private YamlDotNet' {
    It 'works after another version' {
        Invoke-Fresh { Use-Theirs; Use-Ours; Use-Theirs } | Should -Be 'read 13', ieee30, 'read 13'
    }

    It 'works before another version, and after being removed and imported again' {
        Invoke-Fresh { Use-Ours; Use-Theirs; Remove-Module Predispatch; Use-Ours; Import-Module $Module -Force; Use-Ours } |
            Should -Be ieee30, 'read 13', ieee30, ieee30
    }

    It 'works in parallel runspaces that import and remove the module' {
        Invoke-Fresh {
            1..6 | ForEach-Object -Parallel {
                Import-Module $using:Module
                (Import-PredispatchCase $using:Day).Name
                Remove-Module Predispatch
            }
        } | Should -Be (@('ieee30') * 6)
    }
}
