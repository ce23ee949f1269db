using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>What a team does without us: equal groups on all levels, or the plain design on a range, with smooth AIC weights.</summary>
internal static class Practice
{
    public const string Name = "practice";

    public static Analysis Analysis { get; } = Analysis.For(Estimator.SmoothAic, []);

    /// <summary>Equal groups on levels need not keep the study's constraints. Null if n is too small for any design.</summary>
    public static ExactDesign? DesignOf(TrialSetting setting)
    {
        ExactDesign? EqualGroups(Arm[] arms) =>
            new ApproximateDesign(arms, Shares.Equal(arms.Length)).Round(setting.Experiment.NewSubjects).OrNull();
        var region = setting.Experiment.Space.Region;
        if (region.Factors.IsEmpty)
            return (region.IsContinuous ? null : EqualGroups(region.Landmarks)) ?? PlainDesign.Of(setting);
        return (region.IsContinuous ? PlainDesign.Of(setting) : null) ?? EqualGroups(PlainGrid.Of(setting));
    }

    /// <summary>What practice gives in a contest, unless that is known already; null if it has no design.</summary>
    public static Entrant? In(Contest contest, IEnumerable<Entrant> known, RunOptions options) =>
        DesignOf(contest.Setting) is { } design
            ? known.FirstOrDefault(one => one.Estimator == Analysis.Estimator && one.Counts.IsSameAs(design))
                ?? contest.Run(design, Analysis, options)
            : null;
}
