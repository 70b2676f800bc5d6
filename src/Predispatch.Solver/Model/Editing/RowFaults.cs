namespace Predispatch.Editing;

/// <summary>Gathers the faults of several rows into one error, so that a table can be mended in one go.</summary>
internal sealed class RowFaults
{
    private const int Most = 20;

    private readonly List<PredispatchException> _faults = [];
    private int _failures;

    // A fault that many rows share, as that of a typed parameter, counts once but must not be met a million times.
    private bool IsFull => _faults.Count > Most || _failures > 10 * Most;

    /// <summary>Does the work for every item, and only then throws what went wrong.</summary>
    public static void Each<T>(IEnumerable<T> items, Action<T> work)
    {
        var faults = new RowFaults();
        foreach (T item in items.TakeWhile(_ => !faults.IsFull))
        {
            faults.Try(() => work(item));
        }

        faults.ThrowIfAny();
    }

    /// <summary>What is read from every item, unless some are bad.</summary>
    public static List<TRead> ReadAll<T, TRead>(IEnumerable<T> items, Func<T, TRead> read) =>
        ReadThen(items, read, all => all.ToList());

    /// <summary>
    /// Goes on with the items that could be read, so that the faults of both steps are told together. They are read as
    /// they are asked for, and only once.
    /// </summary>
    public static TResult ReadThen<T, TRead, TResult>(
        IEnumerable<T> items, Func<T, TRead> read, Func<IEnumerable<TRead>, TResult> apply)
    {
        var faults = new RowFaults();
        TResult result = default!;
        faults.Try(() => result = apply(faults.Sound(items, read)));
        faults.ThrowIfAny();
        return result;
    }

    private IEnumerable<TRead> Sound<T, TRead>(IEnumerable<T> items, Func<T, TRead> read)
    {
        foreach (T item in items.TakeWhile(_ => !IsFull))
        {
            TRead value = default!;
            if (Try(() => value = read(item)))
            {
                yield return value;
            }
        }
    }

    private bool Try(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (PredispatchException fault)
        {
            _failures++;
            IEnumerable<Exception> parts = (fault.InnerException as AggregateException)?.InnerExceptions ?? [fault];
            _faults.AddRange(parts.Cast<PredispatchException>().Where(IsNew));
            return false;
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
