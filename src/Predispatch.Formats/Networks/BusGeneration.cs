namespace Predispatch.Formats.Networks;

/// <summary>What a bus does in a power flow.</summary>
internal enum BusRole
{
    Load,
    VoltageControl,
    Reference,
}

/// <summary>Makes units for the formats that only write one output for each bus.</summary>
internal static class BusGeneration
{
    /// <summary>The unit of a bus whose limits the file does not state, or null if the bus has none.</summary>
    public static Generator? Unit(int bus, BusRole role, double output, Remarks remarks)
    {
        var unit = new Generator { Bus = bus };
        if (role == BusRole.Reference || (role == BusRole.VoltageControl && output > 0))
        {
            return unit with { Max = double.PositiveInfinity };
        }

        if (output < 0)
        {
            // Left free, it would stop consuming, and that load would vanish.
            remarks.Count("Units held at the negative output in the file, as consumers", $"G{bus}");
            return unit with { Min = output, Max = output };
        }

        if (output > 0)
        {
            remarks.Count("Injections at load buses, which may give up to their output in the file", $"G{bus}");
            return unit with { Max = output };
        }

        return role == BusRole.VoltageControl ? Idle(bus, remarks) : null;
    }

    /// <summary>
    /// A unit that may be a condenser or a plant at rest. It makes nothing until the user gives it a maximum.
    /// </summary>
    public static Generator Idle(int bus, Remarks remarks)
    {
        remarks.Count(
            "Units with neither output nor limits in the file, which stay at 0 MW until given a maximum", $"G{bus}");
        return new Generator { Bus = bus };
    }
}
