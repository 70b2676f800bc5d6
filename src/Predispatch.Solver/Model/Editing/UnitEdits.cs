namespace Predispatch.Editing;

/// <summary>Changes units, and adds those that a network file lacks.</summary>
internal sealed class UnitEdits
{
    private readonly Case _source;
    private readonly EditedElements<Generator> _units;
    private readonly Dictionary<string, int> _byName;
    private readonly ILookup<int, int> _byBus;
    private readonly Dictionary<int, int> _lastSuffix = [];
    private ImmutableArray<SumLimit> _limits;

    private UnitEdits(Case source)
    {
        (_source, _limits) = (source, source.Limits);
        _units = new(source.Generators);
        _byName = source.Generators.Select((unit, i) => (unit.Name, i)).ToDictionary(StringComparer.OrdinalIgnoreCase);
        _byBus = source.Generators.Index().ToLookup(unit => unit.Item.Bus, unit => unit.Index);
    }

    public static Case Apply(Case source, IEnumerable<UnitChange> changes)
    {
        var edits = new UnitEdits(source);
        CaseChange.Each(changes, edits.Apply);
        Case changed = source with
        {
            Generators = edits._units.Finish(source, Validation.Check),
            Limits = edits._limits,
        };
        CaseLimits.Check(changed);
        return changed;
    }

    /// <summary>The units of the case that a change without a maximum picks.</summary>
    public static Generator[] Find(Case source, UnitChange change)
    {
        var edits = new UnitEdits(source);
        return [.. edits.Picked(change).Select(unit => edits._units[unit])];
    }

    private IEnumerable<int> Picked(UnitChange change) =>
        change.Names.Count == 0 ? [AtBus(change)] : change.Names.SelectMany(name => Named(name, change));

    private void Apply(UnitChange change)
    {
        string[] plants = [.. change.Names.Where(name => !change.Add && _source.Index.Plant(name).Length > 1)];
        foreach (string name in plants)
        {
            ApplyToPlant(_source.Index.Plant(name), change);
        }

        UnitChange rest = change with { Names = [.. change.Names.Except(plants)] };
        foreach (int unit in plants.Length > 0 && rest.Names.Count == 0 ? [] : Picked(rest))
        {
            Set(unit, change);
        }
    }

    private void Set(int unit, UnitChange change)
    {
        _units.Set(unit, change.ApplyTo(_units[unit]), change);
        if (change.Clear.HasFlag(UnitSettings.EnergyTarget) && _units[unit].Plant is { } plant)
        {
            _limits = PlantTarget.Without(_limits, plant);
        }
    }

    /// <summary>An energy target is of the plant's total. Other figures go to each of its units.</summary>
    private void ApplyToPlant(int[] units, UnitChange change)
    {
        Generator[] members = [.. units.Select(unit => _units[unit])];
        if (change.HasAmounts)
        {
            throw new PredispatchException(
                "AmbiguousElement",
                $"Plant {members[0].Plant} has the units {Wording.List(members.Select(unit => unit.Name), 12)}. "
                + "Give figures in MW to one of them, or bound their sum with Add-PredispatchLimit.");
        }

        Array.ForEach(units, unit => Set(unit, change with { EnergyTarget = null }));
        if (change.EnergyTarget is { } energy)
        {
            SumLimit target = PlantTarget.For(members, energy);
            Validation.Check(target, _source);
            _limits = PlantTarget.Without(_limits, members[0].Plant!).Add(target);
        }
    }

    private int[] Named(string name, UnitChange change)
    {
        if (_byName.TryGetValue(name, out int known))
        {
            return [known];
        }

        if (Selection.IsWildcard(name))
        {
            // Beside a wildcard, a bus picks units; it does not gather them all at one bus.
            int[] found = Selection.Units(_source, name, change.OfKind);
            return change.Bus is not { } bus ? found
                : found.Intersect(_byBus[bus]).ToArray() is [_, ..] there ? there
                : throw new PredispatchException(
                    "UnknownElement", $"Case '{_source.Name}' has no unit '{name}' at bus {bus}.");
        }

        if (!change.Add && _source.Index.Plant(name) is [_, _, ..] plant)
        {
            return plant;
        }

        // Beside other units, a name that the case lacks is more often a slip than a new unit.
        if (change.Add || (change is { Bus: { } free, Max: not null } && !_byBus.Contains(free)))
        {
            return [Create(name, change)];
        }

        try
        {
            return [_source.Index.Generator(name)];
        }
        catch (PredispatchException unknown) when (change.Bus is { } bus)
        {
            throw new PredispatchException(unknown.ErrorId, _byBus.Contains(bus)
                ? $"{unknown.Message} Its bus has {UnitsAt(bus)}: "
                    + "use that name, or none, to change it, or -Add to put another beside it."
                : $"{unknown.Message} To add it, give its Max too.");
        }
    }

    private int AtBus(UnitChange change)
    {
        int bus = change.Bus ?? throw new PredispatchException(
            "MissingValue", "No unit is named. Give Generator, or * for every unit.");
        if (change.Add || !_byBus.Contains(bus))
        {
            return Create(FreeName(bus), change);
        }

        return _byBus[bus].Count() == 1 ? _byBus[bus].First()
            : change.Id is not null ? _source.Index.Generator($"{bus}:{change.Id}")
            : throw new PredispatchException(
                "AmbiguousElement", $"Bus {bus} has the units {UnitsAt(bus)}. Name one of them.");
    }

    private int Create(string name, UnitChange change) =>
        change is { Bus: not null, Max: not null } && !string.IsNullOrWhiteSpace(name)
        ? _byName[name] = _units.Add(new Generator { Name = name })
        : throw new PredispatchException(
            "UnknownElement",
            $"Case '{_source.Name}' has no unit '{name}'. To add it, give Set-PredispatchGenerator its Bus and Max.");

    private string FreeName(int bus)
    {
        string name;
        do
        {
            int suffix = _lastSuffix[bus] = _lastSuffix.GetValueOrDefault(bus) + 1;
            name = suffix == 1 ? $"G{bus}" : $"G{bus}_{suffix}";
        }
        while (_byName.ContainsKey(name));
        return name;
    }

    private string UnitsAt(int bus) => Wording.List(_byBus[bus].Select(unit => _source.Generators[unit].Name));
}
