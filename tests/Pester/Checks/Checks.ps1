# What the tests of the checks and the report share.
. (Join-Path $PSScriptRoot '..' 'Common.ps1')
$WarningPreference = 'SilentlyContinue'

$Hydro = Import-PredispatchCase (Join-Path $Examples 'hydrothermal.yaml')
$River = Import-PredispatchCase (Join-Path $Examples 'river.yaml')
$Ieee30 = Import-PredispatchCase (Join-Path $Examples 'ieee30.yaml')

# A triangle of equal lines: of what bus 1 sends to bus 3, two thirds go straight and one third through bus 2.
function New-Triangle([string] $More = '', [hashtable] $Change = @{}) {
    $text = @"
format: 1
name: triangle
horizon: {periods: 2, minutes: 60}
load: {factors: [1, 1.2]}
network:
  buses: [{number: 1}, {number: 2}, {number: 3, load: 100}]
  branches:
    - {from: 1, to: 2, reactance: 0.1, limit: 110}
    - {from: 2, to: 3, reactance: 0.1, limit: 110}
    - {from: 1, to: 3, reactance: 0.1, limit: 90}
  generators:
    - {name: Cheap, bus: 1, kind: thermal, max: 200, cost: {linear: 10}}
    - {name: Dear, bus: 3, kind: thermal, max: 50, cost: {linear: 30}}
$More
"@
    $Change.Keys | ForEach-Object { $text = $text.Replace($_, $Change[$_]) }
    $file = Join-Path $TestDrive "$(New-Guid).yaml"
    Set-Content $file $text
    Import-PredispatchCase $file
}

function Get-Result([Parameter(ValueFromPipeline)] $Case) {
    process { $Case | Invoke-Predispatch -AsResult -WarningAction Ignore }
}

function Get-Fault([scriptblock] $Script) {
    $faults = @(& $Script 2>&1 | Where-Object { $_ -is [Management.Automation.ErrorRecord] })
    $faults | Should -HaveCount 1
    "$($faults[0].FullyQualifiedErrorId.Split(',')[0]): $($faults[0])"
}

function Get-Width([Parameter(ValueFromPipeline)] $Item) {
    end { ($input | Out-String -Width 200 -Stream | ForEach-Object { ($_ -replace '\e\[[0-9;]*m').TrimEnd().Length } | Measure-Object -Maximum).Maximum }
}
