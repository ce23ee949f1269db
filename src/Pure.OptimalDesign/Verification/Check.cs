namespace Pure.OptimalDesign.Verification;

/// <summary>One claim or reference case, set beside what this installation computes for it. It has value equality.</summary>
public sealed record Check
{
    internal Check(string name, string source, string expected, string obtained, string tolerance, bool passed) =>
        (Name, Source, Expected, Obtained, Tolerance, Passed) = (name, source, expected, obtained, tolerance, passed);

    /// <summary>What is checked.</summary>
    public string Name { get; }

    /// <summary>The equation, publication or rule behind it.</summary>
    public string Source { get; }

    /// <summary>The claim or the reference value.</summary>
    public string Expected { get; }

    /// <summary>The recomputed value.</summary>
    public string Obtained { get; }

    /// <summary>How far apart the two may be.</summary>
    public string Tolerance { get; }

    /// <summary>The verdict.</summary>
    public bool Passed { get; }

    internal static Check Relative(string name, string source, double expected, double obtained, double tolerance) =>
        new(
            name,
            source,
            Text(expected),
            Text(obtained),
            $"{Words.Number(tolerance, 2)} relative",
            Math.Abs(obtained - expected) <= tolerance * Math.Abs(expected)
        );

    internal static Check Absolute(string name, string source, double expected, double obtained, double tolerance) =>
        new(
            name,
            source,
            Text(expected),
            Text(obtained),
            $"{Words.Number(tolerance, 2)} absolute",
            Math.Abs(obtained - expected) <= tolerance
        );

    internal static Check AtMost(string name, string source, double limit, double obtained) =>
        new(name, source, $"at most {Text(limit)}", Text(obtained), "none", obtained <= limit);

    internal static Check Same(string name, string source, string expected, string obtained) =>
        new(name, source, expected, obtained, "exact", expected == obtained);

    internal static Check Holds(string name, string source, bool isTrue) => Same(name, source, "yes", YesNo(isTrue));

    internal static string YesNo(bool truth) => truth ? "yes" : "no";

    /// <summary>Several findings as one value of a check.</summary>
    internal static string Listed(IEnumerable<string> items) => string.Join("; ", items.DefaultIfEmpty("none"));

    private static string Text(double value) => double.IsFinite(value) ? Words.Number(value, 12) : "no value";
}
