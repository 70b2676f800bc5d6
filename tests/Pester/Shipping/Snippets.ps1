# Runs what the help and the manual tell users to type. Dot-source it.
. (Join-Path $PSScriptRoot '..' 'Common.ps1')

# Runs the snippets in order in one scope, in a new folder that holds the examples. Any error fails the test.
function Invoke-Snippet([string[]] $Code) {
    $folder = New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory
    Copy-Item $Examples $folder -Recurse

    # A runspace of its own, so that a snippet cannot lean on the test's variables.
    $shell = [powershell]::Create()
    $pathBefore = $env:PSModulePath
    try {
        $null = $shell.AddScript({
                param($Module, $Folder)
                $env:PSModulePath = (Split-Path (Split-Path $Module)), $env:PSModulePath -join [IO.Path]::PathSeparator
                Import-Module $Module
                Set-Location $Folder
                $ErrorActionPreference = 'Stop'
            }).AddArgument($ModulePath).AddArgument($folder.FullName).Invoke()
        foreach ($snippet in $Code) {
            $shell.Commands.Clear()
            try { $shell.AddScript($snippet).AddCommand('Out-String').Invoke() }
            catch { throw "$($_.Exception.InnerException.Message)`nin:`n$snippet" }
            if ($shell.Streams.Error) { throw "$($shell.Streams.Error[0])`nin:`n$snippet" }
        }
    }
    finally {
        $shell.Dispose()
        $env:PSModulePath = $pathBefore
    }
}

# What is wrong with a snippet that cannot be run: its syntax, or a parameter that our commands do not have.
function Find-SnippetFault([string] $Code) {
    $errors = $null
    $tree = [Management.Automation.Language.Parser]::ParseInput($Code, [ref] $null, [ref] $errors)
    $errors.Message | Where-Object { $_ }
    foreach ($call in $tree.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true)) {
        $name = $call.GetCommandName()
        if ($name -notmatch '^\w+-(Predispatch|Maneuver|RampLimit|EnergyTarget)') { continue }
        $known = (Get-Command $name -ErrorAction Stop).Parameters.Values | ForEach-Object { $_.Name; $_.Aliases }
        $call.CommandElements.ParameterName | Where-Object { $_ -and $_ -notin $known } | ForEach-Object { "$name has no -$_" }
    }
}
