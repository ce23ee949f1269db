using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>What a simulation does beyond its study. Runs and seed are the study's. It has value equality.</summary>
public sealed record SimulationRequest
{
    /// <summary>Whether to run the optimal design too. It is always run if the study lists no design.</summary>
    public bool IncludeOptimal { get; init; }

    /// <summary>Whether to measure how often the 95% intervals of a fit hold the truth.</summary>
    public bool MeasureCoverage { get; init; }

    /// <summary>How those intervals are found.</summary>
    public IntervalMethod Interval { get; init; }

    /// <summary>Set only to verify a result.</summary>
    internal StatedOptimum? Stated { get; init; }
}

/// <summary>The simulated errors of a study, for each truth, design and estimator. It has no value equality.</summary>
public sealed record SimulationResult
{
    internal SimulationResult(Study study, SimulationRequest request) => (Study, Request) = (study, request);

    /// <summary>The study, which holds the runs and the seed.</summary>
    public Study Study { get; }

    /// <summary>The truths: the study's, or else atoms of its prior with their deviations added.</summary>
    public Arr<Truth> Truths { get; internal init; }

    /// <summary>The side that any test looks at; null for both.</summary>
    internal TestDirection? Side { get; init; }

    /// <summary>One cell for each truth, design and estimator, in that order of nesting.</summary>
    public Arr<SimulationCell> Cells { get; internal init; }

    /// <summary>Each design and estimator over the truths that have a target, best first, by the rule of <see cref="ScoredDesign.Mse"/>.</summary>
    public Arr<ScoredDesign> Ranking { get; internal init; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<Notice> Notices { get; internal init; }

    /// <summary>The text of each of <see cref="Notices"/>.</summary>
    public Arr<string> Warnings => Notice.Texts(Notices);

    internal SimulationRequest Request { get; }

    /// <summary>The share of the prior that has no target; null if the truths are not from the prior.</summary>
    internal double? TargetAbsent { get; init; }

    /// <summary>The large-sample prediction for a design and estimator, averaged over the truths; NaN if some truth has none.</summary>
    internal double PredictedMse(ScoredDesign score) =>
        Cells
            .ToArray()
            .Where(cell => cell.Design == score.Name && cell.Estimator == score.Estimator && Truths[cell.Truth].HasTarget)
            .Sum(cell => Truths[cell.Truth].Weight * cell.PredictedMse.IfNone(double.NaN));
}

/// <summary>
/// The error of one estimator on one design under one truth. Failed trials are counted, and are in none of its averages.
/// It has value equality.
/// </summary>
public sealed record SimulationCell
{
    internal SimulationCell(int truth, string design, ExactDesign counts, Estimator estimator) =>
        (Truth, Design, Counts, Estimator) = (truth, design, counts, estimator);

    /// <summary>The truth's position, from 0.</summary>
    public int Truth { get; }

    /// <summary>The design's name.</summary>
    public string Design { get; }

    /// <summary>The design's new subjects.</summary>
    public ExactDesign Counts { get; }

    /// <summary>The estimator.</summary>
    public Estimator Estimator { get; }

    /// <summary>The mean squared error; none if fewer than two trials gave an estimate.</summary>
    public Option<double> Mse { get; internal init; }

    /// <summary>The Monte Carlo standard error of <see cref="Mse"/>.</summary>
    public Option<double> MseStandardError { get; internal init; }

    /// <summary>The mean of the estimate less the truth.</summary>
    public Option<double> Bias { get; internal init; }

    /// <summary>Φ / N, with θ from the truth, γ₀ = fixed_at and δ = √N (γ − γ₀), where that exists.</summary>
    public Option<double> PredictedMse { get; internal init; }

    /// <summary>ν / √N, likewise.</summary>
    public Option<double> PredictedBias { get; internal init; }

    /// <summary>On request, the share of all trials whose 95% interval holds the truth.</summary>
    public Option<double> Coverage { get; internal init; }

    /// <summary>With that, the median width of the interval over the first 100 trials. An open side counts up to the end of the range.</summary>
    public Option<double> Width { get; internal init; }

    /// <summary>Under a truth without a target, the share of all trials that give an estimate all the same.</summary>
    public Option<double> Claimed { get; internal init; }

    /// <summary>If the study has a test, the share of all trials in which it finds a dose-response. It is the same for every estimator.</summary>
    public Option<double> Rejected { get; internal init; }

    /// <summary>The Monte Carlo standard error of <see cref="Rejected"/>.</summary>
    public Option<double> RejectedStandardError { get; internal init; }

    /// <summary>With a test, dose levels and a dose as the target, the share of all trials whose estimate is nearest to the right level.</summary>
    public Option<double> RightLevel { get; internal init; }

    /// <summary>The trials in which the estimator had no candidate with an estimate.</summary>
    public long Failed { get; internal init; }

    /// <summary>The trials in which some candidate had no estimate, so that the others shared its weight.</summary>
    public long Incomplete { get; internal init; }

    /// <summary>The trials in which some candidate had a parameter on a bound.</summary>
    public long OnBound { get; internal init; }
}
