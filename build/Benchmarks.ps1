# What Bench and Campaign share. Dot-source it.
. (Join-Path $PSScriptRoot 'Common.ps1')

# Builds the benchmark program, hands it a task's parameters as JSON, and exits as it does.
function Invoke-Benchmarks([string] $Command, [Collections.IDictionary] $Parameters) {
    $settings = @{ PowerShell = Join-Path $PSHOME 'pwsh.dll' }
    foreach ($name in $Parameters.Keys) {
        $settings[$name] = $Parameters[$name] -is [switch] ? $Parameters[$name].IsPresent : $Parameters[$name]
    }

    $output = Join-Path $Repository 'out' 'benchmarks'
    dotnet publish (Join-Path $Repository 'benchmarks' 'Predispatch.Benchmarks') --output $output --verbosity quiet --nologo
    $PSNativeCommandUseErrorActionPreference = $false
    dotnet (Join-Path $output 'Predispatch.Benchmarks.dll') $Command ($settings | ConvertTo-Json -Compress)
    exit $LASTEXITCODE
}
