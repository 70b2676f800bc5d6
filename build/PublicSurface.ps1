# What scripts can rely on, as one fact a line. Dot-source it, with the module imported.
$SurfacePath = Join-Path (Split-Path $PSScriptRoot) 'tests' 'surface.txt'

function Format-TypeName([type] $Type) {
    $Type.ToString() -replace '`\d+' -replace '\bSystem\.(\w+\.)*'
}

function Get-CommandFact([Management.Automation.CmdletInfo] $Command) {
    $Command.OutputType.Type | ForEach-Object { "$Command emits $(Format-TypeName $_)" }
    foreach ($set in $Command.ParameterSets) {
        "$Command needs only: $($set.Parameters.Where({ $_.IsMandatory }).Name | Sort-Object -Culture '')".TrimEnd()
        foreach ($parameter in $set.Parameters.Where({ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters })) {
            # An alias is as good as the name, so a parameter can be renamed behind one.
            foreach ($name in @($parameter.Name) + $parameter.Aliases) {
                "$Command -$name takes $(Format-TypeName $parameter.ParameterType)"
                $parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues | Where-Object { $_ } | ForEach-Object { "$Command -$name accepts $_" }
                if ($parameter.Position -ge 0) { "$Command -$name is at position $($parameter.Position)" }
                if ($parameter.ValueFromPipeline) { "$Command -$name is piped by value" }
                if ($parameter.ValueFromPipelineByPropertyName) { "$Command -$name is piped by property name" }
            }
        }
    }
}

function Get-TypeFact([type] $Type) {
    "$Type is public"
    if ($Type.IsEnum) {
        return [enum]::GetNames($Type) | ForEach-Object { "$Type has value $_" }
    }
    foreach ($member in $Type.GetMembers('Public, Instance, Static, DeclaredOnly')) {
        if ($member -is [Reflection.PropertyInfo]) {
            "$Type.$($member.Name) gives $(Format-TypeName $member.PropertyType)"
        }
        elseif ($member -is [Reflection.MethodInfo] -and -not $member.IsSpecialName -and $member.Name -notmatch '^(<|(Equals|GetHashCode|ToString|Deconstruct)$)') {
            "$Type.$($member.Name)($($member.GetParameters().ForEach({ Format-TypeName $_.ParameterType }) -join ', ')) gives $(Format-TypeName $member.ReturnType)"
        }
    }
}

function Get-PublicSurface {
    $commands = Get-Command -Module Predispatch
    $commands | ForEach-Object { Get-CommandFact $_ }
    [Predispatch.Case].Assembly.GetExportedTypes() + $commands[0].ImplementingType.Assembly.GetExportedTypes() |
        Where-Object Namespace -NE 'Predispatch.PowerShell' | ForEach-Object { Get-TypeFact $_ }
}

# The promised facts that no longer hold. A command may come to need fewer parameters, never more.
function Find-BrokenPromise([string[]] $Promised, [string[]] $Current) {
    $holds = [Collections.Generic.HashSet[string]]::new($Current)
    foreach ($fact in $Promised.Where({ -not $holds.Contains($_) })) {
        $command, $given = $fact -split ' needs only:'
        $enough = $Current.Where({ $_.StartsWith("$command needs only:") }) | Where-Object { -not (-split ($_ -split ':')[1]).Where({ $_ -notin -split $given }) }
        if (-not $enough) { $fact }
    }
}
