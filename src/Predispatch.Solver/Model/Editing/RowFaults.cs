namespace Predispatch.Editing;

/// <summary>Gathers the faults of several rows into one error, so that a table can be mended in one go.</summary>
internal sealed class RowFaults
{
    private const int Most = 20;

    private readonly List<PredispatchException> _faults = [];

    /// <summary>Does the work for every item, and only then throws what went wrong.</summary>
    public static void Each<T>(IEnumerable<T> items, Action<T> work)
    {
        var faults = new RowFaults();
        faults.Try(items, work);
        faults.ThrowIfAny();
    }

    /// <summary>What is read from every item, unless some are bad.</summary>
    public static List<TRead> ReadAll<T, TRead>(IEnumerable<T> items, Func<T, TRead> read) =>
        ReadThen(items, read, all => all);

    /// <summary>
    /// Goes on with the items that could be read, so that the faults of both steps are told together.
    /// </summary>
    public static TResult ReadThen<T, TRead, TResult>(
        IEnumerable<T> items, Func<T, TRead> read, Func<List<TRead>, TResult> apply)
    {
        var faults = new RowFaults();
        List<TRead> sound = [];
        TResult result = default!;
        faults.Try(items, item => sound.Add(read(item)));
        faults.Try([sound], all => result = apply(all));
        faults.ThrowIfAny();
        return result;
    }

    private void Try<T>(IEnumerable<T> items, Action<T> work)
    {
        // A fault that many rows share, as that of a typed parameter, counts once but must not be met a million times.
        int failures = 0;
        foreach (T item in items.TakeWhile(_ => _faults.Count <= Most && failures <= 10 * Most))
        {
            try
            {
                work(item);
            }
            catch (PredispatchException fault)
            {
                failures++;
                IEnumerable<Exception> parts = (fault.InnerException as AggregateException)?.InnerExceptions ?? [fault];
                _faults.AddRange(parts.Cast<PredispatchException>().Where(IsNew));
            }
        }
    }

    private bool IsNew(PredispatchException fault) => !_faults.Exists(known => known.Message == fault.Message);

    private void ThrowIfAny()
    {
        if (_faults.Count < 2)
        {
            _faults.ForEach(fault => throw fault);
            return;
        }

        string lead = _faults.Count > Most ? $"The first {Most} faults are:" : $"There are {_faults.Count} faults:";
        string list = string.Join(Environment.NewLine, _faults.Take(Most).Select(fault => fault.Message).Prepend(lead));
        throw new PredispatchException(_faults[0].ErrorId, list, new AggregateException(_faults));
    }
}
