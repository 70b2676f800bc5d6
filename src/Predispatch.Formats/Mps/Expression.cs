namespace Predispatch.Formats.Mps;

/// <summary>A weighted sum of columns and constants, so that a row can be written as it is stated.</summary>
internal sealed class Expression
{
    public static readonly Expression Zero = new([]);

    private Expression((Variable, double)[] terms) => Terms = terms;

    public (Variable Variable, double Weight)[] Terms { get; }

    public bool IsZero => Terms.Length == 0;

    public static implicit operator Expression(Variable x) => x == default ? Zero : new([(x, 1)]);

    public static implicit operator Expression(double constant) => new Variable(0, constant);

    public static Expression operator +(Expression left, Expression right) => new([.. left.Terms, .. right.Terms]);

    public static Expression operator -(Expression left, Expression right) => left + (-1 * right);

    public static Expression operator *(double factor, Expression sum) =>
        factor == 0 ? Zero : new([.. sum.Terms.Select(term => (term.Variable, factor * term.Weight))]);

    public static Expression Sum(IEnumerable<Expression> parts) => new([.. parts.SelectMany(part => part.Terms)]);
}
