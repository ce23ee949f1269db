using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign;

/// <summary>The best design that the search found for a study, with the evidence for it. It has no value equality.</summary>
public sealed record OptimalDesign
{
    internal OptimalDesign(ConfirmedOptimum optimum) => Optimum = optimum;

    /// <summary>The study.</summary>
    public Study Study => Plan.Study;

    /// <summary>The atoms over which the criterion was taken, after any update by data.</summary>
    public Prior Prior => Plan.Prior;

    /// <summary>The share of the prior at which the target does not exist, and which <see cref="Prior"/> leaves out.</summary>
    public double TargetAbsent => Plan.Absent.Share;

    /// <summary>For a continuous prior, the estimated relative error that its rule leaves in the criterion.</summary>
    public Option<double> PriorError => Results.IfFinite(Plan.Integration.Error ?? double.NaN);

    /// <summary>The doses and shares of the n new subjects.</summary>
    public ApproximateDesign Design => Optimum.Design;

    /// <summary>The same doses with whole numbers of subjects.</summary>
    public ExactDesign Counts => Optimum.Counts;

    /// <summary>The criterion of <see cref="Design"/>, by the literal formulas.</summary>
    public CriterionValue Criterion => Assessment.Criterion;

    /// <summary>The necessary condition, by the literal formulas.</summary>
    public OptimalityCondition Condition => Assessment.Condition!;

    /// <summary>The efficiency of <see cref="Counts"/> against <see cref="Design"/>: what rounding costs.</summary>
    public double RoundingEfficiency => Optimum.RoundingEfficiency;

    /// <summary>The candidates; with optimal weights, if the study asks for those.</summary>
    public CandidateSet Candidates => Optimum.Candidates;

    /// <summary>The efficiencies and the least favourable prior of a maximin study.</summary>
    public Option<Maximin> Maximin => Assessment.Maximin.AsOption();

    /// <summary>At a singular optimum, the infimum of the criterion, which <see cref="Design"/> comes within 0.1% of.</summary>
    public Option<double> Infimum => Optimum.Infimum;

    /// <summary>The power of <see cref="Counts"/>, if the study has a test.</summary>
    public Option<DesignPower> Power { get; internal init; }

    /// <summary>Why the search stopped.</summary>
    public StopReason StopReason => Optimum.StopReason;

    /// <summary>The study's own designs, compared with this one.</summary>
    public Arr<EvaluatedDesign> Comparisons { get; internal init; }

    /// <summary>The design in simulated trials of its real size, once <see cref="ModelAveraging.CheckFiniteSample"/> has run them.</summary>
    public Option<FiniteSample> FiniteSample { get; internal init; }

    /// <summary>For a next stage, the fit to the data so far; none if they are too few for it, which a warning then explains.</summary>
    public Option<ModelFit> FirstStage { get; internal init; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<Notice> Notices => new(OwnNotices.Concat(FiniteSample.OrNull()?.Notices ?? []));

    /// <summary>The text of each of <see cref="Notices"/>.</summary>
    public Arr<string> Warnings => Notice.Texts(Notices);

    internal ConfirmedOptimum Optimum { get; init; }

    /// <summary>Those that do not come from <see cref="FiniteSample"/>.</summary>
    internal Notice[] OwnNotices { get; init; } = [];

    internal Plan Plan => Optimum.Plan;

    internal Assessment Assessment => Optimum.Assessment;

    /// <summary>What the figures show, once <see cref="ModelAveraging.Profile"/> has added it; otherwise null.</summary>
    internal DesignProfile? Profile { get; init; }

    /// <summary>The part of <see cref="Profile"/> that a saved result holds; null if there is none.</summary>
    internal EfficiencyProfile? OverPrior { get; init; }

    /// <summary>At a singular optimum, how far above the infimum the criterion is, in relative terms.</summary>
    internal double DistanceFromInfimum => (Criterion.Value / Infimum.IfNone(double.NaN)) - 1;

    /// <summary>See <see cref="Search.Global.Optimum.Witness"/>.</summary>
    internal ApproximateDesign? Witness => Optimum.Witness;

    internal bool IsSuccess => Optimum.IsSuccess;
}

/// <summary>Why a search stopped. A cancelled one returns an error instead of a design.</summary>
public enum StopReason
{
    /// <summary>The design meets the necessary condition.</summary>
    ConditionMet,

    /// <summary>The optimum cannot fit every candidate; the design is a neighbour within 0.1% of it that can.</summary>
    SingularOptimum,

    /// <summary>No step improved the design, though it does not meet the condition.</summary>
    Stalled,

    /// <summary>The design was still improving after the most rounds allowed.</summary>
    RoundLimit,

    /// <summary>With separate curves, the design lies where the criterion jumps, and the condition does not apply.</summary>
    OnJump,
}
