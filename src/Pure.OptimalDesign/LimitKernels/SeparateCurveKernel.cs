using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>
/// The criterion of <see cref="SeparateCurveRisk"/>, one atom to a lane. Theory carries each change forwards, from a dose through
/// θ_s to Φ. This goes backwards: three vectors b, a and z for each candidate hold all that Φ depends on, and the share at a
/// dose x then changes Φ at the rate V φ² − 2 Σ g_s (aᵀHb − zᵀu), with the score u and the loss's Hessian H at x.
/// </summary>
internal sealed class SeparateCurveKernel : ILocalKernel
{
    private readonly Experiment experiment;
    private readonly TrueCurves truths;
    private readonly RunOptions options;
    private readonly int atoms;
    private readonly bool followsLimits;
    private readonly Arm[] background;
    private readonly Pool<Scratch> pool;

    /// <param name="candidates">The fitted curves.</param>
    /// <param name="table">The prior.</param>
    /// <param name="background">The arms of <see cref="KernelDesign.Background"/>.</param>
    /// <param name="experiment">n, and any subjects who are allocated already.</param>
    /// <param name="headroom">How much stricter than Theory to be about a singular information.</param>
    /// <param name="options">Batches of atoms are shared among the threads.</param>
    public SeparateCurveKernel(
        LimitCandidates candidates,
        PriorTable table,
        Arm[] background,
        Experiment experiment,
        double headroom,
        RunOptions options
    )
    {
        this.experiment = experiment;
        this.background = background;
        this.options = options;
        followsLimits = candidates.Models[0].Model.Methods.SearchesQuickly;
        truths = new(table);
        atoms = table.Prior.Count;
        pool = new(() =>
            new(
                new(truths),
                new(candidates.Compiled, candidates.LeanAxes, NoiseFreeFitter.Lean),
                Array.ConvertAll(candidates.All, one => new LimitWorkspace(one, headroom)),
                Array.ConvertAll(candidates.All, one => new ArmRunner(one.Descent)),
                Array.ConvertAll(candidates.All, one => new ArmRunner(one.DescentAndSlopes))
            )
        );
    }

    private double NewShare => experiment.NewSubjects / experiment.AllSubjects;

    public AtomRisks Evaluate(KernelDesign design) => Evaluate(design, near: null);

    /// <param name="design">The design.</param>
    /// <param name="near">For each batch, the limits of a design near it; null to search for the limits afresh.</param>
    private AtomRisks Evaluate(KernelDesign design, LimitState[][]? near)
    {
        var whole = Whole(design);
        var values = new double[atoms];
        var states = Blocks.Map(truths.Batches.Length, options, batch => Evaluate(batch, whole, near?[batch], values));
        return AtomRisks.Of(
            values,
            (arms, multipliers, withSlopes) =>
                Blocks.Sum(
                    Blocks.Map(states.Length, options, batch => Descent(batch, states[batch], multipliers, arms, withSlopes))
                ),
            followsLimits ? other => Evaluate(other, states) : null
        );
    }

    private int AtomsIn(int batch) => Math.Min(Batch.Size, atoms - (batch * Batch.Size));

    /// <summary>The doses of the new subjects, the background and those allocated already, each with its share of N.</summary>
    private (Arm[] Arms, double[] Shares) Whole(KernelDesign design)
    {
        var arms = new List<Arm>();
        var shares = new List<double>();
        void Add(Arm arm, double share)
        {
            if (share <= 0)
                return;
            arms.Add(arm);
            shares.Add(share);
        }

        for (var i = 0; i < design.Arms.Length; i++)
            Add(design.Arms[i], NewShare * design.Weights[i]);
        foreach (var arm in background)
            Add(arm, NewShare * design.Background / background.Length);
        if (experiment.Space.Allocated is { } allocated)
        {
            var given = allocated.Arms;
            for (var i = 0; i < given.Length; i++)
                Add(given[i], allocated.Counts[i] / experiment.AllSubjects);
        }
        return ApproximateDesign.Tally([.. arms], [.. shares]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LimitState[] Evaluate(int batch, (Arm[] Arms, double[] Shares) whole, LimitState[]? near, double[] values)
    {
        using var loan = pool.Borrow();
        var (truth, fitter, workspaces, _, _) = loan.Item;
        var count = whole.Arms.Length;
        var vectors = Vectors(AtomsIn(batch));
        var atArms = truth.At(batch, whole.Arms, AtomsIn(batch));
        var design = new TrueDesign(whole.Arms, whole.Shares, atArms.Means, AtomsIn(batch));
        var fits = fitter.Run(design, near, options.Cancellation);
        LimitState[] states =
        [
            .. workspaces.Select((workspace, s) => workspace.Begin(fits[s], design, isQuick: near is not null)),
        ];
        var bias = Bias(batch, states, workspaces);
        var phi = Batch.Rows(count, vectors);
        for (var s = 0; s < states.Length; s++)
            workspaces[s].AddInfluence(states[s], design, phi);

        var psi = Batch.Rows(count, vectors);
        var biasTimesN = Array.ConvertAll(bias, own => experiment.AllSubjects * own);
        var risk = new Lanes[vectors];
        for (var v = 0; v < vectors; v++)
        {
            risk[v] = biasTimesN[v] * bias[v];
            for (var i = 0; i < count; i++)
            {
                psi[i][v] = atArms.Variances[i][v] * phi[i][v];
                risk[v] += design.Shares[i] * psi[i][v] * phi[i][v];
            }
        }

        risk.AsSpan().Scalars()[..design.Atoms].CopyTo(values.AsSpan(batch * Batch.Size));
        for (var s = 0; s < states.Length; s++)
            workspaces[s].Finish(states[s], design, psi, biasTimesN);
        return states;
    }

    /// <summary>Rescales the weights over the candidates that have the target, and returns the bias of their average.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes[] Bias(int batch, LimitState[] states, LimitWorkspace[] workspaces)
    {
        var bias = new Lanes[states[0].Weights.Length];
        for (var v = 0; v < bias.Length; v++)
        {
            var total = Lanes.Zero;
            foreach (var state in states)
                total += state.Weights[v];
            bias[v] = -truths.Targets[(batch * Batch.Vectors) + v];
            for (var s = 0; s < states.Length; s++)
            {
                states[s].Weights[v] /= total;
                bias[v] += states[s].Weights[v] * workspaces[s].Estimates[v];
            }
        }

        return bias;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Descent(int batch, LimitState[] states, Lanes[] multipliers, Arm[] arms, bool withSlopes)
    {
        using var loan = pool.Borrow();
        var truth = loan.Item.Truth.At(batch, arms, AtomsIn(batch));
        var runners = withSlopes ? loan.Item.DescentsAndSlopes : loan.Item.Descents;
        var vectors = states[0].Weights.Length;
        for (var s = 0; s < states.Length; s++)
            runners[s].Begin(states[s].Columns, arms, truth.Means);

        var descent = new double[withSlopes ? 2 * arms.Length : arms.Length];
        for (var i = 0; i < arms.Length; i++)
        {
            foreach (var runner in runners)
                runner.MoveTo(i);
            for (var v = 0; v < vectors; v++)
            {
                // The spare lanes have no multiplier, and may hold anything.
                var multiplier = NewShare * multipliers[(batch * Batch.Vectors) + v];
                var counts = ~Vector.Equals(multiplier, Lanes.Zero);
                var phi = Averaged(runners, states, output: 0, v);
                var variance = truth.Variances[i][v];
                var height = (2 * Averaged(runners, states, output: 1, v)) - (variance * phi * phi);
                descent[i] += Vector.Sum(Where(counts, multiplier * height, Lanes.Zero));
                if (!withSlopes)
                    continue;
                var ofShift =
                    Averaged(runners, states, output: 3, v) + (Averaged(runners, states, output: 4, v) * truth.MeanSlopes[i][v]);
                var ofVariance =
                    (truth.VarianceSlopes[i][v] * phi * phi) + (2 * variance * phi * Averaged(runners, states, output: 2, v));
                descent[arms.Length + i] += Vector.Sum(Where(counts, multiplier * ((2 * ofShift) - ofVariance), Lanes.Zero));
            }
        }

        return descent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Averaged(ArmRunner[] runners, LimitState[] states, int output, int v)
    {
        var average = Lanes.Zero;
        for (var s = 0; s < states.Length; s++)
            average += states[s].Weights[v] * runners[s][output, v];
        return average;
    }

    private sealed record Scratch(
        TrueMeans Truth,
        NoiseFreeFitter Fitter,
        LimitWorkspace[] Workspaces,
        ArmRunner[] Descents,
        ArmRunner[] DescentsAndSlopes
    );
}
