# Builds the module and runs the ramp experiment on the IEEE 30-bus day, with its report in out/ramps.html.
. (Join-Path $PSScriptRoot 'Common.ps1')

& (Join-Path $PSScriptRoot 'Build.ps1')
Import-Module (Join-Path $Stage 'Predispatch.psd1')
& (Join-Path $Repository 'examples' 'Invoke-RampExperiment.ps1') -OutputFolder (Join-Path $Repository 'out')
