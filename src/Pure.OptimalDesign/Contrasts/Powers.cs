using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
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

    public static IEnumerable<Notice> Notices(Plan plan, DesignPower power, TestSettings settings)
    {
        if (!power.Meets(settings))
            yield return DesignNotices.LowPower(
                settings.Power!.Value,
                power.Under(settings),
                power.Describe(settings),
                plan.CanRefine
            );
        if (plan.Data is not null)
            yield return DesignNotices.TwoStagePower();
    }
}
