namespace Pure.OptimalDesign;

/// <summary>
/// A value for each of some factors: what an arm is given beside its dose, or where a target is read. It has value equality.
/// </summary>
public sealed record FactorValues
{
    /// <summary>The factor that is 1 in the comparator's arm, and 0 in every other.</summary>
    internal const string Comparator = "comparator";

    private FactorValues(FactorValue[] all) => All = all;

    /// <summary>No value at all, as in a study with one dose.</summary>
    public static FactorValues None { get; } = new([]);

    /// <summary>The factors that have a value, in the order of their names.</summary>
    public Arr<string> Names => new(Array.ConvertAll(All, value => value.Factor));

    internal FactorValue[] All { get; }

    /// <summary>These values, with a number for a factor.</summary>
    public FactorValues With(string name, double number)
    {
        ArgumentNullException.ThrowIfNull(name);
        return With(new FactorValue(name, number + 0));
    }

    /// <summary>These values, with a word for a factor.</summary>
    public FactorValues With(string name, string word)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(word);
        return With(new FactorValue(name, Number: 0, word));
    }

    /// <summary>The number that a factor has; none if it has a word, or no value.</summary>
    public Option<double> NumberOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Find(name) is { Word: null } value ? Option<double>.Some(value.Number) : default;
    }

    /// <summary>The word that a factor has; none if it has a number, or no value.</summary>
    public Option<string> WordOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return (Find(name)?.Word).AsOption();
    }

    /// <summary>Whether the other has the same values for the same factors.</summary>
    public bool Equals(FactorValues? other) => other is not null && CompareTo(other) == 0;

    /// <inheritdoc />
    public override int GetHashCode() => All.Aggregate(0, (hash, value) => HashCode.Combine(hash, value));

    /// <summary>Such as "regimen = twice, y = 5".</summary>
    public override string ToString() => Words.List(All.Select(value => value.Equation));

    internal FactorValue? Find(string name)
    {
        foreach (var value in All)
        {
            if (value.Factor == name)
                return value;
        }

        return null;
    }

    internal FactorValues With(FactorValue value)
    {
        var at = 0;
        while (at < All.Length && string.CompareOrdinal(All[at].Factor, value.Factor) < 0)
            at++;
        var rest = at < All.Length && All[at].Factor == value.Factor ? at + 1 : at;
        return new([.. All.AsSpan(0, at), value, .. All.AsSpan(rest)]);
    }

    /// <summary>These values, with the others' in their place.</summary>
    internal FactorValues With(FactorValues others) => others.All.Aggregate(this, (all, value) => all.With(value));

    internal int CompareTo(FactorValues other)
    {
        for (var i = 0; !ReferenceEquals(this, other) && i < Math.Min(All.Length, other.All.Length); i++)
        {
            if (All[i].CompareTo(other.All[i]) is var order and not 0)
                return order;
        }

        return All.Length - other.All.Length;
    }
}

/// <summary>The number or the word that one factor has.</summary>
internal sealed record FactorValue(string Factor, double Number, string? Word = null)
{
    public string Text => Word is null ? Words.Number(Number) : Words.Printable(Word);

    public string Equation => $"{Words.Printable(Factor)} = {Text}";

    public int CompareTo(FactorValue other)
    {
        var byFactor = string.CompareOrdinal(Factor, other.Factor);
        var byWord = byFactor != 0 ? byFactor : string.CompareOrdinal(Word, other.Word);
        return byWord != 0 ? byWord : Number.CompareTo(other.Number);
    }
}
