@{
    RootModule           = 'Predispatch.PowerShell.dll'
    ModuleVersion        = '1.0.0'
    GUID                 = '6f1c0b0e-5b0a-4d53-9a57-2f6f3c8d41b7'
    Author               = 'The Predispatch authors'
    Copyright            = 'MIT licence'
    Description          = 'Plans tomorrow on a hydrothermal grid: the cheapest output of every unit in every period, under ramps, energy targets and scheduled maneuvers, and why.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    RequiredAssemblies   = @('Predispatch.Solver.dll')
    FormatsToProcess     = @('Predispatch.Format.ps1xml')
    CmdletsToExport      = '*'
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
}
