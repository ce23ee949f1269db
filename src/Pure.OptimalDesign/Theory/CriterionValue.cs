namespace Pure.OptimalDesign.Theory;

/// <summary>The criterion of one design, averaged over the prior. It has value equality.</summary>
public sealed record CriterionValue
{
    /// <summary>Ten times the difference between processors in a criterion that has all its digits.</summary>
    internal const double LeastError = 1e-8;

    internal CriterionValue() { }

    /// <summary>Φ^π of equation (3.2), which is N × MSE; or exp(−E log det J / p) for D-optimality.</summary>
    public double Value { get; internal init; }

    /// <summary>The mean of ν²; none for D-optimality.</summary>
    public Option<double> Bias2 { get; internal init; }

    /// <summary>The mean of τ²; none for D-optimality.</summary>
    public Option<double> Variance { get; internal init; }

    /// <summary>
    /// The significant digits that rounding has left in the value, at least. Rules of integration, over a continuous prior
    /// or over AIC weights, have errors of their own.
    /// </summary>
    public int Digits { get; internal init; }

    /// <summary>The relative error that is allowed in the value.</summary>
    internal double AllowedError => Math.Max(LeastError, Math.Pow(10, -Digits));

    /// <summary>N.</summary>
    internal double Subjects { get; init; }

    /// <summary>The root mean squared error, in the target's units; null for a criterion that is no such error.</summary>
    internal double? RootMse => Bias2.IsSome ? Math.Sqrt(Value / Subjects) : null;

    /// <summary>Its part from bias. The two parts add as squares.</summary>
    internal double? RootBias2 => Bias2.IsSome ? Math.Sqrt((double)Bias2 / Subjects) : null;

    /// <summary>Its part from variance.</summary>
    internal double? RootVariance => Variance.IsSome ? Math.Sqrt((double)Variance / Subjects) : null;
}
