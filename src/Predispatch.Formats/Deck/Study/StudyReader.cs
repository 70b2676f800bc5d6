using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Reads a whole DESSEM deck, from its <c>dessem.arq</c>.</summary>
internal static class StudyReader
{
    // Settings of DESSEM's own method, and its accounts of stored energy.
    private static readonly string[] OfMethod = ["GP", "NI", "AG", "RIVAR", "FP", "EZ", "PE"];

    public static bool Recognises(string text) => StudyFiles.Recognises(text);

    public static Case Read(string path, string text)
    {
        Study study = Open(new StudyFiles(path, text));
        var rows = new ElectricalRows(study);
        var hydro = new HydroPlants(study, rows);
        var thermal = new ThermalPlants(study);
        var contracts = new Contracts(study, rows);
        var renewables = new Renewables(study, rows);
        var rivers = new Cascade(study, hydro);
        var interchanges = new Interchanges(study, rows);
        var sums = new Quantities(study, rows, term => term.Kind switch
        {
            "FH" => hydro.Output(term.Code, term.Set),
            "FT" => thermal.Output(term.Code),
            "FE" => contracts.Amount(term.Code),
            "FR" => renewables.Output(term.Code),
            _ => interchanges.Flow(term.Ends),
        });
        sums.AddLimits();
        PiecewiseLimits.Add(study, sums);
        StepLimits.Add(study, sums);
        FlowRamps.Add(study, sums);
        Case grid = study.Places.Grid(study.Penalties);
        Case built = grid with
        {
            Name = FormattableString.Invariant($"dessem-{study.Clock.Start:yyyy-MM-dd}"),
            DeficitCost = study.Penalties.Deficit,
            Generators = [.. study.Units],
            Links = [.. study.Links],
            Maneuvers = [.. grid.Maneuvers, .. study.Maneuvers],
            Limits = study.Limits.ToLimits(),
            Reserves = ControlAreas.Read(study, hydro, thermal),
            Reservoirs = rivers.Reservoirs,
            Transfers = rivers.Transfers,
        };
        return built with { Notes = [.. study.Files.Missing, LeftOut(study)] };
    }

    private static Study Open(StudyFiles files)
    {
        string path = files.Required("DADGER", "entdados.dat");
        var general = new StudyRecords(StudyRecords.Read(path));
        var calendar = new StudyCalendar(files.Required("VAZOES", "dadvaz.dat"), general.Take("TM"), path);
        files.Skip("INDELET");
        Places places = calendar.HasNetwork && files.Names("INDELET")
            ? NetworkPlaces.Read(files.Required("INDELET", "desselet.dat"), general, calendar)
            : new SubsystemPlaces(general, new StudyClock(calendar.FirstDay()), path);
        return new Study(files, general, calendar, places);
    }

    private static string LeftOut(Study study)
    {
        Remarks remarks = study.Remarks;
        double hours = study.Clock.Horizon.Length.TotalHours;
        if (study.Calendar.StudyHours > hours)
        {
            remarks.Say(FormattableString.Invariant(
                $"Of the study's {study.Calendar.StudyHours} hours, the case has the first {hours}."));
        }

        study.General.Take(OfMethod);
        foreach (Card card in study.General.Take("R11", "SECR", "CR", "IT"))
        {
            remarks.Count("Records on the level of river gauges, which is not limited", card.Line.Brief);
        }

        study.General.ReportUnknown(remarks);
        study.Files.ReportUnread(remarks);
        return string.Join("\n- ", ["Left out or simplified:", .. remarks.ToNotes()]);
    }
}
