using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>Recomputes by Theory what a result claims of an optimum: its counts, its infimum, and each atom's own optimum.</summary>
internal sealed class OptimumClaimChecks(Plan plan, RunOptions options)
{
    /// <summary>A witness carries a trace of background, so it meets the condition only to about this.</summary>
    private const double WitnessTolerance = 1e-3;

    private Experiment Experiment => plan.Experiment;

    /// <summary>For a convex criterion the condition proves that no design is much better; otherwise it would prove nothing.</summary>
    private bool IsProvable => plan.IsConvex && Experiment.Space.MaxPoints is null;

    public Check OfConstraints(string name, ApproximateDesign design) =>
        Check.Same($"{name}: constraints broken", "the study's doses", "none", Check.Listed(Experiment.Space.Violations(design)));

    /// <param name="design">The shares.</param>
    /// <param name="counts">The counts.</param>
    /// <param name="mayBeExchanged">Whether a small sample was improved by moving subjects, as our own results are.</param>
    /// <param name="isOnJump">Whether subjects may have been moved back across a jump, in a sample of any size.</param>
    public IEnumerable<Check> OfCounts(ApproximateDesign design, ExactDesign counts, bool mayBeExchanged, bool isOnJump = false)
    {
        const string Source = "Pukelsheim (2006), chapter 12";
        static string Text(ExactDesign? design) =>
            design is null ? "none" : Words.List(design.Counts.ToArray().Select(count => Words.Fixed(count, 0)));
        var rounded = Experiment.Space.Round(design, Experiment.NewSubjects).OrNull();
        yield return Check.Same("counts: sum to n", "n", Words.Count(Experiment.NewSubjects), Words.Count(counts.Total));
        yield return OfConstraints("counts", counts.ToShares());
        if (isOnJump && rounded is not null && Experiment.NewSubjects >= SubjectExchange.LargeSample)
            rounded = SubjectExchange.BackAcrossJump(Experiment.Space, rounded, Loss(design), Loss);
        if (Experiment.NewSubjects >= SubjectExchange.LargeSample || !mayBeExchanged || rounded is null)
        {
            yield return Check.Same("counts: efficient rounding", Source, Text(counts), Text(rounded));
            yield break;
        }

        var best = SubjectExchange.Neighbours(Experiment.Space, counts).Append(rounded).Min(Loss);
        yield return Check.AtMost(
            "counts: gain from efficient rounding, or from moving a subject",
            Source,
            2 * SubjectExchange.LeastGain,
            (Loss(counts) / best) - 1
        );
    }

    public IEnumerable<Check> OfInfimum(OptimumClaim claim, Assessment optimal)
    {
        if (claim.Infimum is not var (witness, infimum))
            yield break;
        const string Source = "the witness design";
        var found = Evaluate(plan.Objective, new(witness) { LeastFavourable = claim.Choices.LeastFavourablePrior }, options);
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

        if (IsProvable)
            yield return OfCondition("singular optimum: largest d_π / Φ of the witness", "(3.6)", found);
    }

    /// <param name="name">The atom, as the checks name it.</param>
    /// <param name="local">The objective at that atom alone.</param>
    /// <param name="optimum">What is claimed to be its optimum.</param>
    public IEnumerable<Check> OfAtomOptimum(string name, Objective local, AtomOptimum optimum)
    {
        var found = Evaluate(local, new(optimum.Design), options.Quiet);
        yield return Check.Relative(
            $"{name}: its own optimum",
            "(3.1)",
            optimum.Value,
            found?.Criterion.Value ?? double.NaN,
            found is null ? 0 : found.Criterion.AllowedError
        );
        if (IsProvable)
            yield return OfCondition($"{name}: largest d / Φ of that optimum", "(3.3)", found);
    }

    private Assessment? Evaluate(Objective objective, AssessmentRequest request, RunOptions run) =>
        objective.Evaluate(IsProvable ? request.WithTheoryPeak(run) : request, run).OrNull();

    private Check OfCondition(string name, string source, Assessment? found) =>
        Check.AtMost(name, source, Math.Max(WitnessTolerance, plan.ConditionTolerance), found?.Condition!.Max ?? double.NaN);

    private double Loss(ApproximateDesign design) => plan.Objective.LossOf(design, options);

    private double Loss(ExactDesign counts) => Loss(counts.ToShares());
}
