using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>A column as one table has it: its place, and what its header says of its cells.</summary>
internal sealed partial record BoundColumn(Column Column, int Index, string Title, int Rank)
{
    public UnitOfMeasure? Unit { get; private init; }

    public ClockZone? Zone { get; init; }

    /// <summary>From a pattern such as dd/mm/aaaa.</summary>
    public bool? DayFirst { get; private init; }

    /// <summary>From a header such as "Período (30 min)".</summary>
    public TimeSpan? Step { get; private init; }

    /// <summary>Why the column cannot be read, as the end of a sentence.</summary>
    public string? Misfit { get; private init; }

    /// <summary>A note that was not understood, under a header that the user has vouched for with -Column.</summary>
    public string? Ignored { get; private init; }

    public static BoundColumn Of(HeaderMatch match, int index, string title)
    {
        var bound = new BoundColumn(match.Column, index, title, match.Rank);
        bound = match.Notes.SelectMany(note => note.Split([", ", ";"], StringSplitOptions.TrimEntries))
            .Aggregate(bound, (known, note) => known.With(note));
        bound = bound with { Column = bound.Column.In(bound.Unit) };
        return bound is { Unit: { } unit, Column.Dimension: { } dimension } && !dimension.Admits(unit)
            ? bound with { Misfit = dimension.Misfit(unit) }
            : bound;
    }

    private BoundColumn With(string note)
    {
        string gist = Header.WithoutRemarks(note);
        if (gist.Length == 0)
        {
            return this;
        }

        if (Column.IsTime || Column == Columns.From || Column == Columns.To)
        {
            return WithTime(note, gist);
        }

        if (Column == Columns.Period && StepLength().Match(gist) is { Success: true } step)
        {
            int minutes = int.Parse(step.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            return this with { Step = TimeSpan.FromMinutes(minutes) };
        }

        return Column.Dimension is { } dimension ? WithUnit(note, gist, dimension) : this;
    }

    private BoundColumn WithUnit(string note, string gist, Dimension dimension)
    {
        if ((UnitOfMeasure.Parse(note) ?? UnitOfMeasure.Parse(gist)) is { } unit)
        {
            return Unit is null || Unit.Text == unit.Text
                ? this with { Unit = unit }
                : this with { Misfit = $"has two units, '{Unit}' and '{unit}'. Keep one." };
        }

        bool harmless = (dimension.IsDuration && ClockPattern().IsMatch(gist))
            || (dimension == Dimension.MeanPower && StepLength().IsMatch(gist))
            || (Column == CostColumns.Points && CurvePattern().IsMatch(gist))
            || Label().IsMatch(gist);
        return harmless ? this : NotUnderstood(note, $"is not known as a unit. Give the column in {dimension}");
    }

    private BoundColumn WithTime(string note, string gist)
    {
        if (ClockZone.Parse(note) is { } zone)
        {
            return this with { Zone = zone };
        }

        Match date = DatePattern().Match(gist);
        if (date.Success || ClockPattern().IsMatch(gist))
        {
            bool ordered = date.Groups["day"].Success || date.Groups["month"].Success;
            return ordered ? this with { DayFirst = date.Groups["day"].Success } : this;
        }

        bool harmless = !Column.IsTime || Label().IsMatch(gist) || TimeLabel().IsMatch(gist);
        return harmless ? this : NotUnderstood(note, "is not known as a time zone. Write one as UTC-3");
    }

    private BoundColumn NotUnderstood(string note, string advice) => Rank < 0
        ? this with { Ignored = note }
        : this with
        {
            Misfit = $"says '{note}', which {advice}. "
                + $"If it is only a remark, say so with -Column @{{ {Column} = '{Title}' }}.",
        };

    [GeneratedRegex("^([1-9][0-9]{0,2}) ?min(utes|utos)?$")]
    private static partial Regex StepLength();

    [GeneratedRegex("^hh?(:mm|:min|h?mm)(:ss)?$")]
    private static partial Regex ClockPattern();

    [GeneratedRegex(@"^((?<day>dd?[-/.]m+)|(?<month>mm?[-/.]dd?)|[ay]{4}[-/.]mm[-/.]dd)([-/.][ay]+)?([ t][hms:]+)?$")]
    private static partial Regex DatePattern();

    [GeneratedRegex(@"^(mw|(r|us)?\$|/h|cost|custo|[\s:x])+$")]
    private static partial Regex CurvePattern();

    // A footnote's number, a year or a date, a subsystem, the figure's own symbol, or a word for where it comes from.
    [GeneratedRegex(
        "^([1-9]|20[1-9][0-9]|[0-9]+[-/][0-9]+[-/][0-9]+|n|ne|se|se/?co|sin|sul|norte|nordeste|sudeste|system|sistema"
        + "|p(min|max)|cvu|r|x|hourly|horari[oa]|(area|subsistema) [a-z0-9]+|nominal|normal|rated|installed|actual|base"
        + "|summer|winter|verao|inverno|(verificad|observad|medid|instalad|contratad|declarad|efetiv)[oa])$")]
    private static partial Regex Label();

    [GeneratedRegex(
        "^(h|24 ?h|[01]-2[34]|hours?|horas?|time|date|data|data( e |/| )hora|date(/| )?time|iso( ?8601)?"
        + "|(hora |horario )?local( time)?|inicio|start)$")]
    private static partial Regex TimeLabel();
}
