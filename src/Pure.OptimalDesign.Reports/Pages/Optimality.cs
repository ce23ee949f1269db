using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>What the condition of Theorems 3.1 and 3.2 does and does not say about a design, in words.</summary>
internal static class Optimality
{
    public const string NotSufficient =
        "The condition is necessary and not sufficient: a design that fails it can be improved, but one that meets it may be "
        + "only a local optimum.";

    private const string OnJump =
        "The design lies on a jump of the criterion: next to it, under some true curve, a fitted curve meets a bound, changes to "
        + "another best fit or loses its target. The condition below does not apply there. A real trial smooths such a jump, so go by "
        + "the simulated check, or by \"puredesign refine\".";

    public static IEnumerable<Block> Of(OptimalDesign result)
    {
        var condition = result.Condition;
        if (result.Infimum.IsSome)
            yield return new Paragraph(Singular(result));
        if (result.StopReason == StopReason.OnJump)
            yield return new Paragraph(OnJump);
        yield return new Paragraph($"{Verdict(condition)} {Evidence(result.Study, result.Design, condition)}{Bound(condition)}");
        if (!condition.ProvesOptimality && (condition.EfficiencyBound.IsNone || condition.IsStationarity))
            yield return new Paragraph($"{NotSufficient} This design is the best that a search from many starts found.");
    }

    public static string WhyStopped(StopReason reason) =>
        "The search did not meet the optimality condition, so a better design may exist: "
        + (
            reason == StopReason.RoundLimit
                ? "the design was still improving after the most rounds allowed."
                : "no step improved the design any further."
        );

    private static string Singular(OptimalDesign result)
    {
        var infimum = result.Infimum.IfNone(0);
        var distance = Math.Max(0, result.DistanceFromInfimum);
        return "The optimum is singular: it has too few doses to fit every candidate. This design is a neighbour that can fit "
            + $"them. Its criterion is {(double.IsFinite(distance) ? Digits.Percent(distance, 3) + " " : "")}above the infimum "
            + $"of {Words.Number(infimum)}, and that distance, not the condition below, is the claim. Doses with a tiny share "
            + "are there only to make the fit possible.";
    }

    private static string Verdict(OptimalityCondition condition) =>
        condition.ProvesOptimality
            ? "The design is optimal: the criterion is convex, and the condition of the equivalence theorem holds."
            : $"The necessary condition {(condition.Holds ? "holds" : "does not hold")}.";

    private static string Evidence(Study study, ApproximateDesign design, OptimalityCondition condition)
    {
        var at = condition.Max > condition.Tolerance ? $", at {new ArmText(study, design.Arms).Named(condition.Peak)}" : "";
        var measure = condition.IsStationarity
            ? $"The cap of {Words.Count(design.Points, study.Factors.Noun)} binds, so the condition is one of stationarity: the fastest "
                + "relative gain from shifting a dose or a share"
            : $"The fastest relative gain from moving subjects to any allowed {study.Factors.Noun}";
        var gap =
            condition.SupportGap > condition.Tolerance && condition.Max <= condition.Tolerance
                ? $" On the design's own doses it is {Words.Number(condition.SupportGap, 2)} away from zero."
                : "";
        return $"{measure} is {Words.Number(condition.Max, 2)}{at}; the tolerance is "
            + $"{Words.Number(condition.Tolerance, 2)}.{gap}{Scanned(study.Space.Region)}";
    }

    /// <summary>A peak that is narrower than a step of the grid could be missed.</summary>
    private static string Scanned(Region region) =>
        region is { IsContinuous: true, IsLine: false }
            ? $" That is from a grid of up to {Words.Count(region.PerRange(RegionScan.FinalArms))} values of each range, which are closest "
                + "where the information changes fastest, and a search around each of its highest peaks."
            : "";

    private static string Bound(OptimalityCondition condition) =>
        condition.EfficiencyBound.IsNone
            ? ""
            : $" Its efficiency is at least {LowerBound(condition, 3).Text}"
                + (condition.IsStationarity ? " of that of the best design with no cap." : ".");

    /// <summary>The equivalence theorem's bound, rounded down so that what is shown is a bound too.</summary>
    public static Cell LowerBound(OptimalityCondition? condition, int decimals)
    {
        var bound = condition?.EfficiencyBound.IfNone(double.NaN) ?? double.NaN;
        var steps = Math.Pow(10, decimals + 2);
        return double.IsFinite(bound) ? new(Words.Percent(Math.Floor(bound * steps) / steps, decimals), bound) : Cell.Missing;
    }
}
