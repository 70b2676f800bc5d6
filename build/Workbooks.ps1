# Writes the workbooks in examples again, as a new key of the case file calls for.
. (Join-Path $PSScriptRoot 'Common.ps1')

& (Join-Path $PSScriptRoot 'Build.ps1')
Import-Module (Join-Path $Stage 'Predispatch.psd1')
Set-Location -LiteralPath (Join-Path $Repository 'examples')

Import-PredispatchCase hydrothermal.yaml | Set-PredispatchHorizon -Name tomorrow | Export-PredispatchCase template.xlsx
Import-PredispatchCase (Join-Path $PSScriptRoot 'modelo.yaml') | Export-PredispatchCase modelo.xlsx -Culture pt-BR
Import-PredispatchCase (Join-Path $PSScriptRoot 'full-day.yaml') | Export-PredispatchCase full-day.xlsx
