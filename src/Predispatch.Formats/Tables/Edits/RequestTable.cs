using Predispatch.Planning;

namespace Predispatch.Formats.Tables;

/// <summary>Requests for outages that are yet to be given a time.</summary>
internal static class RequestTable
{
    private static readonly Column Name = new("Request", "Name, Id, Nome, Pedido, Solicitação");
    private static readonly Column Earliest = new("Earliest", "Earliest start, Not before, Start, Mais cedo, A partir de, Início");
    private static readonly Column Latest = new("Latest", "Latest end, Not after, Deadline, End, Mais tarde, Até, Prazo, Fim");
    private static readonly Column Group = new("Group", "Groups, Crew, Grupo, Equipe");
    private static readonly Column NotWith = new("NotWith", "Conflicts, Conflicts with, No overlap, Excludes, Não com, Conflito, Conflitos");

    private static readonly Layout Layout = new(
        [.. ManeuverTable.Targets, RowTimes.Duration, Earliest, Latest, Name, Group, NotWith, ManeuverTable.Kind, Columns.To, Columns.Circuit], "Requests, Outages, Pedidos, Solicitações, Intervenções");

    public static Request[] Read(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout);
        table.Require(ManeuverTable.Targets);
        table.Require(RowTimes.Duration);
        if (table.Rows.Count > PlacementSearch.MostRequests)
        {
            throw table.Fault("InputTooLarge", $"There are {table.Rows.Count} requests, and at most {PlacementSearch.MostRequests} can be placed at once. Place them in parts.");
        }

        Request[] requests = [.. table.Rows.Select(row => Read(source, row))];
        string[][] groups = [.. table.Rows.Select(row => Names(row, Group, _ => false))];
        return [.. requests.Select((request, i) => request with
        {
            NotWith =
            [
                .. Enumerable.Range(0, requests.Length).Where(j => groups[i].Intersect(groups[j], StringComparer.OrdinalIgnoreCase).Any()),
                .. Names(table.Rows[i], NotWith, name => Named(name).Length > 0).SelectMany(name => Named(name) is [_, ..] found ? found : throw table.Rows[i].Fault(
                    NotWith, "UnknownElement", $"No request is called '{Cells.Short(name)}' or takes it out.{Wording.Suggestion(name, requests.Select(other => other.Name))}")),
            ],
        })];

        int[] Named(string name) => Where(request => request.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is [_, ..] called ? called : Where(request => request.Elements.Any(
            element => element.Name.Equals(element.Kind == ElementKind.Branch && source.Index.Has(ElementKind.Branch, name) ? source.Index.Branch(name).Name : name, StringComparison.OrdinalIgnoreCase)));

        int[] Where(Func<Request, bool> test) => [.. Enumerable.Range(0, requests.Length).Where(j => test(requests[j]))];
    }

    private static string[] Names(Row row, Column column, Func<string, bool> isKnown) => row.Has(column) ? row.Read(column, (cell, _) => Cells.Names(cell, isKnown).ToArray()) : [];

    private static Request Read(Case source, Row row)
    {
        List<(ElementKind, string)> elements = ManeuverTable.Elements(row, source) ?? throw row.Fault("MissingValue", "No branch, bus or generator is named. Name one.");
        TimeSpan duration = row.Length() ?? throw row.Fault("MissingValue", "The request has no duration. Give hours, or a time such as 02:30.");
        (string? name, Moment? earliest, Moment? latest) = (row.Text(Name), row.Time(Earliest), row.Time(Latest));
        return duration > TimeSpan.Zero
            ? row.Locate(() => Request.Create(source, name, elements, duration, earliest, latest))
            : throw row.Fault(RowTimes.Duration, "InvalidTime", "The duration is zero. Give hours, or a time such as 02:30.");
    }
}
