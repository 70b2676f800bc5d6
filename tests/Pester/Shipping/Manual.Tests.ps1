# Every powershell block of the manual runs, page by page. A block that cannot begins with a comment that
# says what it needs ("# Needs ..." or "# Requer ..."), and is only checked for syntax and parameter names.
BeforeDiscovery {
    . (Join-Path $PSScriptRoot '..' 'Common.ps1')
    $pages = foreach ($page in Get-ChildItem $Repository, (Join-Path $Repository 'docs') -Filter *.md) {
        $blocks = [regex]::Matches((Get-Content $page -Raw), '(?ms)^ *```powershell\r?\n(.*?)^ *```') | ForEach-Object { $_.Groups[1].Value }
        if ($blocks) { @{ Page = $page.Name; Blocks = @($blocks) } }
    }

    # Tomorrow.Tests.ps1 is a Pester suite, which the tests of the checks run.
    $scripts = (Get-ChildItem $Examples -Filter *.ps1 | Where-Object Name -NotLike *.Tests.ps1).Name
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Snippets.ps1')
}

Describe 'The manual' {
    It '<Page> can be typed as it stands' -ForEach $pages {
        $Blocks | ForEach-Object { Find-SnippetFault $_ } | Should -BeNullOrEmpty
        $null = Invoke-Snippet ($Blocks -notmatch '^\s*# (Needs|Requer) ')
    }

    It 'would fail on a wrong snippet' {
        { Invoke-Snippet 'Import-PredispatchCase absent.yaml' } | Should -Throw '*absent.yaml*'
        Find-SnippetFault 'Add-Maneuver -Colour red' | Should -Be 'Add-Maneuver has no -Colour'
    }

    It 'lists exactly the error identifiers of the source' {
        $source = Get-ChildItem (Join-Path $Repository 'src') -Recurse -Filter *.cs | Where-Object FullName -NotMatch '[\\/](obj|bin)[\\/]\w+[\\/]net' |
            Get-Content -Raw | Join-String -Separator "`n"

        # An identifier is a one-word literal among the arguments of a fault. A failed solve uses its status.
        $faults = [regex]::Matches($source, '(?:PredispatchException|Fault|ErrorRecord)\((?>"(?:\\.|[^"\\])*"|[^()"]|(?<open>\()|(?<-open>\)))*?(?(open)(?!))\)|errorId = "\w+"')
        $raised = @([regex]::Matches($faults.Value -join "`n", '(?<=[(,=?:]\s*)"([A-Z][a-z]+(?:[A-Z][a-z]+)+)"') | ForEach-Object { $_.Groups[1].Value }) +
            ([enum]::GetNames([Predispatch.SolveStatus]) -notmatch '^(Optimal|Feasible)$')
        $listed = (Select-String '^\| `(\w+)`' (Join-Path $Repository 'docs' 'errors.md')).Matches | ForEach-Object { $_.Groups[1].Value }

        $raised | Where-Object { $_ -cnotin $listed } | Select-Object -Unique | Should -BeNullOrEmpty -Because 'docs/errors.md lists every identifier'
        $listed | Where-Object { $_ -cnotin $raised -and -not $source.Contains("`"$_`"") } | Should -BeNullOrEmpty -Because 'docs/errors.md lists no others'
    }
}

Describe 'The example' {
    It '<_> runs and says something' -ForEach $scripts {
        "$(Invoke-Snippet "./examples/$_")".Trim() | Should -Not -BeNullOrEmpty
    }
}
