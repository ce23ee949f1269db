using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>A count with V = μ.</summary>
internal sealed class PoissonFamily : CountFamily
{
    public override ResponseFamily Kind => ResponseFamily.Poisson;

    public override Dual Variance(Dual mean, Dual complement, Func<Formula, Dual> evaluate) => mean;

    public override (Jet Natural, Jet Cumulant) Exponent(Jet mean, Func<Jet> complement) => (mean.Apply(Function.Log), mean);

    public override double WorkingVariance(double mean) => mean;

    public override Term GroupLoss(ModelTerms model, GroupTerms group) =>
        group.Size * (model.Mean - Weighted(model, group.Mean, model.Link.LogMean));

    public override double ResponseConstant(double response) => -SpecialFunctions.GammaLn(response + 1);

    public override double NeighbourRatio(double total, double size, double mean, double variance) => size * mean;

    protected override Term LogVariance(ModelTerms model) => model.Link.LogMean;
}
