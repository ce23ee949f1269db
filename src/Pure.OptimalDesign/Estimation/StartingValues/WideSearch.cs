using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Estimation.StartingValues;

/// <summary>
/// Looks for a higher maximum of real data far from the usual starts: on every scale of <see cref="ScaleAxes"/>, and then
/// with the other sign of each slope. A fit changes only for a real gain, so a symmetric formula keeps the signs of its start.
/// </summary>
internal static class WideSearch
{
    /// <summary>The points of all grids of a candidate, before signs and bases of logarithms multiply them: about 0.1 s in all.</summary>
    private const double Points = 40_000;

    /// <summary>A start costs about as much as this many points, and the starts get the same time in all.</summary>
    private const double PointsPerStart = 200;

    /// <summary>So many candidates get that many points each; more share them.</summary>
    private const int FullCandidates = 4;

    /// <summary>The most grids of one candidate: every combination of scales for four parameters.</summary>
    private const int MostGrids = 256;

    /// <summary>The scales that <see cref="ScaleAxes"/> has.</summary>
    private const int Scales = 4;

    /// <summary>An axis needs its two ends, and more values than the most add nothing that Newton's method would not find.</summary>
    private const int LeastSteps = 2,
        MostSteps = 60;

    /// <summary>With more nonlinear parameters, even the coarsest grids would be too large.</summary>
    private const int MostParameters = 5;

    /// <summary>A smaller gain in log-likelihood is a drift along a ridge, and no other maximum.</summary>
    private const double RealGain = 1e-6;

    /// <summary>Most starts are hopeless, so each gets few steps; the best is then polished with full effort.</summary>
    private static FitEffort Scouting =>
        FitEffort.Thorough with
        {
            Starts = 4,
            Spread = 0,
            Iterations = 120,
            TriesEveryStart = false,
        };

    /// <summary>Replaces those of the fitter's fits that can be bettered.</summary>
    /// <param name="fitter">The fits to one set of data.</param>
    /// <param name="coarse">Those data, in few enough groups for a grid.</param>
    /// <param name="scouted">Those data, in as few groups as their likelihood allows.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Improve(Fitter fitter, TrialData coarse, TrialData scouted, CancellationToken cancellation)
    {
        var candidates = fitter.Candidates;
        if (!Array.Exists(candidates, IsOpen))
            return;
        var points = Points * Math.Min(1, (double)FullCandidates / candidates.Length);
        foreach (var bothSigns in new[] { false, true })
        {
            var scales = new ScaleAxes(coarse.Doses, bothSigns);
            var scout = new Fitter(candidates, [], Likelihood.Of(candidates[0].Model.Family, scouted), Scouting)
            {
                FurtherStarts = Array.ConvertAll(candidates, one => StartsOf(one, scales, coarse, points, cancellation)),
            };
            scout.Fit(null, cancellation);
            var polisher = new Fitter(candidates, [], fitter.Likelihood, FitEffort.Thorough)
            {
                FurtherStarts = [.. scout.Fits.Select((fits, s) => Starts.At(fits.Of(0)))],
            };
            polisher.Fit(null, cancellation);
            for (var s = 0; s < candidates.Length; s++)
            {
                if (IsSound(candidates[s], polisher.Fits[s].Of(0), coarse.Arms))
                    fitter.Fits[s].Adopt(polisher.Fits[s], fitter.Likelihood, RealGain);
            }
        }
    }

    /// <summary>A pole between two doses, or a vanishing variance, fits noise better than any real curve. Neither is looked for.</summary>
    private static bool IsSound(CompiledCandidate candidate, double[] values, Arm[] arms) =>
        Degeneracy.Pole(candidate, values, arms) is null && !Degeneracy.HasSpike(new(candidate.Model, values), arms);

    private static bool IsOpen(CompiledCandidate candidate) =>
        candidate.Nonlinear.Length <= MostParameters
        && !Array.TrueForAll(candidate.Nonlinear, j => ScaleAxes.IsCovered(candidate, j));

    /// <summary>The best peaks of a grid for each combination of scales.</summary>
    private static Starts StartsOf(
        CompiledCandidate candidate,
        ScaleAxes scales,
        TrialData data,
        double points,
        CancellationToken cancellation
    )
    {
        var starts = new Starts(candidate.Model.Order);
        if (!IsOpen(candidate))
            return starts;
        var combinations = (int)Math.Pow(Scales, candidate.Nonlinear.Count(j => !ScaleAxes.IsCovered(candidate, j)));
        var grids = Math.Min(combinations, MostGrids);
        var steps = Math.Clamp((int)Math.Pow(points / grids, 1.0 / candidate.Nonlinear.Length), LeastSteps, MostSteps);
        var choices = Array.ConvertAll(candidate.Nonlinear, j => scales.Of(candidate, j, steps));
        var effort = Scouting with { Starts = Math.Clamp((int)(points / PointsPerStart / grids), 1, Scouting.Starts) };
        for (var grid = 0; grid < grids; grid++)
        {
            cancellation.ThrowIfCancellationRequested();
            var profile = ProfileGrid.On(candidate, data, Combination(choices, grid));
            new StartScan(candidate, profile, data, effort).AddStarts(starts);
        }

        return starts.Where(values => Degeneracy.Pole(candidate, values, data.Arms) is null);
    }

    /// <summary>A combination's number has a digit for each parameter's scale. A fifth parameter stays a pure number.</summary>
    private static double[][] Combination(double[][][] choices, int number)
    {
        var axes = new double[choices.Length][];
        var rest = number;
        for (var j = 0; j < axes.Length; j++)
        {
            axes[j] = choices[j][rest % choices[j].Length];
            rest /= choices[j].Length;
        }

        return axes;
    }
}
