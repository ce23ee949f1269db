using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;

namespace Pure.OptimalDesign.Verification;

/// <summary>Recomputes the claims of a design result by Theory alone: no kernel and no search has a part in it.</summary>
internal sealed class DesignClaimChecks(Plan plan, RunOptions options)
{
    private Objective Objective => plan.Objective;

    public Either<Error, Check[]> Run(OptimumClaim? optimum, DesignClaim[] listed, ProfileClaim? profile)
    {
        DesignClaim[] all = optimum is null ? listed : [optimum.Design, .. listed];
        var lengths = all.SelectMany(claim =>
            claim.LeastFavourablePrior is { } weights ? Shares.Check(weights, plan.Prior.Count, claim.PriorKey) : []
        );
        return Problem.Unless(lengths, () => All(optimum, listed, profile).ToArray());
    }

    private static string YesNo(bool truth) => truth ? "yes" : "no";

    private List<Check> All(OptimumClaim? optimum, DesignClaim[] listed, ProfileClaim? profile)
    {
        var optima = new OptimumClaimChecks(plan, options);
        var checks = new List<Check>();
        var optimal = optimum is null ? null : Evaluate(optimum.Design);
        if (optimum is not null)
            checks.AddRange(OfDesign(optimum.Design, optimal));
        if (optimum is not null && optimal is not null)
            checks.AddRange(optima.OfCounts(optimum, optimal).Concat(optima.OfInfimum(optimum, optimal)));

        // A result from another program has no rounding, and need not list the study's designs.
        if (listed.Length + plan.Study.Definition.Designs.Count > 0 && optimum is not { RoundingEfficiency: null })
            checks.Add(OfListing(listed));
        foreach (var claim in listed)
        {
            var own = Evaluate(claim);
            checks.AddRange(OfDesign(claim, own).Concat(OfComparison(claim, own, optimal)));
        }

        checks.AddRange(
            plan.AtomOptima.SelectMany(
                (own, j) => optima.OfAtomOptimum($"atom {j}", Objective.MeanUnder(plan.Prior.Only(j)), own)
            )
        );
        if (optimum is not null && profile is not null)
            checks.AddRange(new ProfileClaimChecks(plan, options).Run(profile, optimum.Design.Design));
        return checks;
    }

    private DesignEvaluation? Evaluate(DesignClaim claim)
    {
        var request = new EvaluationRequest(claim.Design) { LeastFavourable = claim.LeastFavourablePrior };
        var statesCondition = claim.Holds is not null || claim.Max is not null;
        return Objective.Evaluate(statesCondition ? request.WithTheoryPeak(options) : request, options).OrNull();
    }

    private Check OfListing(DesignClaim[] listed)
    {
        static bool IsSame(ApproximateDesign a, ApproximateDesign b) =>
            ((double[])[.. a.Doses, .. a.Weights]).SequenceEqual([.. b.Doses, .. b.Weights]);
        var own = plan.Study.Definition.Designs;
        var areSame =
            listed.Length == own.Count
            && own.Select((one, i) => listed[i].Name == Words.Quote(one.Name) && IsSame(listed[i].Design, one.Design))
                .All(same => same);
        return Check.Holds("the listed designs are the study's", "the study's designs", areSame);
    }

    private IEnumerable<Check> OfDesign(DesignClaim claim, DesignEvaluation? found)
    {
        var name = claim.Name;
        yield return Check.Same(
            $"{name}: constraints broken",
            "the study's doses",
            Check.Listed(claim.Violations),
            Check.Listed(Objective.Space.Violations(claim.Design))
        );
        yield return Check.Same(
            $"{name}: can fit every candidate",
            "(2.13)",
            YesNo(claim.Value is not null),
            YesNo(found is not null)
        );
        if (claim.Value is not { } value || found is null)
            yield break;
        var criterion = found.Criterion;
        var tolerance = Math.Max(claim.Tolerance, Math.Pow(10, -criterion.Digits));
        yield return Check.Relative($"{name}: criterion", Objective.Criterion.Source, value, criterion.Value, tolerance);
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
                criterion.RootMse ?? double.NaN,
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
            var given = Objective.MeanOf(new FixedWeightCriterion(plan.Study.Candidates.WithWeights(weights)));
            yield return Check.Relative(
                $"{name}: criterion at the stated candidate weights",
                "(2.18), (2.19)",
                criterion.Value,
                given.LossOf(claim.Design, options),
                tolerance
            );
        }

        foreach (var check in found.Condition is { } condition ? OfCondition(claim, condition, tolerance, criterion.Digits) : [])
            yield return check;
    }

    private IEnumerable<Check> OfCondition(DesignClaim claim, OptimalityCondition found, double rounding, int digits)
    {
        var name = claim.Name;
        var slack = Math.Max(2e-6, 10 * rounding) + (Math.Max(1e-3, 10 * rounding) * found.Max);
        if (claim.Holds is { } holds)
            yield return Check.Same($"{name}: necessary condition holds", "Theorem 3.2", YesNo(holds), YesNo(found.Holds));

        // With its digits lost, d_π peaks wherever rounding puts it; the result says so, and only the stated peak is checked.
        if (claim.Max is { } max && (digits >= Evaluator.SoundDigits || found.Holds))
            yield return Check.Absolute($"{name}: largest d_π / Φ, over all doses", "(3.6)", max, found.Max, slack);
        if (claim is { Max: { } height, At: { } at } && !found.IsStationarity)
        {
            var request = new EvaluationRequest(claim.Design)
            {
                LeastFavourable = claim.LeastFavourablePrior,
                FindPeak = _ => at,
            };
            var there = Objective.Evaluate(request, options).OrNull()?.Condition;
            var isPeak = there is not null && (Objective.Space.Allows(at) || claim.Design.Doses.ToArray().Contains(at));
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

    private IEnumerable<Check> OfComparison(DesignClaim claim, DesignEvaluation? own, DesignEvaluation? optimal)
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
        double Ratio(long size)
        {
            if (size == 0)
                return double.PositiveInfinity;
            var resized = Objective.WithSampleSize((int)size);
            return resized.LossOf(claim.Design, options)
                / resized.Experiment.AllSubjects
                / (optimal.Loss / plan.Experiment.AllSubjects);
        }
        var isLeast = Ratio(n) <= 1 + tolerance && Ratio(n - 1) >= 1 - tolerance;
        yield return Check.Holds($"{claim.Name}: first does as well at n = {Words.Count(n)}", "(3.1)", isLeast);
    }
}
