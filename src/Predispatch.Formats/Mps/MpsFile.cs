namespace Predispatch.Formats.Mps;

/// <summary>The way in: from a case to an MPS file.</summary>
internal static class MpsFile
{
    /// <summary>Writes the file whole or not at all, and tells whether the program is quadratic.</summary>
    public static bool Write(Case source, string path, CancellationToken cancellation = default)
    {
        SparseProgram program = BusAngleModel.Build(source, cancellation);
        AtomicFile.WriteText(path, text => new MpsWriter(program, text, cancellation).Write(source.Name));
        return program.IsQuadratic;
    }
}
