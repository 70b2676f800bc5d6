using System.Text.Json;
using Predispatch;
using Predispatch.Benchmarks;
using Predispatch.Benchmarks.Campaign;
using Predispatch.Benchmarks.Commitment;
using Predispatch.Benchmarks.Peers;
using Predispatch.Benchmarks.Timing;

try
{
    return args switch
    {
        ["bench", var settings] => new Bench(Read<BenchSettings>(settings)).Run(),
        ["campaign", var settings] => new CampaignRun(Read<CampaignSettings>(settings)).Run(),
        [Job.Command, var job] => Read<Job>(job).RunHere(),
        [Duel.Command, var duel] => Read<Duel>(duel).RunHere(),
        [CommitmentJob.Command, var job] => Read<CommitmentJob>(job).RunHere(),
        [Peer.NuGetCommand, var options, var path] => Peer.AnswerAsNuGet(options, path),
        _ => throw new UsageException("Run this program through 'build.ps1 Bench' or 'build.ps1 Campaign'."),
    };
}
catch (Exception fault) when (fault is UsageException or PredispatchException)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}

static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json)!;
