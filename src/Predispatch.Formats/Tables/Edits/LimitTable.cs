using System.Globalization;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of limits on sums. What a figure measures depends on the terms of its own limit.</summary>
internal static class LimitTable
{
    private static readonly SumMeasures[] Measures =
    [
        new(Dimension.Power, Dimension.Energy, Dimension.Ramp, Dimension.Price),
        new(Dimension.Flow, Dimension.FlowHours, Dimension.FlowRamp, Dimension.FlowPenalty),
        new(Dimension.Volume, Dimension.VolumeHours, Dimension.VolumeRamp, Dimension.VolumePenalty),
    ];

    private static readonly Dimension AnyValue = Dimension.OneOf(Measures.Select(sum => sum.Value));
    private static readonly Dimension AnyRamp = Dimension.OneOf(Measures.Select(sum => sum.Ramp));
    private static readonly Dimension AnyPenalty = Dimension.OneOf(Measures.Select(sum => sum.Penalty));
    private static readonly Dimension AnyBound =
        Dimension.OneOf(Measures.SelectMany(sum => new[] { sum.Value, sum.Total }));

    private static readonly Column Name = ConstraintTable.Name("Restrição, Constraint");
    private static readonly Column Branch = new("Branch", Columns.BranchAliases);
    private static readonly Column Generator = new("Generator", Columns.GeneratorAliases);
    private static readonly Column Turbined = new("Turbined", "Turbinado, Turbinamento, Vazão turbinada");
    private static readonly Column Spilled = new("Spilled", "Spill, Vertido, Vertimento, Vazão vertida");
    private static readonly Column Volume = new("Volume", "Volumes, Volume armazenado");
    private static readonly Column Min = new("Min", "Minimum, Mínimo, Limite inferior, Limite mínimo", AnyBound);
    private static readonly Column Max = new("Max", "Maximum, Máximo, Limite superior, Limite máximo", AnyBound);
    private static readonly Column Over = new("Over", "Aggregation, Agregação, Apuração");
    private static readonly Column Penalty = new("Penalty", Columns.PenaltyAliases, AnyPenalty);
    private static readonly Column RampUp = new("RampUp", "Rampa de subida, Subida", AnyRamp);
    private static readonly Column RampDown = new("RampDown", "Rampa de descida, Descida", AnyRamp);
    private static readonly Column RampPenalty = new("RampPenalty", "Penalidade de rampa", Dimension.Money);
    private static readonly Column Initial = new("Initial", "Initial value, Inicial, Valor inicial", AnyValue);

    private static readonly Column[] Terms = [Branch, Generator, Columns.Bus, Turbined, Spilled, Volume];
    private static readonly Column[] Bounds = [Min, Max, RampUp, RampDown];
    private static readonly Layout Layout = new(
        [
            Name, .. Terms, Columns.Circuit, TermColumns.Weight, .. Bounds, Over, Penalty, RampPenalty, Initial,
            .. Columns.Times,
        ],
        "Limits, Limites, Restrições");

    public static Case Add(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        table.Require(Terms);
        table.Require(Bounds);
        Case Apply(IEnumerable<Addition<SumLimit>> limits) => ConstraintEdits.Add(source, limits);
        return ConstraintTable.Add(table, Name, Bounds, entry => Read(table, entry, source), Apply);
    }

    private static SumLimit Read(Table table, ElementRows entry, Case source)
    {
        // Without terms the figures have no unit, and the check of the limit says what it lacks.
        SumLimit sum = Sum(entry, source);
        SumLimit limit = entry.Rows.Any(row => Terms.Any(row.Has)) ? WithFigures(sum, entry) : sum;
        if (limit is { Initial: not null, HasRamps: false })
        {
            table.WarnOnce(entry.Holder(Initial), "The limit has no ramp, so its Initial plays no part.");
        }

        if (limit is { RampPenalty: not null, HasRamps: false })
        {
            table.WarnOnce(entry.Holder(RampPenalty), "The limit has no ramp, so its RampPenalty plays no part.");
        }

        return limit;
    }

    private static SumLimit Sum(ElementRows entry, Case source)
    {
        static BusTerm AtBus(Term term) => new(int.Parse(term.Element, CultureInfo.InvariantCulture), term.Weight);
        return new()
        {
            Name = entry.Text(Name) ?? "",
            Branches = entry.Terms(Branch, source, ElementKind.Branch),
            Generators = entry.Terms(Generator, source, ElementKind.Generator),
            Buses = [.. entry.Terms(Columns.Bus, source, ElementKind.Bus).Select(AtBus)],
            Turbined = entry.ReservoirTerms(Turbined, source),
            Spilled = entry.ReservoirTerms(Spilled, source),
            Volumes = entry.ReservoirTerms(Volume, source),
        };
    }

    private static SumLimit WithFigures(SumLimit sum, ElementRows entry)
    {
        entry.Require(Max, Min, RampUp, RampDown);
        Aggregation over = entry.Holder(Over).Choice<Aggregation>(
            Over, "Each, cada, cadaperiodo, porperiodo", "Mean, average, media, medio", "Total, sum, soma") ?? default;
        SumMeasures measures = Measures.First(known => $"{known.Value}" == sum.Unit);
        Dimension bound = over == Aggregation.Total ? measures.Total : measures.Value;
        return sum with
        {
            Min = sum.Min.Patched(entry.Series(Min, bound)),
            Max = sum.Max.Patched(entry.Series(Max, bound)),
            Over = over,
            Penalty = entry.Number(Penalty, measures.Penalty),
            RampUp = sum.RampUp.Patched(entry.Series(RampUp, measures.Ramp)),
            RampDown = sum.RampDown.Patched(entry.Series(RampDown, measures.Ramp)),
            RampPenalty = entry.Number(RampPenalty),
            Initial = entry.Number(Initial, measures.Value),
        };
    }

    private sealed record SumMeasures(Dimension Value, Dimension Total, Dimension Ramp, Dimension Penalty);
}
