using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>
/// A design tuned by simulation for the real sample size. All errors are from fresh trials that the tuning never saw.
/// It has no value equality.
/// </summary>
public sealed record Refinement
{
    internal Refinement(Study study, ExactDesign start, ExactDesign tuned) => (Study, Start, Tuned) = (study, start, tuned);

    /// <summary>The study, which holds the seed.</summary>
    public Study Study { get; }

    /// <summary>The design to use: the tuned one if its gain is real, and otherwise the start.</summary>
    public ExactDesign Design => IsImproved ? Tuned : Start;

    /// <summary>The asymptotically optimal design, from which the tuning started.</summary>
    public ExactDesign Start { get; }

    /// <summary>Whether <see cref="Gain"/> exceeds twice its standard error.</summary>
    public bool IsImproved => Gain > 2 * GainStandardError;

    /// <summary>The mean squared error of the start, averaged over the truths.</summary>
    public double StartMse { get; internal init; }

    /// <summary>The same for the tuned design.</summary>
    public double TunedMse { get; internal init; }

    /// <summary>The share of <see cref="StartMse"/> that the tuned design saves.</summary>
    public double Gain => 1 - (TunedMse / StartMse);

    /// <summary>The Monte Carlo standard error of <see cref="Gain"/>.</summary>
    public double GainStandardError { get; internal init; }

    /// <summary>The number of fresh trials for each truth and design.</summary>
    public int FreshRuns { get; internal init; }

    /// <summary>The truths over which the error is averaged.</summary>
    public Arr<Truth> Truths { get; internal init; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<string> Warnings { get; internal init; }

    internal ExactDesign Tuned { get; }

    internal Analysis Analysis { get; init; } = Analysis.For(Estimator.Fixed, []);
}
