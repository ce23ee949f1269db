using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation.Refining;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>A study at one n, as a plan sees it.</summary>
/// <param name="Prior">Its prior in atoms, under fixed weights.</param>
/// <param name="Trials">Its trials under the listed truths.</param>
/// <param name="Practice">The design of <see cref="Ranking.Practice"/>.</param>
internal sealed record PlanSetting(Plan Prior, TrialSetting Trials, ExactDesign Practice)
{
    public Study Study => Trials.Study;

    public static Either<Error, PlanSetting> Of(Study study, int n, RunOptions options) =>
        from plain in study.WithFixedWeights(n).For(Purpose.Refinement).AsQuery()
        from planner in Planner.For(plain, Purpose.Refinement, options)
        from prior in planner.Own
        from trials in Refiner.SettingOf(planner, [])
        from practice in Ranking.Practice.DesignOf(trials) is { } design
            ? Either<Error, ExactDesign>.Right(design)
            : RunnableDesigns.NoneFound
        select new PlanSetting(prior, trials, practice);

    /// <summary>The subjects of each arm, for a ratio that is given as a design of one block.</summary>
    public ExactDesign Allocated(ExactDesign ratio) => RandomisationRatio.Rounded(ratio, Trials.Rules);

    /// <summary>Practice as a plan would state it.</summary>
    public PlanChoice PracticeAsChoice()
    {
        var counts = Practice.Counts.ToArray();
        var equalParts = new ExactDesign(Practice.Arms, Array.ConvertAll(counts, _ => 1));
        var isEqual = counts.Max() - counts.Min() <= 1;
        var ratio = isEqual
            ? null
            : RandomisationRatio.Nearest(Practice.ToShares(), Study.MaxBlock, Trials.Rules).FirstOrDefault();
        return new(ratio ?? equalParts, TemperedWeights.OfPractice(Trials.Candidates.Length));
    }

    /// <summary>Each of the study's own constraints that a ratio breaks, in words.</summary>
    public IEnumerable<string> Violations(ExactDesign ratio)
    {
        var design = Allocated(ratio);
        foreach (var violation in Trials.Rules.Violations(design))
            yield return violation;
        if (ratio.Total > Study.MaxBlock)
            yield return $"its blocks have {ratio.Total} subjects, and max_block is {Study.MaxBlock}";
        if (Trials.Test?.Passes(design) == false)
            yield return "it has less power than test.power";
    }

    /// <summary>Unlisted truths that are defined wherever the listed ones must be.</summary>
    public UnlistedTruths Unlisted(UnlistedSet set, RunOptions options)
    {
        var space = Study.Space;
        var arms = Arm.Distinct([.. space.Region.Landmarks, .. space.Allocated?.Arms ?? []]);
        return UnlistedTruths.Of(Study, Trials.Truths, arms, set, options);
    }
}
