using Predispatch.Days;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Formulation;

/// <summary>
/// One part of the model in one program: its variables, rows, starting guesses and read-back. Its kinds of row carry
/// its causes, and it adds itself to the program's lazy rows or columns if it has any.
/// </summary>
internal abstract class Family(DayProgram program)
{
    protected DayProgram Program { get; } = program;

    protected Grid Grid => Program.Grid;

    protected Day Day { get; } = program.Day;

    protected Case Case { get; } = program.Day.Case;

    /// <summary>Adds the variables that set the program's scale.</summary>
    public virtual void WriteSupply()
    {
    }

    /// <summary>Adds its other variables, and its rows.</summary>
    public virtual void Write()
    {
    }

    public virtual void FindPlainCauses(PlainFindings plain)
    {
    }

    /// <summary>Where the optimum leaves its duals free, picks the ones that mean something.</summary>
    public virtual void SettleDuals(Snapshot point)
    {
    }

    /// <summary>Its decisions of which an operator would have less, were the cost the same.</summary>
    public virtual IEnumerable<Waste> FindWaste(Optimum optimum) => [];

    /// <summary>Puts its decisions in a schedule.</summary>
    public virtual void ReadBack(Snapshot point, Schedule schedule)
    {
    }

    /// <summary>A handle for each period and element. Periods are written side by side.</summary>
    protected Handle[][] Each(int elements, Func<PeriodProgram, int, Handle> add)
    {
        var handles = new Handle[Day.Periods][];
        Program.Core.EachPeriod(period =>
        {
            Handle[] own = handles[period.Index] = new Handle[elements];
            for (int element = 0; element < elements; element++)
            {
                own[element] = add(period, element);
            }
        });
        return handles;
    }

    /// <summary>Reads variables of one kind into a table, in the user's unit.</summary>
    protected void Read(Snapshot point, DayKind kind, Handle[][] handles, double[][] table)
    {
        for (int t = 0; t < handles.Length; t++)
        {
            for (int i = 0; i < handles[t].Length; i++)
            {
                table[t][i] = point.ValueOf(handles[t][i]) * kind.Dimension.PerProgramUnit(Day, t, i);
            }
        }
    }
}
