# docs/compatibility.md says how to add to the snapshot.
BeforeAll {
    . (Join-Path $PSScriptRoot '..' 'Common.ps1')
    . (Join-Path $Repository 'build' 'PublicSurface.ps1')
    $current = Get-PublicSurface
}

Describe 'The public surface' {
    It 'keeps everything that was promised' {
        $promised = Get-Content $SurfacePath
        $promised | Should -Contain 'Set-RampLimit -Generator is at position 0'
        Find-BrokenPromise $promised $current | Should -BeNullOrEmpty
    }

    It 'would miss "<_>"' -ForEach 'Set-RampLimit -Limit takes String', 'Predispatch.DispatchRow.Colour gives String', 'Export-PredispatchCase needs only: Case' {
        Find-BrokenPromise $_ $current | Should -Be $_
    }

    It 'lets a command need less than it did' {
        Find-BrokenPromise 'Export-PredispatchCase needs only: Case Path Period' $current | Should -BeNullOrEmpty
    }
}
