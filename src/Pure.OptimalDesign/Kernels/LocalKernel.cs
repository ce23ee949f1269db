using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The kernel of a local criterion: Φ of a design at every atom.</summary>
internal interface ILocalKernel
{
    AtomRisks Evaluate(KernelDesign design);
}

/// <summary>A local criterion for one vector of atoms. An instance owns its buffers, and serves one thread.</summary>
internal interface IAtomRisk
{
    /// <summary>Φ, which is NaN where the design is singular.</summary>
    /// <param name="atoms">J, c and δ.</param>
    /// <param name="form">
    /// Receives the descent form F, a lower triangle with dΦ = −Σ Fᵢₖ dJᵢₖ. It gives the gradient in every weight and dose,
    /// and the whole curve d(x, ξ).
    /// </param>
    Lanes Evaluate(in AtomVector atoms, Span<Lanes> form);
}

/// <summary>
/// At each dose, the rate at which Σ multiplier × Φ falls with the share there; then, if asked for, the derivatives of those
/// rates in the dose.
/// </summary>
internal delegate double[] DescentCurveOf(Arm[] arms, Lanes[] multipliers, bool withSlopes);

/// <summary>Φ of one design at every atom, with its derivatives.</summary>
internal sealed class AtomRisks(Lanes[] values, int atoms, DescentCurveOf descent)
{
    public Lanes[] Values => values;

    /// <summary>The same without the spare lanes.</summary>
    public ReadOnlySpan<double> OfAtoms => values.AsSpan().Scalars()[..atoms];

    public DescentCurveOf Descent => descent;

    /// <summary>
    /// A quicker way to Φ of a design near this one, if the kernel has any. It goes on from this design's fits, and so can miss
    /// a better fit that has arisen elsewhere.
    /// </summary>
    public Func<KernelDesign, AtomRisks>? Nearby { get; private init; }

    public static AtomRisks Of(double[] values, DescentCurveOf descent, Func<KernelDesign, AtomRisks>? nearby = null)
    {
        var lanes = new Lanes[LaneMath.Vectors(values.Length)];
        LaneMath.Load(values, lanes);
        return new(lanes, values.Length, descent) { Nearby = nearby };
    }
}

/// <summary>The kernel of a criterion that depends at each atom on that atom's J, c and δ alone.</summary>
/// <param name="sweep">The atoms.</param>
/// <param name="newRisk">Makes the criterion for one more thread.</param>
internal sealed class LocalKernel(AtomSweep sweep, Func<IAtomRisk> newRisk) : ILocalKernel
{
    /// <summary>
    /// With more blocks, the forms of a design take megabytes, which outlive the collector's nursery. Unless they are costly,
    /// they are then computed again whenever a derivative is asked for.
    /// </summary>
    private const int MostKeptBlocks = 64;

    private readonly Pool<IAtomRisk> risks = new(newRisk);

    /// <summary>Whether one vector of atoms is worth a thread of its own, where a single block would leave the others idle.</summary>
    public bool IsCostly { get; init; }

    public AtomRisks Evaluate(KernelDesign design)
    {
        var table = sweep.Table;
        var values = new Lanes[table.Vectors];
        if (table.BlockCount > MostKeptBlocks && !IsCostly)
        {
            Blocks.For(table.BlockCount, sweep.Options, block => FormsOf(block, design, values));
            return RisksOf(values, block => FormsOf(block, design, values: null));
        }

        var forms =
            table.BlockCount == 1
                ? [FormsOf(0, design, values)]
                : Blocks.Map(table.BlockCount, sweep.Options, block => FormsOf(block, design, values));
        return RisksOf(values, block => forms[block]);
    }

    private AtomRisks RisksOf(Lanes[] values, Func<int, Lanes[]> formsOfBlock) =>
        new(
            values,
            sweep.Table.Prior.Count,
            (arms, multipliers, withSlopes) =>
                sweep.Table.BlockCount == 1
                    ? sweep.Descent(0, formsOfBlock(0), multipliers, arms, withSlopes)
                    : Blocks.Sum(
                        Blocks.Map(
                            sweep.Table.BlockCount,
                            sweep.Options,
                            block => sweep.Descent(block, formsOfBlock(block), multipliers, arms, withSlopes)
                        )
                    )
        );

    /// <summary>The descent forms of one block. Its values are filled in on the way, if they are wanted.</summary>
    private Lanes[] FormsOf(int block, KernelDesign design, Lanes[]? values)
    {
        var vectors = sweep.Table.Block(block);
        var triangle = sweep.Table.Tapes.Triangle;
        var forms = new Lanes[(vectors.End - vectors.Start) * triangle];
        void Fill((int Start, int End) part)
        {
            using var loan = risks.Borrow();
            sweep.Run(part, design, new Filler(loan.Item, values, forms, vectors.Start, triangle));
        }

        if (IsCostly && sweep.Table.BlockCount == 1)
            Blocks.For(vectors.End, sweep.Options, v => Fill((v, v + 1)));
        else
            Fill(vectors);
        return forms;
    }

    private sealed class Filler(IAtomRisk risk, Lanes[]? values, Lanes[] forms, int firstVector, int triangle) : IAtomVisitor
    {
        public void Visit(in AtomVector atoms)
        {
            var value = risk.Evaluate(atoms, forms.AsSpan((atoms.Index - firstVector) * triangle, triangle));
            if (values is not null)
                values[atoms.Index] = value;
        }
    }
}
