using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>What the kernels found, before Theory confirms it.</summary>
/// <param name="Design">The best design that can fit every candidate.</param>
/// <param name="Value">The lowest value of the criterion: the design's own, or the infimum at a singular optimum.</param>
/// <param name="IsExhausted">Whether the search ran out of rounds.</param>
internal sealed record Optimum(ApproximateDesign Design, double Value, bool IsExhausted)
{
    /// <summary>At a singular optimum, a design that comes closer to the infimum than one could use; otherwise null.</summary>
    public ApproximateDesign? Witness { get; init; }

    /// <summary>For maximin, the least favourable prior; otherwise null.</summary>
    public double[]? LeastFavourable { get; init; }

    /// <summary>The dose at which the design's own d_π peaks, if the search has seen that very curve; otherwise null.</summary>
    public Arm? Peak { get; init; }

    /// <summary>Whether the criterion jumps upwards next to the design, so that the condition need not hold.</summary>
    public bool IsOnJump { get; init; }

    /// <summary>The optimum at which a search has converged.</summary>
    public static Optimum At(Iterate end, Criterion criterion)
    {
        var kernelValues = end.KernelValues;
        return new(end.Support.ToDesign(), kernelValues.Value, end.IsExhausted)
        {
            LeastFavourable = kernelValues.Shares is { } shares
                ? LeastFavourablePrior.OfShares(criterion.Mean, shares, kernelValues.LocalValues)
                : null,
            Peak = kernelValues is { Shares: null, Kernel.Background: 0 } ? end.Peak : null,
        };
    }

    /// <summary>This infimum, with a witness to it and a usable design near it.</summary>
    public Optimum AsSingular(ApproximateDesign witness, ApproximateDesign neighbour) =>
        this with
        {
            Witness = witness,
            Design = neighbour,
            Peak = null,
        };
}
