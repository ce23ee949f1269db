using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>
/// Finds the limits θ_s of separate curves: their fits to the true means, with each dose weighted by its share. It is the search
/// of <see cref="Fitter"/>, on a batch of truths at once. It owns its buffers, and serves one thread.
/// </summary>
internal sealed class NoiseFreeFitter(CompiledCandidate[] candidates, double[][][] axes, FitEffort effort)
{
    /// <summary>The subjects that the shares stand for. With so many, the tolerance of a fit leaves about 1e-13 in its parameters.</summary>
    private const double Subjects = 1e4;

    /// <summary>A fitter for each number of doses that has come up.</summary>
    private readonly Dictionary<int, Fitter> fitters = [];

    /// <summary>For a search: every peak of a small grid. Without noise, a likelihood has few.</summary>
    public static FitEffort Lean =>
        new(GridPoints: 320, Starts: 3, Spread: 0, Margin: double.PositiveInfinity, Tolerance: 1e-9, Iterations: 500);

    /// <summary>Each candidate's axes for an effort. They depend on the doses only through the range.</summary>
    public static double[][][] Axes(CompiledCandidate[] candidates, Interval range, FitEffort effort) =>
        Array.ConvertAll(candidates, candidate => ProfileGrid.AxesFor(candidate, [range.Low, range.High], effort.GridPoints));

    /// <summary>The fits; the next call with as many doses overwrites them.</summary>
    /// <param name="design">The design and the true means.</param>
    /// <param name="near">For each candidate, its limits at a design near this one, as the only starts; null to scan the grids.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Fits[] Run(TrueDesign design, LimitState[]? near, CancellationToken cancellation)
    {
        var (arms, shares, means, truths) = design;
        if (!fitters.TryGetValue(arms.Length, out var fitter))
            fitters[arms.Length] = fitter = NewFitter(arms.Length);
        var data = fitter.Likelihood.Data;
        data.Trials = truths;
        for (var i = 0; i < arms.Length; i++)
        {
            data.Arms[i] = arms[i];
            data.Sizes[i] = Subjects * shares[i];
        }

        for (var truth = 0; truth < truths; truth++)
        {
            var own = data.Means.AsSpan(truth * arms.Length, arms.Length);
            for (var i = 0; i < own.Length; i++)
                own[i] = means[i].At(truth);

            // Where σ² is estimated it sets the tolerance, so the spread of the means stands in for it.
            var centre = Algebra.Dot(shares, own);
            var spread = 0.0;
            for (var i = 0; i < own.Length; i++)
                spread += data.Sizes[i] * (own[i] - centre) * (own[i] - centre);
            data.Squares[truth * arms.Length] = spread;
        }

        fitter.UseGrids(near is null ? [.. candidates.Select((candidate, s) => ProfileGrid.On(candidate, data, axes[s]))] : []);
        for (var s = 0; s < candidates.Length; s++)
        {
            fitter.FurtherStarts[s].Clear();
            if (near is not null)
                fitter.FurtherStarts[s].AddLanes(near[s].Columns, truths);
        }

        fitter.Fit(null, cancellation);
        return fitter.Fits;
    }

    /// <summary>The sizes that it is made with fix its number of subjects, whatever shares come later.</summary>
    private Fitter NewFitter(int doses)
    {
        var data = new TrialData(new Arm[doses], [.. Enumerable.Repeat(Subjects / doses, doses)], Batch.Size);
        _ = data.Subjects;
        return new(candidates, [], Likelihood.Of(candidates[0].Model.Family, data), effort)
        {
            FurtherStarts = Array.ConvertAll(candidates, candidate => new Starts(candidate.Model.Order)),
        };
    }
}
