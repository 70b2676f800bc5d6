# What the tests of the editing commands share. Dot-source it in BeforeAll.
. (Join-Path $PSScriptRoot '..' 'Common.ps1')

# Four buses in two areas, 100 MW of load, a double circuit from 2 to 4, and no unit at bus 4.
function New-Grid([int] $Periods = 24, [double] $Minutes = 60, $Start) {
    $buses = @{ Number = 1; Name = 'Norte' }, @{ Number = 2; Load = 20 }, @{ Number = 3; Load = 30; Area = 2 }, @{ Number = 4; Load = 50; Area = 2; Name = 'São Luís' }
    $branches = (1, 2), (1, 3), (2, 3), (2, 4), (4, 2) | ForEach-Object { @{ From = $_[0]; To = $_[1]; Reactance = 0.1; Limit = 200 } }
    $units = @{ Bus = 1; Max = 200; Cost = 10; Kind = 'hydro' }, @{ Bus = 2; Max = 80; Cost = 30; Kind = 'thermal' }, @{ Bus = 3; Max = 60; Cost = 50; Kind = 'thermal' }
    New-PredispatchCase grid -Bus $buses -Branch $branches -Generator $units -Periods $Periods -Minutes $Minutes -Start $Start
}

function Save-Table([string[]] $Lines, $Encoding = 'utf8NoBOM') {
    $path = Join-Path $TestDrive "$(New-Guid).csv"
    $Lines | Set-Content $path -Encoding $Encoding
    $path
}

# The one error of a script that must emit nothing, as "Id: message".
function Get-Fault([scriptblock] $Script) {
    $output = @(& $Script 2>&1)
    $output.Count | Should -Be 1
    $output[0] | Should -BeOfType ([Management.Automation.ErrorRecord])
    '{0}: {1}' -f $output[0].FullyQualifiedErrorId.Split(',')[0], $output[0].Exception.Message
}

# The warnings of a script, as text.
function Get-Warning([scriptblock] $Script) {
    (& $Script 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }).Message
}

function Get-Yaml([Parameter(ValueFromPipeline)] $Case) {
    process {
        $path = Join-Path $TestDrive "$(New-Guid).yaml"
        $Case | Export-PredispatchCase $path
        Get-Content $path -Raw
    }
}

# A workbook from rows of cells. A cell is text, a number, or the XML after '<c r="A1"'; styles 1 to 3 are a clock time, a date and a percentage.
function Save-Workbook([Collections.IDictionary] $Sheets) {
    $main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    $relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
    $styles = 0, 20, 22, 9 | ForEach-Object { "<xf numFmtId='$_' applyNumberFormat='1'/>" }
    $parts = @{ 'xl/styles.xml' = "<styleSheet $main><cellXfs>$styles</cellXfs></styleSheet>" }
    $n = 0
    foreach ($name in $Sheets.Keys) {
        $n++
        $list += "<sheet name=`"$name`" sheetId=`"$n`" r:id=`"s$n`"/>"
        $links += "<Relationship Id=`"s$n`" Type=`"$relations/worksheet`" Target=`"worksheets/sheet$n.xml`"/>"
        $r = 0
        $rows = foreach ($row in $Sheets[$name]) {
            $r++
            $c = 64
            $cells = foreach ($cell in $row) {
                $c++
                $body = $cell -isnot [string] ? "><v>$cell</v>" : $cell -match '<' ? $cell : " t=`"inlineStr`"><is><t>$cell</t></is>"
                "<c r=`"$([char]$c)$r`"$body</c>"
            }
            "<row r=`"$r`">$(-join $cells)</row>"
        }
        $parts["xl/worksheets/sheet$n.xml"] = "<worksheet $main><sheetData>$(-join $rows)</sheetData></worksheet>"
    }
    $parts['xl/workbook.xml'] = "<workbook $main xmlns:r=`"$relations`"><sheets>$list</sheets></workbook>"
    $parts['xl/_rels/workbook.xml.rels'] = "<Relationships xmlns=`"http://schemas.openxmlformats.org/package/2006/relationships`">$links</Relationships>"

    $path = Join-Path $TestDrive "$(New-Guid).xlsx"
    $zip = [IO.Compression.ZipFile]::Open($path, 'Create')
    foreach ($part in $parts.Keys) {
        $writer = [IO.StreamWriter]::new($zip.CreateEntry($part).Open())
        $writer.Write($parts[$part])
        $writer.Dispose()
    }
    $zip.Dispose()
    $path
}
