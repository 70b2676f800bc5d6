using Predispatch.Formats.Mps;

namespace Predispatch.Benchmarks.Peers;

/// <summary>A case as a temporary MPS file.</summary>
internal sealed class ModelFile : IDisposable
{
    public ModelFile(Case source) => IsQuadratic = MpsFile.Write(source, Path);

    public string Path { get; } = System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"predispatch-{Guid.NewGuid():N}.mps");

    public bool IsQuadratic { get; }

    public void Dispose() => File.Delete(Path);
}
