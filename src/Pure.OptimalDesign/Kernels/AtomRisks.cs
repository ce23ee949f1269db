using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The local criterion of a design at every atom, and the descent curves that follow from it.</summary>
internal sealed class AtomRisks
{
    private readonly AtomTable table;
    private readonly RunOptions options;
    private readonly Pool<Scratch> pool;
    private readonly Lanes[] forms;
    private readonly double[] candidateWeights;
    private readonly double newShare,
        allocatedShare,
        rootN;
    private readonly bool choosesWeights;

    /// <param name="table">The atoms.</param>
    /// <param name="study">The table's study, or one that differs from it in n, in the estimator, or by being D-optimal.</param>
    /// <param name="integral">The rule for data-driven weights; null for the others.</param>
    /// <param name="headroom">See <see cref="Partition"/>.</param>
    /// <param name="options">Blocks of atoms are shared among the threads.</param>
    public AtomRisks(AtomTable table, Study study, IChoiceIntegral? integral, double headroom, RunOptions options)
    {
        (this.table, this.options, candidateWeights) = (table, options, study.Candidates.Weights);
        (Values, forms) = (new Lanes[table.Vectors], new Lanes[table.Vectors * table.Triangle]);
        allocatedShare = 1 / (study.AllSubjects * study.Model.Variance);
        (newShare, rootN) = (study.NewSubjects * allocatedShare, Math.Sqrt(study.AllSubjects));
        choosesWeights = study.Definition.Estimator == Estimator.OptimalWeights;
        var (p, q) = (study.Model.Common, study.Model.FixedAt.Length);
        int[][] subsets = [.. Enumerable.Range(0, study.Candidates.Count).Select(study.Candidates.Subset)];
        pool = new(() =>
            new(
                table,
                study.IsD ? new DeterminantRisk(p + q, headroom)
                    : integral is null ? new FixedWeightRisk(p, q, subsets, candidateWeights, headroom)
                    : new ChoiceRisk(p, q, subsets, integral, headroom)
            )
        );
        IsCostly = integral is not null && table.Vectors <= 4 * StudyTapes.Width;
    }

    /// <summary>Φ at each atom, for the design last evaluated.</summary>
    public Lanes[] Values { get; }

    /// <summary>Whether a single vector of atoms is worth a thread of its own.</summary>
    private bool IsCostly { get; }

    /// <summary>Evaluates a design, to which <paramref name="background"/> times the table's background is added.</summary>
    public void Evaluate(double[] doses, double[] weights, double background)
    {
        if (choosesWeights)
        {
            var moments = Blocks.Sum(
                Blocks.Map(
                    table.BlockCount,
                    options,
                    block =>
                        Visit(
                            table.Block(block),
                            doses,
                            weights,
                            background,
                            new double[candidateWeights.Length * candidateWeights.Length]
                        )!
                )
            );
            if (Array.TrueForAll(moments, double.IsFinite))
                Simplex.Minimize(moments, candidateWeights.Length).CopyTo(candidateWeights, 0);
        }

        Blocks.For(
            IsCostly ? table.Vectors : table.BlockCount,
            options,
            block => Visit(IsCostly ? (block, block + 1) : table.Block(block), doses, weights, background, null)
        );
    }

    /// <summary>
    /// At each dose, the rate at which Σ multiplier × Φ falls with the share there, for the design last evaluated; then, if
    /// asked for, the derivatives of those rates in the dose.
    /// </summary>
    public double[] Descent(double[] doses, Lanes[] multipliers, bool withSlopes) =>
        table.BlockCount == 1
            ? DescentOf(0, doses, multipliers, withSlopes)
            : Blocks.Sum(Blocks.Map(table.BlockCount, options, block => DescentOf(block, doses, multipliers, withSlopes)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[]? Visit((int Start, int End) range, double[] doses, double[] weights, double background, double[]? moments)
    {
        using var loan = pool.Borrow();
        var (scratch, triangle, order) = (loan.Item, table.Triangle, table.Tapes.Order);
        for (var first = range.Start; first < range.End; first += StudyTapes.Width)
        {
            var runner = scratch.Bound(first, Math.Min(StudyTapes.Width, range.End - first), withSlopes: false);
            var matrices = scratch.Matrices.AsSpan(0, runner.Vectors * triangle);
            for (var t = 0; t < matrices.Length; t++)
            {
                matrices[t] = background * newShare * table.Background[(first * triangle) + t];
                if (table.Allocated.Length > 0)
                    matrices[t] += allocatedShare * table.Allocated[(first * triangle) + t];
            }

            for (var i = 0; i < doses.Length; i++)
            {
                runner.RunAt(doses[i]);
                AtomTable.AddInformation(table.Tapes, runner, newShare * weights[i], matrices);
            }

            for (var v = first; v < first + runner.Vectors; v++)
            {
                for (var k = 0; k < scratch.Delta.Length; k++)
                    scratch.Delta[k] = rootN * table.Deviations[k][v];
                ReadOnlySpan<Lanes> j = matrices.Slice((v - first) * triangle, triangle),
                    c = table.Gradients.AsSpan(v * order, order);
                var atoms = Math.Min(Lanes.Count, table.Prior.Count - (v * Lanes.Count));
                if (moments is null)
                    Values[v] = scratch.Risk.Evaluate(j, c, scratch.Delta, atoms, forms.AsSpan(v * triangle, triangle));
                else
                    ((FixedWeightRisk)scratch.Risk).AddCrossMoments(j, c, scratch.Delta, table.Weights[v], moments);
            }
        }

        return moments;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] DescentOf(int block, double[] doses, Lanes[] multipliers, bool withSlopes)
    {
        using var loan = pool.Borrow();
        var (start, end) = table.Block(block);
        var (triangle, factors) = (table.Triangle, table.Tapes.FactorCount);
        var descent = new double[withSlopes ? 2 * doses.Length : doses.Length];
        Span<Lanes> f = stackalloc Lanes[table.Tapes.Order],
            df = stackalloc Lanes[table.Tapes.Order];
        for (var first = start; first < end; first += StudyTapes.Width)
        {
            var runner = loan.Item.Bound(first, Math.Min(StudyTapes.Width, end - first), withSlopes);
            for (var dose = 0; dose < doses.Length; dose++)
            {
                runner.RunAt(doses[dose]);
                var (total, totalSlope) = (Lanes.Zero, Lanes.Zero);
                for (var factor = 0; factor < factors; factor += f.Length)
                {
                    for (var v = 0; v < runner.Vectors; v++)
                    {
                        var form = forms.AsSpan((first + v) * triangle, triangle);
                        var (height, slope) = (Lanes.Zero, Lanes.Zero);
                        for (var i = 0; i < f.Length; i++)
                        {
                            f[i] = runner[factor + i, v];
                            var row = form.Slice(LaneMath.Triangle(i), i + 1);
                            var sum = LaneMath.Dot(row, f);
                            height += f[i] * sum;
                            if (withSlopes)
                                slope += ((df[i] = runner[factors + factor + i, v]) * sum) + (f[i] * LaneMath.Dot(row, df));
                        }

                        (total, totalSlope) = (
                            total + (multipliers[first + v] * height),
                            totalSlope + (multipliers[first + v] * slope)
                        );
                    }
                }

                descent[dose] += newShare * Vector.Sum(total);
                if (withSlopes)
                    descent[doses.Length + dose] += newShare * Vector.Sum(totalSlope);
            }
        }

        return descent;
    }

    private sealed class Scratch(AtomTable table, IAtomRisk risk)
    {
        private readonly TapeRunner[] runners = [Runner(table.Tapes.Factors, table), Runner(table.Tapes.FactorsAndSlopes, table)];
        private readonly int[] boundAt = [-1, -1];

        public IAtomRisk Risk => risk;

        public Lanes[] Matrices { get; } = new Lanes[Math.Min(table.Vectors, StudyTapes.Width) * table.Triangle];

        public Lanes[] Delta { get; } = new Lanes[table.Deviations.Length];

        /// <summary>A runner with this batch of atoms in it. A small prior is loaded only once.</summary>
        public TapeRunner Bound(int first, int vectors, bool withSlopes)
        {
            var which = withSlopes ? 1 : 0;
            if (boundAt[which] != first || runners[which].Vectors != vectors)
                runners[which].Bind(table.Parameters, boundAt[which] = first, vectors);
            return runners[which];
        }

        private static TapeRunner Runner(Tape tape, AtomTable table) => new(tape, Math.Min(table.Vectors, StudyTapes.Width));
    }
}
