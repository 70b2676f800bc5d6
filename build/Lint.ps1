# Checks the layout of the C#, runs the SDK's analyzers, and parses every script.
. (Join-Path $PSScriptRoot 'Common.ps1')

$solution = Join-Path $Repository 'Predispatch.slnx'
dotnet build $solution -p:Lint=true -warnaserror --no-incremental --verbosity quiet --nologo
dotnet format $solution --no-restore --verify-no-changes

$scripts = Get-ChildItem -LiteralPath $Repository -Recurse -File | Where-Object Extension -In '.ps1', '.psd1', '.psm1' |
    Where-Object { [IO.Path]::GetRelativePath($Repository, $_.FullName) -notmatch '(^|[\\/])(out|bin|obj)[\\/]' }
$faults = foreach ($script in $scripts) {
    $errors = $null
    $tree = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $errors)
    $errors | ForEach-Object { "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Message)" }
    if ([IO.Path]::GetRelativePath($Repository, $script.FullName) -notlike 'tests*') {
        $tree.FindAll({ $args[0] -is [Management.Automation.Language.ParameterAst] }, $true) |
            Where-Object { -not $_.Attributes.Where({ $_ -is [Management.Automation.Language.TypeConstraintAst] }) } |
            ForEach-Object { "$($script.FullName):$($_.Extent.StartLineNumber): parameter $($_.Name) has no type" }
    }
}
if ($faults) {
    throw ($faults -join [Environment]::NewLine)
}
"Lint: the solution and $($scripts.Count) scripts are clean."
