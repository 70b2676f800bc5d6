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

        RemoveWeekdays(raw, claims);
        ShareZone(claims);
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

    /// <summary>Beside full dates, a column "Dia" may only name the day of the week.</summary>
    private static void RemoveWeekdays(RawTable raw, List<BoundColumn> claims)
    {
        bool IsWeekday(BoundColumn claim) => claim.Column == Columns.Day
            && raw.Filled(claim.Index).FirstOrDefault() is string text && !text.Any(char.IsAsciiDigit);
        bool HasDates(BoundColumn claim) => claim.Column.IsTime && First(raw, claim)?.Date is not null;
        if (claims.Exists(IsWeekday) && claims.Exists(HasDates))
        {
            claims.RemoveAll(IsWeekday);
        }
    }

    /// <summary>In "Início (UTC); Fim", the zone is said once for both.</summary>
    private static void ShareZone(List<BoundColumn> claims)
    {
        BoundColumn? zoned = claims.Find(claim => claim.Zone is not null);
        for (int i = 0; zoned is not null && i < claims.Count; i++)
        {
            bool isLocal = claims[i].Title.Contains("local", StringComparison.OrdinalIgnoreCase);
            if (claims[i] is { Column.IsTime: true, Zone: null } && claims[i].Column != zoned.Column && !isLocal)
            {
                claims[i] = claims[i] with { Zone = zoned.Zone };
            }
        }
    }

    private static Moment? First(RawTable raw, BoundColumn column) => raw.Filled(column.Index)
        .Select(TimeText.Parse)
        .Select(time => time.DayFirst ?? time.MonthFirst)
        .FirstOrDefault();

    private static bool Holds(RawTable raw, BoundColumn column, bool dates) => First(raw, column) is { } time
        && (dates ? time.Date is not null && time.Clock == TimeSpan.Zero : time.Date is null);
}
