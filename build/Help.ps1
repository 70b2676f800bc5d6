# Writes the staged module's Get-Help file from the XML comments of its cmdlets.
param(
    # The compiler's documentation file.
    [Parameter(Mandatory)]
    [string] $Path
)
. (Join-Path $PSScriptRoot 'Common.ps1')

$comments = @{}
$documentation = [xml]::new()
$documentation.PreserveWhitespace = $true
$documentation.Load($Path)
foreach ($member in $documentation.SelectNodes('//member')) {
    $comments[$member.GetAttribute('name')] = $member
}

function Format-Text([string] $Text) {
    [Security.SecurityElement]::Escape($Text)
}

function Format-Paragraph([Xml.XmlNode[]] $Nodes) {
    foreach ($node in $Nodes) {
        "<maml:para>$(Format-Text ($node.InnerText -replace '\s+', ' ').Trim())</maml:para>"
    }
}

function Format-Type([type] $Type) {
    "<dev:type><maml:name>$(Format-Text $Type.ToString())</maml:name></dev:type>"
}

function Format-Parameter([Management.Automation.CmdletInfo] $Command, [Management.Automation.CommandParameterInfo] $Parameter, [switch] $InSyntax) {
    # A shared parameter is described in the base class that declares it.
    $owner = $Command.ImplementingType.GetProperty($Parameter.Name)?.DeclaringType
    $summary = switch ($Parameter.Name) {
        WhatIf { '<maml:para>Says what would be written, and writes nothing.</maml:para>' }
        Confirm { '<maml:para>Asks before writing.</maml:para>' }
        default { Format-Paragraph ($comments["P:$owner.$_"])?.SelectNodes('summary') }
    }
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $piped = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $choices = $type.IsEnum ? [enum]::GetNames($type) : $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues

    '<command:parameter required="{0}" globbing="{1}" pipelineInput="{2}" position="{3}" aliases="{4}">' -f @(
        "$($Parameter.IsMandatory)".ToLowerInvariant()
        "$($Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }).Count -gt 0)".ToLowerInvariant()
        $piped ? "true ($($piped -join ', '))" : 'false'
        $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        $Parameter.Aliases -join ', '
    )
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$summary</maml:description>"
    if ($InSyntax -and $choices) {
        "<command:parameterValueGroup>$($choices.ForEach({ "<command:parameterValue>$(Format-Text $_)</command:parameterValue>" }))</command:parameterValueGroup>"
    }
    elseif ($type -ne [switch]) {
        "<command:parameterValue required=`"true`">$(Format-Text $type.Name)</command:parameterValue>"
    }
    Format-Type $type
    '</command:parameter>'
}

function Format-Example([Xml.XmlNode] $Example, [int] $Number) {
    $lines = $Example['code'].InnerText.TrimEnd() -replace '^\s*\n' -split '\r?\n'
    $indent = $lines[0].Length - $lines[0].TrimStart().Length
    "<command:example><maml:title>Example $Number</maml:title>"
    "<dev:code>$(Format-Text ($lines -replace "^ {0,$indent}" -join "`n"))</dev:code>"
    "<dev:remarks><maml:para /> $(Format-Paragraph $Example.SelectNodes('para'))</dev:remarks></command:example>"
}

function Format-Command([Management.Automation.CmdletInfo] $Command) {
    $comment = $comments["T:$($Command.ImplementingType)"]
    $common = [Management.Automation.Cmdlet]::CommonParameters
    $parameters = $Command.ParameterSets.Parameters | Where-Object Name -NotIn $common
    $description = $comment.SelectNodes('remarks/para | remarks[not(para)] | summary[not(../remarks)]')

    "<command:command><command:details><command:name>$($Command.Name)</command:name>"
    "<command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph $comment.SelectNodes('summary'))</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $description)</maml:description>"

    '<command:syntax>'
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters | Where-Object Name -NotIn $common | Sort-Object { $_.Position -ge 0 ? $_.Position : [int]::MaxValue } -Stable |
            ForEach-Object { Format-Parameter $Command $_ -InSyntax }
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $parameters | Group-Object Name | ForEach-Object { Format-Parameter $Command $_.Group[0] }
    '</command:parameters><command:inputTypes>'
    $parameters | Where-Object ValueFromPipeline | ForEach-Object ParameterType | Select-Object -Unique |
        ForEach-Object { "<command:inputType>$(Format-Type $_)</command:inputType>" }
    '</command:inputTypes><command:returnValues>'
    foreach ($type in $Command.OutputType.Type) {
        $members = $type.Namespace -like 'Predispatch*' ? "<maml:para>Properties: $($type.GetProperties().Name -join ', ').</maml:para>" : ''
        "<command:returnValue>$(Format-Type $type)<maml:description>$members</maml:description></command:returnValue>"
    }
    '</command:returnValues><command:examples>'
    $number = 0
    $comment.SelectNodes('example') | ForEach-Object { Format-Example $_ (++$number) }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_Predispatch</maml:linkText></maml:navigationLink></command:relatedLinks>'
    '</command:command>'
}

$module = Import-Module (Join-Path $Stage 'Predispatch.psd1') -PassThru
$schemas = 'http://schemas.microsoft.com/maml'
$help = [xml] @"
<helpItems schema="maml" xmlns="http://msh" xmlns:maml="$schemas/2004/10" xmlns:command="$schemas/dev/command/2004/10" xmlns:dev="$schemas/dev/2004/10">
$($module.ExportedCmdlets.Values | ForEach-Object { Format-Command $_ })
</helpItems>
"@
$help.Save((Join-Path $Stage 'en-US' 'Predispatch.PowerShell.dll-Help.xml'))
