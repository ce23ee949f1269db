namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>What a result states, as a tree.</summary>
/// <param name="Value">A long, double, string or bool; a list or a dictionary of statements; or null.</param>
internal sealed record Statement(object? Value)
{
    public Dictionary<string, Statement>? Table => Value as Dictionary<string, Statement>;

    public List<Statement>? List => Value as List<Statement>;

    public double? Number => Value is long whole ? whole : Value as double?;
}

/// <summary>Compares a saved result with the same computation run again.</summary>
/// <param name="Saved">What the saved result states.</param>
/// <param name="State">What a result of that kind states, under the same keys.</param>
internal sealed record Rerun<T>(Statement Saved, Func<T, Statement> State)
{
    /// <summary>Far above the differences between processors in a fit that ends at the same maximum.</summary>
    public const double Tolerance = 1e-6;

    private const string Source = "run again";

    /// <summary>Which keys are compared.</summary>
    public KeyScope Scope { get; init; } = new();

    /// <summary>
    /// One check for each key of the result, or for each item or entry where the key holds a list of tables or a table. It
    /// covers every leaf below that key, in either result.
    /// </summary>
    public Check[] Compare(T result, ITolerances? tolerances = null)
    {
        var fresh = State(result);
        return
        [
            .. from key in Scope.Keys("", Saved, fresh)
            from part in Parts(key, Saved.Table!.GetValueOrDefault(key), fresh.Table!.GetValueOrDefault(key))
            let checks = Differences(part.Key, part.Old, part.Fresh, tolerances).ToArray()
            where checks.Length > 0
            select MostTelling(checks),
        ];
    }

    /// <summary>The first that failed; or else the number that a reader looks for.</summary>
    private static Check MostTelling(Check[] checks) =>
        Array.Find(checks, check => !check.Passed)
        ?? Array.Find(checks, check =>
            check.Name.EndsWith(".mse", StringComparison.Ordinal)
            || check.Name.EndsWith("criterion.value", StringComparison.Ordinal)
            || check.Name.EndsWith(".log_likelihood", StringComparison.Ordinal)
        )
        ?? checks[0];

    private IEnumerable<Part> Parts(string key, Statement? old, Statement? fresh) =>
        fresh is { Table: not null } or { List: [{ Table: not null }, ..] } && Children(key, old, fresh) is { } children
            ? children
            : [new(key, old, fresh)];

    /// <summary>The entries of two tables, or the items of two lists of one length; otherwise null.</summary>
    private IEnumerable<Part>? Children(string key, Statement? old, Statement? fresh) =>
        (old, fresh) switch
        {
            ({ Table: { } before }, { Table: { } after }) => Scope
                .Keys(key, old, fresh)
                .Select(name => new Part($"{key}.{name}", before.GetValueOrDefault(name), after.GetValueOrDefault(name))),
            ({ List: { } before }, { List: { } after }) when before.Count == after.Count => before.Select(
                (item, i) => new Part($"{key}[{i}]", item, after[i])
            ),
            _ => null,
        };

    private IEnumerable<Check> Differences(string key, Statement? old, Statement? fresh, ITolerances? tolerances) =>
        (old, fresh) switch
        {
            _ when Children(key, old, fresh) is { } children => children.SelectMany(child =>
                Differences(child.Key, child.Old, child.Fresh, tolerances)
            ),
            ({ Number: { } before }, { Number: { } after }) when tolerances?.Judge(key, before, after) is { } own => [own],
            ({ Value: long before }, { Value: long after }) => [Check.Same(key, Source, Words.Count(before), Words.Count(after))],
            ({ Number: { } before }, { Number: { } after }) => [Check.Relative(key, Source, before, after, Tolerance)],
            _ => [Check.Same(key, Source, Describe(old), Describe(fresh))],
        };

    private static string Describe(Statement? statement) =>
        statement switch
        {
            null => "absent",
            { List: { } list } => $"a list of {list.Count}",
            { Table: not null } => "a table",
            { Number: { } number } => Words.Number(number, 12),
            { Value: bool truth } => truth ? "true" : "false",
            _ => statement.Value is string text ? $"\"{Words.Printable(text)}\"" : "null",
        };

    private sealed record Part(string Key, Statement? Old, Statement? Fresh);
}
