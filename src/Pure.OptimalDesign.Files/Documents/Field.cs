namespace Pure.OptimalDesign.Files.Documents;

/// <summary>
/// One key of a document, which may be absent. Reading it as the wrong type notes a problem and gives null, so that a
/// reader can go on and report every problem at once.
/// </summary>
internal sealed record Field
{
    /// <summary>Shared by all the fields of one reading of a document.</summary>
    private readonly List<Problem> noted = [];

    private Field(Element root) => Element = root;

    public Element? Element { get; private init; }

    public string Key { get; private init; } = "";

    public bool IsPresent => Element is not null;

    /// <summary>The problems of the whole document, as far as it has been read.</summary>
    public Problem[] Problems => [.. noted];

    public Field this[string name] =>
        this with
        {
            Element = Element?.Table?.GetValueOrDefault(name),
            Key = Key.Length > 0 ? $"{Key}.{name}" : name,
        };

    /// <summary>Starts a reading.</summary>
    public static Field Root(Element document) => new(document);

    public void Report(string cause) => noted.Add(new(Key, cause));

    /// <summary>What was made of this field; or null, with its problems noted.</summary>
    public T? Accept<T>(Either<Error, T> made)
        where T : class
    {
        noted.AddRange(made.Problems());
        return made.OrNull();
    }

    /// <summary>This field, taken as absent if it is null.</summary>
    public Field UnlessNull() => Element?.Value is null ? this with { Element = null } : this;

    /// <summary>This field, with a problem noted if it is absent.</summary>
    public Field Required()
    {
        if (!IsPresent)
            Report("is missing");
        return this;
    }

    /// <summary>This field as a table that may have only these keys.</summary>
    public Field WithKeys(params string[] known)
    {
        foreach (var (name, field) in Entries().Where(entry => !known.Contains(entry.Name)))
            field.Report($"unknown key; {Words.Suggest(name, known)}");
        return this;
    }

    /// <summary>The entries of a table whose keys the user names.</summary>
    public (string Name, Field Field)[] Entries() =>
        [.. (Expect(Element?.Table, "a table") ?? []).Keys.Select(name => (name, this[name]))];

    public Dictionary<string, T> Named<T>(Func<Field, T> read)
    {
        var named = new Dictionary<string, T>();
        foreach (var (name, field) in Entries())
            named[name] = read(field);
        return named;
    }

    public Field[] Items() =>
        [.. (Expect(Element?.List, "a list") ?? []).Select((item, i) => this with { Element = item, Key = $"{Key}[{i}]" })];

    public string? Text() => Expect(Element?.Value as string, "text in quotes");

    public bool? Truth() => Expect(Element?.Value as bool?, "true or false");

    public double? Number() =>
        Expect(Element?.Number is { } number && double.IsFinite(number) ? number : (double?)null, "a finite number");

    public long? Whole() =>
        Expect(
            Element?.Value as long?
                ?? (Element?.Value is double real && double.IsInteger(real) && Math.Abs(real) < 1e18 ? (long)real : null),
            "a whole number"
        );

    /// <summary>A count. One too large for an integer is held at the largest, which every limit refuses.</summary>
    public int? Count() => Whole() is { } whole ? (int)Math.Clamp(whole, int.MinValue, int.MaxValue) : null;

    /// <summary>Null unless every item is a finite number.</summary>
    public double[]? Numbers() => All(item => item.Number());

    public int[]? Counts() => All(item => item.Count());

    /// <summary>Two numbers, such as the ends of an interval.</summary>
    public (double First, double Second)? Pair() =>
        Numbers() is not { } numbers
            ? null
            : Expect(numbers is [var first, var second] ? (first, second) : ((double, double)?)null, "a list of two numbers");

    public T? Choice<T>()
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        return OneOf(Array.ConvertAll(choices, Words.Spell)) is { } name
            ? Array.Find(choices, choice => Words.Spell(choice) == name)
            : null;
    }

    public string? OneOf(params string[] names)
    {
        if (Text() is not { } name)
            return null;
        if (Array.Find(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } choice)
            return choice;
        Report($"{Words.Quote(name)} is not known; {Words.Suggest(name, names)}");
        return null;
    }

    private T[]? All<T>(Func<Field, T?> read)
        where T : struct
    {
        if (Expect(Element?.List, "a list of numbers") is not { } items)
            return null;
        var values = new T[items.Count];
        for (var i = 0; i < values.Length; i++)
        {
            if (read(this with { Element = items[i] }) is not { } value)
                return null;
            values[i] = value;
        }

        return values;
    }

    private T Expect<T>(T value, string kind)
    {
        if (value is null && Element is { } element)
        {
            Report(
                $"must be {kind}, not "
                    + element.Value switch
                    {
                        string text => $"the text {Words.Quote(text)}",
                        long or double => Words.Number(element.Number!.Value),
                        bool truth => truth ? "true" : "false",
                        _ => element.List is { } list ? $"a list of {list.Count}"
                        : element.Table is not null ? "a table"
                        : "null or a date",
                    }
            );
        }

        return value;
    }
}
