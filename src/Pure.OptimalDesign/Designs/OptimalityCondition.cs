using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Designs;

/// <summary>
/// The condition of Theorems 3.1 and 3.2 for one design, in its feasible form: only the free mass moves, and only to
/// allowed doses. It is necessary for optimality, and sufficient only where <see cref="ProvesOptimality"/> says so.
/// It has value equality.
/// </summary>
public sealed record OptimalityCondition
{
    internal OptimalityCondition() { }

    /// <summary>Whether the design is feasible, and <see cref="Max"/> and <see cref="SupportGap"/> are within tolerance.</summary>
    public bool Holds { get; internal init; }

    /// <summary>The largest d_π(x, ξ), divided by the criterion.</summary>
    public double Max { get; internal init; }

    /// <summary>The dose at which <see cref="Max"/> is reached.</summary>
    public double At { get; internal init; }

    /// <summary>The values of the factors there.</summary>
    public FactorValues AtFactors { get; internal init; } = FactorValues.None;

    internal Arm Peak => new(At, AtFactors);

    /// <summary>The largest |d_π| on the support, divided by the criterion; the theorems ask for equality there.</summary>
    public double SupportGap { get; internal init; }

    /// <summary>The most that <see cref="Max"/> and <see cref="SupportGap"/> may be.</summary>
    public double Tolerance { get; internal init; }

    /// <summary>Whether a cap on the number of doses binds, so that <see cref="Max"/> measures stationarity only.</summary>
    public bool IsStationarity { get; internal init; }

    /// <summary>For a convex criterion, the equivalence theorem's lower bound on the design's efficiency.</summary>
    public Option<double> EfficiencyBound { get; internal init; }

    /// <summary>Whether the criterion is convex and the condition holds without regard to any cap.</summary>
    public bool ProvesOptimality => Holds && !IsStationarity && EfficiencyBound.IsSome;
}
