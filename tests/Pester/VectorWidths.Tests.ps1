BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')

    # The runtime reads these switches as it starts, so each width needs a process of its own.
    function Get-Answer([hashtable] $Switches = @{}) {
        $script = Join-Path $TestDrive 'solve.ps1'
        $output = Join-Path $TestDrive 'answer.json'
        Set-Content $script {
            param($Module, $Path)
            Import-Module $Module
            $case = Import-PredispatchCase $Path | Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 | Set-RampLimit -Generator G8 -Limit 2
            $results = $case, ($case | Set-PredispatchObjective -LossWeight 5) | Invoke-Predispatch -AsResult
            @{
                Bits      = [Runtime.Intrinsics.Vector512]::IsHardwareAccelerated ? 512 : [Runtime.Intrinsics.Vector256]::IsHardwareAccelerated ? 256 : 128
                Objective = $results.Objective
                Power     = $results.Dispatch.PowerMW
            } | ConvertTo-Json
        }.ToString()
        $arguments = (Join-Path $PSHOME 'pwsh.dll'), '-NoProfile', '-File', $script, $ModulePath, (Join-Path $Examples 'ieee30.yaml') | ForEach-Object { "`"$_`"" }
        Start-Process dotnet $arguments -Environment $Switches -RedirectStandardOutput $output -NoNewWindow -Wait
        Get-Content $output -Raw | ConvertFrom-Json
    }

    $widest = Get-Answer
}

Describe 'Vector widths' {
    It 'give the same schedule at <Bits> bits as at the widest' -ForEach @(
        @{ Bits = 256; Switches = @{ DOTNET_EnableAVX512 = '0' } }
        @{ Bits = 128; Switches = @{ DOTNET_EnableAVX2 = '0'; DOTNET_EnableAVX = '0' } }
    ) {
        if ($widest.Bits -le $Bits) {
            Set-ItResult -Skipped -Because "this processor has nothing wider than $($widest.Bits) bits"
        }

        $answer = Get-Answer $Switches
        $answer.Bits | Should -Be $Bits
        $answer.Power.Count | Should -Be 288
        0, 1 | ForEach-Object { [Math]::Abs($answer.Objective[$_] / $widest.Objective[$_] - 1) | Should -BeLessThan 1e-9 }
        (0..287 | ForEach-Object { [Math]::Abs($answer.Power[$_] - $widest.Power[$_]) } | Measure-Object -Maximum).Maximum | Should -BeLessThan 1e-3
    }
}
