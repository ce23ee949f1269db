using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search.Reporting;

/// <summary>Evaluates a study's own designs, alone or beside the optimal one.</summary>
internal static class Evaluator
{
    /// <summary>Below this many significant digits, a result says that it has lost them.</summary>
    public const int SoundDigits = 8;

    /// <summary>What keeps a study's designs from being evaluated on their own.</summary>
    public static IEnumerable<Problem> Check(Study study, NamedDesign[] designs) =>
        CheckAny(designs).Concat(CheckSizes(study, designs));

    /// <summary>Every dose of a listed design needs a subject.</summary>
    public static IEnumerable<Problem> CheckSizes(Study study, IEnumerable<NamedDesign> designs)
    {
        var n = study.SampleSize;
        foreach (var (name, design) in designs.Where(listed => listed.Design.Points > n))
            yield return new(
                "n",
                $"n = {n} is smaller than the {design.Points} {study.Factors.Noun}s of the design {Words.Quote(name)}"
            );
    }

    public static EvaluatedDesign Beside(Assessment optimal, CompiledObjective compiled, NamedDesign listed, RunOptions options)
    {
        var objective = compiled.Objective;
        double ByKernel(Objective resized) => (compiled with { Objective = resized }).Kernel(options).Value(listed.Design);
        var evaluated = new EvaluatedDesign(listed, objective.Evaluate(new(listed.Design), options), objective.Space);
        return Beside(optimal, evaluated, new(objective, ByKernel));
    }

    public static EvaluatedDesign Beside(Assessment optimal, EvaluatedDesign listed, MatchingSize matching) =>
        listed.Assessment is not { } own
            ? listed
            : listed with
            {
                Efficiency = optimal.Loss / own.Loss,
                MatchingSampleSize = matching.SampleSize(own, optimal),
            };

    public static IEnumerable<Notice> LostDigits(IEnumerable<EvaluatedDesign> designs) =>
        designs.SelectMany(design => LostDigits(design.Name, design.Assessment));

    public static IEnumerable<Notice> LostDigits(string? listed, Assessment? assessment)
    {
        if (assessment?.Criterion.Digits is { } digits and < SoundDigits)
            yield return DesignNotices.LostDigits(listed, digits);
    }

    private static IEnumerable<Problem> CheckAny(NamedDesign[] designs) =>
        designs.Length > 0
            ? []
            : [new("designs", "the study lists no design to evaluate; add one, such as [designs.usual] with doses = [0, 1, 2]")];

    public static EvaluatedDesign Alone(CompiledPlan ready, NamedDesign listed, RunOptions options)
    {
        var leastFavourable = LeastFavourablePrior.OfDesign(ready.Compiled, listed.Design, options);
        return new(listed, ready.Evaluate(listed.Design, leastFavourable, knownPeak: null, options), ready.Compiled.Space);
    }
}
