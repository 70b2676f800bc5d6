# Runs the snippets of the manual, and writes their real output into the text blocks that follow them.
param(
    # Only the pages whose names match.
    [string] $Page = '*',

    # Uses the module as it is already staged.
    [switch] $NoBuild
)
. (Join-Path $PSScriptRoot 'Common.ps1')

if (-not $NoBuild) {
    & (Join-Path $PSScriptRoot 'Build.ps1')
}
. (Join-Path $Repository 'tests' 'Pester' 'Shipping' 'Snippets.ps1')

$scratch = [IO.Directory]::CreateTempSubdirectory().FullName
try {
    foreach ($each in Get-ManualPage | Where-Object { $_.Page -like $Page -and $_.Snippets.Shown.Success -contains $true }) {
        $typed = $each.Snippets.Where({ $_.Runs })
        $outputs = @(Invoke-Snippet $typed.Code $each.Culture $scratch)
        $text = $each.Text

        # From the end, so that the places of the blocks before stay right.
        foreach ($i in ($typed.Count - 1)..0) {
            $shown = $typed[$i].Shown
            if ($shown.Success -and (Find-OutputFault $shown.Value $outputs[$i])) {
                $text = $text.Remove($shown.Index, $shown.Length).Insert($shown.Index, "$($outputs[$i])`n")
            }
        }
        if ($text -cne $each.Text) {
            Set-Content -LiteralPath $each.Path -Value $text -NoNewline
            "Rewrote the output in $($each.Page)"
        }
    }
}
finally {
    Remove-Folder $scratch
}
