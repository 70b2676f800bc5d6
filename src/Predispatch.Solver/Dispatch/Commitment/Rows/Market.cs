using Predispatch.Decomposition;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>
/// The day as a market in which committed units take the prices of some dispatch. Only the rows that hold nothing but
/// such units are left, so it falls apart into plants. Their bounds add up to a true one, as at any prices.
/// </summary>
internal sealed class Market
{
    private readonly DayProgram _program;
    private readonly Point _point;
    private readonly PricedDay _day;
    private readonly List<OwnRow> _own = [];

    // By committed unit and period, in the dispatch.
    private readonly Dictionary<(int Unit, int Period), (double Power, double Price)> _made = [];

    /// <param name="dispatch">Of a day with the same names. A row that it lacks has no price.</param>
    public Market(DayProgram program, Snapshot dispatch, SearchSettings settings, Arena arena)
    {
        (_program, _point) = (program, new Point(program.Core, arena));
        NetworkWorkspace[] workspaces = NetworkWorkspace.ForEach(program.Core.Workers, program.Grid.Graph, arena);
        var earlier = new WarmStart(_point, dispatch);
        foreach (PeriodProgram period in program.Periods)
        {
            earlier.RestoreLazy(period.Index, workspaces[0]);
            Place(period, dispatch.Periods[period.Index]);
        }

        var pass = new NetworkPass(_point, null, workspaces, arena) { Separates = false };
        pass.Run();
        FixedCost = pass.Residuals.Sum(period => period.Objective - period.BoxGap) + program.Periods.Sum(PriceOut);
        _day = new PricedDay(program, settings);
    }

    /// <summary>The part of the bound that is not the plants'. Each has it as its fixed cost, for the scale.</summary>
    public double FixedCost { get; }

    /// <summary>The units that groups and rows tie together.</summary>
    /// <param name="covers">
    /// Whether a plant earns more for what it made in the dispatch. At the margin the price alone leaves it
    /// indifferent, though the day needs it. Its bound then proves nothing.
    /// </param>
    public IEnumerable<(PricedDay Day, PlantRows Rows)> Plants(bool covers)
    {
        int[] UnitsOf(OwnRow own) =>
            [.. own.Period.TermsOf(own.Row).ToArray().Select(term => VariableOf(term).Key.Element)];
        int[] plantOf = [.. Enumerable.Range(0, _program.Day.Case.Generators.Length)];
        foreach (int[] tied in _program.Day.Groups.Concat(_own.Select(UnitsOf)))
        {
            int[] plants = [.. tied.Select(unit => plantOf[unit]).Distinct()];
            Array.ForEach(plants[1..], plant => plantOf.AsSpan().Replace(plant, plants[0]));
        }

        ILookup<int, OwnRow> rows = _own.ToLookup(own => plantOf[UnitsOf(own)[0]]);
        foreach (IGrouping<int, CommittedUnit> plant in _day.Units.GroupBy(unit => plantOf[unit.Index]))
        {
            var day = new PricedDay(_day, [.. plant]);
            IEnumerable<MasterRow> own = rows[plant.Key].Select(row => Write(day, row));
            yield return (day, new PlantRows([.. own, .. covers ? Cover(day) : []], FixedCost));
        }
    }

    private IEnumerable<MasterRow> Cover(PricedDay plant)
    {
        for (int t = 0; t < plant.Day.Periods; t++)
        {
            (double Power, double Price)[] made = [.. plant.Units.Select(u => _made.GetValueOrDefault((u.Index, t)))];
            double power = made.Sum(unit => unit.Power), most = plant.Units.Sum(unit => unit.Max[t]);
            double premium = plant.Settings.CoverPremium * made.MaxBy(unit => unit.Power).Price;
            if (power > plant.Settings.Integral * most && premium > 0)
            {
                FigureTerm[] outputs =
                    [.. plant.Units.Select((unit, i) => new FigureTerm(i, unit.PlaceOf(Figure.Power, t), 1))];
                yield return new MasterRow
                {
                    Figures = outputs,
                    Slack = [new Piece(power, 2 * most), new Piece(-power, 0, -premium) { Role = PieceRole.SoftLimit }],
                    Looseness = GroupRows.LoosenessOf(plant, GroupRows.SizeOf(plant, outputs)),
                };
            }
        }
    }

    private Variable VariableOf(RowTerm term) => _program.Periods[term.Period].Variables[term.Variable];

    private bool IsOwn(RowTerm term) => PricedDay.IsFigure(_program.Day, VariableOf(term));

    /// <summary>Takes the dispatch's values, for the tangent to the losses, and its duals.</summary>
    private void Place(PeriodProgram period, PeriodState state)
    {
        int t = period.Index;
        _point.Fit(period);
        Dictionary<Key, double> values = state.Variables.Where(variable => !variable.IsSlack)
            .ToDictionary(variable => variable.Key, variable => variable.Value);
        Dictionary<Key, double> duals = state.Rows.ToDictionary(row => row.Key, row => row.Dual);
        for (int i = 0; i < period.Variables.Length; i++)
        {
            _point.Q[t][i] = period.Variables[i].IsSlack ? 0 : values.GetValueOrDefault(period.Variables[i].Key);
        }

        for (int i = 0; i < period.Rows.Length; i++)
        {
            double dual = duals.GetValueOrDefault(period.Rows[i].Key);
            RowTerm[] terms = i < period.CouplingRows ? [.. period.TermsOf(period.Rows[i])] : [];
            if (terms.Length > 0 && Array.TrueForAll(terms, IsOwn))
            {
                _own.Add(new OwnRow(period, period.Rows[i], dual));
                dual = 0;
            }

            _point.Y[t][i] = dual;
        }
    }

    /// <summary>Charges committed units the market's prices.</summary>
    /// <returns>The least that all else adds to the Lagrangian.</returns>
    private double PriceOut(PeriodProgram period)
    {
        int t = period.Index;
        _point.FindCouplingActivities(period);
        Span<double> price = _point.Price[t], y = _point.Y[t];
        foreach (ColumnTerm term in period.ColumnTerms.Span)
        {
            price[term.Variable] += term.Weight * _point.Y[term.RowPeriod][term.Row];
        }

        double least = period.FixedCost;
        HashSet<int> ownSlacks = [.. _own.Where(own => own.Period == period).Select(own => own.Row.Slack)];
        for (int i = 0; i < y.Length; i++)
        {
            least += y[i] * (period.Rows[i].Rhs - _point.Activity[t][i]);
            if (period.Rows[i].Slack != Row.None)
            {
                price[period.Rows[i].Slack] = -y[i];
            }
        }

        for (int i = 0; i < price.Length; i++)
        {
            Variable variable = period.Variables[i];
            least += price[i] * _point.Q[t][i];
            if (variable.Key.Is(Families.Units.Output) && PricedDay.IsFigure(_program.Day, variable))
            {
                _made[(variable.Key.Element, t)] = (_point.Q[t][i], price[i]);
                period.AddCost(period.HandleOf(i), -price[i]);
                continue;
            }

            foreach (Piece piece in ownSlacks.Contains(i) ? [] : period.PiecesOf(variable))
            {
                least += PlainVariables.Least(piece, price[i]);
            }
        }

        return least;
    }

    private MasterRow Write(PricedDay day, OwnRow own)
    {
        (PeriodProgram period, Row row, double dual) = own;
        FigureTerm[] figures = Array.ConvertAll(
            period.TermsOf(row).ToArray(),
            term => day.FigureOf(term.Period, VariableOf(term))!.Value with { Weight = term.Weight });
        return new MasterRow
        {
            Figures = figures,
            Slack = row.Slack == Row.None ? [] : [.. period.PiecesOf(period.Variables[row.Slack])],
            Rhs = row.Rhs,
            FirstPrice = dual,
            Looseness = GroupRows.LoosenessOf(day, GroupRows.SizeOf(day, figures)),
        };
    }

    private readonly record struct OwnRow(PeriodProgram Period, Row Row, double Dual);
}
