# Adds the module's new commands, parameters and members to tests/surface.txt. It never removes a line.
. (Join-Path $PSScriptRoot 'Common.ps1')
. (Join-Path $PSScriptRoot 'PublicSurface.ps1')

& (Join-Path $PSScriptRoot 'Build.ps1')
Import-Module (Join-Path $Stage 'Predispatch.psd1')

$promised = @(Get-Content -LiteralPath $SurfacePath -ErrorAction Ignore)
$facts = [Collections.Generic.SortedSet[string]]::new([string[]] ($promised + (Get-PublicSurface)), [StringComparer]::Ordinal)
Set-Content -LiteralPath $SurfacePath -Value ($facts -join "`n")
"$($facts.Count - $promised.Count) facts added to $SurfacePath"
