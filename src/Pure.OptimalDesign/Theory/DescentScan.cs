using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>Finds the peak of d_π over the whole design space by the literal formulas alone.</summary>
internal static class DescentScan
{
    public static Either<Error, Arm> Peak(PriorRisk risk, RunOptions options) =>
        from terms in risk.OverAtoms(options, local => new Term(risk.Mean.Slope(local.Value), local.ForScan())).AsQuery()
        let weights = risk.Prior.Weights
        select DoseScan.Peak(
            risk.Experiment.Space.Region,
            risk.Design,
            arms =>
                Blocks.Map(
                    arms.Length,
                    options,
                    i => terms.Select((term, j) => weights[j] * term.At(arms[i])).Sum(),
                    "Scanning the doses"
                )
        );

    /// <summary>One atom's u′(Φ) and d. Their product has the integral d_π, up to a factor and a constant.</summary>
    private sealed record Term(double Slope, Func<Arm, Either<Error, double>> Curve)
    {
        /// <summary>A dose at which the atom is undefined becomes the peak, so that the caller meets its error there.</summary>
        public double At(Arm arm) => Curve(arm).Succeeds(out var height, out _) ? Slope * height : double.PositiveInfinity;
    }
}
