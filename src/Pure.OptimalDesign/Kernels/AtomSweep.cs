using System.Numerics;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>A design as the kernels take it. Its doses may be in any order, and its weights may be 0.</summary>
/// <param name="Arms">The arms.</param>
/// <param name="Weights">The share of the new subjects at each.</param>
/// <param name="Background">The share of <see cref="AtomTable.Background"/> that is added, so that singular designs have a value.</param>
internal readonly record struct KernelDesign(Arm[] Arms, double[] Weights, double Background);

/// <summary>What a local criterion takes, for one vector of atoms.</summary>
internal readonly ref struct AtomVector
{
    /// <summary>The vector's position in the table.</summary>
    public required int Index { get; init; }

    /// <summary>The number of lanes that hold an atom; the others may be skipped.</summary>
    public required int Atoms { get; init; }

    /// <summary>The lower triangle of J.</summary>
    public required ReadOnlySpan<Lanes> J { get; init; }

    /// <summary>The target's gradient.</summary>
    public required ReadOnlySpan<Lanes> C { get; init; }

    /// <summary>δ.</summary>
    public required Lanes[] Delta { get; init; }
}

/// <summary>Work on one vector of atoms after another.</summary>
internal interface IAtomVisitor
{
    void Visit(in AtomVector atoms);
}

/// <summary>Runs the model's information over the atoms of a table. Any number of threads may use it.</summary>
internal sealed class AtomSweep
{
    private readonly Pool<Scratch> pool;

    /// <summary>What one allocated subject adds to J, for each unit of the table's information: 1 / (Nσ²).</summary>
    private readonly double allocatedShare;

    /// <summary>The same for all the new subjects together: n / (Nσ²).</summary>
    private readonly double newShare;
    private readonly double rootN;

    /// <param name="table">The atoms.</param>
    /// <param name="experiment">The table's experiment, or one that differs from it in n or in its constraints.</param>
    /// <param name="options">Blocks of atoms are shared among the threads.</param>
    public AtomSweep(AtomTable table, Experiment experiment, RunOptions options)
    {
        Table = table;
        Options = options;
        allocatedShare = 1 / (experiment.AllSubjects * experiment.Family.Scale);
        newShare = experiment.NewSubjects * allocatedShare;
        rootN = Math.Sqrt(experiment.AllSubjects);
        pool = new(() => new(table));
    }

    public AtomTable Table { get; }

    public RunOptions Options { get; }

    /// <summary>Hands a design's information at some vectors of atoms to a visitor.</summary>
    public void Run((int Start, int End) vectors, KernelDesign design, IAtomVisitor visitor)
    {
        using var loan = pool.Borrow();
        var scratch = loan.Item;
        var triangle = Table.Tapes.Triangle;
        var order = Table.Tapes.Order;
        for (var first = vectors.Start; first < vectors.End; first += Batch.Vectors)
        {
            var runner = scratch.Factors.BoundTo(first, Math.Min(Batch.Vectors, vectors.End - first));
            var matrices = scratch.Matrices.AsSpan(0, runner.Vectors * triangle);
            Inform(design, runner, first * triangle, matrices);
            for (var v = first; v < first + runner.Vectors; v++)
            {
                for (var k = 0; k < scratch.Delta.Length; k++)
                    scratch.Delta[k] = rootN * Table.Deviations[k][v];
                visitor.Visit(
                    new()
                    {
                        Index = v,
                        Atoms = Math.Min(Lanes.Count, Table.Prior.Count - (v * Lanes.Count)),
                        J = matrices.Slice((v - first) * triangle, triangle),
                        C = Table.Gradients.AsSpan(v * order, order),
                        Delta = scratch.Delta,
                    }
                );
            }
        }
    }

    /// <summary>
    /// At each dose, Σ multiplier × fᵀFf over a block of atoms, for their descent forms F; then, if asked for, the
    /// derivatives of those sums in the dose.
    /// </summary>
    public double[] Descent(int block, Lanes[] forms, Lanes[] multipliers, Arm[] arms, bool withSlopes)
    {
        using var loan = pool.Borrow();
        var tape = withSlopes ? loan.Item.FactorsAndSlopes : loan.Item.Factors;
        var (start, end) = Table.Block(block);
        var triangle = Table.Tapes.Triangle;
        var factors = Table.Tapes.FactorCount;
        var descent = new double[withSlopes ? 2 * arms.Length : arms.Length];
        Span<Lanes> f = stackalloc Lanes[Table.Tapes.Order];
        Span<Lanes> df = stackalloc Lanes[Table.Tapes.Order];
        for (var first = start; first < end; first += Batch.Vectors)
        {
            var runner = tape.BoundTo(first, Math.Min(Batch.Vectors, end - first));
            for (var arm = 0; arm < arms.Length; arm++)
            {
                runner.RunAt(arms[arm]);
                var total = Lanes.Zero;
                var totalSlope = Lanes.Zero;
                for (var factor = 0; factor < factors; factor += f.Length)
                {
                    for (var v = 0; v < runner.Vectors; v++)
                    {
                        var form = forms.AsSpan((first - start + v) * triangle, triangle);
                        var height = Lanes.Zero;
                        var slope = Lanes.Zero;
                        for (var i = 0; i < f.Length; i++)
                        {
                            f[i] = runner[factor + i, v];
                            var row = form.Slice(LaneMath.Triangle(i), i + 1);
                            var sum = LaneMath.Dot(row, f);
                            height += f[i] * sum;
                            if (!withSlopes)
                                continue;
                            df[i] = runner[factors + factor + i, v];
                            slope += (df[i] * sum) + (f[i] * LaneMath.Dot(row, df));
                        }

                        total += multipliers[first + v] * height;
                        totalSlope += multipliers[first + v] * slope;
                    }
                }

                descent[arm] += newShare * Vector.Sum(total);
                if (withSlopes)
                    descent[arms.Length + arm] += newShare * Vector.Sum(totalSlope);
            }
        }

        return descent;
    }

    /// <summary>J for a batch: the background, the allocated subjects and the design.</summary>
    private void Inform(KernelDesign design, TapeRunner runner, int offset, Span<Lanes> matrices)
    {
        var background = design.Background * newShare;
        for (var t = 0; t < matrices.Length; t++)
            matrices[t] = background * Table.Background[offset + t];
        for (var t = 0; t < matrices.Length && Table.Allocated.Length > 0; t++)
            matrices[t] += allocatedShare * Table.Allocated[offset + t];
        for (var i = 0; i < design.Arms.Length; i++)
        {
            runner.RunAt(design.Arms[i]);
            Table.Tapes.AddInformation(runner, newShare * design.Weights[i], matrices);
        }
    }

    private sealed class Scratch(AtomTable table)
    {
        public BatchRunner Factors { get; } = new(table.Tapes.Factors, table);

        public BatchRunner FactorsAndSlopes { get; } = new(table.Tapes.FactorsAndSlopes, table);

        public Lanes[] Matrices { get; } = new Lanes[Math.Min(table.Vectors, Batch.Vectors) * table.Tapes.Triangle];

        public Lanes[] Delta { get; } = new Lanes[table.Deviations.Length];
    }

    /// <summary>A runner that knows which batch of atoms it holds, so that a small prior is loaded only once.</summary>
    private sealed class BatchRunner(Tape tape, AtomTable table)
    {
        private readonly TapeRunner runner = new(tape, Math.Min(table.Vectors, Batch.Vectors));
        private int held = -1;

        public TapeRunner BoundTo(int first, int vectors)
        {
            if (held != first || runner.Vectors != vectors)
                runner.Bind(table.Parameters, first, vectors);
            held = first;
            return runner;
        }
    }
}
