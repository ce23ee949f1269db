using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>Where a search stands: a support, with what its kernel says about it.</summary>
internal sealed record Iterate(Support Support, KernelValues KernelValues)
{
    public double LogValue => KernelValues.LogValue;

    public bool IsFinite => KernelValues.IsFinite;

    /// <summary>Whether the descent that ended here had run out of rounds.</summary>
    public bool IsExhausted { get; init; }

    /// <summary>The dose at which the descent curve peaks, if the descent has looked for it here.</summary>
    public Arm? Peak { get; init; }

    public static Iterate At(DesignKernel kernel, Support support) =>
        new(support, kernel.Evaluate(support.Arms, support.Weights));

    /// <summary>Another support under the same kernel.</summary>
    public Iterate MovedTo(Support support) => At(KernelValues.Kernel, support);

    /// <summary>The descent curve and its slope on the support.</summary>
    public double[] DescentAndSlopes() => KernelValues.DescentAndSlopes(Support.Arms);
}
