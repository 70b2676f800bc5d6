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
        var terms = (FrontTerm*)arena.NewBuffer().Ensure(1 + (Step.Orders * blocks.Sum(block => (long)block.Period.Ports.Count) * sizeof(FrontTerm) / sizeof(double)));
        for (int s = 0; s < blocks.Length; s++)
        {
            open = [.. open.Concat(opening[s]).Order()];
            int ending = open.Count(bundle => spans[bundle].Ends == s);
            var front = new Front(open, ending, arena);
            _steps[s] = new Step(blocks[s], front, front.Origins(s == 0 ? null : _steps[s - 1].Front), terms);
            terms += Step.Orders * blocks[s].Period.Ports.Count;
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

    /// <param name="room">For the period's terms in each of their orders.</param>
    private sealed class Step(PeriodBlock block, Front front, int[] origins, FrontTerm* room)
    {
        public const int Orders = 3;

        private readonly int _terms = block.Period.Ports.Count;
        private int _alone = -1;

        public Front Front { get; } = front;

        public int[] Origins { get; } = origins;

        // The place of each term's row among all link rows stands where a front's terms have their position.
        private Span<FrontTerm> ByPlace => new(room, _terms);

        private Span<FrontTerm> ByPosition => new(room + _terms, _terms);

        // Only those whose quantities stand alone.
        private Span<FrontTerm> ByQuantity => new(room + (2 * _terms), _alone);

        [MethodImpl(Lane.Hot)]
        public void AddCompliance(Panel matrix, DenseScratch scratch)
        {
            if (_alone < 0)
            {
                Sort(scratch);
            }

            Span<FrontTerm> terms = ByQuantity;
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

            block.AddCompliance(matrix, Front.Size, ByPosition, scratch);
        }

        [MethodImpl(Lane.Hot)]
        public void SubtractResponses(double* demands)
        {
            Span<Quantity> quantities = block.Period.Quantities;
            foreach (FrontTerm term in ByPlace)
            {
                demands[term.Position] -= term.Weight * quantities[term.Quantity].Response;
            }
        }

        [MethodImpl(Lane.Hot)]
        public void Push(double* duals)
        {
            Span<Quantity> quantities = block.Period.Quantities;
            foreach (FrontTerm term in ByPlace)
            {
                quantities[term.Quantity].Push += term.Weight * duals[term.Position];
            }
        }

        [MethodImpl(Lane.Hot)]
        private void Sort(DenseScratch scratch)
        {
            var keys = new Span<int>(scratch.Vector.Ensure(_terms), _terms);
            for (int i = 0; i < _terms; i++)
            {
                Port port = block.Period.Ports[i];
                ByPlace[i] = new FrontTerm(port.Row.Place, port.Quantity, port.Weight);
                ByPosition[i] = ByPlace[i] with { Position = keys[i] = Front.PositionOf(port.Row.Place) };
            }

            keys.Sort(ByPosition);
            _alone = 0;
            foreach (FrontTerm term in ByPosition)
            {
                if (block.StandsAlone(term.Quantity))
                {
                    keys[_alone++] = term.Quantity;
                    ByQuantity[^1] = term;
                }
            }

            keys[.._alone].Sort(ByQuantity);
        }
    }
}
