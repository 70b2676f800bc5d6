namespace Predispatch.Benchmarks.Timing;

/// <summary>The parameters of build/Bench.ps1, which describes them.</summary>
internal sealed record BenchSettings
{
    public string[] Study { get; init; } = [];

    public string[] Section { get; init; } = [];

    public string[] Peer { get; init; } = [];

    public bool NoPeers { get; init; }

    public double PeerSeconds { get; init; } = 300;

    /// <summary>The path of the pwsh.dll that runs the build.</summary>
    public string PowerShell { get; init; } = "";
}
