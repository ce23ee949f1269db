namespace Pure.OptimalDesign.Verification;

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
    private const double Tolerance = 1e-6;
    private const string Source = "run again";

    /// <summary>What comes before each key in the name of a check, where the statement is part of a larger result.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>The keys that results of the first release lack, and that are compared only where a result has them.</summary>
    public string[] NewerKeys { get; init; } = [];

    /// <summary>
    /// One check for each key of the result, or for each item where the key holds a list of tables. A key that the saved result
    /// lacks within those is not asked for, so a later release may add keys; warnings are prose, and may be reworded.
    /// </summary>
    public Check[] Compare(T result) =>
        [
            .. from entry in State(result).Table!
            where entry.Key != "warnings" && (Saved.Table!.ContainsKey(entry.Key) || !NewerKeys.Contains(entry.Key))
            from part in Parts(Prefix + entry.Key, Saved.Table!.GetValueOrDefault(entry.Key), entry.Value)
            let checks = part.ToArray()
            where checks.Length > 0
            select MostTelling(checks),
        ];

    private static IEnumerable<IEnumerable<Check>> Parts(string key, Statement? old, Statement fresh) =>
        fresh.List is [{ Table: not null }, ..] items && old?.List?.Count == items.Count
            ? items.Select((item, i) => Differences($"{key}[{i}]", old.List[i], item))
            : [Differences(key, old, fresh)];

    /// <summary>The first that failed; or else the number that a reader looks for.</summary>
    private static Check MostTelling(Check[] checks) =>
        Array.Find(checks, check => !check.Passed)
        ?? Array.Find(
            checks,
            check =>
                check.Name.EndsWith(".mse", StringComparison.Ordinal)
                || check.Name.EndsWith(".log_likelihood", StringComparison.Ordinal)
        )
        ?? checks[0];

    private static IEnumerable<Check> Differences(string key, Statement? old, Statement? fresh) =>
        (old, fresh) switch
        {
            ({ Table: { } before }, { Table: { } after }) => before.SelectMany(entry =>
                Differences($"{key}.{entry.Key}", entry.Value, after.GetValueOrDefault(entry.Key))
            ),
            ({ List: { } before }, { List: { } after }) when before.Count == after.Count => before.SelectMany(
                (item, i) => Differences($"{key}[{i}]", item, after[i])
            ),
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
}
