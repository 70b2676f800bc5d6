# Builds the module and runs the ramp experiment on the IEEE 30-bus day.
. (Join-Path $PSScriptRoot 'Common.ps1')

& (Join-Path $PSScriptRoot 'Build.ps1')
Import-Module (Join-Path $Stage 'Predispatch.psd1')
& (Join-Path $Repository 'examples' 'Invoke-RampExperiment.ps1')
