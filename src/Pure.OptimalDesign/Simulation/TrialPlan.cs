using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>What is asked of a plan, beside its study. It has value equality.</summary>
public sealed record PlanRequest
{
    /// <summary>The share of the randomised subjects who will give no response.</summary>
    public double Dropout { get; init; }
}

/// <summary>
/// A design and its analysis, chosen together, beside practice: equal groups with smooth AIC weights. All errors are from fresh
/// trials that the tuning never saw. It has no value equality.
/// </summary>
public sealed record TrialPlan
{
    internal TrialPlan(Study study, Study planned, ExactDesign design, ExactDesign practice, PlanComparison listed)
    {
        Study = study;
        PlannedStudy = planned;
        Design = design;
        Practice = practice;
        Listed = listed;
    }

    /// <summary>The study as it was given.</summary>
    public Study Study { get; }

    /// <summary>That study with n, the design under the name "planned", the weights and the estimator. Fit the trial with it.</summary>
    public Study PlannedStudy { get; }

    /// <summary>The doses and their evaluable subjects: <see cref="Ratio"/>, rounded to n.</summary>
    public ExactDesign Design { get; }

    /// <summary>The parts of the arms, in the order of the doses. Their sum is the size of a block.</summary>
    public Arr<int> Ratio { get; internal init; }

    /// <summary>The number to randomise, so that n are expected to remain. With any dropout, it is in whole blocks.</summary>
    public long Randomised { get; internal init; }

    /// <summary>g of the tempered weights, in the order of <see cref="Study.Candidates"/>.</summary>
    public Arr<double> Weights => new(PlannedStudy.Candidates.Weights);

    /// <summary>λ of the tempered weights.</summary>
    public double Tempering => PlannedStudy.Tempering;

    /// <summary>The design of practice: equal groups on all levels, or the plain design on a range.</summary>
    public ExactDesign Practice { get; }

    /// <summary>Whether it is clearly better than practice under the listed truths, and not clearly worse under the unlisted.</summary>
    public bool BeatsPractice { get; internal init; }

    /// <summary>The listed truths, which may be atoms of the prior.</summary>
    public Arr<Truth> Truths { get; internal init; }

    /// <summary>The figures under each of <see cref="Truths"/>.</summary>
    public Arr<PlanComparison> ByTruth { get; internal init; }

    /// <summary>The figures over all of them.</summary>
    public PlanComparison Listed { get; }

    /// <summary>The figures over the unlisted truths; none if there are no such truths.</summary>
    public Option<PlanComparison> Unlisted { get; internal init; }

    /// <summary>The power of the design, if the study has a test. It is at least any <c>test.power</c>.</summary>
    public Option<DesignPower> Power { get; internal init; }

    /// <summary>The power of practice.</summary>
    public Option<DesignPower> PracticePower { get; internal init; }

    /// <summary>The power of the design under smaller effects and larger standard deviations; empty without a test.</summary>
    public Arr<PowerSensitivity> Sensitivity { get; internal init; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<Notice> Notices { get; internal init; }

    /// <summary>The text of each of <see cref="Notices"/>.</summary>
    public Arr<string> Warnings => Notice.Texts(Notices);

    internal int Block => Ratio.ToArray().Sum();

    internal double Dropout { get; init; }

    /// <summary>Whether the plan is practice itself.</summary>
    internal bool IsPractice { get; init; }

    internal Truth[] UnlistedTruths { get; init; } = [];

    /// <summary>The fresh trials of each design under each listed truth. The unlisted truths share as many in all.</summary>
    internal int FreshRuns { get; init; }

    /// <summary>The trials under each listed truth that gave the coverage.</summary>
    internal int CoverageRuns { get; init; }

    /// <summary>The share of the prior that has no target.</summary>
    internal double TargetAbsent { get; init; }
}

/// <summary>A plan beside practice, on the same trials. It has value equality.</summary>
public sealed record PlanComparison
{
    internal PlanComparison(EstimateQuality plan, EstimateQuality practice)
    {
        Plan = plan;
        Practice = practice;
    }

    /// <summary>The figures of the plan.</summary>
    public EstimateQuality Plan { get; }

    /// <summary>Those of practice.</summary>
    public EstimateQuality Practice { get; }

    /// <summary>The share of the plan's trials whose 95% interval holds the truth; for listed truths only.</summary>
    public Option<double> Coverage { get; internal init; }

    internal double Ratio => Plan.Mse / Practice.Mse;
}

/// <summary>How well simulated trials estimate the target, under one truth or over several. It has value equality.</summary>
public sealed record EstimateQuality
{
    internal EstimateQuality() { }

    /// <summary>The mean squared error, by the rule of <see cref="ScoredDesign.Mse"/>.</summary>
    public double Mse { get; internal init; }

    /// <summary>The Monte Carlo standard error of <see cref="Mse"/>.</summary>
    public double MseStandardError { get; internal init; }

    /// <summary>The root mean squared error of the trials that give an estimate.</summary>
    public Option<double> Rmse { get; internal init; }

    /// <summary>The mean error of the trials that give an estimate.</summary>
    public Option<double> Bias { get; internal init; }

    /// <summary>If the target is a dose among levels: the share of trials whose estimate is nearest to the same level as the truth.</summary>
    public Option<double> RightLevel { get; internal init; }

    /// <summary>The share of the trials that give no estimate.</summary>
    public double FailedShare { get; internal init; }
}
