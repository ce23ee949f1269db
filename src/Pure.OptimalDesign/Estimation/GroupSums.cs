using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// Sums a tape's outputs over the groups of a trial, for a batch of lanes that each have their own parameters and trial.
/// With few groups the lanes run side by side; with many, each lane in turn spreads its groups over the batch.
/// </summary>
internal sealed class GroupSums
{
    public const int MostSideBySide = 128;
    private const int Batch = StudyTapes.Batch;
    private readonly TrialData data;
    private readonly TapeRunner runner;
    private readonly int[] trials = new int[Batch];
    private readonly Lanes[] means,
        squares;

    public GroupSums(Tape tape, TrialData data)
    {
        (this.data, runner) = (data, new(tape, StudyTapes.Width));
        (Parameters, Totals) = (Rows(tape.Parameters), Rows(tape.Outputs.Length));
        var size = IsSideBySide ? data.Groups * StudyTapes.Width : 0;
        (means, squares) = (new Lanes[size], new Lanes[size]);
    }

    /// <summary>A row for each parameter, to be filled by the caller.</summary>
    public Lanes[][] Parameters { get; }

    /// <summary>A row for each output.</summary>
    public Lanes[][] Totals { get; }

    /// <summary>
    /// The part of a response by which a group's total is kept from 0, and its share from <see cref="Ceiling"/>.
    /// </summary>
    public double Inset { get; set; }

    public double Ceiling { get; init; } = double.PositiveInfinity;

    private bool IsSideBySide => data.Groups <= MostSideBySide;

    public static Lanes[][] Rows(int count, int width = 0)
    {
        var rows = new Lanes[count][];
        for (var i = 0; i < count; i++)
            rows[i] = new Lanes[width > 0 ? width : StudyTapes.Width];
        return rows;
    }

    /// <summary>Gives a lane the data of a trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(int lane, int trial)
    {
        trials[lane] = trial;
        Span<double> laneMeans = means.AsSpan().Scalars(),
            laneSquares = squares.AsSpan().Scalars();
        for (var i = 0; i < data.Groups && IsSideBySide; i++)
            (laneMeans[(i * Batch) + lane], laneSquares[(i * Batch) + lane]) = (
                data.Means[(trial * data.Groups) + i],
                data.Squares[(trial * data.Groups) + i]
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int lanes)
    {
        if (!IsSideBySide)
        {
            for (var lane = 0; lane < lanes; lane++)
                RunSpread(lane);
            return;
        }

        var vectors = LaneMath.Vectors(lanes);
        runner.Bind(Parameters, 0, vectors);
        for (var i = 0; i < data.Groups; i++)
        {
            Span<Lanes> size = runner.Datum(0),
                mean = runner.Datum(1),
                square = runner.Datum(2);
            for (var v = 0; v < vectors; v++)
                (size[v], mean[v], square[v]) = (
                    new Lanes(data.Sizes[i]),
                    means[(i * StudyTapes.Width) + v],
                    squares[(i * StudyTapes.Width) + v]
                );
            if (Inset > 0)
                MoveInside();
            runner.RunAt(data.Doses[i]);
            for (var output = 0; output < Totals.Length; output++)
            {
                Span<Lanes> term = runner.Output(output),
                    total = Totals[output].AsSpan(0, term.Length);
                for (var v = 0; v < term.Length; v++)
                    total[v] = i == 0 ? term[v] : total[v] + term[v];
            }
        }
    }

    private void MoveInside()
    {
        Span<Lanes> size = runner.Datum(0),
            mean = runner.Datum(1);
        for (var v = 0; v < runner.Vectors; v++)
        {
            var margin = new Lanes(Inset) / Vector.Max(size[v], Lanes.One);
            mean[v] = Vector.Min(Vector.Max(mean[v], margin), new Lanes(Ceiling) - margin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunSpread(int lane)
    {
        Span<Lanes> sums = stackalloc Lanes[Totals.Length];
        for (var j = 0; j < Parameters.Length; j++)
            runner.Parameter(j).Fill(new Lanes(Parameters[j].At(lane)));
        runner.Bind(StudyTapes.Width);
        for (var first = 0; first < data.Groups; first += Batch)
        {
            // Spare lanes repeat the last dose as an empty group.
            var (count, offset) = (Math.Min(Batch, data.Groups - first), (trials[lane] * data.Groups) + first);
            LaneMath.Load(data.Doses.AsSpan(first, count), runner.Doses);
            LaneMath.Load(data.Sizes.AsSpan(first, count), runner.Datum(0));
            LaneMath.Load(data.Means.AsSpan(offset, count), runner.Datum(1));
            LaneMath.Load(data.Squares.AsSpan(offset, count), runner.Datum(2));
            runner.Datum(0).Scalars()[count..].Clear();
            runner.Datum(2).Scalars()[count..].Clear();
            if (Inset > 0)
                MoveInside();
            runner.RunAtOwnDoses();
            for (var output = 0; output < sums.Length; output++)
            {
                var sum = Lanes.Zero;
                foreach (var term in runner.Output(output))
                    sum += term;
                sums[output] += sum;
            }
        }

        for (var output = 0; output < sums.Length; output++)
            Totals[output].At(lane) = Vector.Sum(sums[output]);
    }
}
