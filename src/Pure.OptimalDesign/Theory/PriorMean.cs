using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>A mean of Φ over a prior.</summary>
internal abstract class PriorMean
{
    /// <summary>∫ Φ dπ, equation (3.2).</summary>
    public static PriorMean Arithmetic { get; } = new ArithmeticMean();

    /// <summary>exp ∫ log Φ dπ.</summary>
    public static PriorMean Geometric { get; } = new GeometricMean();

    /// <summary>The weight below which a node in the tails of a prior cannot move this mean; see <see cref="IntegrationRule.Cutoff"/>.</summary>
    public abstract double TailCutoff { get; }

    public abstract double Of(double[] weights, double[] values);

    /// <summary>The derivative of the mean in one atom's Φ, which is the weight of that atom's d in d_π.</summary>
    public abstract double Multiplier(double weight, double value, double mean);

    /// <summary>How much a relative change in an atom's Φ moves the mean, for each unit of its weight, up to a common factor.</summary>
    public abstract double Leverage(double value);

    private sealed class ArithmeticMean : PriorMean
    {
        /// <summary>A variance can grow like a power in the tails, or faster.</summary>
        public override double TailCutoff => 1e-13;

        public override double Of(double[] weights, double[] values) => values.Select((value, j) => weights[j] * value).Sum();

        public override double Multiplier(double weight, double value, double mean) => weight;

        public override double Leverage(double value) => value;
    }

    private sealed class GeometricMean : PriorMean
    {
        /// <summary>A logarithm grows slowly there.</summary>
        public override double TailCutoff => 1e-8;

        public override double Of(double[] weights, double[] values) =>
            Math.Exp(values.Select((value, j) => weights[j] * Math.Log(value)).Sum());

        public override double Multiplier(double weight, double value, double mean) => weight * mean / value;

        public override double Leverage(double value) => 1;
    }
}
