BeforeDiscovery {
    $NoSshd = -not ($IsLinux -and (Test-Path '/usr/sbin/sshd') -and (Get-Command ssh, ssh-keygen -ErrorAction Ignore).Count -ge 2)
}

Describe 'Invoke-PredispatchBatch -Session, against an sshd of its own on loopback' -Skip:$NoSshd {
    BeforeAll {
        . (Join-Path $PSScriptRoot 'Common.ps1')
        $folder = (New-Item "$TestDrive/ssh" -ItemType Directory).FullName
        'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$folder/$_" }
        $listener = [System.Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $listener.Start()
        $port = $listener.LocalEndpoint.Port
        $listener.Stop()

        @(
            "ListenAddress 127.0.0.1:$port", "HostKey $folder/host", "AuthorizedKeysFile $folder/user.pub", 'PidFile none'
            'AuthenticationMethods publickey', 'StrictModes no', 'UsePAM no', 'DisableForwarding yes', 'PermitUserRC no'
            "Subsystem powershell $((Get-Command dotnet)[0].Source) $PSHOME/pwsh.dll -sshs -NoLogo -NoProfile"
        ) | Set-Content "$folder/sshd_config"
        "[127.0.0.1]:$port $(Get-Content "$folder/host.pub")" | Set-Content "$folder/known_hosts"
        "UserKnownHostsFile $folder/known_hosts", 'GlobalKnownHostsFile none', 'StrictHostKeyChecking yes', 'BatchMode yes', 'IdentitiesOnly yes', 'IdentityAgent none' |
            Set-Content "$folder/ssh_config"

        # New-PSSession cannot name a configuration file, and the user's own must stay out of this.
        # PowerShell itself crashes if it writes to an ssh that has just died, so the wrapper keeps that pipe open.
        '#!/bin/sh', "'$((Get-Command ssh)[0].Source)' -F '$folder/ssh_config' `"`$@`"", 'exec cat >/dev/null 2>&1' | Set-Content "$folder/ssh"
        chmod +x "$folder/ssh"
        $pathBefore = $env:PATH
        $env:PATH = "${folder}:$env:PATH"

        # As root, sshd wants the empty folder that its service would have made.
        $runtime = (id -u) -eq 0 -and -not (Test-Path '/run/sshd') ? (New-Item '/run/sshd' -ItemType Directory) : $null
        $null = New-Item "$folder/log"
        $server = Start-Process '/usr/sbin/sshd' '-D', '-f', "$folder/sshd_config", '-E', "$folder/log" -PassThru
        while (-not $server.HasExited -and -not (Select-String 'Server listening' "$folder/log" -Quiet)) {
            Start-Sleep -Milliseconds 50
        }
        if ($server.HasExited) {
            throw "sshd did not start: $(Get-Content "$folder/log")"
        }

        $sessions = [System.Collections.Generic.List[object]]::new()
        function New-Worker([switch] $Bare) {
            $session = New-PSSession -HostName 127.0.0.1 -Port $port -UserName ([Environment]::UserName) -KeyFilePath "$folder/user" -ErrorAction Stop
            $sessions.Add($session)
            $modules = $Bare ? '' : (Split-Path (Split-Path $ModulePath))
            Invoke-Command $session { $env:PSModulePath = "${using:modules}:$PSHOME/Modules" }
            $session
        }

        $hydro = Import-PredispatchCase (Join-Path $Examples 'hydrothermal.yaml')
        $cases = 1..24 | ForEach-Object { $hydro | Set-PredispatchHorizon -Name "case $_" | Set-PredispatchBranch -Branch L2-3_2 -Limit (180 + 2 * $_) }
        $steady = New-Worker
    }

    AfterAll {
        $sessions | Remove-PSSession -ErrorAction Ignore
        $server | Stop-Process -ErrorAction Ignore
        $runtime | Remove-Item -ErrorAction Ignore
        $env:PATH = $pathBefore ?? $env:PATH
    }

    It 'brings back whole results of cases that exist only in memory' {
        $remote, $failed = $cases[0], ($hydro | Add-Maneuver -Generator Gas, Diesel) | Invoke-PredispatchBatch -Session $steady -WarningAction Ignore
        $local = $cases[0] | Invoke-Predispatch -AsResult
        $remote | Should -BeOfType ([Predispatch.Result])
        $remote.Prices.Price | Should -Be $local.Prices.Price
        $remote.Dispatch[0].Start | Should -BeOfType ([datetimeoffset])
        ($remote | Get-PredispatchRemainder -From 14:00 | Invoke-Predispatch -WarmStart $remote -AsResult).Status | Should -Be Optimal
        $failed.Status | Should -Be Infeasible
        $failed.Causes.Count | Should -BeGreaterThan 0
    }

    It 'gives a lost worker''s cases to the other, and reports each once' {
        $doomed = New-Worker
        $process = Invoke-Command $doomed { $PID }
        $results = $cases | Invoke-PredispatchBatch -Session $steady, $doomed -WarningVariable warned -WarningAction SilentlyContinue -ErrorAction Stop | ForEach-Object {
            if ($_.Case.Name -eq 'case 4') {
                Stop-Process -Id $process -Force
            }
            $_
        }
        $results.Case.Name | Should -Be $cases.Name
        $results.Objective | Should -Be ($cases | Invoke-PredispatchBatch).Objective
        $warned.Count | Should -Be 1
        "$warned" | Should -Match "$($doomed.Name).*was lost"
    }

    It 'names a worker without the module, and goes on with the others' {
        $bare = New-Worker -Bare
        $results = $cases[0..2] | Invoke-PredispatchBatch -Session $bare, $steady -ErrorVariable errors -ErrorAction SilentlyContinue
        $results.Count | Should -Be 3
        $errors.FullyQualifiedErrorId | Should -BeLike 'WorkerNotReady,*'
        "$errors" | Should -Match "$($bare.Name).*cannot load the Predispatch module"
        { $hydro | Invoke-PredispatchBatch -Session $bare 2>$null } | Should -Throw -ErrorId 'NoWorker,*'
    }
}
