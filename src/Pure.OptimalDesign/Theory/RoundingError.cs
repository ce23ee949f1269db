namespace Pure.OptimalDesign.Theory;

/// <summary>Bounds on the relative error that double precision leaves in a criterion.</summary>
internal static class RoundingError
{
    /// <summary>Allowed for evaluating the curve and the target, and for summing over the prior.</summary>
    public const double Least = 5e-12;

    private const double Epsilon = 2.3e-16;

    /// <summary>The condition number of a matrix with a unit diagonal is at most order² times its largest variance inflation.</summary>
    public static double OfInverse(double inflation, int order) => Epsilon * order * order * inflation;

    /// <summary>
    /// The error of Φ = ν² + τ². L_S is a difference that cancels, so the error of ν is in proportion to the sizes of c and δ
    /// and not to ν itself. Sizes are taken in the units that give J a unit diagonal.
    /// </summary>
    public static double OfRisk(double ofInverse, LocalTerms terms, double bias, double risk)
    {
        var (information, c, delta) = terms;
        double Scale(int i) => Math.Sqrt(information.J[i, i]);
        var sizeOfC = information.Estimated.Max(components => components.Sum(i => Math.Abs(c[i]) / Scale(i)));
        var sizeOfDelta = Enumerable.Range(0, delta.Count).Sum(k => Math.Abs(delta[k]) * Scale(c.Count - delta.Count + k));
        var ofBias = ofInverse * sizeOfC * sizeOfDelta;
        return ofBias > 0 ? ofInverse + (ofBias * ((2 * Math.Abs(bias)) + ofBias) / risk) : ofInverse;
    }

    /// <summary>The error from a dose that is found against a baseline. The factor allows for Φ changing faster than the dose.</summary>
    public static double OfCrossing(double baselineOverEffect) => 100 * Epsilon * baselineOverEffect;

    /// <summary>The significant digits that a relative error leaves.</summary>
    public static int Digits(double error) => (int)Math.Max(0, -Math.Log10(error));
}
