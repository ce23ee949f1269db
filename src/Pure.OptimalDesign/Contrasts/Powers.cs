using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>The power of a result's designs.</summary>
internal static class Powers
{
    /// <summary>The listed designs, each with its power if the study has a test.</summary>
    public static EvaluatedDesign[] OfListed(EvaluatedDesign[] designs, PlannedTest? test, int n, RunOptions options) =>
        test is null
            ? designs
            : Blocks.Map(
                designs.Length,
                options,
                d => designs[d] with { Power = OfShares(test, designs[d].Design, n).AsOption() }
            );

    /// <summary>The power at the counts that efficient rounding gives; null if there are more doses than subjects.</summary>
    private static DesignPower? OfShares(PlannedTest test, ApproximateDesign design, int n) =>
        design.Round(n).OrNull() is { } counts ? test.PowerOf(counts) : null;

    public static IEnumerable<string> Warnings(Plan plan, DesignPower power, TestSettings settings)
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
