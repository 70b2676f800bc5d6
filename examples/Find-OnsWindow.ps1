<#
.SYNOPSIS
Finds when a 500 kV line of a DESSEM deck can be taken out at the least cost.

.DESCRIPTION
Ranks the windows of working hours by what the outage adds to the day's cost, water included. Thermal units stay on
and off as in DESSEM's pdo_term.dat, if that lies with the deck, or else as the solver commits them without the outage.
The deck's flow limits stay as ONS wrote them for the day, though a real outage may bring tighter ones. Without
arguments it runs on the small made-up deck beside it.

.PARAMETER Deck
The deck's dessem.arq.

.PARAMETER Branch
The line, by its buses' numbers or names. By default, the 500 kV line with the highest mean loading.

.PARAMETER Hours
How long the work takes.

.PARAMETER Earliest
No window starts before this.

.PARAMETER Latest
No window ends after this.

.PARAMETER First
How many windows to emit.

.EXAMPLE
./Find-OnsWindow.ps1 ./DS_ONS_102025_RV2D11/dessem.arq -Hours 6 -Earliest 08:00 -Latest 16:00
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param(
    [string] $Deck = (Join-Path $PSScriptRoot 'deck' 'dessem.arq'),
    [string] $Branch,
    [double] $Hours = 4,
    [string] $Earliest = '07:00',
    [string] $Latest = '17:00',
    [int] $First = 3
)
$ErrorActionPreference = 'Stop'

$case = Import-PredispatchCase -LiteralPath $Deck
$commitment = Get-ChildItem -LiteralPath (Split-Path (Convert-Path -LiteralPath $Deck)) -Depth 1 -File |
    Where-Object Name -EQ pdo_term.dat | Select-Object -First 1
if ($commitment -and $case.Generators.Commit -contains $true) {
    $case = $case | Set-PredispatchCommitment -LiteralPath $commitment.FullName
}

if (-not $Branch) {
    # ONS ends a bus's name in its voltage. Series capacitors and couplers have next to no reactance.
    $names = @{}
    $case.Buses.Where({ $_.Name -match '\D500$' }).ForEach({ $names[$_.Number] = $_.Name })
    $loading = @{}
    foreach ($line in $case.Branches) {
        if ($names[$line.From] -and $names[$line.To] -and $line.OverloadCost -and $line.Reactance[0] -gt 0.002) {
            $loading[$line.Name] = 0.0
        }
    }
    foreach ($row in ($case | Invoke-Predispatch -AsResult).Flows) {
        if ($loading.ContainsKey($row.Branch)) { $loading[$row.Branch] += $row.Loading }
    }
    $Branch = ($loading.GetEnumerator() | Sort-Object Value, Key | Select-Object -Last 1).Key
    $line = $case.Branches.Where({ $_.Name -eq $Branch })
    Write-Information "The busiest 500 kV line is $Branch, from $($names[$line.From]) to $($names[$line.To])." -InformationAction Continue
}

$case | Find-ManeuverWindow -Branch $Branch -Duration $Hours -Earliest $Earliest -Latest $Latest -First $First
