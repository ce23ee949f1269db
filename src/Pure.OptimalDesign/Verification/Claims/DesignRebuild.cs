using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>The numbers of one design, or why it has none, with the checks of what was chosen for it.</summary>
internal sealed record CheckedDesign(Either<Error, Assessment> Evaluation, Check[] Evidence);

/// <summary>Evaluates the designs of a saved result again, by Theory alone.</summary>
internal sealed class DesignRebuild(Plan plan, RunOptions options)
{
    /// <summary>Two scans find the height of a peak to within these: the first for a height near 0, the second for a large one.</summary>
    private const double PeakSlack = 2e-6,
        RelativePeakSlack = 1e-3;

    private Objective Objective => plan.Objective;

    /// <summary>How far a stated peak may be from the one that Theory finds, given the relative error of the criterion.</summary>
    public static double SlackOfPeak(double height, double error) =>
        Math.Max(PeakSlack, 10 * error) + (Math.Max(RelativePeakSlack, 10 * error) * height);

    public static Check CanFit(string name, Assessment? found) =>
        Check.Holds($"{name}: can fit every candidate", "(2.13)", found is not null);

    public IEnumerable<Problem> Problems(IEnumerable<Choices> stated) =>
        stated.SelectMany(choices =>
            choices.LeastFavourablePrior is { } weights ? Shares.Check(weights, plan.Prior.Count, choices.PriorKey) : []
        );

    /// <summary>The study's own designs, alone or beside an optimal one.</summary>
    public (EvaluatedDesign[] Designs, Check[] Evidence) Listed(Choices[] stated, Assessment? optimal)
    {
        var designs = new List<EvaluatedDesign>();
        var evidence = new List<Check>();
        foreach (var listed in plan.Study.Designs)
        {
            var name = Words.Quote(listed.Name);
            var choices = stated.ElementAtOrDefault(designs.Count) ?? new();
            var found = optimal is null ? WithCondition(name, listed.Design, choices) : Plain(name, listed.Design, choices);
            designs.Add(Beside(optimal, new(listed, found.Evaluation, Objective.Space), choices));
            evidence.AddRange(found.Evidence.Concat(OfWorstAtoms(name, found.Evaluation.OrNull())));
        }

        return ([.. designs], [.. evidence]);
    }

    /// <summary>The condition is taken at the stated peak, so that it repeats to rounding. Theory's own scan must find none higher.</summary>
    public CheckedDesign WithCondition(string name, ApproximateDesign design, Choices choices)
    {
        var request = RequestFor(design, choices);
        var scanned = Objective.Evaluate(request.WithTheoryPeak(options), options);
        if (scanned.OrNull() is not { Condition: { IsStationarity: false } overAll } || choices.Peak is not { } peak)
            return WithWeights(name, design, choices, scanned);

        if (!Objective.Space.Region.Allows(peak) && !peak.IsIn(design.Arms))
            return new(scanned, [Check.Holds($"{name}: the stated peak is at an allowed dose", "the study's doses", false)]);

        var atPeak = Objective.Evaluate(request with { FindPeak = _ => peak }, options);
        var found = WithWeights(name, design, choices, atPeak);
        return atPeak.OrNull() is { } assessment
            ? found with
            {
                Evidence = [.. found.Evidence, .. OfPeak(name, assessment, overAll)],
            }
            : found;
    }

    private static AssessmentRequest RequestFor(ApproximateDesign design, Choices choices) =>
        new(design) { LeastFavourable = choices.LeastFavourablePrior is { } prior ? Shares.Rescale(prior) : null };

    private static IEnumerable<Check> OfPeak(string name, Assessment stated, OptimalityCondition overAll)
    {
        var condition = stated.Condition!;
        yield return Check.Same(
            $"{name}: necessary condition holds, over all doses",
            "Theorem 3.2",
            Check.YesNo(condition.Holds),
            Check.YesNo(overAll.Holds)
        );

        // With its digits lost, d_π peaks wherever rounding puts it; the result says so, and only the stated peak is checked.
        if (stated.Criterion.Digits >= Evaluator.SoundDigits || overAll.Holds)
            yield return Check.Absolute(
                $"{name}: largest d_π / Φ, over all doses",
                "(3.6)",
                condition.Max,
                overAll.Max,
                SlackOfPeak(overAll.Max, stated.Criterion.AllowedError)
            );
    }

    private CheckedDesign Plain(string name, ApproximateDesign design, Choices choices) =>
        WithWeights(name, design, choices, Objective.Evaluate(RequestFor(design, choices), options));

    /// <summary>The best weights of the candidates need not be unique, so the stated ones only have to be as good as Theory's.</summary>
    private CheckedDesign WithWeights(string name, ApproximateDesign design, Choices choices, Either<Error, Assessment> found)
    {
        if (found.OrNull() is not { OptimalWeights: not null } assessment || choices.CandidateWeights is not { } weights)
            return new(found, []);
        var candidates = plan.Study.Candidates.WithWeights(Shares.Rescale(weights));
        var check = Check.Relative(
            $"{name}: criterion at the stated candidate weights",
            "(2.18), (2.19)",
            assessment.Criterion.Value,
            Objective.MeanOf(new FixedWeightCriterion(candidates)).LossOf(design, options),
            assessment.Criterion.AllowedError
        );
        return new(assessment with { OptimalWeights = candidates }, [check]);
    }

    /// <summary>For an optimal design this is a part of the condition.</summary>
    private IEnumerable<Check> OfWorstAtoms(string name, Assessment? found)
    {
        if (found?.Maximin is { } maximin)
            yield return Check.AtMost(
                $"{name}: how far the least favourable prior is from the worst atoms",
                "each atom's own optimum",
                plan.ConditionTolerance + DesignTolerances.RatioErrorOf(found.Criterion),
                maximin.Gap
            );
    }

    private EvaluatedDesign Beside(Assessment? optimal, EvaluatedDesign listed, Choices choices) =>
        optimal is null
            ? listed
            : Evaluator.Beside(
                optimal,
                listed,
                new(Objective, resized => resized.LossOf(listed.Design, options)) { Guess = choices.MatchingSampleSize }
            );
}
