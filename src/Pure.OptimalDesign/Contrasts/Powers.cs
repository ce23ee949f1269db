using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>Adds the power of each design to a result, if its study has a test.</summary>
internal static class Powers
{
    public static Either<Error, OptimalDesign> Add(OptimalDesign result, RunOptions options) =>
        PlannedTest
            .Of(result.Study, result.Plan.Experiment.Space.Allocated)
            .Map(planned => planned.OrNull() is { } test ? With(result, test, options) : result);

    public static Either<Error, Evaluation> Add(Evaluation result, RunOptions options) =>
        PlannedTest
            .Of(result.Study)
            .Map(planned =>
                planned.OrNull() is { } test
                    ? new Evaluation(result.Plan, With(result.Designs, result.Study, test, options), result.Warnings.ToArray())
                    : result
            );

    /// <summary>The power at the counts that efficient rounding gives; null if there are more doses than subjects.</summary>
    private static DesignPower? OfShares(PlannedTest test, ApproximateDesign design, int n) =>
        design.Round(n).OrNull() is { } counts ? test.PowerOf(counts) : null;

    private static OptimalDesign With(OptimalDesign result, PlannedTest test, RunOptions options)
    {
        var power = test.PowerOf(result.Counts);
        return result with
        {
            Power = power,
            Comparisons = new(With(result.Comparisons, result.Study, test, options)),
            Warnings = new(Warnings(result.Plan, power, test.Settings).Concat(result.Warnings.ToArray())),
        };
    }

    private static EvaluatedDesign[] With(Arr<EvaluatedDesign> designs, Study study, PlannedTest test, RunOptions options) =>
        Blocks.Map(
            designs.Count,
            options,
            d => designs[d] with { Power = Prelude.Optional(OfShares(test, designs[d].Design, study.NewSubjects)!) }
        );

    private static IEnumerable<string> Warnings(Plan plan, DesignPower power, TestSettings settings)
    {
        var remedy = plan.CanRefine
            ? "\"puredesign refine\" finds the best design that keeps it, and \"puredesign size\" the n at which this one does."
            : "\"puredesign size\" gives the n that it needs.";
        if (!power.Meets(settings))
            yield return $"The design has less power than test.power = {Words.Number(settings.Power!.Value)}: {power.Describe(settings)}. {remedy}";
        if (plan.Data is not null)
            yield return "The power is that of both stages as one fixed design, and ignores the responses so far. "
                + "The test's level is not guaranteed when the doses depend on those responses.";
    }
}
