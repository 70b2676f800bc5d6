# What the Pester files share. Dot-source it in BeforeDiscovery (for -Skip) and in BeforeAll.
$Repository = Split-Path (Split-Path $PSScriptRoot)
$ModulePath = Join-Path $Repository 'out' 'Predispatch' 'Predispatch.psd1'
$Examples = Join-Path $Repository 'examples'
$Shared = Join-Path (Split-Path $Repository) 'shared'
$NoShared = -not (Test-Path (Join-Path $Shared 'cases'))

Import-Module $ModulePath -ErrorAction Stop

function Use-Culture([cultureinfo] $Culture, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    try {
        [cultureinfo]::CurrentCulture = $Culture
        & $Script
    }
    finally {
        [cultureinfo]::CurrentCulture = $before
    }
}
