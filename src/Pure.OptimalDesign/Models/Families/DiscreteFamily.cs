using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>Responses that are whole numbers from 0 upwards, with a variance that follows from the mean.</summary>
internal abstract class DiscreteFamily : Family
{
    /// <summary>Just above the least normal double, below which a variance has lost its digits.</summary>
    private const double Underflow = 1e-300;

    /// <summary>A mean times a size is a whole total up to this much rounding for each response.</summary>
    private const double WholeTolerance = 1e-9;

    /// <summary>A total below this is no response, but the part of one that a fit adds as a barrier.</summary>
    private const double LeastResponse = 0.2;

    public override bool Allows(double mean, double variance) => mean > 0 && variance > 0;

    public override bool IsAtEdge(double variance) => Math.Abs(variance) < Underflow;

    /// <summary>
    /// f = (dμ/dη) / √V × ∇η, in logarithms, which keep it finite where a probability rounds to 0 or 1. Where dμ/dη or ∇η
    /// has vanished, the response is certain and f has the limit 0.
    /// </summary>
    public override Term[] InformationFactors(ModelTerms model)
    {
        var hasSlope = model.Link.LogSlope.Above(Arithmetic.LeastLog);
        var factor = (model.Link.LogSlope - (0.5 * LogVariance(model))).Exp();
        return model.LimitOfScaledGradient(hasSlope.Chain(factor), model.CurveInTails);
    }

    public override Term VarianceOf(ModelTerms model) => LogVariance(model).Exp();

    /// <summary>Totals are whole numbers, so no edition has to settle them.</summary>
    public override IGroupSampler Sampler(double[] sizes, double[] means, double[] variances, Edition edition) =>
        new TotalSampler(this, sizes, means, variances);

    /// <summary>(t + 1) P(t + 1) / P(t), for the total t of a group.</summary>
    public abstract double NeighbourRatio(double total, double size, double mean, double variance);

    protected static bool HasWholeTotal(double size, double mean) =>
        Math.Abs((mean * size) - Math.Round(mean * size)) <= WholeTolerance * size;

    /// <summary>
    /// A group's share of some outcome, times the logarithm of its expected share. An outcome that is impossible and did not
    /// occur gives 0, even under a barrier: a curve such as 1 − exp(−b x) cannot be kept from 0 at dose 0.
    /// </summary>
    protected static Term Weighted(ModelTerms model, Term share, Term logExpected)
    {
        if (!model.CanLeaveFamily)
            return share.LimitProduct(logExpected);

        if (!model.Methods.HasLikelihoodOnEdge)
            return share * logExpected;
        var isPossible = logExpected.Above(Arithmetic.LeastLog);
        var hasOccurred = (model.Group.Size * share).Above(LeastResponse);
        return (share * isPossible.Max(hasOccurred)).LimitProduct(logExpected);
    }

    protected abstract Term LogVariance(ModelTerms model);
}

/// <summary>Counts, which have no upper end.</summary>
internal abstract class CountFamily : DiscreteFamily
{
    public override Link UsualLink => Link.Log;

    public override Interval Means { get; } = new(0, double.PositiveInfinity);

    public override string MeanLabel => "Mean count";

    public override SummaryKind Summary => SummaryKind.Mean;

    public override bool HasResponseConstant => true;

    /// <summary>The mean of a larger group may have been rounded for print, so its total need not be whole.</summary>
    public override string? Fault(double size, double mean) =>
        mean < 0 || (size == 1 && !HasWholeTotal(size, mean)) ? "a count is a whole number, and not negative" : null;

    /// <summary>Half an event is added to the group.</summary>
    public override double OffTheEdge(double mean, double size) => ((mean * size) + 0.5) / size;
}
