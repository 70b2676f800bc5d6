BeforeDiscovery {
    . (Join-Path $PSScriptRoot '..' 'Common.ps1')
    $commands = (Get-Command -Module Predispatch).Name
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Snippets.ps1')
}

Describe 'The help of <_>' -ForEach $commands {
    BeforeAll {
        $command = Get-Command $_
        $help = Get-Help $_ -Full
    }

    It 'has a synopsis, a description, outputs and every parameter' {
        $help.Synopsis | Should -Match '^[A-Z][^\[]+\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.type.name | Should -Not -BeNullOrEmpty
        $described = $help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name
        $command.Parameters.Keys | Where-Object { $_ -notin $described -and $_ -notin [Management.Automation.Cmdlet]::CommonParameters } |
            Should -BeNullOrEmpty
    }

    It 'has examples that use it and run' {
        $help.examples.example | Should -Not -BeNullOrEmpty
        foreach ($example in $help.examples.example) {
            $example.code | Should -Match $command.Name
            -join $example.remarks.Text | Should -Not -BeNullOrEmpty
            $null = Invoke-Snippet $example.code
        }
    }
}

Describe 'Help' {
    It 'is found under pt-BR' {
        $found = dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -CommandWithArgs @'
[cultureinfo]::CurrentUICulture = [cultureinfo]::CurrentCulture = 'pt-BR'
Import-Module $args[0]
(Get-Help Set-RampLimit).Synopsis
(Get-Help about_Predispatch | Out-String).Contains('A case never changes')
'@ $ModulePath
        $found | Should -Be (Get-Help Set-RampLimit).Synopsis, 'True'
    }

    It 'gives a tour that runs' {
        $tour = Get-Content (Join-Path (Split-Path $ModulePath) 'en-US' 'about_Predispatch.help.txt')
        Invoke-Snippet ($tour -match '^ {8}' -join "`n") | Should -Match 'G8'
    }
}
