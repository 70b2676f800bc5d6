namespace Predispatch.Editing;

/// <summary>Changes and adds branches and DC links.</summary>
internal sealed class BranchEdits
{
    private readonly Case _source;
    private readonly EditedElements<Branch> _branches;
    private readonly EditedElements<DcLink> _links;
    private readonly HashSet<string> _names;

    private BranchEdits(Case source)
    {
        _source = source;
        _branches = new(source.Branches);
        _links = new(source.Links);
        _names = new(source.Branches.Select(branch => branch.Name), StringComparer.OrdinalIgnoreCase);
        _names.UnionWith(source.Links.Select(link => link.Name));
    }

    public static Case Apply(Case source, IEnumerable<BranchChange> changes)
    {
        var edits = new BranchEdits(source);
        CaseChange.Each(changes, edits.Apply);
        Case changed = source with
        {
            Branches = Naming.Name(edits._branches.Finish(source, Validation.Check)),
            Links = Naming.Name(edits._links.Finish(source, Validation.Check)),
        };
        CaseLimits.Check(changed);

        // Building the index refuses a given name that clashes with a made one.
        _ = changed.Index;
        return changed;
    }

    private void Apply(BranchChange change)
    {
        if (change.Limit is { } limit && limit.Values.Any(value => value < 0))
        {
            throw new PredispatchException(
                "InvalidValue", "Limit must be zero or more. Use MinFlow and MaxFlow for a limit in one direction.");
        }

        foreach (BranchMatch match in change.Add ? [Create(change)] : Find(change))
        {
            BranchChange directed = match.Sign < 0 ? change.Reversed() : change;
            if (match.IsLink)
            {
                _links.Set(match.Index, directed.ApplyTo(_links[match.Index]), change);
            }
            else
            {
                _branches.Set(match.Index, directed.ApplyTo(_branches[match.Index]), change);
            }
        }
    }

    private IEnumerable<BranchMatch> Find(BranchChange change) => change switch
    {
        { Names.Count: > 0 } => change.Names.SelectMany(name => Selection.Branches(_source, name)),
        { From: { } from, To: { } to } => [_source.Index.Branch($"{from}-{to}")],
        _ => throw new PredispatchException(
            "MissingValue", "No branch is named. Give Branch, or From and To, or * for every branch."),
    };

    private BranchMatch Create(BranchChange change)
    {
        Series? essential = change.Link ? change.MaxFlow ?? change.Limit : change.Reactance;
        if (change is not { From: { } from, To: { } to, Names.Count: < 2 } || essential is null)
        {
            (string what, string figure) = change.Link ? ("DC link", "MaxFlow") : ("branch", "Reactance");
            throw new PredispatchException(
                "MissingValue", $"A new {what} needs From, To and {figure}, and one name at most.");
        }

        string name = string.Concat(change.Names);
        if (name.Length > 0 && !_names.Add(name))
        {
            throw new PredispatchException(
                "DuplicateElement", $"There is a branch '{name}' already. Give the new one its own name.");
        }

        int index = change.Link
            ? _links.Add(new DcLink { Name = name, From = from, To = to })
            : _branches.Add(new Branch { Name = name, From = from, To = to, Circuit = change.Circuit });
        return new BranchMatch(name, index, change.Link, 1);
    }
}
