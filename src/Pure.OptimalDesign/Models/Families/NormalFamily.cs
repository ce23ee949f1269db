using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>Normal responses, whatever their variance.</summary>
internal abstract class NormalFamily : Family
{
    public override ResponseFamily Kind => ResponseFamily.Normal;

    public override Link UsualLink => Link.Identity;

    public override Interval Means { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public override string MeanLabel => "Mean response";

    public override SummaryKind Summary => SummaryKind.MeanAndSpread;

    public override double SquaresWithin(double size, double mean, double sd) => (size - 1) * sd * sd;

    public override bool Allows(double mean, double variance) => true;

    /// <summary>This holds for a constant variance, the only kind that separate curves allow.</summary>
    public override (Jet Natural, Jet Cumulant) Exponent(Jet mean, Func<Jet> complement) =>
        (mean / Scale, mean * mean / (2 * Scale));

    public override double GroupConstant(double[] sizes, double[] means) => -sizes.Sum() * Constants.LogSqrt2Pi;

    public override double WorkingVariance(double mean) => 1;

    public override double WorkingScaleOf(double within, double freedom) =>
        freedom > 0 ? within / freedom : double.PositiveInfinity;

    public override double ObservedVariance(double size, double mean, double squares) => squares / (size - 1);

    public override IGroupSampler Sampler(double[] sizes, double[] means, double[] variances, Edition edition) =>
        new NormalSampler(sizes, means, variances, FreedomOfSquares(sizes), edition);

    /// <summary>n (μ − ȳ)².</summary>
    protected static Term LackOfFit(ModelTerms model, GroupTerms group) =>
        group.Size * (model.Mean - group.Mean) * (model.Mean - group.Mean);

    /// <summary>The degrees of freedom of each sum of squares that the likelihood needs.</summary>
    protected abstract double[] FreedomOfSquares(double[] sizes);

    private sealed class NormalSampler(double[] sizes, double[] means, double[] variances, double[] freedom, Edition edition)
        : IGroupSampler
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Draw(RandomStream random, Span<double> groupMeans, Span<double> groupSquares)
        {
            for (var i = 0; i < sizes.Length; i++)
            {
                var error = Math.Sqrt(variances[i] / sizes[i]);
                groupMeans[i] = edition.Settled(means[i] + (error * random.NextNormal()), spread: error);
            }

            // χ² with ν degrees of freedom is the gamma distribution with shape ν/2 and rate 1/2.
            for (var i = 0; i < freedom.Length; i++)
            {
                var squares = freedom[i] > 0 ? variances[i] * Gamma.Sample(random, freedom[i] / 2, 0.5) : 0;
                groupSquares[i] = edition.Settled(squares, spread: squares);
            }
        }
    }
}

/// <summary>Normal responses with one unknown σ². It is orthogonal to the named parameters, and no target depends on it.</summary>
internal sealed class ConstantVarianceNormal(double plannedVariance) : NormalFamily
{
    public override double Scale => plannedVariance;

    public override bool HasUnknownScale => true;

    public override Dual Variance(Dual mean, Dual complement, Func<Formula, Dual> evaluate) => plannedVariance;

    public override Term VarianceOf(ModelTerms model) => model.Curve.Graph.Constant(plannedVariance);

    public override Term[] InformationFactors(ModelTerms model) => model.Gradient(model.Mean);

    public override Term GroupLoss(ModelTerms model, GroupTerms group) => 0.5 * LackOfFit(model, group);

    /// <summary>Only the trial's total matters, so it is drawn once and booked to the first group.</summary>
    protected override double[] FreedomOfSquares(double[] sizes) => [sizes.Sum() - sizes.Length];
}

/// <summary>Normal responses whose variance is a formula in the dose, the mean and the parameters.</summary>
internal sealed class ModelledVarianceNormal(Formula formula) : NormalFamily
{
    public override int DirectionsPerDose => 2;

    public override Dual Variance(Dual mean, Dual complement, Func<Formula, Dual> evaluate) => evaluate(formula);

    public override Term VarianceOf(ModelTerms model) => model.Of(formula);

    /// <summary>∇μ∇μᵀ/V + ∇V∇Vᵀ/(2V²).</summary>
    public override double Information(Dual mean, Dual variance, int i, int j) =>
        base.Information(mean, variance, i, j) + (variance.Slope(i) / variance.Value * (variance.Slope(j) / variance.Value) / 2);

    public override Term[] InformationFactors(ModelTerms model)
    {
        var variance = model.Of(formula);
        return
        [
            .. model.ScaledGradient(1 / variance.Apply(Op.Sqrt), model.Mean),
            .. model.ScaledGradient(Math.Sqrt(0.5) / variance, variance),
        ];
    }

    public override Term GroupLoss(ModelTerms model, GroupTerms group)
    {
        var lackOfFit = LackOfFit(model, group);
        var variance = model.Of(formula);
        return 0.5 * ((group.Size * variance.Log()) + ((group.Squares + lackOfFit) / variance));
    }

    protected override double[] FreedomOfSquares(double[] sizes) => Array.ConvertAll(sizes, size => size - 1);
}
