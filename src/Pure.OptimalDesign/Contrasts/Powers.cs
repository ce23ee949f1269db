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
    /// <summary>The listed designs, each with any power at the counts that efficient rounding gives.</summary>
    public static EvaluatedDesign[] OfListed(
        EvaluatedDesign[] designs,
        int n,
        Func<ExactDesign, DesignPower?> powerOf,
        RunOptions options
    ) =>
        Blocks.Map(
            designs.Length,
            options,
            d =>
                designs[d].Design.Round(n).OrNull() is { } counts
                    ? designs[d] with
                    {
                        Power = powerOf(counts).AsOption(),
                    }
                    : designs[d]
        );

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
