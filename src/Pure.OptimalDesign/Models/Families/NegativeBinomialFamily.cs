using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>A count with V = μ + μ²/k.</summary>
/// <param name="known">The dispersion k; null if it is the model's <see cref="Parameter"/>, as only a fit allows.</param>
/// <param name="hasExposure">Whether a group is of subjects with one exposure t, which then stands in place of its sum of squares.</param>
internal sealed class NegativeBinomialFamily(double? known, bool hasExposure = false) : CountFamily
{
    public const string Parameter = "dispersion";

    /// <summary>Stands in for the exposure of a lane that has no group, and would divide by 0.</summary>
    private const double LeastExposure = 1e-100;

    /// <summary>At the upper bound, no data can tell the family from Poisson's.</summary>
    public static Interval Bounds { get; } = new(1e-4, 1e6);

    public override ResponseFamily Kind => ResponseFamily.NegativeBinomial;

    public override double? Dispersion => known;

    /// <summary>Where k is unknown, the Poisson limit serves to find starts.</summary>
    private double K => known ?? double.PositiveInfinity;

    private static Formula Named { get; } = new Formula.Name(Parameter);

    public override Dual Variance(Dual mean, Dual complement, Func<Formula, Dual> evaluate) =>
        mean + (known is { } k ? mean * mean / k : mean * mean / evaluate(Named));

    public override (Jet Natural, Jet Cumulant) Exponent(Jet mean, Func<Jet> complement)
    {
        var logOverdispersion = (mean / K).Apply(Function.Log1p);
        return (mean.Apply(Function.Log) - logOverdispersion, K * logOverdispersion);
    }

    public override double WorkingVariance(double mean) => mean + (mean * mean / K);

    public override Term GroupLoss(ModelTerms model, GroupTerms group) =>
        group.Size
        * (((DispersionOfRate(model) + group.Mean) * LogOverdispersion(model)) - Weighted(model, group.Mean, model.Link.LogMean));

    /// <summary>Where k is estimated, the term in it is part of the loss.</summary>
    public override double ResponseConstant(double response) =>
        (known is { } k ? Special.LogRisingOverPower(k, response) : 0) - SpecialFunctions.GammaLn(response + 1);

    /// <summary>The total of n responses is negative binomial with dispersion nk.</summary>
    public override double NeighbourRatio(double total, double size, double mean, double variance) =>
        (total + (size * K)) * mean / (mean + K);

    protected override Term LogVariance(ModelTerms model) => model.Link.LogMean + LogOverdispersion(model);

    /// <summary>log(1 + μt/k).</summary>
    private Term LogOverdispersion(ModelTerms model) => (1 / DispersionOfRate(model) * model.Mean).Apply(Op.Log1p);

    /// <summary>k/t. A count over the time t has the likelihood of t counts with its rate, and with this dispersion.</summary>
    private Term DispersionOfRate(ModelTerms model)
    {
        var graph = model.Curve.Graph;
        var k = known is { } value ? graph.Constant(value) : model.Of(Named);
        return hasExposure ? k / model.Group.Squares.Max(graph.Constant(LeastExposure)) : k;
    }
}
