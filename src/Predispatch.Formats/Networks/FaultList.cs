namespace Predispatch.Formats.Networks;

/// <summary>Reports the bad records of a block together, so that a file is mended in one go.</summary>
internal static class FaultList
{
    private const int Most = 10;

    public static void ReadEach<T>(IEnumerable<T> records, Action<T> read)
    {
        List<PredispatchException> faults = [];
        foreach (T record in records.TakeWhile(_ => faults.Count <= Most))
        {
            try
            {
                read(record);
            }
            catch (PredispatchException fault)
            {
                faults.Add(fault);
            }
        }

        if (faults.Count == 1)
        {
            throw faults[0];
        }

        if (faults.Count > 1)
        {
            string listed = string.Join(Environment.NewLine, faults.Take(Most).Select(fault => fault.Message));
            string more = faults.Count > Most ? $"{Environment.NewLine}More lines have faults." : "";
            throw new PredispatchException(faults[0].ErrorId, listed + more, faults[0]);
        }
    }
}
