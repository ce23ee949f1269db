using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>The best fit so far of one candidate to each trial of a block.</summary>
internal sealed class Fits(int order, int capacity)
{
    /// <summary>A row for each parameter of its model, with a lane for each trial.</summary>
    public Lanes[][] Parameters { get; } = Batch.Rows(order, LaneMath.Vectors(capacity));

    /// <summary>The sum of the groups' losses; infinite if no start gave a likelihood.</summary>
    public double[] Loss { get; } = new double[capacity];

    public bool[] Converged { get; } = new bool[capacity];

    public double[] Of(int trial) => Array.ConvertAll(Parameters, row => row.At(trial));

    public Fit At(int trial) => new(Of(trial), Loss[trial], Converged[trial]);

    /// <summary>Copies the parameters of some trials into the lanes of a batch.</summary>
    public void Gather(ReadOnlySpan<int> trials, Lanes[][] rows)
    {
        for (var j = 0; j < rows.Length; j++)
        {
            for (var lane = 0; lane < trials.Length; lane++)
                rows[j].At(lane) = Parameters[j].At(trials[lane]);
        }
    }

    /// <summary>Takes over other fits where they gain more than a margin in log-likelihood.</summary>
    public void Adopt(Fits others, Likelihood likelihood, double margin)
    {
        for (var trial = 0; trial < likelihood.Data.Trials; trial++)
        {
            var loss = others.Loss[trial];
            var isSounder = others.Converged[trial] && !Converged[trial] && loss <= Loss[trial];
            if (double.IsFinite(loss) && (isSounder || loss < Loss[trial] - (margin * likelihood.Unit(loss, trial))))
                Set(trial, others.At(trial));
        }
    }

    public void CopyTo(Fits others)
    {
        Loss.CopyTo(others.Loss, 0);
        Converged.CopyTo(others.Converged, 0);
        for (var j = 0; j < Parameters.Length; j++)
            Parameters[j].CopyTo(others.Parameters[j], 0);
    }

    public void Set(int trial, Fit fit)
    {
        Loss[trial] = fit.Loss;
        Converged[trial] = fit.Converged;
        for (var j = 0; j < fit.Values.Length; j++)
            Parameters[j].At(trial) = fit.Values[j];
    }
}

/// <summary>One candidate's fit to one trial.</summary>
internal sealed record Fit(double[] Values, double Loss, bool Converged);

/// <summary>The starts that wait to be polished: each a trial, and values for all parameters.</summary>
internal sealed class Starts(int order)
{
    private readonly List<int> trials = [];
    private readonly List<double> values = [];

    public int Count => trials.Count;

    public double this[int start, int parameter] => values[(start * order) + parameter];

    /// <summary>One start for the first trial.</summary>
    public static Starts At(double[] parameters)
    {
        var starts = new Starts(parameters.Length);
        starts.Add(trial: 0, parameters);
        return starts;
    }

    public int TrialOf(int start) => trials[start];

    public void Add(int trial, ReadOnlySpan<double> parameters)
    {
        trials.Add(trial);
        values.AddRange(parameters);
    }

    /// <summary>A start for each of the first trials, from rows that begin with the parameters and have a trial in each lane.</summary>
    public void AddLanes(Lanes[][] rows, int count)
    {
        for (var trial = 0; trial < count; trial++)
        {
            trials.Add(trial);
            for (var j = 0; j < order; j++)
                values.Add(rows[j].At(trial));
        }
    }

    public void Add(Starts others)
    {
        trials.AddRange(others.trials);
        values.AddRange(others.values);
    }

    /// <summary>Those of the starts whose values pass a test.</summary>
    public Starts Where(Func<double[], bool> keeps)
    {
        var kept = new Starts(order);
        for (var start = 0; start < Count; start++)
        {
            double[] parameters = [.. values.GetRange(start * order, order)];
            if (keeps(parameters))
                kept.Add(trials[start], parameters);
        }

        return kept;
    }

    public void Clear()
    {
        trials.Clear();
        values.Clear();
    }
}

/// <summary>How hard a fit looks for the global maximum.</summary>
/// <param name="GridPoints">About how many points the grid of the nonlinear parameters has.</param>
/// <param name="Starts">The most local maxima of that grid that are polished.</param>
/// <param name="Spread">The further starts, spread over the bounds, where the grid's fit is not the likelihood itself.</param>
/// <param name="Margin">How far, in log-likelihood, below the grid's best point they may be.</param>
/// <param name="Tolerance">The gain in log-likelihood below which one more Newton step ends the fit.</param>
/// <param name="Iterations">The most steps from one start.</param>
internal sealed record FitEffort(int GridPoints, int Starts, int Spread, double Margin, double Tolerance, int Iterations)
{
    /// <summary>For real data, where a fit takes milliseconds at any effort, and a missed maximum would be a wrong answer.</summary>
    public static FitEffort Thorough =>
        new(GridPoints: 8_000, Starts: 40, Spread: 64, Margin: double.PositiveInfinity, Tolerance: 1e-10, Iterations: 2_000)
        {
            TriesEveryStart = true,
        };

    /// <summary>For simulated trials, where a rare miss by a hair is lost in the Monte Carlo error.</summary>
    public static FitEffort Quick =>
        new(GridPoints: 640, Starts: 3, Spread: 6, Margin: 0.15, Tolerance: 1e-5, Iterations: 300) { IsSparing = true };

    /// <summary>For ranking designs while they are tuned, where a miss harms every design about equally.</summary>
    public static FitEffort Rough => Quick with { Starts = 2, Spread = 0, Tolerance = 1e-4 };

    /// <summary>For tuning a plan, whose many truths need many trials: one start from a coarse grid, and a loose polish.</summary>
    public static FitEffort Sketch => Rough with { GridPoints = 240, Starts = 1, CrossingSteps = 16, Tolerance = 1e-2 };

    /// <summary>Log-likelihoods this close are a tie.</summary>
    public double Tie => 10 * Tolerance;

    /// <summary>In simulated trials, the steps in which a fitted curve that can turn is scanned for a target dose.</summary>
    public int CrossingSteps { get; init; } = DoseScan.FineSteps;

    /// <summary>Whether the study's own start and the nested fits are tried even where the grid has found a maximum.</summary>
    public bool TriesEveryStart { get; init; }

    /// <summary>
    /// Whether a binary or count trial is spared the work that seldom changes its fit. It gets spread starts only without
    /// <see cref="GuideTrust"/>, and then half of them; and it is not fitted again under a barrier that it does not feel.
    /// </summary>
    public bool IsSparing { get; init; }
}
