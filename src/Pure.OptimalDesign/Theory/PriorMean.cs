using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// A mean of Φ over a prior: u⁻¹(∫ u(Φ) dπ), on a scale u. By the chain rule, its sensitivity is ∫ u′(Φ) d dπ over u′ of
/// the mean.
/// </summary>
internal abstract class PriorMean
{
    /// <summary>∫ Φ dπ, equation (3.2).</summary>
    public static PriorMean Arithmetic { get; } = new ArithmeticMean();

    /// <summary>exp ∫ log Φ dπ.</summary>
    public static PriorMean Geometric { get; } = new GeometricMean();

    /// <summary>The weight below which a node in the tails of a prior cannot move this mean; see <see cref="IntegrationRule.Cutoff"/>.</summary>
    public abstract double TailCutoff { get; }

    /// <summary>u(Φ).</summary>
    public abstract double OnScale(double value);

    /// <summary>u⁻¹.</summary>
    public abstract double FromScale(double scaled);

    /// <summary>u′(Φ).</summary>
    public abstract double Slope(double value);

    /// <summary>Φ u′(Φ): how much a relative change in an atom's Φ moves the mean, for each unit of its weight, up to a common factor.</summary>
    public abstract double Leverage(double value);

    private sealed class ArithmeticMean : PriorMean
    {
        /// <summary>A variance can grow like a power in the tails, or faster.</summary>
        public override double TailCutoff => 1e-13;

        public override double OnScale(double value) => value;

        public override double FromScale(double scaled) => scaled;

        public override double Slope(double value) => 1;

        public override double Leverage(double value) => value;
    }

    private sealed class GeometricMean : PriorMean
    {
        /// <summary>A logarithm grows slowly there.</summary>
        public override double TailCutoff => 1e-8;

        public override double OnScale(double value) => Math.Log(value);

        public override double FromScale(double scaled) => Math.Exp(scaled);

        public override double Slope(double value) => 1 / value;

        public override double Leverage(double value) => 1;
    }
}
