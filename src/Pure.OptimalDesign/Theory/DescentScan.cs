using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>Finds the peak of d_π over the whole design space by the literal formulas alone, with a grid of its own.</summary>
internal static class DescentScan
{
    private const int Rounds = 14;

    public static Either<Error, double> Peak(Assessment assessment, Prior prior, ApproximateDesign design, RunOptions options)
    {
        var (study, space) = (assessment.Study, assessment.Study.Space);
        var riskAt = LocalRisk.For(study, design);
        var multipliers = Assessment.Multipliers(study, prior.Weights, assessment.LocalValues, assessment.Criterion.Value);
        return Assessment
            .OverAtoms(prior, options, atom => riskAt(atom).Map(LinearPart))
            .Map(linearParts =>
            {
                // A dose at which some atom has no information becomes the peak, so that the caller meets its error there.
                double[] Curve(double[] doses) =>
                    Blocks.Map(
                        doses.Length,
                        options,
                        i =>
                            linearParts
                                .Select(
                                    (linear, j) =>
                                        Fisher.AtDose(study.Model, prior.Atoms[j].Parameters, doses[i]).OrNull() is { } atDose
                                            ? multipliers[j] * linear.PointwiseMultiply(atDose).Enumerate().Sum()
                                            : double.PositiveInfinity
                                )
                                .Sum(),
                        "Scanning the doses"
                    );
                return Peaks.Find(Curve, space.Levels ?? Grid(space.Range, design), space.Levels is null ? Rounds : 0)[0].At;
            });
    }

    /// <summary>d is a constant plus a linear function of J(ξ_x), so its values on a basis give it at every dose.</summary>
    private static Matrix<double> LinearPart(LocalRisk risk)
    {
        var (order, constant) = (risk.J.RowCount, risk.Sensitivity(0 * risk.J));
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

    /// <summary>Equal steps, equal ratios towards the low end, and steps between neighbouring support points.</summary>
    private static double[] Grid(Interval range, ApproximateDesign design)
    {
        var support = design.Doses.ToArray();
        return Peaks.Merge(
            Quadrature.Graded(range.Low, range.High, 200, 80),
            [.. Enumerable.Range(1, 160).Select(i => range.Low + (range.Width * Math.Pow(10, -i / 20.0)))],
            [
                .. support.Length > 50
                    ? support
                    : support.Skip(1).SelectMany((dose, i) => Quadrature.Graded(support[i], dose, 8, 0)),
            ]
        );
    }
}
