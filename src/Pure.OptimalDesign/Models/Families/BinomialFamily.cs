using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>A responder or not: V = μ (1 − μ).</summary>
internal sealed class BinomialFamily : DiscreteFamily
{
    public override ResponseFamily Kind => ResponseFamily.Binomial;

    public override Link UsualLink => Link.Logit;

    public override Interval Means { get; } = new(0, 1);

    public override string MeanLabel => "Probability of a response";

    public override SummaryKind Summary => SummaryKind.Responders;

    public override double SquaresWithin(double size, double mean, double sd) => size * WorkingVariance(mean);

    public override Dual Variance(Dual mean, Dual complement, Func<Formula, Dual> evaluate) => mean * complement;

    public override (Jet Natural, Jet Cumulant) Exponent(Jet mean, Func<Jet> complement)
    {
        var logComplement = complement().Apply(Function.Log);
        return (mean.Apply(Function.Log) - logComplement, -1 * logComplement);
    }

    public override double WorkingVariance(double mean) => mean * (1 - mean);

    public override Term GroupLoss(ModelTerms model, GroupTerms group)
    {
        // The logit's log(1 − μ) is log μ − η, which at η = −∞ is undefined instead of 0.
        var ofOthers = model.CanLeaveFamily
            ? Weighted(model, 1 - group.Mean, model.Link.LogComplement)
            : ((1 - group.Mean) * model.Curve.Above(Arithmetic.LeastLog)).Chain(model.Link.LogComplement);
        return -group.Size * (Weighted(model, group.Mean, model.Link.LogMean) + ofOthers);
    }

    /// <summary>The binomial coefficients of the groups at each dose; by the gamma function where a size is adjusted.</summary>
    public override double GroupConstant(double[] sizes, double[] means)
    {
        static double LogFactorial(double count) => SpecialFunctions.GammaLn(count + 1);
        static double LogCoefficient(double size, double mean) =>
            double.IsInteger(size) && HasWholeTotal(size, mean)
                ? SpecialFunctions.BinomialLn((int)size, (int)Math.Round(size * mean))
                : LogFactorial(size) - LogFactorial(size * mean) - LogFactorial(size * (1 - mean));
        return sizes.Zip(means, LogCoefficient).Sum();
    }

    /// <summary>The adjustment that makes a group's size no whole number may scale its responders too.</summary>
    public override string? Fault(double size, double mean) =>
        (HasWholeTotal(size, mean) || !double.IsInteger(size)) && Means.Contains(mean) ? null
        : size == 1 ? "a binomial response is 0 or 1"
        : "the responders are a whole number from 0 to the total";

    /// <summary>Half a responder and half a non-responder are added to the group.</summary>
    public override double OffTheEdge(double mean, double size) => ((mean * size) + 0.5) / (size + 1);

    /// <summary>μ²/V is the odds, with all its digits where μ is near 1.</summary>
    public override double NeighbourRatio(double total, double size, double mean, double variance) =>
        (size - total) * mean * mean / variance;

    protected override Term LogVariance(ModelTerms model) => model.Link.LogMean + model.Link.LogComplement;
}
