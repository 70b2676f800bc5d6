using Predispatch.Planning;
using static Predispatch.Tests.Planning.Trials;

namespace Predispatch.Tests.Planning;

public class WindowTests
{
    [Fact]
    public void Bounds_hold_and_the_ranking_is_that_of_trying_each_window()
    {
        int possible = 0, impossible = 0, skipped = 0, anchored = 0;
        foreach (int seed in Enumerable.Range(1, 80))
        {
            var study = new OutageStudy(Hard(seed, 8), Options);
            Request request = AnyRequest(study.Day.Case, new Random(seed), 1 + (seed % 3));
            (WindowSearch all, WindowSearch few) = (new(study, request), new(study, request));
            Score?[] scores = [.. request.Starts.Select(start => ScoreOf(study, request.At(start)))];
            double precision = Precision(study.Base.Objective) + Precision(scores.Max(score => score?.Cost));
            PeriodBounds bounds = study.Bounds([request], 1);
            Outage solved = request.At(seed % scores.Length);
            WindowBound anchor = study.BoundFrom(solved, Dispatcher.Solve(Outage.Apply(study.Day.Case, [solved])));
            anchored += anchor is null ? 0 : 1;
            foreach (int start in request.Starts.Where(start => scores[start] is not null))
            {
                Score bound = all.Bound(request.At(start), bounds);
                Assert.False(bound > scores[start] + precision, $"Seed {seed}, {request.Name} from {start}: {bound} is above {scores[start]}.");
                double objective = study.Base.Objective.Value + scores[start].Value.Cost - study.Interruption([request.At(start)]).Cost;
                Assert.False(anchor?.Bound(request.At(start)) > objective + precision, $"Seed {seed}, {request.Name} from {start}: the anchor's bound is above {objective}.");
            }

            Score[] expected = [.. scores.OfType<Score>().Order()];
            List<ManeuverWindow> ranking = all.Run(int.MaxValue), first = few.Run(2);
            Assert.Equal((seed, scores.Length, 2), (seed, ranking.Count, first.Count));
            foreach ((int i, ManeuverWindow row) in ranking.Index().Concat(first.Index()))
            {
                Assert.True(
                    i < expected.Length ? Math.Abs(expected[i].Cost - (row.ExtraCost ?? double.NaN)) <= precision : row.Status == SolveStatus.Infeasible && row.Cause is not null,
                    $"Seed {seed}, place {i}: {row}, but trying each gives {expected.ElementAtOrDefault(i)}.");
            }

            (possible, impossible, skipped) = (possible + expected.Length, impossible + scores.Length - expected.Length, skipped + scores.Length - few.Trials.Count);
        }

        Assert.True(possible > 100 && impossible > 20 && skipped > 30 && anchored > 15, $"Only {possible} possible, {impossible} impossible, {skipped} skipped and {anchored} anchoring windows were seen.");
    }

    [Fact]
    public void Placements_match_an_exhaustive_search_and_their_bounds_hold()
    {
        int placed = 0, unproven = 0;
        foreach (int seed in Enumerable.Range(1, 24))
        {
            var random = new Random(seed);
            var study = new OutageStudy(Hard(seed, 5) with { DeficitCost = seed % 3 == 0 ? null : 5000 }, Options);
            Request[] requests = [AnyRequest(study.Day.Case, random, 2), AnyRequest(study.Day.Case, random, 2) with { NotWith = [0] }, AnyRequest(study.Day.Case, random, 3)];
            if (study.Base.Status != SolveStatus.Optimal)
            {
                continue;
            }

            Score? best = (
                from one in requests[0].Starts.Select(requests[0].At)
                from two in requests[1].Starts.Select(requests[1].At)
                from three in requests[2].Starts.Select(requests[2].At)
                where !one.Overlaps(two)
                select ScoreOf(study, one, two, three)).Min();
            if (best is not { Cost: double least })
            {
                Assert.Equal("NoPlacement", Assert.Throws<PredispatchException>(() => new PlacementSearch(study, requests, 1000).Run()).ErrorId);
                continue;
            }

            double precision = Precision(study.Base.Objective) + Precision(least);
            ManeuverPlacement row = new PlacementSearch(study, requests, 1000).Run()[0];
            Assert.True(row.ProvenBest && Math.Abs(row.TotalExtraCost.Value - least) <= precision, $"Seed {seed}: {row}, but the best is {least}.");
            Assert.True(new Estimates(study, requests, 0).Floor() <= least + precision, $"Seed {seed}: the floor is above {least}.");
            placed++;

            try
            {
                row = new PlacementSearch(study, requests, 6).Run()[0];
                Assert.False(row.LowerBound > least + precision || (row.ProvenBest && row.TotalExtraCost > least + precision), $"Seed {seed}: {row}, but the best is {least}.");
                unproven += row.ProvenBest ? 0 : 1;
            }
            catch (PredispatchException hurried)
            {
                Assert.Contains("one may exist", hurried.Message);
            }
        }

        Assert.True(placed >= 5 && unproven >= 3, $"Only {placed} placements were compared, {unproven} of them also unproven.");
    }
}
