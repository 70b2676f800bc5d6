# Times Predispatch and other solvers on the same studies. docs/benchmarks.md gives the method.
[CmdletBinding(PositionalBinding = $false)]
param(
    # Names or wildcards, separated by commas.
    [string[]] $Study,

    # Separated by commas. By default all of them, or only 'studies' where -Study is given.
    [string[]] $Section,

    # name=command, separated by commas, the likely winner first.
    [string[]] $Peer,

    [switch] $NoPeers,

    # A peer that has not finished by then counts as this.
    [ValidateRange(0.001, 1e6)]
    [double] $PeerSeconds
)
. (Join-Path $PSScriptRoot 'Benchmarks.ps1')

Invoke-Benchmarks bench $PSBoundParameters
