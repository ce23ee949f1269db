using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>
/// Sums a tape's outputs over the groups of a trial, for a batch of lanes that each have their own parameters and trial.
/// With few groups the lanes run side by side; with many, each lane in turn spreads its groups over the batch.
/// </summary>
internal sealed class GroupSums : ILaneSums
{
    /// <summary>Beyond two batches of groups, one lane's groups fill the batch well enough by themselves.</summary>
    public const int MostSideBySide = 128;

    private readonly TrialData data;
    private readonly Interval possibleMeans;
    private readonly TapeRunner runner;
    private readonly int[] trials = new int[Batch.Size];

    /// <summary>For each group, a row with each lane's mean, or sum of squares.</summary>
    private readonly Lanes[] means,
        squares;

    public GroupSums(Tape tape, TrialData data, Interval possibleMeans)
    {
        this.data = data;
        this.possibleMeans = possibleMeans;
        runner = new(tape, Batch.Vectors, isPinned: true);
        Parameters = Batch.Rows(tape.Parameters);
        Totals = Batch.Rows(tape.Outputs.Length);
        means = new Lanes[IsSideBySide ? data.Groups * Batch.Vectors : 0];
        squares = new Lanes[means.Length];
    }

    /// <summary>A row for each parameter, to be filled by the caller.</summary>
    public Lanes[][] Parameters { get; }

    /// <summary>A row for each output.</summary>
    public Lanes[][] Totals { get; }

    private bool IsSideBySide => data.Groups <= MostSideBySide;

    /// <summary>Gives a lane the data of a trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(int lane, int trial)
    {
        trials[lane] = trial;
        if (!IsSideBySide)
            return;
        var laneMeans = means.AsSpan().Scalars();
        var laneSquares = squares.AsSpan().Scalars();
        for (var i = 0; i < data.Groups; i++)
        {
            laneMeans[(i * Batch.Size) + lane] = data.Means[(trial * data.Groups) + i];
            laneSquares[(i * Batch.Size) + lane] = data.Squares[(trial * data.Groups) + i];
        }
    }

    /// <summary>Fills <see cref="Totals"/>.</summary>
    /// <param name="lanes">The lanes in use.</param>
    /// <param name="barrier">The part of a response by which each group's total is kept from the ends of its range.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int lanes, double barrier = 0)
    {
        if (!IsSideBySide)
        {
            for (var lane = 0; lane < lanes; lane++)
                RunSpread(lane, barrier);
            return;
        }

        var vectors = LaneMath.Vectors(lanes);
        var copies = runner.BindCopies(Parameters, vectors, data.Groups);
        for (var first = 0; first < data.Groups; first += copies)
        {
            var count = Math.Min(copies, data.Groups - first);
            LoadGroups(first, count, vectors);
            if (barrier > 0)
                MoveInside(barrier);
            runner.RunAt(data.Arms.AsSpan(first, count), vectors);
            for (var output = 0; output < Totals.Length; output++)
            {
                var total = Totals[output].AsSpan(0, vectors);
                for (var i = 0; i < count; i++)
                {
                    var term = runner.Output(output).Slice(i * vectors, total.Length);
                    for (var v = 0; v < total.Length; v++)
                        total[v] = first + i == 0 ? term[v] : total[v] + term[v];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadGroups(int first, int count, int vectors)
    {
        var size = runner.Datum(0);
        var mean = runner.Datum(1);
        var square = runner.Datum(2);
        for (var i = 0; i < count; i++)
        {
            for (var v = 0; v < vectors; v++)
            {
                size[(i * vectors) + v] = new Lanes(data.Sizes[first + i]);
                mean[(i * vectors) + v] = means[((first + i) * Batch.Vectors) + v];
                square[(i * vectors) + v] = squares[((first + i) * Batch.Vectors) + v];
            }
        }
    }

    private void MoveInside(double barrier)
    {
        var size = runner.Datum(0);
        var mean = runner.Datum(1);
        for (var v = 0; v < runner.Vectors; v++)
        {
            var margin = new Lanes(barrier) / Vector.Max(size[v], Lanes.One);
            mean[v] = Vector.Min(
                Vector.Max(mean[v], new Lanes(possibleMeans.Low) + margin),
                new Lanes(possibleMeans.High) - margin
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunSpread(int lane, double barrier)
    {
        // Four sums side by side on every processor, so that the order of the terms does not depend on its vectors.
        Span<Vector256<double>> sums = stackalloc Vector256<double>[Totals.Length];
        for (var j = 0; j < Parameters.Length; j++)
            runner.Parameter(j).Fill(new Lanes(Parameters[j].At(lane)));
        runner.Bind(Batch.Vectors);
        for (var first = 0; first < data.Groups; first += Batch.Size)
        {
            // Spare lanes repeat the last arm as an empty group.
            var count = Math.Min(Batch.Size, data.Groups - first);
            var offset = (trials[lane] * data.Groups) + first;
            runner.Load(data.Arms.AsSpan(first, count));
            LaneMath.Load(data.Sizes.AsSpan(first, count), runner.Datum(0));
            LaneMath.Load(data.Means.AsSpan(offset, count), runner.Datum(1));
            LaneMath.Load(data.Squares.AsSpan(offset, count), runner.Datum(2));
            runner.Datum(0).Scalars()[count..].Clear();
            runner.Datum(2).Scalars()[count..].Clear();
            if (barrier > 0)
                MoveInside(barrier);
            runner.RunAtOwnDoses();
            for (var output = 0; output < sums.Length; output++)
            {
                var sum = Vector256<double>.Zero;
                foreach (var term in MemoryMarshal.Cast<Lanes, Vector256<double>>(runner.Output(output)))
                    sum += term;
                sums[output] += sum;
            }
        }

        for (var output = 0; output < sums.Length; output++)
            Totals[output].At(lane) = sums[output][0] + sums[output][1] + (sums[output][2] + sums[output][3]);
    }
}
