@{
    RootModule           = 'Predispatch.PowerShell.dll'
    ModuleVersion        = '1.0.0'
    GUID                 = '6f1c0b0e-5b0a-4d53-9a57-2f6f3c8d41b7'
    Author               = 'The Predispatch authors'
    Copyright            = 'Copyright (c) 2026 The Predispatch authors. MIT licence.'
    Description          = 'Plans tomorrow on a hydrothermal grid: the cheapest output of every unit in every period, under ramps, energy targets and scheduled maneuvers, and why.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    RequiredAssemblies   = @('Predispatch.Solver.dll')
    FormatsToProcess     = @('Predispatch.Format.ps1xml')
    CmdletsToExport      = @(
        'Add-Maneuver'
        'Add-PredispatchContingency'
        'Add-PredispatchLimit'
        'Add-PredispatchReserve'
        'Add-PredispatchReservoir'
        'Add-PredispatchStorage'
        'Add-PredispatchTransfer'
        'Compare-Predispatch'
        'Export-PredispatchCase'
        'Export-PredispatchModel'
        'Export-PredispatchReport'
        'Export-PredispatchResult'
        'Find-ManeuverWindow'
        'Get-PredispatchRemainder'
        'Import-PredispatchCase'
        'Invoke-Predispatch'
        'Invoke-PredispatchBatch'
        'New-PredispatchCase'
        'Remove-Maneuver'
        'Remove-PredispatchConstraint'
        'Repair-PredispatchCase'
        'Set-EnergyTarget'
        'Set-PredispatchBranch'
        'Set-PredispatchCommitment'
        'Set-PredispatchGenerator'
        'Set-PredispatchHorizon'
        'Set-PredispatchLoad'
        'Set-PredispatchObjective'
        'Set-PredispatchReservoir'
        'Set-RampLimit'
        'Test-PredispatchCase'
        'Test-PredispatchSchedule'
        'Test-PredispatchSecurity'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags         = @('PowerSystems', 'Dispatch', 'Hydrothermal', 'OptimalPowerFlow', 'Optimization', 'MATPOWER', 'ANAREDE', 'PSEdition_Core', 'Linux')
            ReleaseNotes = 'First release. Needs PowerShell 7.6. Tested on Linux x64 only.'
        }
    }
}
