using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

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

    /// <summary>Whether the descent that ended here was stopped by a jump of the criterion.</summary>
    public bool IsAtJump { get; init; }

    /// <summary>The same design, from which every move takes the kernel's shortcut, if it has one.</summary>
    public Iterate Quickly => this with { IsQuick = KernelValues.HasShortcut };

    /// <summary>The same design by the kernel itself, which shows whatever its shortcut has missed.</summary>
    public Iterate Afresh => IsQuick ? At(KernelValues.Kernel, Support) with { IsAtJump = IsAtJump } : this;

    private bool IsQuick { get; init; }

    public static Iterate At(DesignKernel kernel, Support support) =>
        new(support, kernel.Evaluate(support.Arms, support.Weights));

    /// <summary>Another support under the same kernel.</summary>
    public Iterate MovedTo(Support support) =>
        IsQuick
            ? new(support, KernelValues.Nearby(support.Arms, support.Weights)) { IsQuick = true }
            : At(KernelValues.Kernel, support);

    /// <summary>
    /// The change in the logarithm of the criterion that its slope here predicts for a move of mass, and that which its slope at
    /// the end does. That end has these arms, and then perhaps more.
    /// </summary>
    public (double Near, double Far) SlopesTowards(Iterate end)
    {
        double[] changes = [.. end.Support.Weights.Select((weight, i) => weight - Support.Weights.ElementAtOrDefault(i))];
        double PredictedAt(Iterate at) => -Algebra.Dot(changes, at.KernelValues.Descent(end.Support.Arms));
        return (PredictedAt(this), PredictedAt(end));
    }

    /// <summary>The descent curve and its slope on the support.</summary>
    public double[] DescentAndSlopes() => KernelValues.DescentAndSlopes(Support.Arms);
}
