using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>
/// Runs one of a <see cref="LimitCandidate"/>'s tapes at a list of arms, each a group of one response at its true mean. It
/// computes as many arms at once as a batch holds, and serves one thread.
/// </summary>
internal sealed class ArmRunner(Tape tape)
{
    private readonly TapeRunner runner = new(tape, Batch.Vectors, isPinned: true);
    private Arm[] arms = [];
    private Lanes[][] means = [];
    private Lanes[][]? further;
    private int vectors;
    private int copies;

    /// <summary>Where the current arm's vectors begin.</summary>
    private int offset;

    /// <summary>One vector of one output, at the current arm.</summary>
    public Lanes this[int output, int vector]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => runner[output, offset + vector];
    }

    /// <param name="columns">The tape's parameters.</param>
    /// <param name="at">The arms.</param>
    /// <param name="trueMeans">For each arm, a row of m.</param>
    /// <param name="furtherData">For each arm, a row of the tape's further datum, if it has one.</param>
    public void Begin(Lanes[][] columns, Arm[] at, Lanes[][] trueMeans, Lanes[][]? furtherData = null)
    {
        (arms, means, further, vectors) = (at, trueMeans, furtherData, columns[0].Length);
        copies = runner.BindCopies(columns, vectors, at.Length);
        runner.Datum(0).Fill(Lanes.One);
    }

    /// <summary>Makes an arm the current one. The arms are taken in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int arm)
    {
        offset = arm % copies * vectors;
        if (offset > 0)
            return;
        var count = Math.Min(copies, arms.Length - arm);
        for (var i = 0; i < count; i++)
        {
            means[arm + i].CopyTo(runner.Datum(1)[(i * vectors)..]);
            further?[arm + i].CopyTo(runner.Datum(GroupTerms.Count)[(i * vectors)..]);
        }

        runner.RunAt(arms.AsSpan(arm, count), vectors);
    }
}
