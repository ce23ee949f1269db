using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>The true curves of a prior, in batches of atoms that may be of several curves. It is immutable.</summary>
internal sealed class TrueCurves
{
    public TrueCurves(PriorTable table)
    {
        var atoms = table.Prior.Atoms.ToArray();
        var functions = Array.ConvertAll(table.Curves, curve => curve.Atoms.Basis.Target!);
        Tapes = Array.ConvertAll(functions, function => TapeOf(function.Function.Model));
        int CurveOf(PriorAtom atom) => Array.FindIndex(functions, function => function.Function.Model.CurveName == atom.Curve);
        Stretch StretchOf(PriorAtom[] batch, int[] lanes) =>
            new(CurveOf(batch[lanes[0]]), lanes, AtomColumns.Parameters(new(Array.ConvertAll(lanes, lane => batch[lane]))));
        Batches =
        [
            .. atoms.Chunk(Batch.Size).Select(batch => Array.ConvertAll(Prior.ByCurve(batch), lanes => StretchOf(batch, lanes))),
        ];

        Targets = new Lanes[LaneMath.Vectors(atoms.Length)];
        var kernels = Array.ConvertAll(functions, function => TargetKernel.For(function, LimitWorkspace.Fineness));
        for (var batch = 0; batch < Batches.Length; batch++)
        {
            foreach (var (curve, lanes, parameters) in Batches[batch])
            {
                kernels[curve].Run(parameters, first: 0, LaneMath.Vectors(lanes.Length), withGradient: false);
                for (var j = 0; j < lanes.Length; j++)
                    Targets.At((batch * Batch.Size) + lanes[j]) = kernels[curve].Values.At(j);
            }
        }
    }

    /// <summary>For each curve: m, V, and their slopes in the dose.</summary>
    public Tape[] Tapes { get; }

    public Stretch[][] Batches { get; }

    /// <summary>μ at each atom.</summary>
    public Lanes[] Targets { get; }

    private static Tape TapeOf(ResponseModel model)
    {
        var terms = new ModelTerms(model);
        Term[] moments = [terms.Mean, model.Family.VarianceOf(terms)];
        return new([.. moments, .. terms.DoseSlopes(moments)], model.Order);
    }

    /// <summary>The atoms of one curve within a batch: their lanes, and their parameters side by side.</summary>
    internal sealed record Stretch(int Curve, int[] Lanes, Lanes[][] Parameters);
}

/// <summary>The true mean and variance of one batch of atoms at a dose. It serves one thread.</summary>
internal sealed class TrueMeans(TrueCurves curves)
{
    private readonly TapeRunner[] runners = Array.ConvertAll(curves.Tapes, tape => new TapeRunner(tape, Batch.Vectors));
    private readonly Lanes[][] rows = Batch.Rows(4);
    private int held = -1;

    public Lanes[] Mean => rows[0];

    public Lanes[] Variance => rows[1];

    public Lanes[] MeanSlope => rows[2];

    public Lanes[] VarianceSlope => rows[3];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(int batch, Arm arm)
    {
        foreach (var (curve, lanes, parameters) in curves.Batches[batch])
        {
            if (held != batch)
                runners[curve].Bind(parameters, first: 0, LaneMath.Vectors(lanes.Length));
            runners[curve].RunAt(arm);
            for (var row = 0; row < rows.Length; row++)
            {
                var own = runners[curve].Output(row).Scalars();
                for (var j = 0; j < lanes.Length; j++)
                    rows[row].At(lanes[j]) = own[j];
            }
        }

        held = batch;
    }
}
