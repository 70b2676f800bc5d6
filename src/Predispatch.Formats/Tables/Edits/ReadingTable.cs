using Predispatch.Editing;
using Predispatch.Planning;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Where the rest of a day begins, and what was metered before: rows like those of a result's Dispatch, Storage,
/// Reservoirs and Transfers.
/// </summary>
internal static class ReadingTable
{
    private static readonly Column From = Column.Option("From");
    private static readonly Column Store = new("Storage", "Store, Battery, Armazenamento, Bateria");
    private static readonly Column Lake = new("Reservoir", "Reservatório");
    private static readonly Column Power =
        new("PowerMW", "Power, Output, Generation, MW, Potência, Geração", Dimension.Power);
    private static readonly Column Charge = new("ChargeMW", "Charge, Recarga", Dimension.Power);
    private static readonly Column Discharge = new("DischargeMW", "Discharge, Descarga", Dimension.Power);
    private static readonly Column Stored = new("EnergyMWh", "Energy, Energia", Dimension.Energy);
    private static readonly Column Spill = new("SpilledM3s", "Spilled, Spill, Vertimento", Dimension.Flow);
    private static readonly Column Volume = new("VolumeHm3", "Volume", Dimension.Volume);

    private static readonly Column[] Elements = [Columns.Generator, Store, Lake, TransferTable.Element];
    private static readonly Column[] Figures = [Power, Charge, Discharge, Stored, Spill, Volume, TransferTable.Flow];
    private static readonly Layout Layout = new(
        [.. Elements, .. Figures, .. Columns.Times], "Actual, Metered, Dispatch, Verificado, Realizado, Medição");

    /// <summary>The index of the period in which the typed -From falls, or of the typed -Period.</summary>
    public static int FirstPeriod(Horizon horizon, TableSource typed)
    {
        TableRow row = typed.Read(new Layout([From, Columns.Period]), horizon).Options;
        if (row.ListedPeriods(horizon) is [int period])
        {
            return period - 1;
        }

        Moment from = row.Time(From)!.Value;
        int first = Timeline.Periods(horizon, from, null)[0] - 1;
        if (Timeline.Elapsed(horizon, from) != horizon.Elapsed(first))
        {
            typed.Warn(
                $"No period of the horizon ({horizon}) begins at {from}, so the remainder begins with "
                + $"{horizon.When([first + 1])}.");
        }

        return first;
    }

    /// <summary>
    /// Readings within one period are averaged, and of its levels the last counts. Rows from <paramref name="first"/>
    /// on are not read.
    /// </summary>
    public static Readings Read(Case source, int first, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        table.Require(Elements);
        table.Require(Figures);
        table.Require(Columns.Period, Columns.Start);
        var actual = new Readings();
        List<Reading> found = [];
        bool IsPast(Reading reading) => reading.Key.T < first;
        RowFaults.Each(table.Rows, row => found.AddRange(ReadingsOf(row, source, actual).Where(IsPast)));
        foreach (var alike in found.GroupBy(reading => (reading.Into, reading.Column, reading.Key)))
        {
            bool isLevel = alike.Key.Column == Stored || alike.Key.Column == Volume;
            alike.Key.Into[alike.Key.Key] = isLevel
                ? alike.MaxBy(reading => reading.Time).Value
                : alike.Average(reading => reading.Value);
        }

        static bool IsStray(TableRow row) => row.Has(TransferTable.Flow) && !row.Has(TransferTable.Element);
        foreach (TableRow row in table.Rows.Where(IsStray))
        {
            table.WarnOnce(row, "The row names no transfer, so its flow of water is not read.");
        }

        WarnOfGaps(source, first, actual, found.Count, table);
        return actual;
    }

    private static List<Reading> ReadingsOf(TableRow row, Case source, Readings actual)
    {
        (int[] periods, TimeSpan time) = When(row, source.Horizon);
        if (!Elements.Any(row.Has))
        {
            throw row.Fault("MissingValue", "No generator, storage, reservoir or transfer is named. Name one.");
        }

        List<Reading> readings = [];
        int Storage(string name) => Find(source, "storage", name, source.Storage);
        int Reservoir(string name) => Find(source, "reservoir", name, source.Reservoirs);
        int Transfer(string name) => Find(source, "transfer", name, source.Transfers);
        Note(Columns.Generator, source.Index.Generator, Power, actual.Power);
        Note(Store, Storage, Charge, actual.Charge);
        Note(Store, Storage, Discharge, actual.Discharge);
        Note(Store, Storage, Stored, actual.Stored);
        Note(Lake, Reservoir, Spill, actual.Spill);
        Note(Lake, Reservoir, Volume, actual.Volume);
        Note(TransferTable.Element, Transfer, TransferTable.Flow, actual.Transferred);
        return readings;

        void Note(Column owner, Func<string, int> find, Column column, Dictionary<(int, int), double> into)
        {
            if (row.Has(owner) && row.Number(column) is { } value)
            {
                int element = double.IsFinite(value)
                    ? row.Locate(() => find(row.Text(owner)!))
                    : throw row.Fault(column, "InvalidNumber", "A reading must be finite.");
                readings.AddRange(periods.Select(t => new Reading(into, column, (t, element), time, value)));
            }
        }
    }

    private static int Find<T>(Case source, string what, string name, ImmutableArray<T> all) =>
        Selection.Matching(source, what, name, all.Select(item => $"{item}"))[0];

    // A time outranks a period number, which counts anew in every remainder.
    private static (int[] Periods, TimeSpan Time) When(TableRow row, Horizon horizon)
    {
        (Moment? start, Moment? end) = row.Has(Columns.Start) ? row.Span() : default;
        if (start is not { } stamp)
        {
            int[] listed = row.ListedPeriods(horizon)
                ?? throw row.Fault("MissingValue", "The row does not say when. Give Start or Period.");
            return ([.. listed.Select(period => period - 1)], default);
        }

        TimeSpan time = row.Locate(() => Timeline.Elapsed(horizon, stamp));
        return (time < TimeSpan.Zero || time >= horizon.Length ? []
            : end is null ? [(int)Math.Round(time.TotalMinutes / horizon.Minutes, 6)]
            : [.. row.Locate(() => Timeline.Periods(horizon, start, end)).Select(period => period - 1)], time);
    }

    private static void WarnOfGaps(Case source, int first, Readings actual, int count, Table table)
    {
        IEnumerable<KeyValuePair<int, int>> counts = actual.Power.Keys.CountBy(key => key.Unit);
        IEnumerable<int> units = counts.Where(unit => unit.Value < first).Select(unit => unit.Key);
        string[] partial = [.. units.Select(unit => source.Generators[unit].Name)];
        if (count == 0 && first > 0)
        {
            table.Warn(
                $"No metered row falls before period {first + 1} of the horizon ({source.Horizon}), so the plan "
                + "stands.");
        }
        else if (partial.Length > 0)
        {
            table.Warn(
                $"The metered rows of {Wording.List(partial)} leave out some of the periods that are over. "
                + "The plan stands in for those.");
        }
    }

    private readonly record struct Reading(
        Dictionary<(int, int), double> Into, Column Column, (int T, int Element) Key, TimeSpan Time, double Value);
}
