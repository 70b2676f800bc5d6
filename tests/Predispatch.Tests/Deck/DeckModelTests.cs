using Predispatch.Benchmarks.Peers;
using Predispatch.Formats;
using Predispatch.Formats.Deck;
using Predispatch.Formats.Languages;
using Predispatch.Formats.Report;
using Predispatch.Tests.Files;
using Predispatch.Tests.Networks;

namespace Predispatch.Tests.Deck;

/// <summary>What the records of examples/deck become, with the figures worked out by hand.</summary>
public sealed class DeckModelTests
{
    private static Case Deck => DeckCopy.Clean;

    private static Case Held => ThermalResults.Hold(Deck, DeckCopy.ThermalResults, Assert.Fail);

    [Fact]
    public void The_case_survives_export() => Cases.AssertSurvivesExport(Held);

    [Fact]
    public void Thermal_units_have_their_rules()
    {
        (Generator coal, Generator gas) = (Deck.Unit("CARVOEIRA"), Deck.Unit("PORTO GAS_2"));
        Assert.Equal((30, 60, 150, 180, 60, 90, 48), (coal.Bus, coal.Min[0], coal.Max[0], coal.Cost.Linear[0], coal.RampUp[0], coal.Initial, coal.InitialHours));
        Assert.Equal(("PORTO GAS", true, 2, -48), (gas.Group, gas.Handover, gas.MinUpHours, gas.InitialHours));
        Assert.Equal([new(0.5, 80), new(1, 160)], gas.StartTrajectory);
        Assert.Equal((80, 16_000), (Limit("CARVOEIRA output").Min[0], Limit("CARVOEIRA output").Penalty));
        Assert.Equal((40, 40), (Limit("BARCACA output").Min[0], Limit("BARCACA output").Max[47]));
    }

    [Fact]
    public void Reservoirs_have_their_water()
    {
        (Reservoir upper, Reservoir dry) = (Deck.Reservoirs[0], Deck.Reservoirs[2]);
        Assert.Equal((2200, 110_000, "SALTO", 2), (upper.InitialVolume, upper.WaterValue, upper.Downstream, upper.TravelHours));
        Assert.Equal([280, 280, 340, 340, 0], upper.PriorOutflow.Values.Take(5));

        // The level of 505 m is half full. A lake of 40 km² loses 40 mm in March's 744 hours, and 4 m³/s are withdrawn.
        Assert.Equal(2000, upper.MinVolume[0], 6);
        Assert.Equal(90 - 4 - (40 * 0.04 / 744 / 0.0036), dry.Inflow[0], 5);
        Assert.Equal((150, 1), (Deck.Unit("RIO SECO").Max[0], Deck.Unit("RIO SECO").Availability[13]));
        Assert.Equal(2 / 3.0, Deck.Unit("RIO SECO").Availability[14], 6);
        Assert.Equal(("SALTO", "REPRESA", 45, 0.5), (Deck.Transfers[0].From, Deck.Transfers[0].To, Deck.Transfers[0].Bus, Deck.Transfers[0].Consumption));
        Assert.Equal((Aggregation.Mean, 70), (Limit("RIO SECO outflow mean").Over, Limit("RIO SECO outflow mean").Min[0]));
    }

    [Fact]
    public void A_tailwater_that_rises_with_the_flow_makes_blocks_of_falling_productivity()
    {
        // 0.009 q (106 - 0.02 q) MW is 270 at 300 m³/s and 507.6 at 600, which the generators cut to 500.
        Generator[] blocks = [Deck.Unit("SERRA_a"), Deck.Unit("SERRA_b")];
        Assert.Equal([0.9, 0.792], blocks.Select(block => block.Productivity.Value));
        Assert.Equal(500, blocks.Sum(block => block.Max[0]), 5);
        Result day = Dispatcher.Solve(Held);
        double Flow(int period) => blocks.Sum(block => day.Dispatch.Single(row => (row.Period, row.Generator) == (period, block.Name)).PowerMW / block.Productivity.Value);
        Assert.All(day.Reservoirs.Where(row => row.Reservoir == "SERRA"), row => Assert.Equal(Flow(row.Period), row.TurbinedM3s, 4));
        Assert.Contains(day.Dispatch, row => row is { Generator: "SERRA_b", PowerMW: > 1 });
    }

    [Fact]
    public void The_grid_is_as_DESSEM_uses_it()
    {
        Assert.Equal((1, 0, 2000), (Deck.Branch("20-40").Tap[0], Deck.Branch("20-40").OverloadCost, Deck.Branch("20-30").OverloadCost));
        Assert.Equal(0, Deck.Buses[Deck.Index.Bus(45)].Load);
        Assert.Equal((85, 20, 20, 250), (Deck.Links[0].From, Deck.Links[0].To, Deck.Links[0].MinFlow[0], Deck.Links[0].MaxFlow[0]));
        Assert.Equal((85, -40), (Deck.Unit("ANDE").Bus, Deck.Unit("ANDE").Max[0]));
        Assert.Equal((430, 380), (Limit("LPP1 FNESE").Max[0], Limit("LPP1 FNESE").Max[36]));
        Assert.Contains(new Term("L10-30", 0.5), Limit("LPP1 FNESE_2").Branches);
        Assert.Equal((100, 100, 2000), (Limit("DREF9002").Initial, Limit("DREF9002").RampDown[0], Limit("DREF9002").RampPenalty));
        Assert.Equal(["SERRA_a", "SERRA_b", "SALTO"], Deck.Reserves[0].Generators);
        Assert.Equal((0, 570, 450), (Deck.Unit("VENTOS_UEE +1").Min[0], Deck.Unit("VENTOS_UEE +1").Max[0], Deck.Unit("TELHADOS_MMGD").Min[20]));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(-900)]
    public void HiGHS_finds_the_same_cost_even_where_a_ramp_must_give_way(int startingFlow)
    {
        Case source = Held with { Limits = Deck.Limits.Replace(Limit("DREF9002"), Limit("DREF9002") with { Initial = startingFlow }) };
        Result day = Dispatcher.Solve(source);
        using var file = new ModelFile(source);
        Assert.Equal(SolveStatus.Optimal, day.Status);
        Assert.Equal(1, Highs.Solve(file.Path, Highs.Fast).Objective / day.Objective.Value, 1e-6);
        ViolationRow[] broken = [.. day.Violations.Where(row => row.Kind == "SumRamp")];
        Assert.Equal(startingFlow < 0, broken.Length > 0 && day.Warnings.Any(warning => warning.StartsWith("The ramp of 'DREF9002'", StringComparison.Ordinal)));
        Assert.All(broken, row => Assert.Equal(2000 * row.Amount, row.Cost, 2));

        var runs = new Runs([day, Dispatcher.Solve(Held)], []);
        Language language = Runs.LanguageOf(new("pt-BR"), [day], runs.All.Select(run => run.Label));
        Array.ForEach([runs, new Runs([day], [])], some => HtmlReport.Render(some, new ReportOptions(null, [], null, []), language, default));
        Assert.Empty(language.Untranslated);
    }

    [Fact]
    public void Subsystems_add_up_and_are_priced_by_their_load()
    {
        Result day = Dispatcher.Solve(Held);
        foreach (SubsystemRow row in day.Subsystems)
        {
            PriceRow[] buses = [.. day.Prices.Where(at => at.Period == row.Period && (at.Bus is 50 or 60) == (row.Subsystem == "NE"))];
            double sent = day.Flows.Where(at => at.Period == row.Period && at.Branch is "L50-10" or "L60-30").Sum(at => at.FlowMW);
            Assert.Equal(buses.Sum(at => at.LoadMW * at.Price.Value) / buses.Sum(at => at.LoadMW), row.Price.Value, 5);
            Assert.Equal(row.Subsystem == "NE" ? sent : -sent, row.ExportMW, 3);
            Assert.Equal(day.Plants.Where(at => (at.Period, at.Subsystem, at.Kind) == (row.Period, row.Subsystem, "hydro")).Sum(at => at.PowerMW), row.HydroMW, 4);
        }

        SubsystemRow noon = day.Subsystems.Single(row => row is { Period: 25, Subsystem: "NE" });
        Assert.Equal(450 + 520, noon.RenewableMW + noon.CurtailedMW, 4);
        Assert.Equal((96, true), (day.Subsystems.Length, noon.CurtailedMW > 100));
    }

    [Fact]
    public void Without_a_network_subsystems_are_joined_by_links()
    {
        using var copy = new DeckCopy();
        Case read = copy.Rewrite("entdados.dat", text => text.Replace("0.5     1", "0.5     0").Replace("   852", "    12").Replace("   202", "    12").Replace("   602", "    32")).Read();
        Assert.Equal(["SE", "NE"], read.Buses.Select(bus => bus.Name));
        Assert.Equal(("NE-SE", -300, 450), (read.Links[0].Name, read.Links[0].MinFlow[0], read.Links[0].MaxFlow[0]));
        Assert.Equal(Deck.Unit("RIO SECO").Availability, read.Unit("RIO SECO").Availability);
        Result day = Dispatcher.Solve(ThermalResults.Hold(read, DeckCopy.ThermalResults, Assert.Fail));
        Assert.Equal([1500, 500], day.Subsystems.Where(row => row.Period == 48).Select(row => row.LoadMW));
    }

    [Fact]
    public void Withdrawals_wait_for_water_that_has_yet_to_arrive()
    {
        // The pump could feed the empty lake, but nothing reaches the pump for two hours.
        using var copy = new DeckCopy();
        copy.Without("deflant.dat").Edit("entdados.dat", "40.0", " 0.0").Edit("dadvaz.dat", "  20\n", "   0\n");
        Case read = copy.Append("entdados.dat", Samples.Columns((2, "DA"), (7, "4"), (10, "I"), (18, "F"), (34, "9"))).Read();
        Assert.Equal((0, true), (read.Reservoirs[3].Inflow[3], read.Reservoirs[3].Inflow[4] < -3.9));
        read.AssertNoted("withdrawals were cut to the water that they have: 1 (REPRESA)");
        Assert.Equal(SolveStatus.Optimal, Dispatcher.Solve(ThermalResults.Hold(read, DeckCopy.ThermalResults, Assert.Fail)).Status);
    }

    [SharedTheory]
    [InlineData("ons-deck", 12_527)]
    [InlineData("ccee-deck", 6)]
    public void A_real_deck_is_read_whole_and_survives_export(string folder, int buses)
    {
        Case read = CaseFile.Read(Shared.PathTo("formats", folder, "dessem.arq"));
        Assert.Equal((buses, 48, 168, 390), (read.Buses.Length, read.Horizon.Periods, read.Reservoirs.Length, read.Generators.Count(unit => unit.Kind == "thermal")));
        Assert.DoesNotContain(read.Notes, note => note.Contains("nknown", StringComparison.Ordinal) || note.Contains("other plants", StringComparison.Ordinal));
        Cases.AssertSurvivesExport(read);
    }

    private static SumLimit Limit(string name) => Deck.Limits.Single(limit => limit.Name == name);
}
