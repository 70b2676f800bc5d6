# Writes the module as one .nupkg, ready for Publish-PSResource or a folder repository.
param(
    # The folder that receives the package. By default, out.
    [string] $Destination,

    # Packs the module as it is already staged.
    [switch] $NoBuild
)
. (Join-Path $PSScriptRoot 'Common.ps1')

if (-not $NoBuild) {
    & (Join-Path $PSScriptRoot 'Build.ps1')
}
$Destination = $Destination ? $Destination : (Join-Path $Repository 'out')
$folder = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination))
$package = Compress-PSResource -Path $Stage -DestinationPath $folder.FullName -PassThru
"Packed $($package.FullName)"
