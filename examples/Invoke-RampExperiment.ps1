<#
.SYNOPSIS
Holds one unit of the IEEE 30-bus day to ever looser ramps.

.DESCRIPTION
Line 1-3 is out from 03:00 to 08:00. Unit G8 is first free, and then held to 1,
2, 3, 4 and 5 MW/h. Its output, its hourly change and the price of its ramp are
shown side by side.

.PARAMETER OutputFolder
Where to write ramps.html, a report that overlays the six days. Without it, no
file is written.
#>
#Requires -Modules Predispatch
[CmdletBinding()]
param([string] $OutputFolder)

$day = Import-PredispatchCase (Join-Path $PSScriptRoot 'ieee30.yaml') |
    Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00

$results = [ordered]@{ Free = $day | Invoke-Predispatch -AsResult }
foreach ($limit in 1..5) {
    $results["$limit MW/h"] = $day | Set-RampLimit -Generator G8 -Limit $limit | Invoke-Predispatch -AsResult
}

'The schedule in MW, with line 1-3 out from 03:00 to 08:00 and G8 held to 2 MW/h'
'Start' + -join ($day.Generators | ForEach-Object { '{0,10}' -f $_.Name })
$results['2 MW/h'].Dispatch | Group-Object Period | ForEach-Object {
    '{0:hh\:mm}' -f $_.Group[0].Start + -join ($_.Group | ForEach-Object { '{0,10:0.00}' -f $_.PowerMW })
}
''
# Three variants fit side by side in 80 columns.
foreach ($names in @($results.Keys)[0..2], @($results.Keys)[3..5]) {
    'G8: output and change in MW, and the ramp price (what 1 MW/h more would save)'
    '     ' + -join ($names | ForEach-Object { '   ' + "$_ ".PadRight(21, '-') })
    'Start' + '   Output  Change  Price' * 3
    $columns = $names | ForEach-Object { , @($results[$_].Dispatch | Where-Object Generator -EQ G8) }
    foreach ($hour in 0..23) {
        $cells = $columns | ForEach-Object { '{0,9:0.00}{1,8:+0.00;-0.00;0.00}{2,7:0.000;-0.000;-}' -f $_[$hour].PowerMW, $_[$hour].ChangeMW, $_[$hour].RampPrice }
        '{0:hh\:mm}' -f $columns[0][$hour].Start + -join $cells
    }
    ''
}

'Ramp      Status           Cost   Over free  Iterations'
foreach ($name in $results.Keys) {
    $result = $results[$name]
    '{0,-9} {1,-9} {2,11:0.00} {3,11:0.00} {4,11}' -f $name, $result.Status, $result.Objective, ($result.Objective - $results.Free.Objective), $result.Iterations
}

if ($OutputFolder) {
    $report = Join-Path (New-Item $OutputFolder -ItemType Directory -Force) 'ramps.html'
    $results.Values | Export-PredispatchReport $report -Label @($results.Keys) -Title 'IEEE 30 buses: ramp limits on G8' -Period 8
    ''
    "The report is $report"
}
