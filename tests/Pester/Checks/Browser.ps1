# Opens a page in headless Chromium, and gives what it made of it.
$Chromium = Get-Command chromium, chromium-browser, google-chrome -CommandType Application -ErrorAction Ignore | Select-Object -First 1

function Open-Page([string] $Path) {
    $log = Join-Path $TestDrive 'chromium.log'
    $flags = '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync',
    '--enable-logging=stderr', '--window-size=1200,900', "--user-data-dir=$(Join-Path $TestDrive 'profile')"
    if (-not $IsWindows -and [Environment]::IsPrivilegedProcess) {
        $flags += '--no-sandbox'
    }
    $dom = (& $Chromium @flags --dump-dom ([uri]::new($Path, [UriKind]::Absolute).AbsoluteUri) 2> $log) -join "`n"
    $main = [regex]::Match($dom, '(?s)<header>.*?</main>').Value
    [pscustomobject]@{
        Main    = $main
        Text    = [Net.WebUtility]::HtmlDecode(($main -replace '<[^>]*>', '|'))
        Tips    = [regex]::Match($dom, 'data-tips="([^"]*)"').Groups[1].Value
        Console = @(Select-String -LiteralPath $log -Pattern ':CONSOLE' | ForEach-Object Line)
    }
}

# A copy of a report with one more script, which the report's own policy would refuse.
function Add-PageScript([string] $Path, [string] $Script) {
    $copy = "$Path.probe.html"
    (Get-Content -LiteralPath $Path -Raw) -replace '<meta http-equiv[^>]*>' -replace '</body>\s*</html>\s*$', "<script>$Script</script>" | Set-Content -LiteralPath $copy
    $copy
}
