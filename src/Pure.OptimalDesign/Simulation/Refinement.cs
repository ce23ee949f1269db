using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>
/// A design tuned by simulation for the real sample size. All errors are from fresh trials that the tuning never saw. It has
/// no value equality.
/// </summary>
public sealed record Refinement
{
    internal Refinement(Study study, ExactDesign start, ExactDesign tuned)
    {
        Study = study;
        Start = start;
        Tuned = tuned;
        Design = tuned;
    }

    /// <summary>The study, which holds the seed.</summary>
    public Study Study { get; }

    /// <summary>The design to use: of those that can be run, the best on the fresh trials.</summary>
    public ExactDesign Design { get; internal init; }

    /// <summary>The power of <see cref="Design"/>, if the study has a test. It is at least any <c>test.power</c>.</summary>
    public Option<DesignPower> Power { get; internal init; }

    /// <summary>The asymptotically optimal design, against which the gain is measured.</summary>
    public ExactDesign Start { get; }

    /// <summary>Whether the gain is more than chance could explain.</summary>
    public bool IsImproved { get; internal init; }

    /// <summary>The mean squared error of the start, by the rule of <see cref="ScoredDesign.Mse"/>.</summary>
    public double StartMse { get; internal init; }

    /// <summary>The same for the design to use.</summary>
    public double TunedMse { get; internal init; }

    /// <summary>The share of <see cref="StartMse"/> that the design saves.</summary>
    public double Gain => 1 - (TunedMse / StartMse);

    /// <summary>The Monte Carlo standard error of <see cref="Gain"/>.</summary>
    public double GainStandardError { get; internal init; }

    /// <summary>The design to use; then the start, the listed designs and the plain one, on the same trials.</summary>
    public Arr<ScoredDesign> Designs { get; internal init; }

    /// <summary>The nearest ratio of small whole numbers for the arms of <see cref="Design"/>, if one keeps the study's rules.</summary>
    public Option<Randomisation> Randomisation { get; internal init; }

    /// <summary>The number of fresh trials for each truth and design.</summary>
    public int FreshRuns { get; internal init; }

    /// <summary>The truths over which the error is averaged.</summary>
    public Arr<Truth> Truths { get; internal init; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<Notice> Notices { get; internal init; }

    /// <summary>The text of each of <see cref="Notices"/>.</summary>
    public Arr<string> Warnings => Notice.Texts(Notices);

    /// <summary><see cref="Design"/>; but a result of the first release kept the start unless the tuned design was clearly better.</summary>
    internal ExactDesign Tuned { get; }

    internal Analysis Analysis { get; init; } = Analysis.For(Estimator.Fixed, []);

    /// <summary>The share of the prior that has no target, by the study's own rule of integration, which needs no search to repeat.</summary>
    internal double TargetAbsent { get; init; }

    /// <summary>The plain design among <see cref="Designs"/>; null if there is none.</summary>
    internal ScoredDesign? Plain { get; init; }

    /// <summary>The least arm that was allowed.</summary>
    internal int MinSubjects { get; init; }
}

/// <summary>A ratio of small whole numbers for a design's arms, and what it costs. It has value equality.</summary>
public sealed record Randomisation
{
    internal Randomisation(int[] ratio, ExactDesign counts)
    {
        Ratio = new(ratio);
        Counts = counts;
    }

    /// <summary>The parts of the arms, in the order of the doses. Their sum is the size of a block.</summary>
    public Arr<int> Ratio { get; }

    /// <summary>The subjects allocated in that ratio.</summary>
    public ExactDesign Counts { get; }

    /// <summary>The share by which that raises the mean squared error, on the fresh trials.</summary>
    public double Cost { get; internal init; }

    /// <summary>The Monte Carlo standard error of <see cref="Cost"/>.</summary>
    public double CostStandardError { get; internal init; }
}
