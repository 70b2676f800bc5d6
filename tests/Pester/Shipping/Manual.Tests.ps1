# Every snippet of the manual runs, page by page, and shows what the page says. A block that cannot begins with a comment
# that says what it needs ("# Needs ..." or "# Requer ..."), and is only checked for syntax and parameter names.
BeforeDiscovery {
    . (Join-Path $PSScriptRoot 'Snippets.ps1')
    $pages = Get-ManualPage

    # Tomorrow.Tests.ps1 is a Pester suite, which the tests of the checks run.
    $scripts = (Get-ChildItem $Examples -Filter *.ps1 | Where-Object Name -NotLike *.Tests.ps1).Name
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Snippets.ps1')
}

Describe 'The manual' {
    It '<Page> can be typed as it stands, and shows the real output' -ForEach $pages.Where({ $_.Snippets }) {
        $Snippets | ForEach-Object { Find-SnippetFault $_.Code } | Should -BeNullOrEmpty
        $typed = $Snippets.Where({ $_.Runs })
        $outputs = @(Invoke-Snippet $typed.Code $Culture)
        for ($i = 0; $i -lt $typed.Count; $i++) {
            if ($typed[$i].Shown.Success) {
                Find-OutputFault $typed[$i].Shown.Value $outputs[$i] | Should -BeNullOrEmpty
            }
        }
    }

    It '<Page> links only to what the module ships' -ForEach $pages {
        $shipped = Split-Path (Join-Path (Split-Path $ModulePath) ([IO.Path]::GetRelativePath($Repository, $Path)))
        foreach ($link in [regex]::Matches($Text, '\]\((?!https?:)(?<file>[^)#]*)(#(?<anchor>[^)]+))?\)')) {
            $target = Join-Path $shipped ($link.Groups['file'].Value ? $link.Groups['file'].Value : $Page)
            $target | Should -Exist
            if ($link.Groups['anchor'].Success) {
                $headings = (Get-Content $target) -match '^#+ ' -replace '^#+ |[^\w -]' -replace ' ', '-'
                $headings | Should -Contain $link.Groups['anchor'].Value
            }
        }
    }

    It 'has an example of every command that changes a case' {
        $typed = (Get-ManualPage).Snippets.Where({ $_.Runs }).Code -join "`n"
        (Get-Command -Module Predispatch -Verb Add, Set, Remove, Repair).Name | Where-Object { $typed -notmatch "$_\b" } | Should -BeNullOrEmpty
    }

    It 'would fail on a wrong output' {
        Find-OutputFault "Gas  12.50`n2.1e-14" 'Gas 12.51 0.0e+00' | Should -BeNullOrEmpty
        'Gas 12.6', 'Coal 12.5', 'Gas', 'Gas 12.5 0', 'Gas -12.5' | ForEach-Object { Find-OutputFault 'Gas 12.5' $_ | Should -Not -BeNullOrEmpty }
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
