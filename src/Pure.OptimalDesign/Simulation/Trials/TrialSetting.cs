using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>What all simulations of one study share. It is immutable.</summary>
/// <param name="Study">The study.</param>
/// <param name="Experiment">Its doses and n, with the subjects of any data counted as allocated.</param>
/// <param name="Truths">The curves that trials are drawn from.</param>
/// <param name="Candidates">The models that are fitted to each trial.</param>
internal sealed record TrialSetting(Study Study, Experiment Experiment, Truth[] Truths, CompiledCandidate[] Candidates)
{
    /// <summary>The microseconds for a candidate with five groups: to fit it at all, and for each start and nonlinear parameter.</summary>
    private const double BaseCost = 2,
        StartCost = 2;

    /// <summary>The barrier of a link that can leave the family's range takes several passes.</summary>
    private const double BarrierFactor = 2;

    /// <summary>The groups for which those costs were measured.</summary>
    private const double UsualGroups = 5;

    /// <summary>The test whose power a refinement reports and keeps; null if there is none.</summary>
    public PlannedTest? Test { get; init; }

    /// <summary>The test whose contrasts admit candidates to an average; null if all are admitted.</summary>
    public PlannedTest? Admission { get; } =
        Study.Among == Among.Significant ? PlannedTest.Of(Study, Experiment.Space.Allocated).ToOption().Flatten().OrNull() : null;

    public FitEffort Effort { get; init; } = FitEffort.Quick with { IsSparing = Study.Methods.SparesStarts };

    /// <summary>The study's own rules for arms.</summary>
    public ArmRules Rules => new(new(Experiment.Space, Study.DoseStep), Experiment.NewSubjects, Study.MinSubjects ?? 1);

    /// <summary>The doses that the largest candidate needs: one for each parameter of its curve.</summary>
    public int DosesNeeded => Candidates.Max(candidate => candidate.CurveParameters);

    public static TrialSetting Of(Study study, Truth[] truths) => Of(study, study.Experiment, truths);

    /// <summary>A parameter that has no prior starts from its value in the first truth.</summary>
    public static TrialSetting Of(Study study, Experiment experiment, Truth[] truths) =>
        new(
            study,
            experiment,
            truths,
            CompiledCandidate.Of(study.CandidateModels(new(truths[0].Curve.Values, [], 1) { Curve = truths[0].CurveName }))
        );

    /// <summary>The trials under each truth, if an ordinary one gets so many.</summary>
    public int[] RunsOfEach(int runs) => Array.ConvertAll(Truths, truth => runs * truth.Repeats);

    /// <summary>
    /// About the microseconds that one trial takes on one core. Budgets are counted in these and not by a clock, so that a
    /// rerun simulates the same trials.
    /// </summary>
    public double CostOfTrial(int newArms)
    {
        double CostOf(CompiledCandidate candidate)
        {
            var starts = WorkingScale.IsExact(candidate.Model) ? 0.5 : 2 + Effort.Spread;
            var cost = BaseCost + (StartCost * starts * candidate.Nonlinear.Length);
            return candidate.Model.CanLeaveFamily ? BarrierFactor * cost : cost;
        }

        var groups = newArms + (Experiment.Space.Allocated?.Doses.Count ?? 0);
        return Candidates.Sum(CostOf) * Math.Max(1, groups / UsualGroups);
    }
}
