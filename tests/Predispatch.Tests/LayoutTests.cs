using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace Predispatch.Tests;

/// <summary>Holds the source to the layout that docs/architecture.md describes.</summary>
public partial class LayoutTests
{
    // A folder may use those before it.
    private static readonly string[] Layers =
    [
        "Settings",
        "Numerics/Kernels", "Numerics/Bordered", "Numerics/Network", "Numerics/Programs", "Numerics/Kkt", "Numerics/InteriorPoint",
        "Numerics/Decomposition",
        "Model", "Model/Days", "Model/Editing",
        "Dispatch/Grids", "Dispatch/Auditing", "Dispatch/Formulation", "Dispatch/Families", "Dispatch/Attempts",
        "Dispatch/Diagnosis", "Dispatch/Results", "Dispatch/Commitment", "Dispatch/Solving",
        "Studies/Checks", "Studies/Planning",
    ];

    private static readonly Dictionary<short, OpCode> OpCodesByValue =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value);

    private static readonly string Solver = Path.Combine(Shared.Repository, "src", "Predispatch.Solver");

    [Fact]
    public void The_solvers_folders_form_layers() => Assert.DoesNotContain(Uses(), use => Array.IndexOf(Layers, use.To) > Array.IndexOf(Layers, use.From));

    [Theory]
    [InlineData("Model", "Numerics")]
    [InlineData("Dispatch/Auditing", "Numerics/Programs", "Numerics/Kkt", "Numerics/InteriorPoint")]
    public void Some_folders_stay_apart_from_lower_ones(string folder, params string[] apart)
    {
        var uses = Uses().Where(use => use.From.StartsWith(folder, StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => apart.Any(other => use.To.StartsWith(other, StringComparison.Ordinal)));
    }

    [Fact]
    public void Lines_of_source_fit_120_columns() => Assert.Empty(
        SourceFiles(Path.Combine(Shared.Repository, "src")).SelectMany(path =>
            File.ReadLines(path).Index().Where(line => line.Item.Length > 120).Select(line => $"{Path.GetFileName(path)}:{line.Index + 1}")));

    private static IEnumerable<string> SourceFiles(string folder) => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        .Where(path => !Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar).Intersect(["obj", "bin"]).Any());

    /// <summary>Every use of one type by another, from the compiled signatures and code.</summary>
    private static IEnumerable<(string From, string To, string What)> Uses()
    {
        var layerOf = new Dictionary<string, string>();
        foreach (string path in SourceFiles(Solver))
        {
            string relative = Path.GetRelativePath(Solver, path).Replace('\\', '/'), text = File.ReadAllText(path);
            string layer = Layers.Last(folder => relative.StartsWith($"{folder}/", StringComparison.Ordinal));
            Declaration().Matches(text).ToList().ForEach(type => layerOf[$"{Namespace().Match(text).Groups[1]}.{type.Groups[1]}"] = layer);
        }

        string NameOf(Type type) => type.DeclaringType is { } outer ? NameOf(outer) : $"{type.Namespace}.{type.Name.Split('`')[0]}";
        return typeof(Case).Assembly.GetTypes().Where(type => layerOf.ContainsKey(NameOf(type)))
            .SelectMany(type => TypesIn(type).SelectMany(Parts).Select(used => (From: NameOf(type), To: NameOf(used))))
            .Where(use => layerOf.ContainsKey(use.To)).Distinct()
            .Select(use => (layerOf[use.From], layerOf[use.To], $"{use.From} uses {use.To}"));
    }

    private static IEnumerable<Type> Parts(Type type) =>
        type is null || type.IsGenericParameter || type.IsFunctionPointer ? [] : type.HasElementType ? Parts(type.GetElementType()) : [type, .. type.GenericTypeArguments.SelectMany(Parts)];

    private static IEnumerable<Type> TypesIn(Type type)
    {
        const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        MethodBase[] methods = [.. type.GetMethods(All), .. type.GetConstructors(All)];
        return
        [
            type.BaseType, .. type.GetInterfaces(), .. type.GetFields(All).Select(field => field.FieldType),
            .. methods.SelectMany(method => method.GetParameters().Select(parameter => parameter.ParameterType).Append((method as MethodInfo)?.ReturnType)),
            .. methods.SelectMany(MembersIn).Select(member => member as Type ?? member.DeclaringType),
        ];
    }

    private static IEnumerable<MemberInfo> MembersIn(MethodBase method)
    {
        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < code.Length;)
        {
            OpCode operation = OpCodesByValue[code[at] == 0xFE ? (short)(0xFE00 | code[at + 1]) : code[at]];
            at += operation.Size;
            if (operation.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                yield return method.Module.ResolveMember(
                    BitConverter.ToInt32(code, at), method.DeclaringType.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null);
            }

            at += operation.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
                _ => 4,
            };
        }
    }

    [GeneratedRegex(@"^(?:public|internal)(?: [a-z]+)*? (?:class|record struct|record|struct|enum|interface|delegate \w+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
