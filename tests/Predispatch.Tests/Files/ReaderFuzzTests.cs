using Predispatch.Formats;

namespace Predispatch.Tests.Files;

public class ReaderFuzzTests
{
    [Theory]
    [InlineData("edits.yaml")]
    [InlineData("in-place.yaml")]
    [InlineData("grid.m")]
    public void A_damaged_file_gives_a_valid_case_or_a_located_error(string name) =>
        Fuzzer.Run(TextFile.Read(Cases.Frozen(name)), name.EndsWith(".m", StringComparison.Ordinal) ? Cases.Matpower : Cases.Yaml, Fuzzer.Damage, 3000);
}
