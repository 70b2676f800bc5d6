# Runs what the help and the manual tell users to type. Dot-source it.
. (Join-Path $PSScriptRoot '..' 'Common.ps1')

$OutputWidth = 116

# The pages of the manual, with what each tells users to type, in order. A text block right after a powershell block
# is its output. A pipeline within a sentence runs too; any other mention of a command is only checked.
function Get-ManualPage {
    $portuguese = 'inicio-rapido.md', 'receitas.md', 'tabelas.md', 'deck-ons.md'
    $block = '^ *```powershell\n(?<code>.*?)^ *```(\n\n```text\n(?<shown>.*?)^```)?'
    foreach ($page in Get-ChildItem $Repository, (Join-Path $Repository 'docs') -Filter *.md) {
        $text = (Get-Content $page -Raw).ReplaceLineEndings("`n")
        $snippets = foreach ($found in [regex]::Matches($text, "(?ms)$block|" + '^ *```\w+\n.*?^ *```|`(?<inline>[^`\n]+)`')) {
            $inline = $found.Groups['inline'].Value.Replace('\|', '|')
            if ($found.Groups['code'].Success) {
                $code = $found.Groups['code'].Value
                @{ Code = $code; Runs = $code -notmatch '^\s*# (Needs|Requer) '; Shown = $found.Groups['shown'] }
            }
            elseif ($inline -cmatch '\b[A-Z][a-z]+-(Predispatch|Maneuver|RampLimit|EnergyTarget)') {
                @{ Code = $inline; Runs = $inline -match '^(\$\w|Import-).*\| ' }
            }
        }
        @{
            Page = $page.Name; Path = $page.FullName; Text = $text; Snippets = @($snippets)
            Culture = $page.Name -in $portuguese ? 'pt-BR' : 'en-US'
        }
    }
}

# Runs the snippets in order in one scope, in a new folder that holds the examples, and gives what each shows at the
# prompt. Any error fails the test.
function Invoke-Snippet([string[]] $Code, [string] $Culture = 'en-US', [string] $Scratch = $TestDrive) {
    $folder = New-Item (Join-Path $Scratch (New-Guid)) -ItemType Directory
    Copy-Item $Examples $folder -Recurse

    # A runspace of its own, so that a snippet cannot lean on the test's variables.
    $shell = [powershell]::Create()
    $shell.Runspace = [runspacefactory]::CreateRunspace()
    $shell.Runspace.ThreadOptions = 'ReuseThread'
    $shell.Runspace.Open()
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
            $statements = [scriptblock]::Create($snippet).Ast.EndBlock.Statements.Extent.Text
            $shown = try { $statements | ForEach-Object { Invoke-Statement $shell $_ $Culture $folder.FullName } }
            catch { throw "$($_.Exception.GetBaseException().Message)`nin:`n$snippet" }
            $shown -join "`n`n"
        }
    }
    finally {
        $shell.Runspace.Dispose()
        $shell.Dispose()
        $env:PSModulePath = $pathBefore
    }
}

# As at the prompt, where each statement is formatted by itself and warnings are wrapped. Paths lose the folder.
function Invoke-Statement([powershell] $Shell, [string] $Statement, [string] $Culture, [string] $Folder) {
    $Shell.Commands.Clear()
    $Shell.Streams.ClearStreams()
    $typed = "[cultureinfo]::CurrentCulture = [cultureinfo]::CurrentUICulture = '$Culture'`n$Statement"
    $text = -join $Shell.AddScript($typed).AddCommand('Out-String').AddParameter('Width', $OutputWidth).Invoke()
    if ($Shell.Streams.Error) { throw $Shell.Streams.Error[0] }
    $here = [regex]::Escape($Folder) + '[\\/]'
    $warnings = $Shell.Streams.Warning | ForEach-Object { "WARNING: $_" -replace $here -replace "(.{1,$OutputWidth})( |$)", "`$1`n" }
    $lines = "$(-join $warnings)$text".ReplaceLineEndings("`n") -replace $here -replace '(?m) +$'
    $lines.Trim("`n") | Where-Object { $_ }
}

# Where a page's output differs from the real one. Spacing does not count, nor do the last digits of a solve.
function Find-OutputFault([string] $Shown, [string] $Real) {
    $expected, $actual = $Shown, $Real | ForEach-Object { , @([regex]::Matches($_, '-?\d+([.,]\d+)?(e[-+]\d+)?|[^\s\d-]+').Value) }
    foreach ($i in 0..([math]::Max($expected.Count, $actual.Count) - 1)) {
        $one, $other = $expected[$i], $actual[$i] | ForEach-Object { $_ -match '^-?\d' ? [double] $_.Replace(',', '.') : "$_" }
        $isClose = $one -is [double] -and $other -is [double] -and [math]::Abs($one - $other) -le 0.011 + 1e-6 * [math]::Abs($one)
        if (-not $isClose -and "$one" -cne "$other") {
            return "The page shows '$($expected[$i])' for '$($actual[$i])'. Run build.ps1 Manual. The output is:`n$Real"
        }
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
