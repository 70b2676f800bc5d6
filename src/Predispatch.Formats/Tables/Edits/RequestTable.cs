using Predispatch.Editing;
using Predispatch.Planning;

namespace Predispatch.Formats.Tables;

/// <summary>Requests for outages that are yet to be given a time.</summary>
internal static class RequestTable
{
    private static readonly Column Name = new("Request", "Name, Id, Nome, Pedido, Solicitação");
    private static readonly Column Earliest =
        new("Earliest", "Earliest start, Not before, Start, Mais cedo, A partir de, Início") { IsTime = true };

    private static readonly Column Latest =
        new("Latest", "Latest end, Not after, Deadline, End, Mais tarde, Até, Prazo, Fim") { IsTime = true };

    private static readonly Column Group = new("Group", "Groups, Crew, Grupo, Equipe");
    private static readonly Column NotWith = new(
        "NotWith", "Conflicts, Conflicts with, No overlap, Excludes, Não com, Conflito, Conflitos");

    private static readonly Layout Layout = new(
        [
            .. ManeuverTable.Targets, RowTimes.Duration, Earliest, Latest, Name, Group, NotWith, ManeuverTable.Kind,
            Columns.To, Columns.Circuit,
        ],
        "Requests, Outages, Pedidos, Solicitações, Intervenções");

    public static Request[] Read(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        table.Require(ManeuverTable.Targets);
        table.Require(RowTimes.Duration);
        if (table.Rows.Count > PlacementSearch.MostRequests)
        {
            throw table.Fault(
                "InputTooLarge",
                $"There are {table.Rows.Count} requests, and at most {PlacementSearch.MostRequests} can be placed "
                + "at once. Place them in parts.");
        }

        List<Request> requests = RowFaults.ReadAll(table.Rows, row => Read(table, row, source));
        string[][] groups = [.. table.Rows.Select(row => row.Names(Group, _ => false))];
        int[] all = [.. Enumerable.Range(0, requests.Count)];
        IEnumerable<int> InGroupOf(int i) =>
            all.Where(j => groups[i].Intersect(groups[j], StringComparer.OrdinalIgnoreCase).Any());
        table.TellOfRows();
        return [.. RowFaults.ReadAll(all, i =>
            requests[i] with { NotWith = [.. InGroupOf(i), .. Excluded(table.Rows[i], requests, source)] })];
    }

    private static IEnumerable<int> Excluded(TableRow row, List<Request> requests, Case source)
    {
        foreach (string name in row.Names(NotWith, name => Named(name, requests, source).Length > 0))
        {
            int[] found = Named(name, requests, source);
            if (found is [])
            {
                string hint = Wording.Suggestion(name, requests.Select(other => other.Name));
                string unknown = $"No request is called {Cells.Quoted(name)} or takes it out.{hint}";
                throw row.Fault(NotWith, "UnknownElement", unknown);
            }

            foreach (int place in found)
            {
                yield return place;
            }
        }
    }

    /// <summary>The places of the requests of that name, or else of those that take that element out.</summary>
    private static int[] Named(string name, List<Request> requests, Case source)
    {
        string branch = source.Index.Has(ElementKind.Branch, name) ? source.Index.Branch(name).Name : name;
        static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);
        bool TakesOut(Request request) =>
            request.Elements.Any(element => Same(element.Name, element.Kind == ElementKind.Branch ? branch : name));
        int[] Where(Func<Request, bool> test) => [.. Enumerable.Range(0, requests.Count).Where(j => test(requests[j]))];
        return Where(request => Same(request.Name, name)) is [_, ..] called ? called : Where(TakesOut);
    }

    private static Request Read(Table table, TableRow row, Case source)
    {
        List<(ElementKind, string)> elements = ManeuverTable.Elements(table, row, source)
            ?? throw ManeuverTable.Nameless(row);
        TimeSpan duration = row.Length()
            ?? throw row.Fault("MissingValue", "The request has no duration. Give hours, or a time such as 02:30.");
        (string? name, Moment? earliest, Moment? latest) = (row.Label(Name), row.Time(Earliest), row.Time(Latest));
        return row.Locate(() => Request.Create(source, name, elements, duration, earliest, latest));
    }
}
