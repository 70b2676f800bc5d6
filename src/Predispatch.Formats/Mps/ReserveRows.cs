using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>One reserve in one period: what each running unit offers, and the requirement in each direction.</summary>
internal sealed class ReserveRows(BusAngleModel model, Reserve reserve, string name, int t)
{
    private const double NoLimit = double.PositiveInfinity;

    private readonly Day _day = model.Day;
    private readonly SparseProgram _program = model.Program;
    private readonly double _hours = (reserve.Minutes ?? model.Case.Horizon.Minutes) / 60;

    public static void Add(BusAngleModel model)
    {
        foreach ((int i, Reserve reserve) in model.Case.Reserves.Index())
        {
            int[] units = [.. reserve.Generators.Select(model.Case.Index.Generator)];
            for (int t = 0; t < model.Day.Periods; t++)
            {
                var rows = new ReserveRows(model, reserve, MpsWriter.SafeName(reserve.Name, i), t);
                int[] running = [.. units.Where(unit => model.Day.Service[t].Units[unit])];
                rows.Require("reserve", reserve.Up[t], running.SelectMany(rows.OfferUp));
                rows.Require("reservedown", reserve.Down[t], running.SelectMany(rows.OfferDown));
            }
        }
    }

    private void Require(string family, double needed, IEnumerable<(Variable, double)> offers)
    {
        if (needed > 0)
        {
            // Offers write rows of their own, which must be closed before this one is begun.
            (Variable, double)[] all = [.. offers];
            _program.Terms(all).SoftRow(new Label(family, name, t + 1), needed, NoLimit, reserve.Penalty * _day.Hours);
        }
    }

    private (Variable, double)[] OfferUp(int unit)
    {
        (Generator generator, Variable power) = (model.Case.Generators[unit], model.Power[t][unit]);
        double reach = reserve.SharesRamp ? NoLimit : Reach(generator.RampUp[t]);
        if (model.Committed[unit] is { } committed)
        {
            return [(committed.OfferUp(family => Of(family, unit), t, reserve.SharesRamp, reach), 1)];
        }

        (double min, double max) = _day.UnitRange(t, unit);
        double ceiling = Math.Min(max, _day.EdgeLimit(t, unit));
        bool shares = reserve.SharesRamp && _day.Ramps(t, unit) && double.IsFinite(generator.RampUp[t]);
        if (!shares && double.IsFinite(ceiling) && reach >= ceiling - min)
        {
            return [(new Variable(0, ceiling), 1), (power, -1)];
        }

        Variable offer = _program.Column(Of("offer", unit), 0, reach);
        _program.Term(offer, 1).Term(power, 1).Row(Of("headroom", unit), -NoLimit, ceiling);
        if (shares)
        {
            Variable before = t > 0 ? model.Power[t - 1][unit] : new Variable(0, generator.Initial!.Value);
            _program.Term(offer, 1).Term(power, 1).Term(before, -1)
                .Row(Of("sharedramp", unit), -NoLimit, generator.RampUp[t] * _day.Hours);
        }

        return [(offer, 1)];
    }

    private (Variable, double)[] OfferDown(int unit)
    {
        (double min, double max) = _day.UnitRange(t, unit);
        (Variable power, double reach) = (model.Power[t][unit], Reach(model.Case.Generators[unit].RampDown[t]));
        if (model.Committed[unit] is { } committed)
        {
            return [(committed.OfferDown(family => Of(family, unit), t, reach), 1)];
        }

        if (double.IsFinite(min) && reach >= max - min)
        {
            return [(power, 1), (new Variable(0, min), -1)];
        }

        Variable offer = _program.Column(Of("offerdown", unit), 0, reach);
        _program.Term(power, 1).Term(offer, -1).Row(Of("footroom", unit), min, NoLimit);
        return [(offer, 1)];
    }

    private double Reach(double ramp) => double.IsFinite(ramp) ? ramp * _hours : NoLimit;

    private Label Of(string family, int unit) => new(family, name, t + 1, model.UnitNames[unit]);
}
