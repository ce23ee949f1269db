using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>The running totals of one estimator on one design under one truth, in bounded memory.</summary>
/// <param name="sampleSize">The number of first errors that are kept, for their quantiles.</param>
internal sealed class Tally(int sampleSize)
{
    private readonly List<double> sample = [];

    /// <summary>In increasing order.</summary>
    private readonly double[] largestSquares = new double[ScoredDesign.FewTrials];

    public Moments Errors { get; } = new();

    public Moments Squares { get; } = new();

    /// <summary>The trials so far, those without an estimate included.</summary>
    public long Trials { get; private set; }

    public long Failed => Trials - Errors.Count;

    /// <summary>The first absolute errors.</summary>
    public IReadOnlyList<double> Sample => sample;

    /// <summary>The largest squared errors.</summary>
    public IReadOnlyList<double> LargestSquares => largestSquares;

    /// <summary>The errors that <see cref="Hits"/> counts; null for none.</summary>
    public Interval? Window { get; private init; }

    public long Hits { get; private set; }

    public long Covered { get; private set; }

    /// <summary>See <see cref="TrialBlock.Widths"/>; NaN without intervals.</summary>
    public double Width { get; private set; } = double.NaN;

    public long Incomplete { get; private set; }

    public long OnBound { get; private set; }

    /// <summary>A tally for each truth. Together they keep enough errors to fix a quantile to about 1%.</summary>
    public static Tally[] For(Truth[] truths, Func<Truth, Interval?>? window = null)
    {
        const int SampleInAll = 20_000;
        return Array.ConvertAll(
            truths,
            truth => new Tally(Blocks.Count(SampleInAll, truths.Length)) { Window = window?.Invoke(truth) }
        );
    }

    /// <summary>The squared errors, with this much for each trial that has no estimate.</summary>
    public Moments Losses(double ofFailure) => Squares.With(ofFailure, Failed);

    /// <summary>Adds what a block gave for one of its analyses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TrialBlock block, int analysis)
    {
        Trials += block.Errors[analysis].Length;
        Covered += block.Covered[analysis];
        Width = block.Widths?[analysis] ?? Width;
        Incomplete += block.Incomplete;
        OnBound += block.OnBound;
        foreach (var error in block.Errors[analysis])
        {
            if (double.IsNaN(error))
                continue;
            if (Window?.Contains(error) == true)
                Hits++;
            var square = error * error;
            Errors.Add(error);
            Squares.Add(square);
            if (sample.Count < sampleSize)
                sample.Add(Math.Abs(error));
            if (square > largestSquares[0])
                KeepLargest(square);
        }
    }

    private void KeepLargest(double square)
    {
        largestSquares[0] = square;
        Array.Sort(largestSquares);
    }
}
