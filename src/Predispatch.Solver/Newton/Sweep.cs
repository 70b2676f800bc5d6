using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.Newton;

/// <summary>A walk from one end of the horizon to its middle. Each period adds its compliance to the open link rows, and those that end there are eliminated.</summary>
internal sealed unsafe class Sweep
{
    private readonly Step[] _steps;
    private readonly LinkRow?[] _rows;
    private readonly Buffer[] _matrices;
    private readonly Buffer _vector;

    /// <param name="blocks">The periods in the order walked.</param>
    /// <param name="spans">By bundle, the steps at which it opens and ends; the end is past the last step if it stays open.</param>
    public Sweep(PeriodBlock[] blocks, Dictionary<int, (int Opens, int Ends)> spans, LinkRow?[] rows, Arena arena)
    {
        _rows = rows;
        _matrices = [arena.NewBuffer(), arena.NewBuffer()];
        _vector = arena.NewBuffer();
        _steps = new Step[blocks.Length];
        ILookup<int, int> opening = spans.ToLookup(span => span.Value.Opens, span => span.Key);
        int[] open = [];
        for (int s = 0; s < blocks.Length; s++)
        {
            open = [.. open.Concat(opening[s]).Order()];
            int ending = open.Count(bundle => spans[bundle].Ends == s);
            var front = new Front(open, ending, arena);
            _steps[s] = new Step(blocks[s], front, front.Origins(s == 0 ? null : _steps[s - 1].Front));
            open = open[ending..];
        }
    }

    /// <summary>What the sweep left of the rows that stay open.</summary>
    public Panel Remainder => _steps.Length == 0 ? default : Matrix(_steps.Length - 1).From(_steps[^1].Front.Pivots, _steps[^1].Front.Pivots);

    /// <summary>Its own copy of the right-hand side, by bundle, since both sweeps change the rows that stay open.</summary>
    public Lanes* Vector => (Lanes*)_vector.Ensure(_rows.Length);

    public void Factor(PeriodBlock[] all, Damping damping, DenseScratch scratch, Team team)
    {
        for (int s = 0; s < _steps.Length; s++)
        {
            team.StopIfAsked();
            Step step = _steps[s];
            Panel matrix = Matrix(s);
            Front.Inherit(matrix, Matrix(s - 1), step.Origins);
            step.AddCompliance(matrix, scratch);
            step.Front.Eliminate(matrix, _rows, all, damping, scratch);
        }
    }

    public void Forward(DenseScratch scratch)
    {
        foreach (Step step in _steps)
        {
            step.SubtractResponses((double*)Vector);
            step.Front.Forward(Vector, scratch);
        }
    }

    public void Backward(DenseScratch scratch)
    {
        for (int s = _steps.Length - 1; s >= 0; s--)
        {
            _steps[s].Front.Backward(Vector, scratch);
            _steps[s].Push((double*)Vector);
        }
    }

    private Panel Matrix(int step) => step < 0 ? default : Panel.Upper(_matrices[step % 2], _steps[step].Front.Size);

    private sealed class Step(PeriodBlock block, Front front, int[] origins)
    {
        // The place of each term's row among all link rows stands where a front's terms have their position.
        private readonly FrontTerm[] _byPlace = [.. block.Period.Ports.Select(port => new FrontTerm(port.Row.Place, port.Quantity, port.Weight))];
        private FrontTerm[]? _byPosition;
        private FrontTerm[]? _byQuantity;

        public Front Front { get; } = front;

        public int[] Origins { get; } = origins;

        [MethodImpl(Lane.Hot)]
        public void AddCompliance(Panel matrix, DenseScratch scratch)
        {
            FrontTerm[] terms = _byQuantity ?? Sort();
            Span<Quantity> quantities = block.Period.Quantities;
            for (int i = 0; i < terms.Length; i++)
            {
                double weight = terms[i].Weight * quantities[terms[i].Quantity].Weight;
                for (int j = i; j < terms.Length && terms[j].Quantity == terms[i].Quantity; j++)
                {
                    (int row, int column) = (Math.Min(terms[i].Position, terms[j].Position), Math.Max(terms[i].Position, terms[j].Position));
                    matrix[row, column] += weight * terms[j].Weight * (i != j && row == column ? 2 : 1);
                }
            }

            block.AddCompliance(matrix, Front.Size, _byPosition!, scratch);
        }

        [MethodImpl(Lane.Hot)]
        public void SubtractResponses(double* demands)
        {
            Span<Quantity> quantities = block.Period.Quantities;
            foreach (FrontTerm term in _byPlace)
            {
                demands[term.Position] -= term.Weight * quantities[term.Quantity].Response;
            }
        }

        [MethodImpl(Lane.Hot)]
        public void Push(double* duals)
        {
            Span<Quantity> quantities = block.Period.Quantities;
            foreach (FrontTerm term in _byPlace)
            {
                quantities[term.Quantity].Push += term.Weight * duals[term.Position];
            }
        }

        private FrontTerm[] Sort()
        {
            _byPosition = [.. _byPlace.Select(term => term with { Position = Front.PositionOf(term.Position) })];
            Array.Sort(Array.ConvertAll(_byPosition, term => term.Position), _byPosition);
            _byQuantity = Array.FindAll(_byPosition, term => block.StandsAlone(term.Quantity));
            Array.Sort(Array.ConvertAll(_byQuantity, term => term.Quantity), _byQuantity);
            return _byQuantity;
        }
    }
}
