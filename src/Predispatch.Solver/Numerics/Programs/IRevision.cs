namespace Predispatch.Programs;

/// <summary>Changes a period's variables and rows as they are added.</summary>
internal interface IRevision
{
    /// <returns>Null to leave the variable as it is.</returns>
    Piece[]? PiecesOf(Key variable);

    Constraint Revise(Constraint row);
}
