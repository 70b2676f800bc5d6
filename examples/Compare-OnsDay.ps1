<#
.SYNOPSIS
Plans the day of a DESSEM deck, and compares it with DESSEM's own results.

.DESCRIPTION
Holds the thermal units on and off as in pdo_term.dat, unless -OwnCommitment is given. It emits one row for each
subsystem and one for all of them: the error in price by period, in thermal energy summed over plants, and in hydro
output summed over periods. Without arguments it runs on the small made-up deck beside it.

.PARAMETER Deck
The deck's dessem.arq.

.PARAMETER Results
The folder with pdo_sist.dat and pdo_term.dat. By default the deck's own, or 'results' within it.

.PARAMETER OwnCommitment
Lets the solver decide which thermal units run.

.PARAMETER Report
An HTML file for the day's report.

.EXAMPLE
./Compare-OnsDay.ps1 ./DS_ONS_102025_RV2D11/dessem.arq -Report day.html | Format-Table
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param(
    [string] $Deck = (Join-Path $PSScriptRoot 'deck' 'dessem.arq'),
    [string] $Results,
    [switch] $OwnCommitment,
    [string] $Report
)
$ErrorActionPreference = 'Stop'

# Decks are made on Windows, so the letter case of their file names varies.
function Find-Result([string] $Name) {
    $folder = $Results ? $Results : (Split-Path (Convert-Path -LiteralPath $Deck))
    $found = Get-ChildItem -LiteralPath $folder -Depth 1 -File | Where-Object Name -EQ $Name | Select-Object -First 1
    $found.FullName ?? $(throw "$folder has no $Name. Give the folder of DESSEM's results with -Results.")
}

# The rows of the case's periods, which follow a banner and begin with their period's number.
function Read-Result([string] $Path, [string[]] $Header) {
    [IO.File]::ReadAllLines($Path) -match '^\s*\d+\s*;' -replace '\s*;\s*', ';' |
        ConvertFrom-Csv -Delimiter ';' -Header $Header | Where-Object { [int] $_.Period -le $case.Horizon.Periods }
}

function Get-Sum([double[]] $Values) { [Linq.Enumerable]::Sum([double[]] @($Values)) }

function Get-Percent([double[]] $Errors, [double[]] $Totals) {
    $total = Get-Sum $Totals
    $total ? [math]::Round(100 * (Get-Sum $Errors) / $total, 2) : $null
}

$bySubsystem, $byUnit = (Find-Result pdo_sist.dat), (Find-Result pdo_term.dat)
$case = Import-PredispatchCase -LiteralPath $Deck
if (-not $OwnCommitment -and $case.Generators.Commit -contains $true) {
    $case = $case | Set-PredispatchCommitment -LiteralPath $byUnit
}
$day = $case | Invoke-Predispatch -AsResult
if (-not $day.HasSchedule) {
    throw "The day ended $($day.Status). $($day.Causes.Message)"
}
if ($Report) {
    $day | Export-PredispatchReport $Report
}

$theirs = @{}
$header = 'Period', 'Block', 'Subsystem', 'Price', 'Load', 'Losses', 'Small', 'Fixed', 'Renewable', 'Hydro'
Read-Result $bySubsystem $header | ForEach-Object { $theirs["$([int] $_.Period) $($_.Subsystem)"] = $_ }
$periods = foreach ($ours in $day.Subsystems) {
    if ($row = $theirs["$($ours.Period) $($ours.Subsystem)"]) {
        [pscustomobject] @{
            Subsystem = $ours.Subsystem; Price = $ours.Price; OnsPrice = [double] $row.Price; OnsHydro = [double] $row.Hydro
            PriceError = [math]::Abs($ours.Price - $row.Price); HydroError = [math]::Abs($ours.HydroMW - $row.Hydro)
        }
    }
}

# Unit 99 is a plant's total.
$thermal = $day.Plants.Where({ $_.Kind -eq 'thermal' }) | Group-Object Code -AsHashTable -AsString
$plants = Read-Result $byUnit 'Period', 'Block', 'Code', 'Name', 'Unit', 'Subsystem', 'MW' |
    Where-Object Unit -EQ 99 | Group-Object Code | ForEach-Object {
        $ons = Get-Sum $_.Group.MW
        $ours = Get-Sum $thermal[$_.Name].PowerMW
        [pscustomobject] @{ Subsystem = $_.Group[0].Subsystem; Ons = $ons; Error = [math]::Abs($ours - $ons) }
    }

foreach ($name in @($periods.Subsystem | Select-Object -Unique) + '*') {
    $own, $ownPlants = $periods.Where({ $_.Subsystem -like $name }), $plants.Where({ $_.Subsystem -like $name })
    $errors = @($own.PriceError | Sort-Object)
    [pscustomobject] @{
        Subsystem           = $name -eq '*' ? 'All' : $name
        MeanPrice           = [math]::Round((Get-Sum $own.Price) / $own.Count, 2)
        OnsMeanPrice        = [math]::Round((Get-Sum $own.OnsPrice) / $own.Count, 2)
        MedianPriceError    = [math]::Round($errors[[math]::Floor($errors.Count / 2)], 2)
        MeanPriceError      = [math]::Round((Get-Sum $errors) / $errors.Count, 2)
        ThermalErrorPercent = Get-Percent $ownPlants.Error $ownPlants.Ons
        HydroErrorPercent   = Get-Percent $own.HydroError $own.OnsHydro
    }
}
