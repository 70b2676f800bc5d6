namespace Predispatch.Formats.Report;

/// <summary>What report.js draws. A chart holds figures and names only; its looks are the script's business.</summary>
/// <param name="Type">The function in report.js that draws it.</param>
internal abstract record Chart(string Type, string Title);

/// <summary>Figures along the report's time axis.</summary>
internal sealed record TimeChart(string Title, string Unit, IEnumerable<Trace> Traces) : Chart("time", Title);

/// <param name="Style">line, stack, total (black), limit (dashed) or faint.</param>
/// <param name="Colour">A place in the palette; without it, grey.</param>
internal sealed record Trace(string Name, double?[] Values, string Style = "line", int? Colour = null);

/// <summary>Loadings in per cent, a row for each branch.</summary>
internal sealed record HeatChart(string Title, IEnumerable<Trace> Traces) : Chart("heat", Title);

internal sealed record BarChart(string Title, string Unit, IEnumerable<string> Names, IEnumerable<Trace> Traces)
    : Chart("bars", Title);

/// <summary>Figures by iteration, on a logarithmic axis.</summary>
internal sealed record IterationChart(string Title, string Unit, IEnumerable<Trace> Traces)
    : Chart("iterations", Title);

/// <summary>Rows with a value in the slots in which something holds. Those of one name share a line.</summary>
internal sealed record TimelineChart(string Title, IEnumerable<TimelineRow> Rows) : Chart("timeline", Title);

/// <param name="Kind">Open, Close or Cause; of a committed unit, On, Trajectory or Out.</param>
/// <param name="Members">The elements, where the row stands for several.</param>
internal sealed record TimelineRow(string Name, string Kind, double?[] Values, string? Members = null);

internal sealed record NetworkChart(string Title, IEnumerable<NetworkNode> Nodes, IEnumerable<NetworkEdge> Edges)
    : Chart("network", Title);

/// <param name="Kind">Units, Load, Junction, Open or Cause.</param>
internal sealed record NetworkNode(string Name, double X, double Y, string Kind, IEnumerable<string> Facts);

/// <param name="From">A place among the nodes; power flows from it.</param>
/// <param name="Kind">Light, Heavy, Full, Over, Plain, Open, Closed or Cause.</param>
internal sealed record NetworkEdge(int From, int To, string Kind, string Label, bool Flows, IEnumerable<string> Facts);
