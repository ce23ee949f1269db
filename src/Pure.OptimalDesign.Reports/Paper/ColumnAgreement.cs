using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>How one estimator's cells in the four long tables agree with the printed ones.</summary>
/// <param name="Estimator">The estimator.</param>
/// <param name="LikelihoodScale">1 as defined, 2 with the log-likelihood doubled.</param>
/// <param name="Cells">The number of cells.</param>
/// <param name="WithinThree">Those within three standard errors of the printed figure.</param>
/// <param name="MeanRatio">The mean of the printed figure over the regenerated one.</param>
internal sealed record ColumnAgreement(Estimator Estimator, int LikelihoodScale, int Cells, int WithinThree, double MeanRatio)
{
    public static ColumnAgreement[] Of(PaperResults results) =>
        [
            .. Columns(results.Problems.SelectMany(problem => problem.AsDefined), 1),
            .. Columns(results.Problems.SelectMany(problem => problem.Doubled), 2),
        ];

    private static IEnumerable<ColumnAgreement> Columns(IEnumerable<ReproducedCell> cells, int scale) =>
        cells
            .GroupBy(cell => cell.Simulated.Estimator)
            .Select(column => new ColumnAgreement(
                column.Key,
                scale,
                column.Count(),
                column.Count(cell => Math.Abs(cell.Difference.IfNone(double.PositiveInfinity)) <= 3),
                column.Average(cell => cell.Printed / cell.Mse)
            ));
}
