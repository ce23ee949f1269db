using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>A count with V = μ + μ²/k, for a known dispersion k.</summary>
internal sealed class NegativeBinomialFamily(double k) : CountFamily
{
    public override ResponseFamily Kind => ResponseFamily.NegativeBinomial;

    public override Dual Variance(Dual mean, Dual complement, Func<Formula, Dual> evaluate) => mean + (mean * mean / k);

    public override (Jet Natural, Jet Cumulant) Exponent(Jet mean, Func<Jet> complement)
    {
        var logOverdispersion = (mean / k).Apply(Function.Log1p);
        return (mean.Apply(Function.Log) - logOverdispersion, k * logOverdispersion);
    }

    public override double WorkingVariance(double mean) => mean + (mean * mean / k);

    public override Term GroupLoss(ModelTerms model, GroupTerms group) =>
        group.Size * (((k + group.Mean) * LogOverdispersion(model)) - Weighted(model, group.Mean, model.Link.LogMean));

    public override double ResponseConstant(double response) =>
        Special.LogRisingOverPower(k, response) - SpecialFunctions.GammaLn(response + 1);

    /// <summary>The total of n responses is negative binomial with dispersion nk.</summary>
    public override double NeighbourRatio(double total, double size, double mean, double variance) =>
        (total + (size * k)) * mean / (mean + k);

    protected override Term LogVariance(ModelTerms model) => model.Link.LogMean + LogOverdispersion(model);

    /// <summary>log(1 + μ/k).</summary>
    private Term LogOverdispersion(ModelTerms model) => (1 / k * model.Mean).Apply(Op.Log1p);
}
