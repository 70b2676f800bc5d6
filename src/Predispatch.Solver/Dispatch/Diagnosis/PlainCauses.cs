using Predispatch.Formulation;

namespace Predispatch.Diagnosis;

/// <summary>The causes that need no solve.</summary>
internal sealed class PlainCauses
{
    public PlainCauses(DayProgram program)
    {
        Array.ForEach(program.Families, family => family.FindPlainCauses(Findings));
        Causes = Findings.Shortfalls.Count == 0
            ? [.. Findings.Causes]
            : [.. new Sentences(program.Grid, Findings, new Suspects(program.Grid, null)).Explain(Findings.Shortfalls)];
    }

    public PlainFindings Findings { get; } = new();

    public ImmutableArray<Cause> Causes { get; }
}
