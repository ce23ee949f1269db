using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics;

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

/// <summary>Φ of one design at every atom, with the descent forms from which its derivatives follow.</summary>
internal sealed class AtomRisks(AtomSweep sweep, Lanes[] values, Lanes[][] formsOfBlocks)
{
    public Lanes[] Values => values;

    /// <summary>The same without the spare lanes.</summary>
    public ReadOnlySpan<double> OfAtoms => values.AsSpan().Scalars()[..sweep.Table.Prior.Count];

    /// <summary>
    /// At each dose, the rate at which Σ multiplier × Φ falls with the share there; then, if asked for, the derivatives of
    /// those rates in the dose.
    /// </summary>
    public double[] Descent(double[] doses, Lanes[] multipliers, bool withSlopes) =>
        formsOfBlocks.Length == 1
            ? sweep.Descent(0, formsOfBlocks[0], multipliers, doses, withSlopes)
            : DescentOverBlocks(doses, multipliers, withSlopes);

    private double[] DescentOverBlocks(double[] doses, Lanes[] multipliers, bool withSlopes) =>
        Blocks.Sum(
            Blocks.Map(
                formsOfBlocks.Length,
                sweep.Options,
                block => sweep.Descent(block, formsOfBlocks[block], multipliers, doses, withSlopes)
            )
        );
}

/// <summary>The kernel of a criterion that depends at each atom on that atom's J, c and δ alone.</summary>
/// <param name="sweep">The atoms.</param>
/// <param name="newRisk">Makes the criterion for one more thread.</param>
internal sealed class LocalKernel(AtomSweep sweep, Func<IAtomRisk> newRisk) : ILocalKernel
{
    private readonly Pool<IAtomRisk> risks = new(newRisk);

    /// <summary>Whether one vector of atoms is worth a thread of its own, where a single block would leave the others idle.</summary>
    public bool IsCostly { get; init; }

    public AtomRisks Evaluate(KernelDesign design)
    {
        var table = sweep.Table;
        var values = new Lanes[table.Vectors];
        var forms = new Lanes[table.BlockCount][];
        void Fill((int Start, int End) vectors, int block)
        {
            using var loan = risks.Borrow();
            sweep.Run(
                vectors,
                design,
                new Filler(loan.Item, values, forms[block], table.Block(block).Start, table.Tapes.Triangle)
            );
        }

        void FillBlock(int block)
        {
            forms[block] = NewForms(block);
            Fill(table.Block(block), block);
        }

        if (IsCostly && forms.Length == 1)
        {
            forms[0] = NewForms(0);
            Blocks.For(table.Vectors, sweep.Options, v => Fill((v, v + 1), 0));
        }
        else
        {
            Blocks.For(forms.Length, sweep.Options, FillBlock);
        }

        return new(sweep, values, forms);
    }

    /// <summary>Each block has an array of its own, so that even a large prior makes only short-lived small objects.</summary>
    private Lanes[] NewForms(int block)
    {
        var (start, end) = sweep.Table.Block(block);
        return GC.AllocateUninitializedArray<Lanes>((end - start) * sweep.Table.Tapes.Triangle);
    }

    private sealed class Filler(IAtomRisk risk, Lanes[] values, Lanes[] forms, int firstVector, int triangle) : IAtomVisitor
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Visit(in AtomVector atoms) =>
            values[atoms.Index] = risk.Evaluate(atoms, forms.AsSpan((atoms.Index - firstVector) * triangle, triangle));
    }
}
