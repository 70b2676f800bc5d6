# Stages the module in out/Predispatch.
. (Join-Path $PSScriptRoot 'Common.ps1')

$published = Join-Path $Repository 'out' 'publish'
Assert-NotLoaded $Stage
Remove-Folder $published
dotnet publish (Join-Path $Repository 'src' 'Predispatch.PowerShell') --output $published --verbosity quiet --nologo
Remove-Folder $Stage

# Everything else goes to lib/, where only the module's private load context looks.
$public = 'Predispatch.PowerShell.dll', 'Predispatch.Solver.dll'
$private = [IO.Directory]::CreateDirectory((Join-Path $Stage 'lib')).FullName
foreach ($assembly in Get-ChildItem -LiteralPath $published -Filter *.dll) {
    Copy-Item -LiteralPath $assembly.FullName -Destination ($assembly.Name -in $public ? $Stage : $private)
}
$extras = 'examples', 'docs', 'README.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md' | ForEach-Object { Join-Path $Repository $_ }
$manifests = (Get-ChildItem -LiteralPath (Join-Path $Repository 'module')).FullName
Copy-Item -LiteralPath ($manifests + $extras) -Destination $Stage -Recurse

Invoke-Script (Join-Path $PSScriptRoot 'Help.ps1') (Join-Path $published 'Predispatch.PowerShell.xml')
