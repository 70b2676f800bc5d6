using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using Predispatch.Formats;

namespace Predispatch.PowerShell;

/// <summary>
/// Completes the names of a case's elements, by the parameter's name: Branch, Bus, From, To, Generator, Kind, Area,
/// one that takes reservoirs, or a constraint's Name. The case is looked up in a variable or read from a named file;
/// nothing on the command line is run.
/// </summary>
public sealed class NameCompleter : IArgumentCompleter
{
    private const int Most = 500;

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        Case? source = CaseOf(fakeBoundParameters["Case"]) ?? Upstream(commandAst);
        string word = (wordToComplete ?? "").Trim('\'', '"');
        static bool Begins(string name, string start) => name.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        bool Fits(string name) => Begins(name, word) || (parameterName == "Branch" && Begins(name, $"L{word}"));
        static CompletionResult Completion((string Name, string Tip) item) =>
            new(Quoted(item.Name), item.Name, CompletionResultType.ParameterValue, item.Tip);
        bool isTransfer = Is(commandName, "Add-PredispatchTransfer");
        string wanted = isTransfer && parameterName is ("From" or "To") ? "Reservoir" : parameterName;
        IEnumerable<(string Name, string Tip)> names = source is null ? [] : Names(source, wanted);
        return names.Where(item => Fits(item.Name)).Take(Most).Select(Completion);
    }

    private static IEnumerable<(string Name, string Tip)> Names(Case source, string parameter) => parameter switch
    {
        "Branch" => source.Branches.Select(branch => (branch.Name, $"From bus {branch.From} to bus {branch.To}"))
            .Concat(source.Links.Select(link => (link.Name, "DC link"))),
        "Generator" => source.Generators.Where(unit => unit.Plant is not null && unit.Plant != unit.Name)
            .CountBy(unit => unit.Plant!).Select(plant => (plant.Key, $"Plant of {plant.Value} units"))
            .Concat(source.Generators.Select(unit => (unit.Name, $"{unit.Kind} unit at bus {unit.Bus}"))),
        "Kind" => source.Generators.CountBy(unit => unit.Kind).Select(kind => (kind.Key, $"{kind.Value} of the units")),
        "Area" => source.Buses.CountBy(bus => bus.Area).Select(area => ($"{area.Key}", $"{area.Value} of the buses")),
        "Reservoir" or "Downstream" or "Turbined" or "Spilled" or "Volume" =>
            source.Reservoirs.Select(lake => (lake.Name, "Reservoir")),
        "Name" => Constraints(source).Select(item => ($"{item}", item.GetType().Name)),
        _ => source.Buses.Select(bus => (bus.ToString(), $"Bus {bus} {bus.Name}".TrimEnd())),
    };

    // Bare, a name such as 1kb or 007 would be read as a number.
    private static string Quoted(string name) =>
        IsWord(name) || (name.All(char.IsAsciiDigit) && name[0] != '0')
            ? name
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";

    private static Case? CaseOf(object? value) => (value is PSObject wrapped ? wrapped.BaseObject : value) switch
    {
        Case source => source,
        Result result => result.Case,
        IList { Count: > 0 } list => CaseOf(list[0] is IList ? null : list[0]),
        _ => null,
    };

    /// <summary>The nearest case that this command or one before it in the pipeline names.</summary>
    private static Case? Upstream(CommandAst command) => (command.Parent as PipelineAst)?.PipelineElements
        .Where(element => element.Extent.StartOffset <= command.Extent.StartOffset)
        .Reverse()
        .Select(element => element switch
        {
            CommandExpressionAst { Expression: var expression } => CaseOf(ValueOf(expression)),
            CommandAst call when IsImport(call) =>
                Read(call.CommandElements.Skip(1).Select(ValueOf).FirstOrDefault(value => value is not null)),
            CommandAst call => call.CommandElements.Select(ValueOf).Select(CaseOf).OfType<Case>().FirstOrDefault(),
            _ => null,
        })
        .FirstOrDefault(found => found is not null);

    private static object? ValueOf(Ast ast) => ast switch
    {
        StringConstantExpressionAst constant => constant.Value,
        VariableExpressionAst { VariablePath.IsVariable: true } variable =>
            Session()?.PSVariable.Get(variable.VariablePath.UserPath)?.Value,
        ArrayLiteralAst list => ValueOf(list.Elements[0]),
        _ => null,
    };

    private static object[] Constraints(Case source) =>
        [.. source.Limits, .. source.Reserves, .. source.Storage, .. source.Reservoirs, .. source.Transfers];

    private static bool IsWord(string name) =>
        char.IsLetter(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');

    private static bool IsImport(CommandAst call) => Is(call.GetCommandName(), "Import-PredispatchCase");

    private static bool Is(string? command, string name) => name.Equals(command, StringComparison.OrdinalIgnoreCase);

    private static SessionState? Session()
    {
        object? context = ScriptBlock.Create("$ExecutionContext").Invoke().FirstOrDefault()?.BaseObject;
        return (context as EngineIntrinsics)?.SessionState;
    }

    private static Case? Read(object? path)
    {
        try
        {
            object? file = path is PSObject wrapped ? wrapped.BaseObject : path;
            return file is string or FileInfo && Session() is { } session
                ? CaseFile.Read(session.Path.GetUnresolvedProviderPathFromPSPath($"{file}"))
                : null;
        }
        catch (Exception fault) when (fault is PredispatchException or RuntimeException)
        {
            return null;
        }
    }
}
