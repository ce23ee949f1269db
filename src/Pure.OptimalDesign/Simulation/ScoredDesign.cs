using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>How one design and estimator did in simulated trials, over all the truths. It has value equality.</summary>
public sealed record ScoredDesign
{
    /// <summary>"A few trials" are so many, or one in a hundred if that is fewer.</summary>
    internal const int FewTrials = 20;

    internal ScoredDesign(string name, ExactDesign counts, Estimator estimator)
    {
        Name = name;
        Counts = counts;
        Estimator = estimator;
    }

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>Its new subjects.</summary>
    public ExactDesign Counts { get; }

    /// <summary>The estimator.</summary>
    public Estimator Estimator { get; }

    /// <summary>The mean squared error by which designs are ranked: a trial with no estimate costs ten times the plain design's.</summary>
    public double Mse { get; internal init; }

    /// <summary>The Monte Carlo standard error of <see cref="Mse"/>.</summary>
    public double MseStandardError { get; internal init; }

    /// <summary>The share of the trials that gave no estimate.</summary>
    public double FailedShare { get; internal init; }

    /// <summary>The median of the absolute error, over the trials with an estimate.</summary>
    public Option<double> MedianError { get; internal init; }

    /// <summary>Its 90th percentile.</summary>
    public Option<double> Percentile90Error { get; internal init; }

    /// <summary>Whether a few trials make most of <see cref="Mse"/>, which may then be far from its true value.</summary>
    public bool IsDominated { get; internal init; }

    /// <summary>In a refinement whose study has a test, its power.</summary>
    public Option<DesignPower> Power { get; internal init; }

    /// <summary>The root mean squared error of the trials that give an estimate.</summary>
    internal Option<double> RmseOfEstimates { get; init; }

    internal double RootMse => Math.Sqrt(Mse);
}
