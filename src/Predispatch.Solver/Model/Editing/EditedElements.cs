namespace Predispatch.Editing;

/// <summary>
/// One kind of element while rows edit it. Elements are checked at the end, since one row may mend what another began.
/// </summary>
internal sealed class EditedElements<T>(ImmutableArray<T> elements)
{
    private readonly List<T> _elements = [.. elements];
    private readonly Dictionary<int, string?> _lastPlace = [];

    public int Count => _elements.Count;

    public T this[int index] => _elements[index];

    public int Add(T element)
    {
        _elements.Add(element);
        return _elements.Count - 1;
    }

    public void Set(int index, T element, CaseChange change)
    {
        _elements[index] = element;
        _lastPlace[index] = change.Place;
    }

    public ImmutableArray<T> Finish(Case owner, Action<T, Case> check)
    {
        void Check(int index) => PredispatchException.Locate(_lastPlace[index], () => check(_elements[index], owner));
        RowFaults.Each(_lastPlace.Keys, Check);
        return [.. _elements];
    }
}
