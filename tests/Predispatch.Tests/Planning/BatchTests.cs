using Predispatch.Planning;
using Predispatch.Tests.Files;

namespace Predispatch.Tests.Planning;

public class BatchTests
{
    [Fact]
    public void A_packed_result_has_the_same_tables_and_causes()
    {
        foreach (int seed in Enumerable.Range(1, 12))
        {
            Case day = Trials.Hard(seed, 3);
            day = seed % 4 == 0 ? day with { DeficitCost = null, Load = new LoadProfile { Factors = 100 } } : day;
            Result result = Dispatcher.Solve(day);

            Assert.Equal(Cases.Facts(Tables(result)), Cases.Facts(Tables(Travel(result, day))));
        }
    }

    [Fact]
    public void A_worker_reuses_a_network_only_where_it_is_the_same()
    {
        Case day = Trials.Hard(1, 3);
        Case[] cases =
        [
            day,
            day with { CostWeight = 2 },
            day with { DeficitCost = 1e4, Branches = [.. day.Branches.Select((line, i) => i % 2 == 0 ? line : line with { Reactance = line.Reactance * 1.01 })] },
            Trials.Hard(2, 3),
            day,
        ];
        Worker worker = Batch.Local(1, new SolveOptions())[0];
        Result[] results = [.. cases.Select(source => worker(source, default))];

        Assert.Same(results[0].Solution.Grid.Topologies[0], results[1].Solution.Grid.Topologies[0]);
        Assert.Equal(cases.Select(source => Cases.Facts(Dispatcher.Solve(source).Flows)), results.Select(result => Cases.Facts(result.Flows)));
    }

    [Fact]
    public void A_schedule_for_another_day_is_refused()
    {
        Case day = Trials.Hard(1, 3);
        Case other = day with { Buses = [.. day.Buses.Select(bus => bus with { Shunt = bus.Shunt + 1 })] };

        Assert.Throws<InvalidDataException>(() => Travel(Dispatcher.Solve(day), other));
    }

    [Fact]
    public void A_lost_workers_case_goes_to_another_and_the_order_is_kept()
    {
        using var lost = new ManualResetEventSlim();
        Result Doomed(Case source, CancellationToken cancellation)
        {
            lost.Set();
            throw new WorkerLostException("gone");
        }

        Result Steady(Case source, CancellationToken cancellation)
        {
            lost.Wait(cancellation);
            return source.Name == "bad" ? throw new InvalidOperationException() : new Result(source, SolveStatus.Optimal);
        }

        using var batch = new Batch([Doomed, Steady]);

        Assert.Equal(["a", "b", "CaseFailed", "c"], Outcomes(batch, "a", "b", "bad", "c"));
        Assert.Equal(["gone"], batch.Losses);
    }

    [Fact]
    public void Without_workers_every_case_is_reported_once()
    {
        using var batch = new Batch([(_, _) => throw new WorkerLostException("gone")]);

        Assert.Equal(["NoWorker", "NoWorker", "NoWorker"], Outcomes(batch, "a", "b", "c"));
    }

    [Fact]
    public void A_case_that_kills_workers_is_given_up_before_all_are_gone()
    {
        Worker fragile = (source, _) => source.Name == "deadly" ? throw new WorkerLostException("gone") : new Result(source, SolveStatus.Optimal);
        using var batch = new Batch([fragile, fragile, fragile, fragile]);

        Assert.Equal(["CaseFailed", "a"], Outcomes(batch, "deadly", "a"));
    }

    private static object[] Tables(Result result) =>
        [result.Status, result.Objective, result.LowerBound, result.Iterations, result.Causes, result.Dispatch, result.Flows, result.Prices, result.Targets, result.Storage, result.Reservoirs, result.Contingencies];

    private static Result Travel(Result result, Case to)
    {
        var bytes = new MemoryStream();
        PackedResult.Write(result, new BinaryWriter(bytes));
        return PackedResult.Read(to, new BinaryReader(new MemoryStream(bytes.ToArray())), new SolveOptions());
    }

    private static string[] Outcomes(Batch batch, params string[] names)
    {
        Array.ForEach(names, name => batch.Add(new Case { Name = name }));
        return [.. names.Select(_ => batch.Take(Timeout.InfiniteTimeSpan).Value.Outcome).Select(task => (task.Exception?.InnerException as PredispatchException)?.ErrorId ?? task.Result.Case.Name)];
    }
}
