namespace Predispatch.Benchmarks.Campaign;

/// <summary>The parameters of build/Campaign.ps1, which describes them.</summary>
internal sealed record CampaignSettings
{
    public int Count { get; init; } = 1000;

    public int Seed { get; init; } = 1;

    public string[] Peer { get; init; } = [];

    public bool NoPeers { get; init; }

    public double PeerSeconds { get; init; } = 3;

    public bool Commitment { get; init; }

    public bool Trace { get; init; }

    public string? Save { get; init; }
}
