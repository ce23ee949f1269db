using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>Finds the peak of d_π over the whole design space by the literal formulas alone.</summary>
internal static class DescentScan
{
    public static Either<Error, double> Peak(PriorRisk risk, RunOptions options) =>
        from evaluation in risk.Evaluate([], options)
        from linearParts in risk.OverAtoms(options, atom => risk.AtAtom(atom).Map(LinearPart))
        select DoseScan.Peak(
            risk.Experiment.Space,
            risk.Design,
            doses =>
                Blocks.Map(
                    doses.Length,
                    options,
                    i => Height(risk, evaluation.Multipliers, linearParts, doses[i]),
                    "Scanning the doses"
                )
        );

    /// <summary>
    /// d_π, less a constant. A dose at which some atom has no information becomes the peak, so that the caller meets its
    /// error there.
    /// </summary>
    private static double Height(PriorRisk risk, double[] multipliers, Matrix<double>[] linearParts, double dose) =>
        linearParts
            .Select(
                (linear, j) =>
                    Fisher.AtDose(risk.Experiment.Model, risk.Prior.Atoms[j].Parameters, dose).OrNull() is { } atDose
                        ? multipliers[j] * linear.PointwiseMultiply(atDose).Enumerate().Sum()
                        : double.PositiveInfinity
            )
            .Sum();

    /// <summary>d is a constant plus a linear function of J(ξ_x), so its values on a basis give it at every dose.</summary>
    private static Matrix<double> LinearPart(LocalRisk risk)
    {
        var order = risk.J.RowCount;
        var constant = risk.Sensitivity(0 * risk.J);
        var linear = Matrix<double>.Build.Dense(order, order);
        for (var i = 0; i < order; i++)
        {
            for (var k = 0; k <= i; k++)
            {
                var size = Math.Sqrt(risk.J[i, i]) * Math.Sqrt(risk.J[k, k]);
                var basis = Matrix<double>.Build.Dense(order, order);
                basis[i, k] = basis[k, i] = size;
                linear[i, k] = size > 0 ? (risk.Sensitivity(basis) - constant) / size : 0;
            }
        }

        return linear;
    }
}
