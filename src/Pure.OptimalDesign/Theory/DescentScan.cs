using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>Finds the peak of d_π over the whole design space by the literal formulas alone.</summary>
internal static class DescentScan
{
    public static Either<Error, double> Peak(PriorRisk risk, RunOptions options) =>
        from evaluation in risk.Evaluate([], options).AsQuery()
        from curves in risk.OverAtoms(options, atom => risk.AtAtom(atom).Map(local => local.ForScan()))
        select DoseScan.Peak(risk.Experiment.Space, risk.Design, doses =>
            Blocks.Map(doses.Length, options, i => Height(evaluation.Multipliers, curves, doses[i]), "Scanning the doses")
        );

    /// <summary>d_π, less a constant. A dose at which some atom is undefined becomes the peak, so that the caller meets its error there.</summary>
    private static double Height(double[] multipliers, Func<double, Either<Error, double>>[] curves, double dose) =>
        curves
            .Select(
                (curve, j) => curve(dose) is { IsRight: true } height ? multipliers[j] * (double)height : double.PositiveInfinity
            )
            .Sum();
}
