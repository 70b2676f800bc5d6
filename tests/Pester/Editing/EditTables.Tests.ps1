BeforeAll {
    . (Join-Path $PSScriptRoot 'Editing.ps1')
    $case = New-Grid -Start '2026-04-03T00:00-03:00'

    function Get-Targets([string] $Path) { ($case | Set-EnergyTarget -Path $Path @args).Generators.EnergyTarget.Where({ $null -ne $_ }) }
}

Describe 'A file saved by Excel in Brazil' {
    It 'means what a clean one means, in <_>' -ForEach 'utf8NoBOM', 'utf8BOM', 'unicode', 'bigendianunicode', 1252 {
        $lines = 'Programação de intervenções;;;;', ';;;;', ' LINHA ;Barra;Início; Término ;Observação', 'L1-3;; 3:00 ;08:00:00;"troca; de', 'isolador"', '', ';São Luís;22h;24:00;', ';;;;'
        ($case | Add-Maneuver -Path (Save-Table $lines $_) -WarningAction Stop).Maneuvers -join '; ' | Should -Be 'Open L1-3 during 03:00-08:00; Open bus 4 during 22:00-24:00'
    }

    It 'may be separated by <name>' -ForEach @{ Name = 'tabs'; Mark = "`t" }, @{ Name = 'bars'; Mark = '|' }, @{ Name = 'semicolons'; Mark = ';' } {
        Get-Targets (Save-Table "sep=$Mark", "gerador${Mark}META DE ENERGIA (MWh)", "G1${Mark}1.076,5") | Should -Be 1076.5
    }

    It 'is told when Excel made a date of <_>' -ForEach '01/mar', '3-Jan', '01/03/2026', 'jan/30' {
        Get-Fault { $case | Add-Maneuver -Path (Save-Table 'Linha;Período', "$_;4") } | Should -BeLike "ExcelDate*line 2, column 'Linha'*L1-3*"
    }

    It 'may give the date apart, and the branch by its buses' {
        $path = Save-Table 'De;Para;Data;Hora início;Hora fim;Ação', '3;1;03-abr-26;22:00;00:00;Desligar'
        "$(($case | Add-Maneuver -Path $path).Maneuvers)" | Should -Be 'Open L1-3 during 22:00-24:00'
    }
}

Describe 'What could be read two ways' {
    It 'is settled by the rest of its column' {
        Get-Targets (Save-Table 'Usina;Meta', 'G1;1.234', 'G2;10,5') | Should -Be 1234, 10.5
        Get-Targets (Save-Table 'Usina;Meta', 'G1;1.234', 'G2;10.5') | Should -Be 1.234, 10.5
        $path = Save-Table 'Barra;Início;Fim', '4;03/04/2026 22:00;13/04/2026 00:00'
        ($case | Add-Maneuver -Path $path).Maneuvers[0].Periods | Should -Be 23, 24
    }

    It 'is settled by -Culture, and is otherwise an error under <_>' -ForEach 'pt-BR', 'en-US' {
        Use-Culture $_ {
            $path = Save-Table 'Usina;Meta', 'G1;1.234'
            Get-Targets $path -Culture pt-BR | Should -Be 1234
            Get-Targets $path -Culture en-US | Should -Be 1.234
            Get-Fault { $case | Set-EnergyTarget -Path $path } | Should -BeLike 'AmbiguousNumber*line 2*1.234 or 1234*-Culture*'
            $path = Save-Table 'Barra;Início;Fim', '4;03/04/2026 03:00;03/04/2026 05:00'
            ($case | Add-Maneuver -Path $path -Culture pt-BR).Maneuvers[0].Periods | Should -Be 4, 5
            Get-Fault { New-Grid -Start '2026-09-01T00:00Z' | Add-Maneuver -Path $path } | Should -BeLike 'AmbiguousDate*3 April or 4 March*'
        }
    }

    It 'is not settled by a mistyped culture' { { $case | Set-EnergyTarget G1 1 -Culture tp-BR } | Should -Throw '*no culture*' }

    It 'is no doubt in a plain comma-separated file' { Get-Targets (Save-Table 'Generator,Target', 'G1,1.234') | Should -Be 1.234 }

    It 'is not lost as an extra cell' {
        Get-Fault { $case | Set-EnergyTarget -Path (Save-Table 'Generator,Target', 'G1,10,5') } | Should -BeLike 'InvalidTable*line 2*quotes*'
    }
}

Describe 'Headers' {
    It 'refuses <fault>' -ForEach @(
        @{ Lines = 'a,b', '1,2'; Fault = 'MissingColumn*No header*' }
        @{ Lines = ''; Fault = 'MissingColumn*empty*' }
        @{ Lines = 'Generator,Target,target', 'G1,1,2'; Fault = 'InvalidTable*both mean Target*' }
        @{ Lines = 'Generator,Target (kV)', 'G1,1'; Fault = 'InvalidTable*another unit*' }
        @{ Lines = 'Generator,Target,Note', 'G1,1,"open', 'G2,2,'; Fault = 'InvalidTable*line 2*never closes*' }
        @{ Lines = 'Generator,Target', '', 'G1,many'; Fault = "InvalidNumber*line 3, column 'Target'*" }
    ) {
        Get-Fault { $case | Set-EnergyTarget -Path (Save-Table $Lines) } | Should -BeLike $Fault
    }

    It 'warns of a misspelt one' {
        $null = @{ Generator = 'G1'; Limit = 2; Inital = 5 } | Set-RampLimit -Case $case -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike "*'Inital' is not read*'Initial'*"
    }

    It 'does not guess between a parameter and a column' {
        Get-Fault { $case | Set-EnergyTarget G1 -Path (Save-Table 'Generator,Target', 'G2,1') } | Should -BeLike 'InvalidTable*Both -Generator*'
    }
}

Describe 'A workbook' {
    It 'gives its clock times, dates and percentages, from the sheet that fits' {
        $book = Save-Workbook ([ordered]@{
                Capa  = , @('Programação')
                Plan1 = @('Intervenções'), ('Linha', 'Início', 'Fim'), ('L1-3', ' s="1"><v>0.125</v>', ' s="1"><v>1</v>'), ('L1-2', ' s="2"><v>46115.2083333333</v>', ' s="1"><v>0.33333333333333331</v>')
                Plan2 = ('Usina', 'Disponibilidade (%)'), ('G1', ' s="3"><v>0.4</v>'), ('G2', 50)
            })
        ($case | Add-Maneuver -Path $book).Maneuvers -join '; ' | Should -Be 'Open L1-3 during 03:00-24:00; Open L1-2 during 05:00-08:00'
        ($case | Set-PredispatchGenerator -Path $book -Sheet plan2).Generators.ForEach({ $_.Availability[0] }) | Should -Be 0.4, 0.5, 1
        Get-Fault { $case | Add-Maneuver -Path $book -Sheet Plan3 } | Should -BeLike 'UnknownSheet*Capa, Plan1 and Plan2*'
    }

    It 'does not take <_> for a blank' -ForEach ' t="e"><v>#REF!</v>', '><f>1+1</f>' {
        Get-Fault { $case | Set-EnergyTarget -Path (Save-Workbook @{ Metas = ('Usina', 'Meta'), ('G1', $_) }) } | Should -BeLike "InvalidNumber*sheet 'Metas', row 2*"
    }

    It 'is refused when cut short' {
        $book = Save-Workbook @{ Metas = ('Usina', 'Meta'), ('G1', 1) }
        [IO.File]::WriteAllBytes($book, [IO.File]::ReadAllBytes($book)[0..200])
        Get-Fault { $case | Set-EnergyTarget -Path $book } | Should -BeLike 'InvalidTable*not a readable workbook*'
    }
}
