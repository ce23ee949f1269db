using Pure.OptimalDesign.Designs;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>
/// One number of a reference case, beside its reference value. A missing number is NaN, and agrees with nothing.
/// </summary>
internal sealed record Comparison(string Quantity, double Expected, double Obtained, Agreement Agreement, double Tolerance)
{
    public static Comparison Relative(string quantity, double expected, double obtained, double tolerance) =>
        new(quantity, expected, obtained, Agreement.Relative, tolerance);

    public static Comparison Absolute(string quantity, double expected, double obtained, double tolerance) =>
        new(quantity, expected, obtained, Agreement.Absolute, tolerance);

    public static Comparison AtMost(string quantity, double limit, double obtained) =>
        new(quantity, limit, obtained, Agreement.AtMost, 0);

    public static Comparison Exact(string quantity, double expected, double obtained) =>
        new(quantity, expected, obtained, Agreement.Exact, 0);

    public static Comparison Holds(string statement, bool isTrue) => new(statement, 1, isTrue ? 1 : 0, Agreement.YesOrNo, 0);

    /// <summary>The number of doses, each dose and each weight, with absolute tolerances.</summary>
    public static Comparison[] Design(
        double[] doses,
        double[] weights,
        ApproximateDesign obtained,
        double doseTolerance,
        double weightTolerance
    ) =>
        [
            Exact("number of doses", doses.Length, obtained.Points),
            .. obtained
                .Doses.ToArray()
                .Take(doses.Length)
                .Select((dose, i) => Absolute($"dose {i + 1}", doses[i], dose, doseTolerance)),
            .. obtained
                .Weights.ToArray()
                .Take(doses.Length)
                .Select((weight, i) => Absolute($"weight {i + 1}", weights[i], weight, weightTolerance)),
        ];

    public static double OrMissing(Option<double> value) => value.IsSome ? (double)value : double.NaN;

    public Check Judge(string caseName, string source)
    {
        var name = $"{caseName}: {Quantity}";
        return Agreement switch
        {
            Agreement.Relative => Check.Relative(name, source, Expected, Obtained, Tolerance),
            Agreement.Absolute => Check.Absolute(name, source, Expected, Obtained, Tolerance),
            Agreement.AtMost => Check.AtMost(name, source, Expected, Obtained),
            Agreement.YesOrNo => Check.Holds(name, source, Obtained == Expected),
            _ => Check.Absolute(name, source, Expected, Obtained, 0),
        };
    }
}

/// <summary>How a number must agree with its reference value.</summary>
internal enum Agreement
{
    Relative,
    Absolute,
    AtMost,
    Exact,
    YesOrNo,
}
