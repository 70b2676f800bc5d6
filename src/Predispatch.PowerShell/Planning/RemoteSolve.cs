using System.ComponentModel;
using System.IO.Compression;
using Predispatch.Formats.Yaml;
using Predispatch.Planning;

namespace Predispatch.PowerShell;

/// <summary>
/// What Invoke-PredispatchBatch sends to a session and gets back. Remoting turns objects into slow, typeless copies,
/// but carries bytes as they are.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RemoteSolve
{
    /// <summary>Both ends must have the same.</summary>
    public static string Version => typeof(RemoteSolve).Assembly.GetName().Version!.ToString(3);

    /// <summary>Runs in the session: solves a packed case, and packs the result or the fault.</summary>
    public static byte[] Answer(byte[] question) => Pack(writer =>
    {
        using BinaryReader reader = Unpack(question);
        var options = new SolveOptions
        {
            Tolerance = reader.ReadDouble(),
            CommitmentGap = reader.ReadDouble(),
            MaxIterations = reader.ReadInt32(),
            TimeLimit = reader.ReadInt64() is >= 0 and long ticks ? TimeSpan.FromTicks(ticks) : null,
            ThreadCount = reader.ReadInt32() is > 0 and int threads ? threads : Environment.ProcessorCount,
        };
        try
        {
            Result result = Dispatcher.Solve(YamlCase.Read("case.yaml", reader.ReadString()), options);
            writer.Write("");
            PackedResult.Write(result, writer);
        }
        catch (PredispatchException fault)
        {
            writer.Write(fault.ErrorId);
            writer.Write(fault.Message);
        }
    });

    /// <summary>A thread count of zero means all that the session has.</summary>
    internal static byte[] Question(Case source, SolveOptions options) => Pack(writer =>
    {
        Validation.Check(source);
        using var text = new StringWriter();
        YamlCase.Write(source, text);
        writer.Write(options.Tolerance);
        writer.Write(options.CommitmentGap);
        writer.Write(options.MaxIterations);
        writer.Write(options.TimeLimit?.Ticks ?? -1);
        writer.Write(options.ThreadCount);
        writer.Write(text.ToString());
    });

    internal static Result Read(Case source, byte[] answer, SolveOptions options)
    {
        using BinaryReader reader = Unpack(answer);
        return reader.ReadString() is [_, ..] errorId
            ? throw new PredispatchException(errorId, reader.ReadString())
            : PackedResult.Read(source, reader, options);
    }

    private static byte[] Pack(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new GZipStream(bytes, CompressionLevel.Fastest))))
        {
            write(writer);
        }

        return bytes.ToArray();
    }

    private static BinaryReader Unpack(byte[] bytes) =>
        new(new BufferedStream(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress)));
}
