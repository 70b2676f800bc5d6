namespace Predispatch.Programs;

/// <summary>The fixed part of some terms, and the range of the rest.</summary>
internal readonly record struct TermSum(double Fixed, double Least, double Most, int Moving)
{
    public TermSum(ReadOnlySpan<(Handle Of, double Weight)> terms)
        : this(0, 0, 0, 0)
    {
        foreach ((Handle of, double weight) in terms)
        {
            if (of.IsFixed)
            {
                Fixed += weight * of.Min;
                continue;
            }

            Least += Math.Min(weight * of.Min, weight * of.Max);
            Most += Math.Max(weight * of.Min, weight * of.Max);
            Moving++;
        }
    }
}
