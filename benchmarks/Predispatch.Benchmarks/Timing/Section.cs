namespace Predispatch.Benchmarks.Timing;

/// <summary>One part of the benchmark. Every class in this assembly that derives from it is found and offered under <c>-Section</c>.</summary>
internal abstract class Section
{
    public static IReadOnlyList<Section> All { get; } =
    [
        .. typeof(Section).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Section)) && !type.IsAbstract)
            .Select(type => (Section)Activator.CreateInstance(type)!).OrderBy(section => section.Name, StringComparer.Ordinal),
    ];

    /// <summary>"horizon" for <c>HorizonSection</c>.</summary>
    public string Name => GetType().Name.Replace(nameof(Section), "", StringComparison.Ordinal).ToLowerInvariant();

    public abstract void Run(Bench bench);

    /// <summary>In the measuring process, makes the case to time for a job that names this section.</summary>
    public virtual Case Vary(Case study, string? argument) => study;

    /// <summary>In the measuring process, what else the section wants to know of an optimal result.</summary>
    public virtual string Remark(Result result) => "";
}
