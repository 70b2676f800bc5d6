# Solves seeded days full of trouble, and checks each against other solvers. docs/benchmarks.md gives the method.
[CmdletBinding(PositionalBinding = $false)]
param(
    [ValidateRange(1, 1000000)]
    [int] $Count,

    # The first seed. A day depends on its own seed alone.
    [ValidateRange(0, 1000000000)]
    [int] $Seed,

    # name=command, separated by commas: the solvers that check quadratic days.
    [string[]] $Peer,

    [switch] $NoPeers,

    # A day that a peer has not solved by then is not compared.
    [ValidateRange(0.001, 1e6)]
    [double] $PeerSeconds,

    # Draws small days with units to commit, and checks each cost and bound against HiGHS.
    [switch] $Commitment,

    # Prints each day's troubles and iterations.
    [switch] $Trace,

    # A folder that receives each day as a case file and as MPS.
    [string] $Save
)
. (Join-Path $PSScriptRoot 'Benchmarks.ps1')

Invoke-Benchmarks campaign $PSBoundParameters
