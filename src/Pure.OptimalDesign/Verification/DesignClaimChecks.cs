using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification;

/// <summary>Recomputes the claims of a design result by Theory alone: no kernel and no search has a part in it.</summary>
internal sealed class DesignClaimChecks(Plan plan, RunOptions options)
{
    private Study Study => plan.Study;

    public Check[] Run(OptimumClaim? optimum, DesignClaim[] listed)
    {
        var optima = new OptimumClaimChecks(plan, options);
        var optimal = optimum is null ? null : Appraise(optimum.Design).OrNull();
        return
        [
            .. optimum is null ? [] : OfDesign(optimum.Design, optimal),
            .. optimum is null || optimal is null
                ? []
                : optima.OfCounts(optimum, optimal).Concat(optima.OfInfimum(optimum, optimal)),
            .. listed.Length + Study.Definition.Designs.Count == 0 || optimum is { RoundingEfficiency: null }
                ? []
                : new[] { OfListing(listed) },
            .. listed.SelectMany(claim =>
                Appraise(claim).OrNull() is var own ? OfDesign(claim, own).Concat(OfComparison(claim, own, optimal)) : []
            ),
            .. (plan.LocalOptima ?? []).SelectMany(optima.OfLocalOptimum),
        ];
    }

    private static string YesNo(bool truth) => truth ? "yes" : "no";

    private Either<Error, Appraisal> Appraise(DesignClaim claim) =>
        Appraisal.Of(
            plan,
            claim.Design,
            claim.LeastFavourablePrior,
            claim.Holds is null && claim.Max is null ? null : Appraisal.TheoryPeak(claim.Design, options),
            options
        );

    private Check OfListing(DesignClaim[] listed)
    {
        static bool IsSame(ApproximateDesign a, ApproximateDesign b) =>
            ((double[])[.. a.Doses, .. a.Weights]).SequenceEqual([.. b.Doses, .. b.Weights]);
        var own = Study.Definition.Designs;
        var areSame =
            listed.Length == own.Count
            && own.Select((one, i) => listed[i].Name == Words.Quote(one.Name) && IsSame(listed[i].Design, one.Design))
                .All(same => same);
        return Check.Same("the listed designs are the study's", "the study's designs", "yes", YesNo(areSame));
    }

    private IEnumerable<Check> OfDesign(DesignClaim claim, Appraisal? found)
    {
        var name = claim.Name;
        yield return Check.Same(
            $"{name}: constraints broken",
            "the study's doses",
            Check.Listed(claim.Violations),
            Check.Listed(Study.Space.Violations(claim.Design))
        );
        yield return Check.Same(
            $"{name}: can fit every candidate",
            "(2.13)",
            YesNo(claim.Value is not null),
            YesNo(found is not null)
        );
        if (claim.Value is not { } value || found is null)
            yield break;
        var (criterion, tolerance) = (found.Criterion, Math.Max(claim.Tolerance, Math.Pow(10, -found.Criterion.Digits)));
        yield return Check.Relative(
            $"{name}: criterion",
            Study.IsD ? "det J" : "(3.1), (3.2)",
            value,
            criterion.Value,
            tolerance
        );
        if (claim.Bias2 is { } bias2)
            yield return Check.Absolute(
                $"{name}: squared bias",
                "(2.18)",
                bias2,
                criterion.Bias2.IfNone(double.NaN),
                tolerance * criterion.Value
            );
        if (claim.Variance is { } variance)
            yield return Check.Relative(
                $"{name}: variance",
                "(2.19)",
                variance,
                criterion.Variance.IfNone(double.NaN),
                tolerance
            );
        if (claim.Rmse is { } rmse)
            yield return Check.Relative(
                $"{name}: root mean squared error",
                "(3.1)",
                rmse,
                Math.Sqrt(criterion.Value / Study.AllSubjects),
                tolerance
            );
        if (claim.WorstEfficiency is { } worst)
            yield return Check.Relative(
                $"{name}: worst efficiency",
                "each atom's own optimum",
                worst,
                found.Maximin?.WorstEfficiency ?? double.NaN,
                Math.Max(tolerance, 1e-7)
            );
        if (claim.CandidateWeights is { } weights)
        {
            var given = Study.WithEstimator(Estimator.Fixed, Study.Candidates.WithWeights(weights));
            yield return Check.Relative(
                $"{name}: criterion at the stated candidate weights",
                "(2.18), (2.19)",
                criterion.Value,
                Appraisal.LossOf(plan with { Study = given }, claim.Design, options),
                tolerance
            );
        }

        foreach (var check in found.Condition is { } condition ? OfCondition(claim, condition, tolerance, criterion.Digits) : [])
            yield return check;
    }

    private IEnumerable<Check> OfCondition(DesignClaim claim, OptimalityCondition found, double rounding, int digits)
    {
        var (name, slack) = (claim.Name, Math.Max(2e-6, 10 * rounding) + (Math.Max(1e-3, 10 * rounding) * found.Max));
        if (claim.Holds is { } holds)
            yield return Check.Same($"{name}: necessary condition holds", "Theorem 3.2", YesNo(holds), YesNo(found.Holds));

        // With its digits lost, d_π peaks wherever rounding puts it; the result says so, and only the stated peak is checked.
        if (claim.Max is { } max && (digits >= Evaluator.SoundDigits || found.Holds))
            yield return Check.Absolute($"{name}: largest d_π / Φ, over all doses", "(3.6)", max, found.Max, slack);
        if (claim is { Max: { } height, At: { } at } && !found.IsStationarity)
        {
            var there = Appraisal.Of(plan, claim.Design, claim.LeastFavourablePrior, (_, _) => at, options).OrNull()?.Condition;
            var isPeak = there is not null && (Study.Space.Allows(at) || claim.Design.Doses.ToArray().Contains(at));
            yield return Check.Absolute(
                $"{name}: d_π / Φ at the stated peak",
                "(3.6)",
                height,
                isPeak ? there!.Max : double.NaN,
                slack
            );
        }

        if (claim.ProvesOptimality is { } proves)
            yield return Check.Same(
                $"{name}: proved optimal",
                "equivalence theorem",
                YesNo(proves),
                YesNo(found.ProvesOptimality)
            );
        if (claim.EfficiencyBound is { } bound)
            yield return Check.Relative(
                $"{name}: bound on efficiency",
                "equivalence theorem",
                bound,
                found.EfficiencyBound.IfNone(double.NaN),
                1e-3
            );
    }

    private IEnumerable<Check> OfComparison(DesignClaim claim, Appraisal? own, Appraisal? optimal)
    {
        if (optimal is null || claim.Efficiency is not { } efficiency)
            yield break;
        if (own is null)
        {
            yield return Check.Relative($"{claim.Name}: efficiency", "(3.2)", efficiency, double.NaN, 0);
            yield break;
        }

        var tolerance = Math.Max(1e-7, Math.Pow(10, 1 - Math.Min(own.Criterion.Digits, optimal.Criterion.Digits)));
        yield return Check.Relative($"{claim.Name}: efficiency", "(3.2)", efficiency, optimal.Loss / own.Loss, tolerance);
        if (claim.MatchingSampleSize is not (> 0 and <= Limits.SampleSize and var n))
            yield break;
        double Ratio(long size) =>
            Study.WithSampleSize((int)size) is var other && size > 0
                ? Appraisal.LossOf(plan with { Study = other }, claim.Design, options)
                    / other.AllSubjects
                    / (optimal.Loss / Study.AllSubjects)
                : double.PositiveInfinity;
        var isLeast = Ratio(n) <= 1 + tolerance && Ratio(n - 1) >= 1 - tolerance;
        yield return Check.Same($"{claim.Name}: first does as well at n = {Words.Count(n)}", "(3.1)", "yes", YesNo(isLeast));
    }
}
