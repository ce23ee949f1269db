using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>Responses that are whole numbers from 0 upwards, with a variance that follows from the mean.</summary>
internal abstract class DiscreteFamily : Family
{
    /// <summary>Just above the least normal double, below which a variance has lost its digits.</summary>
    private const double Underflow = 1e-300;

    /// <summary>A mean times a size is a whole total up to this much rounding for each response.</summary>
    private const double WholeTolerance = 1e-9;

    public override bool Allows(double mean, double variance) => mean > 0 && variance > 0;

    public override bool IsAtEdge(double variance) => Math.Abs(variance) < Underflow;

    /// <summary>f = (dμ/dη) / √V × ∇η, in logarithms, which keep it finite where a probability rounds to 0 or 1.</summary>
    public override Term[] InformationFactors(ModelTerms model)
    {
        var logVariance = LogVariance(model);
        return model.ScaledGradient((model.Link.LogSlope - (0.5 * logVariance)).Exp(), model.Curve);
    }

    public override IGroupSampler Sampler(double[] sizes, double[] means, double[] variances) =>
        new TotalSampler(this, sizes, means, variances);

    /// <summary>(t + 1) P(t + 1) / P(t), for the total t of a group.</summary>
    public abstract double NeighbourRatio(double total, double size, double mean, double variance);

    protected static bool HasWholeTotal(int size, double mean) =>
        Math.Abs((mean * size) - Math.Round(mean * size)) <= WholeTolerance * size;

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
    public override string? Fault(int size, double mean) =>
        mean < 0 || (size == 1 && !HasWholeTotal(size, mean)) ? "a count is a whole number, and not negative" : null;

    /// <summary>Half an event is added to the group.</summary>
    public override double OffTheEdge(double mean, double size) => ((mean * size) + 0.5) / size;
}
