using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification;

/// <summary>Recomputes by Theory what a result claims of an optimum: its counts, its infimum, and each atom's own optimum.</summary>
internal sealed class OptimumClaimChecks(Plan plan, RunOptions options)
{
    /// <summary>A witness carries a trace of background, so it meets the condition only to about this.</summary>
    private const double WitnessTolerance = 1e-3;

    private Study Study => plan.Study;

    public IEnumerable<Check> OfCounts(OptimumClaim claim, Appraisal optimal)
    {
        const string Source = "Pukelsheim (2006), chapter 12";
        if (claim.SumOfWeights is { } sum)
            yield return Check.Absolute("design: shares sum to 1", "(2.1)", 1, sum, 1e-12);
        if (claim.Counts is not { } counts)
            yield break;
        static string Text(ExactDesign? design) =>
            design is null ? "none" : Words.List(design.Counts.ToArray().Select(count => Words.Fixed(count, 0)));
        var (rounded, loss) = (Study.Space.Round(claim.Design.Design, Study.NewSubjects).OrNull(), Loss(counts));
        yield return Check.Same("counts: sum to n", "n", Words.Count(Study.NewSubjects), Words.Count(counts.Total));
        yield return Check.Same(
            "counts: constraints broken",
            "the study's doses",
            "none",
            Check.Listed(Study.Space.Violations(counts.ToShares()))
        );
        if (claim.RoundingEfficiency is { } efficiency)
            yield return Check.Relative(
                "counts: efficiency against the shares",
                "(3.2)",
                efficiency,
                optimal.Loss / loss,
                Math.Max(1e-8, Math.Pow(10, 1 - optimal.Criterion.Digits))
            );
        if (Study.NewSubjects >= SubjectExchange.LargeSample || claim.RoundingEfficiency is null || rounded is null)
        {
            yield return Check.Same("counts: efficient rounding", Source, Text(counts), Text(rounded));
            yield break;
        }

        var best = SubjectExchange.Neighbours(Study.Space, counts).Append(rounded).Min(Loss);
        yield return Check.AtMost(
            "counts: gain from efficient rounding, or from moving a subject",
            Source,
            2 * SubjectExchange.LeastGain,
            (loss / best) - 1
        );
    }

    public IEnumerable<Check> OfInfimum(OptimumClaim claim, Appraisal optimal)
    {
        if (claim.Infimum is not var (witness, infimum))
            yield break;
        const string Source = "the witness design";
        var found = Appraisal
            .Of(
                plan,
                witness,
                claim.Design.LeastFavourablePrior,
                Study.IsConvex ? Appraisal.TheoryPeak(witness, options) : null,
                options
            )
            .OrNull();
        yield return Check.AtMost(
            "singular optimum: distance from the infimum",
            Source,
            SingularOptimum.Tolerance,
            (optimal.Criterion.Value / infimum) - 1
        );
        yield return Check.Relative(
            "singular optimum: infimum",
            Source,
            infimum,
            found?.Criterion.Value ?? double.NaN,
            Math.Max(3e-4, Math.Pow(10, -found?.Criterion.Digits ?? 0))
        );

        // For a convex criterion this proves that no design is much better; otherwise it would prove nothing.
        if (Study.IsConvex && Study.Space.MaxPoints is null)
            yield return Check.AtMost(
                "singular optimum: largest d_π / Φ of the witness",
                "(3.6)",
                Math.Max(WitnessTolerance, Study.ConditionTolerance),
                found?.Condition!.Max ?? double.NaN
            );
    }

    public IEnumerable<Check> OfLocalOptimum(LocalOptimum optimum, int atom)
    {
        var local = plan with
        {
            Study = Study.WithEstimator(Study.Definition.Estimator),
            Prior = plan.Prior.Only(atom),
            LocalOptima = null,
        };
        var found = Appraisal
            .Of(local, optimum.Design, null, Study.IsConvex ? Appraisal.TheoryPeak(optimum.Design, options) : null, options.Quiet)
            .OrNull();
        yield return Check.Relative(
            $"atom {atom}: its own optimum",
            "(3.1)",
            optimum.Value,
            found?.Criterion.Value ?? double.NaN,
            Math.Max(1e-8, Math.Pow(10, -found?.Criterion.Digits ?? 0))
        );
        if (Study.IsConvex && Study.Space.MaxPoints is null)
            yield return Check.AtMost(
                $"atom {atom}: largest d / Φ of that optimum",
                "(3.3)",
                Math.Max(WitnessTolerance, Study.ConditionTolerance),
                found?.Condition!.Max ?? double.NaN
            );
    }

    private double Loss(ExactDesign counts) => Appraisal.LossOf(plan, counts.ToShares(), options);
}
