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

# Compress-PSResource cannot take a path with brackets, however it is escaped.
$scratch = [IO.Directory]::CreateTempSubdirectory().FullName
try {
    Copy-Item -LiteralPath $Stage -Destination $scratch -Recurse
    $package = Compress-PSResource -Path (Join-Path $scratch 'Predispatch') -DestinationPath $scratch -PassThru
    $target = Join-Path $folder.FullName $package.Name
    [IO.File]::Move($package.FullName, $target, $true)
}
finally {
    Remove-Item -LiteralPath $scratch -Recurse -Force -ErrorAction Ignore
}
"Packed $target"
