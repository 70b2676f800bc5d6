namespace Predispatch.Editing;

/// <summary>The share of a period, counted from 0, that a stretch of time covers.</summary>
internal readonly record struct Overlap(int Period, double Share)
{
    /// <summary>Times closer than this share of a period are the same time.</summary>
    public const double Slack = 1e-6;

    /// <summary>The periods under [from, to), both measured from the horizon's start.</summary>
    public static IEnumerable<Overlap> Of(Horizon horizon, TimeSpan from, TimeSpan to)
    {
        double InPeriods(TimeSpan time) => Math.Clamp(time.TotalMinutes / horizon.Minutes, 0, horizon.Periods);
        double first = InPeriods(from), last = InPeriods(to);
        for (int t = (int)first; t < last; t++)
        {
            double share = Math.Min(last, t + 1) - Math.Max(first, t);
            if (share > Slack)
            {
                yield return new Overlap(t, share > 1 - Slack ? 1 : share);
            }
        }
    }

    public static bool Fill(double share) => share > 1 - (10 * Slack);

    /// <summary>The mean of two figures over their shares of one period, which keeps the energy.</summary>
    public static double Mean(double value, double share, double other, double otherShare) =>
        share == 0 || value == other ? other
        : double.IsFinite(value) && double.IsFinite(other)
            ? ((value * share) + (other * otherShare)) / (share + otherShare)
        : throw new PredispatchException(
            "CannotResample",
            "A limit that holds for only part of a period has no mean over it. Give it for whole periods.");
}
