# Stages the module in out/Predispatch.
. (Join-Path $PSScriptRoot 'Common.ps1')

$published = Join-Path $Repository 'out' 'publish'
Remove-Item $Stage, $published -Recurse -Force -ErrorAction Ignore
dotnet publish (Join-Path $Repository 'src' 'Predispatch.PowerShell') --output $published --verbosity quiet --nologo

# Everything else goes to lib/, where only the module's private load context looks.
$public = 'Predispatch.PowerShell.dll', 'Predispatch.Solver.dll'
$private = New-Item (Join-Path $Stage 'lib') -ItemType Directory
foreach ($assembly in Get-ChildItem $published -Filter *.dll) {
    Copy-Item $assembly ($assembly.Name -in $public ? $Stage : $private)
}
Copy-Item (Join-Path $Repository 'module' '*') $Stage -Recurse
Copy-Item ('examples', 'LICENSE', 'THIRD-PARTY-NOTICES.md' | ForEach-Object { Join-Path $Repository $_ }) $Stage -Recurse

Invoke-Script (Join-Path $PSScriptRoot 'Help.ps1') (Join-Path $published 'Predispatch.PowerShell.xml')
