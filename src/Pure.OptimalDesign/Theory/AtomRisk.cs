using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Theory;

/// <summary>Any criterion for one design at one atom of the prior.</summary>
/// <param name="Value">Φ.</param>
/// <param name="Bias">ν, which is √N times the bias; null for a criterion that is no mean squared error.</param>
/// <param name="Rounding">A bound on the relative error that rounding has left in the value.</param>
/// <param name="Sensitivity">d(x, ξ) at a dose.</param>
internal sealed record AtomRisk(double Value, double? Bias, double Rounding, Func<Arm, Either<Error, double>> Sensitivity)
{
    /// <summary>Prepares d, up to a constant, for a scan of many doses.</summary>
    public Func<Func<Arm, Either<Error, double>>> ForScan { get; init; } = () => Sensitivity;
}
