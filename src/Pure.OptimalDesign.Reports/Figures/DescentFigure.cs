using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Search;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>d_π(x, ξ) / Φ in its feasible form, with the support points: the paper's Figure 1.</summary>
internal static class DescentFigure
{
    private const int MostDesigns = 6;
    private const string Neighbour = "The condition, which a neighbour of a singular optimum need not meet.";

    /// <summary>The chart of an optimal design. Its first trace is the curve, and its second the support.</summary>
    public static Either<Error, Chart> Of(OptimalDesign result, RunOptions options) =>
        Of(result.Plan, result.Design, result.Appraisal, options);

    public static IEnumerable<Block> Blocks(OptimalDesign result, RunOptions options) =>
        [Draw(Of(result, options), result.Infimum.IsSome ? Neighbour : "The optimality condition.", result.Appraisal)];

    public static IEnumerable<Block> Blocks(Evaluation result, RunOptions options)
    {
        EvaluatedDesign[] designs =
        [
            .. result.Designs.ToArray().Where(one => one.Appraisal is not null).OrderBy(one => one.Appraisal!.Loss),
        ];
        foreach (var one in designs.Take(MostDesigns))
            yield return Draw(
                Of(result.Plan, one.Design, one.Appraisal!, options),
                $"The condition for {Words.Quote(one.Name)}.",
                one.Appraisal!
            );
        if (designs.Length > MostDesigns)
            yield return new Paragraph($"Only the best {MostDesigns} designs are drawn.");
    }

    private static Block Draw(Either<Error, Chart> chart, string subject, Appraisal appraisal) =>
        chart.OrNull() is not { } drawn
            ? new Paragraph($"{subject} It cannot be drawn: {((Error)chart).Message}.")
            : new Figure(
                Plot.Svg(drawn),
                $"{subject} d_π is the gain from moving subjects to a dose: above zero, that improves the "
                    + "design. An optimal design stays at or below zero, and touches it at each of its doses that is not "
                    + "held up by a least share."
                    + (
                        appraisal.Condition!.IsStationarity
                            ? " Here the cap on the number of doses forbids adding one where d_π is positive."
                            : ""
                    )
                    + (appraisal.Maximin is null ? "" : " It is taken under the least favourable prior.")
            );

    private static Either<Error, Chart> Of(Plan plan, ApproximateDesign design, Appraisal appraisal, RunOptions options)
    {
        var (space, support) = (plan.Study.Space, design.Doses.ToArray());
        var prior = appraisal.Maximin is { } maximin ? plan.Prior.Reweighted(maximin.LeastFavourablePrior.ToArray()) : plan.Prior;
        return DesignProblem
            .Create(plan.Study.WithEstimator(plan.Study.Definition.Estimator), prior, options)
            .Map(problem =>
            {
                var axis = DoseScale.For(space.Range, support);
                var doses =
                    space.Levels
                    ?? Array.FindAll(
                        Peaks.Merge(axis.Grid, problem.Grid.Doses, support, [appraisal.Condition!.At]),
                        space.Allows
                    );
                var kernel = problem.Kernel(options);
                double[] probes = [.. support, .. doses];
                var descent = double.IsFinite(kernel.Value(design))
                    ? new FeasibleDescent(space, design).Feasible(kernel.Descent(probes))
                    : [];
                Point[] points = [.. descent.Select((value, i) => new Point(axis.Position(probes[i]), value))];
                Point[] curve = [.. points.Skip(support.Length)];
                return new Chart(
                    axis.Scale,
                    new("d_π / criterion"),
                    [
                        space.Levels is null ? new("d_π", Mark.Line, 0, curve) : new("allowed doses", Mark.Dot, 0, curve),
                        new("doses of the design", Mark.Dot, 2, [.. points.Take(support.Length)]),
                    ]
                )
                {
                    Horizontals = [0],
                };
            });
    }
}
