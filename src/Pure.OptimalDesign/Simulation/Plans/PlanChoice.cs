using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>What a plan fixes before the trial.</summary>
/// <param name="Ratio">The doses with their parts, as a design of one block.</param>
/// <param name="Weights">The analysis.</param>
internal sealed record PlanChoice(ExactDesign Ratio, TemperedWeights Weights)
{
    public bool IsSameAs(PlanChoice other) =>
        Ratio.IsSameAs(other.Ratio)
        && Weights.Tempering == other.Weights.Tempering
        && Weights.Fixed.AsSpan().SequenceEqual(other.Weights.Fixed);
}

/// <summary>An analysis with tempered weights.</summary>
/// <param name="Fixed">g, in the order of the candidates.</param>
/// <param name="Tempering">λ.</param>
internal sealed record TemperedWeights(double[] Fixed, double Tempering)
{
    public Analysis Analysis { get; } = Analysis.For(Estimator.Tempered, Fixed, Tempering);

    /// <summary>Those that are the smooth AIC weights of so many candidates.</summary>
    public static TemperedWeights OfPractice(int candidates) => new(Shares.Equal(candidates), Tempering: 1);
}
