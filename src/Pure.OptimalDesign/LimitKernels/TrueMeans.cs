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
        Tapes = Array.ConvertAll(table.Curves, curve => TapeOf(curve.Atoms.Tapes.Model));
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

/// <summary>The truth of one batch of atoms: m, V and their slopes in the dose, each with a row for every arm.</summary>
internal sealed record TrueRows(Lanes[][] Means, Lanes[][] Variances, Lanes[][] MeanSlopes, Lanes[][] VarianceSlopes);

/// <summary>Computes the truth at lists of arms. It serves one thread.</summary>
internal sealed class TrueMeans(TrueCurves curves)
{
    private readonly TapeRunner[] runners = Array.ConvertAll(curves.Tapes, tape => new TapeRunner(tape, Batch.Vectors));

    /// <summary>The last answer. A search asks for the same arms while it moves shares, and again for their derivatives.</summary>
    private (int Batch, Arm[] Arms, TrueRows? Rows) last = (0, [], null);

    /// <summary>Spare lanes repeat the last atom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrueRows At(int batch, Arm[] arms, int atoms)
    {
        if (last.Rows is { } known && last.Batch == batch && last.Arms.AsSpan().SequenceEqual(arms))
            return known;
        var outputs = Array.ConvertAll(curves.Tapes[0].Outputs, _ => Batch.Rows(arms.Length, LaneMath.Vectors(atoms)));
        foreach (var stretch in curves.Batches[batch])
            Fill(outputs, stretch, arms);
        foreach (var rows in outputs)
        {
            foreach (var row in rows)
                row.AsSpan().Scalars()[atoms..].Fill(row.At(atoms - 1));
        }

        last = (batch, arms, new(outputs[0], outputs[1], outputs[2], outputs[3]));
        return last.Rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Lanes[][][] outputs, TrueCurves.Stretch stretch, Arm[] arms)
    {
        var runner = runners[stretch.Curve];
        var vectors = LaneMath.Vectors(stretch.Lanes.Length);
        var copies = runner.BindCopies(stretch.Parameters, vectors, arms.Length);
        for (var i = 0; i < arms.Length; i++)
        {
            if (i % copies == 0)
                runner.RunAt(arms.AsSpan(i, Math.Min(copies, arms.Length - i)), vectors);
            for (var output = 0; output < outputs.Length; output++)
            {
                var own = runner.Output(output)[(i % copies * vectors)..].Scalars();
                for (var j = 0; j < stretch.Lanes.Length; j++)
                    outputs[output][i].At(stretch.Lanes[j]) = own[j];
            }
        }
    }
}
