using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search;

/// <summary>Evaluates a study's own designs, alone or beside the optimal one.</summary>
internal static class Evaluator
{
    /// <summary>Below this many significant digits, a result says that it has lost them.</summary>
    public const int SoundDigits = 8;

    public static Either<Error, Evaluation> Run(Study study, RunOptions options) =>
        from enough in Problem.Unless(CheckDesigns(study, needsOne: true), () => study).AsQuery()
        from plan in Plan.Choose(study, null, [], null, options)
        from ready in LocalOptima.Prepare(plan, options)
        let designs = study
            .Definition.Designs.Select(listed => new EvaluatedDesign(
                listed,
                Appraisal.Of(
                    ready.Plan,
                    listed.Design,
                    LocalOptima.LeastFavourable(ready.Problem, listed.Design, options),
                    Appraisal.KernelPeak(ready.Problem, listed.Design, options),
                    options
                ),
                plan.Study.Space
            ))
            .ToArray()
        select new Evaluation(ready.Plan, designs, [.. plan.Warnings, .. LostDigits(designs)]);

    public static IEnumerable<Problem> CheckDesigns(Study study, bool needsOne)
    {
        var (designs, n) = (study.Definition.Designs, study.Definition.SampleSize);
        if (needsOne && designs.Count == 0)
            yield return new(
                "designs",
                "the study lists no design to evaluate; add one, such as [designs.usual] with doses = [0, 1, 2]"
            );
        foreach (var (name, design) in designs.Where(listed => listed.Design.Points > n))
            yield return new("n", $"n = {n} is smaller than the {design.Points} doses of the design {Words.Quote(name)}");
    }

    public static EvaluatedDesign Compare(
        Plan plan,
        DesignProblem problem,
        NamedDesign listed,
        Appraisal optimal,
        RunOptions options
    )
    {
        var evaluated = new EvaluatedDesign(listed, Appraisal.Of(plan, listed.Design, null, null, options), plan.Study.Space);
        return evaluated.Appraisal is not { } own
            ? evaluated
            : evaluated with
            {
                Efficiency = optimal.Loss / own.Loss,
                MatchingSampleSize = MatchingSampleSize(problem, listed.Design, own, optimal, options) is var n and < 1e15
                    ? Option<long>.Some((long)Math.Max(1, n))
                    : default,
            };
    }

    public static IEnumerable<string> LostDigits(IEnumerable<EvaluatedDesign> designs) =>
        designs.SelectMany(design => LostDigits($"The design {Words.Quote(design.Name)}", design.Appraisal));

    public static IEnumerable<string> LostDigits(string subject, Appraisal? appraisal) =>
        appraisal?.Criterion.Digits is { } digits and < SoundDigits
            ?
            [
                $"{subject} is nearly singular: rounding may have left only {Words.Count(Math.Max(digits, 0), "significant digit")} in its criterion, and fewer in its condition.",
            ]
            : [];

    /// <summary>More subjects shrink the variance but not the bias, since the deviation δ/√N stays what it is.</summary>
    private static double MatchingSampleSize(
        DesignProblem problem,
        ApproximateDesign design,
        Appraisal own,
        Appraisal optimal,
        RunOptions options
    )
    {
        var (study, goal) = (problem.Study, optimal.Loss * (1 + 1e-9));
        if (
            study.Space.Allocated is null
            && !study.UsesAic
            && !study.IsMaximin
            && study.Definition.Estimator != Estimator.OptimalWeights
        )
        {
            var bias2 = own.Criterion.Bias2.IfNone(0);
            return bias2 < goal ? Math.Ceiling(study.NewSubjects * (own.Loss - bias2) / (goal - bias2)) : double.PositiveInfinity;
        }

        bool Suffices(int n) =>
            study.WithSampleSize(n) is var other
            && (problem with { Study = other }).Kernel(options).Value(design) / other.AllSubjects <= goal / study.AllSubjects;
        var (low, high) = (0, (int)Math.Min(Math.Ceiling(study.NewSubjects * own.Loss / goal), Limits.SampleSize));
        for (; !Suffices(high); (low, high) = (high, (int)Math.Min(4L * high, Limits.SampleSize)))
        {
            if (high == Limits.SampleSize)
                return double.PositiveInfinity;
        }

        for (var middle = low + ((high - low) / 2); middle > low; middle = low + ((high - low) / 2))
            (low, high) = Suffices(middle) ? (low, middle) : (middle, high);
        return high;
    }
}
