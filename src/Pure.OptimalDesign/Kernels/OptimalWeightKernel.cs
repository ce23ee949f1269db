using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The fixed-weight criterion at the weights that are best for the design; see <see cref="Theory.OptimalWeights"/>.</summary>
internal sealed class OptimalWeightKernel(AtomSweep sweep, PartitionShape shape) : ILocalKernel
{
    private readonly double[] equalWeights = Shares.Equal(shape.Subsets.Length);

    public AtomRisks Evaluate(KernelDesign design)
    {
        var moments = Blocks.Sum(Blocks.Map(sweep.Table.BlockCount, sweep.Options, block => MomentsOf(block, design)));

        // A singular design has no value at any weights.
        var best = Array.TrueForAll(moments, double.IsFinite) ? Simplex.Minimize(moments, equalWeights.Length) : equalWeights;
        return new LocalKernel(sweep, () => new FixedWeightRisk(shape, best)).Evaluate(design);
    }

    private double[] MomentsOf(int block, KernelDesign design)
    {
        var moments = new double[equalWeights.Length * equalWeights.Length];
        sweep.Run(sweep.Table.Block(block), design, new Summer(new(shape, equalWeights), sweep.Table.Weights, moments));
        return moments;
    }

    private sealed class Summer(FixedWeightRisk risk, Lanes[] weights, double[] moments) : IAtomVisitor
    {
        public void Visit(in AtomVector atoms) => risk.AddCrossMoments(atoms, weights[atoms.Index], moments);
    }
}
