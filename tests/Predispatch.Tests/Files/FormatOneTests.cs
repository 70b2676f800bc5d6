using System.Text.Json;
using System.Text.Json.Nodes;
using Predispatch.Formats;
using Predispatch.Formats.Yaml;

namespace Predispatch.Tests.Files;

/// <summary>The promise that files of format 1 keep their meaning, and that the schema tells the truth about them.</summary>
public class FormatOneTests
{
    private static readonly string SchemaPath = Path.Combine(Shared.Repository, "module", "case.schema.json");

    public static TheoryData<string> Files => ["edits.yaml", "in-place.yaml", "operating.yaml", "grid.m"];

    // A later version may know more about a case, but never less or otherwise.
    [Theory]
    [MemberData(nameof(Files))]
    public void A_frozen_file_keeps_every_fact(string name)
    {
        string[] frozen = File.ReadAllLines(Cases.Frozen(Path.ChangeExtension(name, ".facts")));
        Assert.NotEmpty(frozen);
        Assert.Empty(frozen.Except(Cases.Facts(CaseFile.Read(Cases.Frozen(name)))));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_frozen_file_survives_export(string name) => Cases.AssertSurvivesExport(CaseFile.Read(Cases.Frozen(name)));

    [Fact]
    public void The_shipped_schema_is_the_readers()
    {
        JsonNode current = JsonNode.Parse(YamlCase.Schema());
        string fresh = Path.Combine(AppContext.BaseDirectory, "case.schema.json");
        var layout = new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        File.WriteAllText(fresh, current.ToJsonString(layout) + "\n");
        Assert.True(JsonNode.DeepEquals(current, JsonNode.Parse(File.ReadAllText(SchemaPath))), $"The keys have changed: copy {fresh} to {SchemaPath}.");
    }

    [Fact]
    public void The_frozen_files_use_exactly_the_keys_of_the_schema()
    {
        HashSet<string> declared = [.. SchemaKeys(JsonNode.Parse(File.ReadAllText(SchemaPath)), "")];
        IEnumerable<string> used = Directory.GetFiles(Cases.Frozen(""), "*.yaml").SelectMany(file => FileKeys(new YamlTree(file, TextFile.Read(file)).Parse(), "", declared));
        Assert.Equal(declared.Order(), used.Distinct().Order());
    }

    [Fact]
    public void The_manual_names_every_key()
    {
        string page = File.ReadAllText(Path.Combine(Shared.Repository, "docs", "case-file.md"));
        Assert.DoesNotContain(SchemaKeys(JsonNode.Parse(YamlCase.Schema()), "").Select(path => path.Split('.')[^1]), key => key != "*" && !page.Contains($"`{key}`"));
    }

    // A star stands for the user's own names.
    private static IEnumerable<string> SchemaKeys(JsonNode node, string path) => node is not JsonObject schema ? [] :
    [
        .. (schema["properties"]?.AsObject() ?? []).SelectMany(key => SchemaKeys(key.Value, $"{path}.{key.Key}").Prepend($"{path}.{key.Key}")),
        .. (schema["anyOf"]?.AsArray() ?? []).SelectMany(choice => SchemaKeys(choice, path)),
        .. SchemaKeys(schema["items"], path),
        .. schema["additionalProperties"] is JsonObject named ? SchemaKeys(named, $"{path}.*").Prepend($"{path}.*") : [],
    ];

    private static IEnumerable<string> FileKeys(YamlNode node, string path, HashSet<string> declared) => node switch
    {
        YamlList list => list.Values.SelectMany(item => FileKeys(item, path, declared)),
        YamlMapping mapping => mapping.Pairs.SelectMany(pair =>
        {
            string inner = declared.Contains($"{path}.*") ? $"{path}.*" : $"{path}.{pair.Key.Text}";
            return FileKeys(pair.Value, inner, declared).Prepend(inner);
        }),
        _ => [],
    };
}
