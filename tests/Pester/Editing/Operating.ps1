# What the tests of the operating model share. Dot-source it in BeforeAll.
. (Join-Path $PSScriptRoot 'Editing.ps1')

# Two hours with 100 MW of load at bus 2, where Gas costs 50. Coal costs 10, at bus 1.
function New-Pair([double] $Minutes = 60) {
    New-PredispatchCase pair -Periods 2 -Minutes $Minutes -Bus @{ Number = 1 }, @{ Number = 2; Load = 100 } `
        -Branch @{ From = 1; To = 2; Reactance = 0.1 } `
        -Generator @{ Name = 'Coal'; Bus = 1; Max = 120; Cost = 10 }, @{ Name = 'Gas'; Bus = 2; Max = 200; Cost = 50 }
}

# The same with a dam. One m3/s for an hour is 0.0036 hm3 and makes 1 MWh; it is worth 36 in Upper and nothing in Lower.
function New-Valley([double] $Minutes = 60) {
    New-Pair $Minutes | Set-PredispatchGenerator Dam -Bus 2 -Max 50 -Add |
        Add-PredispatchReservoir Lower -InitialVolume 10 -WaterValue 0 -MaxSpill 0 |
        Add-PredispatchReservoir Upper -Generator Dam -Productivity 1 -InitialVolume 10 -WaterValue 10000 -Downstream Lower
}

function Get-Plan([Parameter(ValueFromPipeline)] $Case) {
    process {
        $result = $Case | Invoke-Predispatch -AsResult -WarningAction Ignore
        $result.Status | Should -Be 'Optimal'
        $result
    }
}

function Get-Rounded([double[]] $Values, [int] $Digits = 2) { $Values.ForEach({ [math]::Round($_, $Digits) + 0 }) }
