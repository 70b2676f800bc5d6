namespace Predispatch.Formats.Tables;

/// <summary>Decides which header each column of a layout is read from.</summary>
internal static class ColumnBinder
{
    public static Dictionary<Column, BoundColumn> Bind(RawTable raw, Layout layout)
    {
        List<BoundColumn> claims = [];
        foreach ((int i, string header) in raw.Headers.Index())
        {
            if (layout.Match(header) is { } match)
            {
                claims.Add(BoundColumn.Of(match, i, header));
            }
        }

        if (layout.Columns.Contains(Columns.EndDate))
        {
            PairDatesWithClocks(raw, claims);
        }

        return claims.GroupBy(claim => claim.Column).ToDictionary(rivals => rivals.Key, rivals => Best(raw, rivals));
    }

    private static BoundColumn Best(RawTable raw, IEnumerable<BoundColumn> rivals)
    {
        // "Carga (Mvar)" is no obstacle beside "Carga (MW)".
        BoundColumn[] ranked = [.. rivals.OrderBy(claim => claim.Misfit is not null).ThenBy(claim => claim.Rank)];
        BoundColumn best = ranked[0];
        if (best.Misfit is { } misfit)
        {
            throw raw.Fault("InvalidTable", $"The column '{best.Title}' {misfit}");
        }

        if (ranked is [_, { Misfit: null } next, ..] && next.Rank == best.Rank)
        {
            string both = $"The columns '{best.Title}' and '{next.Title}' both mean {best.Column}";
            throw raw.Fault("InvalidTable", $"{both}. Keep one, or choose with -Column.");
        }

        return best;
    }

    /// <summary>In "Início; Hora; Fim; Hora" or "Fim; Hora fim", one column has the date and one the clock.</summary>
    private static void PairDatesWithClocks(RawTable raw, List<BoundColumn> claims)
    {
        for (int i = 0; i + 1 < claims.Count; i++)
        {
            (BoundColumn date, BoundColumn clock) = (claims[i], claims[i + 1]);
            bool isEnd = date.Column == Columns.End || date.Column == Columns.EndDate;
            (Column day, Column time) = isEnd ? (Columns.EndDate, Columns.End) : (Columns.StartDate, Columns.Start);
            bool isBare = Header.Fold(Header.Name(clock.Title)) is "hora" or "horario" or "time" or "hour";
            bool related = (date.Column == time || (isEnd && date.Column == day)) && (clock.Column == time || isBare);
            bool isFree = date.Column == day || claims.All(claim => claim.Column != day);
            if (related && isFree && Holds(raw, date, dates: true) && Holds(raw, clock, dates: false))
            {
                (claims[i], claims[i + 1]) = (date with { Column = day }, clock with { Column = time });
            }
        }
    }

    private static bool Holds(RawTable raw, BoundColumn column, bool dates) =>
        raw.Filled(column.Index).Select(TimeText.Parse).FirstOrDefault() is var first
        && (first.DayFirst ?? first.MonthFirst) is { } time
        && (dates ? time.Date is not null && time.Clock == TimeSpan.Zero : time.Date is null);
}
