using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>A variable in a column, with the amount of the column that each unit of it makes.</summary>
internal readonly record struct Member(int Variable, int Column, double Gain);

/// <summary>
/// The columns of a period's network rows. The network cannot tell the injections at one site apart, so they share a
/// column, and more units on the same grid make no matrix larger. A variable that a row names has its own.
/// </summary>
internal sealed class Columns(PeriodProgram period, Sites sites, Arena arena)
{
    public const int None = -1;

    private const int Named = -2;

    private readonly NativeList<Injection> _columns = arena.NewList<Injection>();
    private readonly NativeList<Member> _members = arena.NewList<Member>();
    private readonly NativeList<int> _memberOf = arena.NewList<int>();
    private int _rowsSeen;

    /// <summary>Where each enters the network.</summary>
    public ReadOnlySpan<Injection> All => _columns.Span;

    public int Padded => Lane.Pad(_columns.Count);

    public ReadOnlySpan<Member> Members => _members.Span;

    /// <summary>It grows whenever the columns are laid out afresh.</summary>
    public int Version { get; private set; }

    public Member MemberOf(int variable) =>
        _memberOf[variable] == None ? new Member(variable, None, 0) : _members[_memberOf[variable]];

    /// <summary>Catches up with what the period has gained.</summary>
    public void Update(DenseWorkspace room)
    {
        bool changed = Version == 0;
        foreach (ref Variable variable in period.Variables[_memberOf.Count..])
        {
            changed |= variable.Injects;
            _memberOf.Add(None);
        }

        for (; _rowsSeen < period.NetworkRows.Length; _rowsSeen++)
        {
            changed |= period.NetworkRows[_rowsSeen].Terms > 0;
        }

        if (changed)
        {
            LayOut(room.Indexes.Fill(sites.Count, None));
        }
    }

    /// <summary>Sums a figure of the variables into their columns.</summary>
    [MethodImpl(Lane.Hot)]
    public Span<double> Gather(ReadOnlySpan<double> byVariable, NativeBuffer room)
    {
        Span<double> byColumn = room.Zeros(Padded);
        foreach (Member member in Members)
        {
            byColumn[member.Column] += member.Gain * byVariable[member.Variable];
        }

        return byColumn;
    }

    /// <summary>The transpose of <see cref="Gather"/>, added to the variables' figures.</summary>
    [MethodImpl(Lane.Hot)]
    public void Scatter(ReadOnlySpan<double> byColumn, Span<double> byVariable)
    {
        foreach (Member member in Members)
        {
            byVariable[member.Variable] += member.Gain * byColumn[member.Column];
        }
    }

    [MethodImpl(Lane.Hot)]
    private void LayOut(Span<int> columnOfSite)
    {
        Version++;
        _columns.Clear();
        _members.Clear();
        Span<int> memberOf = _memberOf.Fill(period.Variables.Length, None);
        foreach (ref Row row in period.NetworkRows)
        {
            foreach (RowTerm term in period.TermsOf(row))
            {
                memberOf[term.Variable] = Named;
            }
        }

        for (int i = 0; i < memberOf.Length; i++)
        {
            Injection injection = period.Variables[i].Injection;
            if (memberOf[i] == Named)
            {
                memberOf[i] = _members.Count;
                _members.Add(new Member(i, _columns.Count, 1));
                _columns.Add(injection);
            }
            else if (injection.Site != Injection.Nowhere)
            {
                if (columnOfSite[injection.Site] == None)
                {
                    columnOfSite[injection.Site] = _columns.Count;
                    _columns.Add(new Injection(injection.Site));
                }

                memberOf[i] = _members.Count;
                _members.Add(new Member(i, columnOfSite[injection.Site], injection.Gain));
            }
        }
    }
}
