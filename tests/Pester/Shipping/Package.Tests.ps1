BeforeDiscovery {
    $NoClone = -not ((Get-Command git -ErrorAction Ignore) -and (Test-Path (Join-Path $PSScriptRoot '..' '..' '..' '.git')))
}

BeforeAll {
    . (Join-Path $PSScriptRoot '..' 'Common.ps1')
    $stage = Split-Path $ModulePath
    $manifest = Import-PowerShellDataFile $ModulePath
    $pwsh = Join-Path $PSHOME 'pwsh.dll'

    # In a new process that knows only this folder of modules, and loads the module on first use.
    function Assert-Installed([string] $Modules) {
        $status, $base, $synopsis = dotnet $pwsh -NoProfile -WorkingDirectory $TestDrive -CommandWithArgs @'
$env:PSModulePath = $args[0], (Join-Path $PSHOME Modules) -join [IO.Path]::PathSeparator
$base = (Get-Command Invoke-Predispatch).Module.ModuleBase
(Import-PredispatchCase (Join-Path $base examples ieee30.yaml) | Invoke-Predispatch -AsResult).Status.ToString()
$base
(Get-Help Set-RampLimit).Synopsis
'@ $Modules
        $status | Should -Be Optimal
        $base | Should -Be (Join-Path $Modules 'Predispatch' $manifest.ModuleVersion)
        $synopsis | Should -Be (Get-Help Set-RampLimit).Synopsis
    }
}

Describe 'The manifest' {
    It 'lists every cmdlet of the assembly, and has its version' {
        $assembly = (Get-Command Invoke-Predispatch).ImplementingType.Assembly
        $cmdlets = $assembly.GetExportedTypes() | ForEach-Object { $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false) } |
            ForEach-Object { "$($_.VerbName)-$($_.NounName)" }
        $manifest.CmdletsToExport | Sort-Object | Should -Be ($cmdlets | Sort-Object)
        $manifest.ModuleVersion | Should -Be $assembly.GetName().Version.ToString(3)
    }

    It 'makes a PowerShell that is too old name the version needed' {
        $manifest.PowerShellVersion | Should -Be '7.6'

        # No older PowerShell is at hand, so the need is raised instead. No assembly is there to be loaded first.
        $copy = Join-Path (New-Item (Join-Path $TestDrive 'newer') -ItemType Directory) 'Predispatch.psd1'
        (Get-Content $ModulePath) -replace "'7\.6'", "'99.6'" | Set-Content $copy
        dotnet $pwsh -NoProfile -CommandWithArgs 'try { Import-Module $args[0] -ErrorAction Stop } catch { $_.Exception.Message }' $copy |
            Should -Match '99\.6'
    }
}

Describe 'The third-party notices' {
    It 'give every shipped library with the version and licence of its package' {
        $project = Join-Path $Repository 'src' 'Predispatch.Formats'
        $packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
        $versions = @{ 'Vizor.ECharts' = (Select-Xml '//EChartsPackageVersion' (Join-Path $project 'Predispatch.Formats.csproj')).Node.InnerText }
        Select-Xml '//ItemGroup[@Label="Shipped in the module"]/*' (Join-Path $Repository 'Directory.Packages.props') |
            ForEach-Object { $versions[$_.Node.Include] = $_.Node.Version }

        $shipped = @((Get-ChildItem $stage -Recurse -Filter *.dll).BaseName -notlike 'Predispatch.*') + 'Vizor.ECharts' | Sort-Object
        $shipped | Should -Be ($versions.Keys | Sort-Object)
        $expected = foreach ($name in $shipped) {
            $nuspec = [xml] (Get-Content (Join-Path $packages $name $versions[$name] "$name.nuspec").Replace($name, $name.ToLowerInvariant()) -Raw)
            "| $name | $($versions[$name]) | $($nuspec.package.metadata.license.InnerText) |"
        }
        (Select-String '^\| \S+ \| \d\S+ \| [^|]+ \|' (Join-Path $stage 'THIRD-PARTY-NOTICES.md')).Matches.Value | Sort-Object | Should -Be $expected
    }
}

Describe 'Installing' {
    It 'works from the package in a folder repository' {
        $feed = Join-Path $TestDrive 'feed'
        $modules = (New-Item (Join-Path $TestDrive 'saved') -ItemType Directory).FullName
        dotnet $pwsh -NoProfile -File (Join-Path $Repository 'build.ps1') Pack -NoBuild -Destination $feed | Should -Match 'nupkg'
        (Get-ChildItem $feed).Name | Should -Be "Predispatch.$($manifest.ModuleVersion).nupkg"

        $name = "Predispatch-$(New-Guid)"
        Register-PSResourceRepository $name -Uri $feed -Trusted
        try {
            (Find-PSResource Predispatch -Repository $name).Dependencies | Should -BeNullOrEmpty
            Save-PSResource Predispatch -Repository $name -Path $modules -Quiet -ErrorAction Stop
        }
        finally {
            Unregister-PSResourceRepository $name
        }

        (Get-PSResourceRepository).Name | Should -Not -Contain $name
        Assert-Installed $modules
        'LICENSE', 'THIRD-PARTY-NOTICES.md', 'case.schema.json', 'README.md', 'docs/inicio-rapido.md', 'examples/modelo.xlsx' | ForEach-Object { Join-Path $modules 'Predispatch' $manifest.ModuleVersion $_ } | Should -Exist
    }

    It 'works from a clone of the last commit, over an older copy' -Skip:$NoClone {
        $clone = Join-Path $TestDrive 'a clone'
        $modules = Join-Path $TestDrive 'my modules'
        $stale = New-Item (Join-Path $modules 'Predispatch' $manifest.ModuleVersion 'stale.txt') -Force
        git clone --quiet --depth 1 ([uri]::new($Repository, 'Absolute').AbsoluteUri) $clone

        $output = dotnet $pwsh -NoProfile -File (Join-Path $clone 'build.ps1') Install -Destination $modules
        $LASTEXITCODE | Should -Be 0 -Because "$output"
        $stale.FullName | Should -Not -Exist
        Assert-Installed $modules
    }
}
