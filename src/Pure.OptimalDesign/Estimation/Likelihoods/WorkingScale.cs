using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>Group means carried to the scale of the curve, where weighted least squares approximates the likelihood.</summary>
internal static class WorkingScale
{
    /// <summary>Whether least squares on the means is the likelihood itself.</summary>
    public static bool IsExact(ResponseModel model) => model.Family.HasUnknownScale && model.IsCurveTheMean;

    public static double Response(ResponseModel model, double mean, double size)
    {
        var response = model.Link.Of(Inside(model, mean, size));
        return model.IsCurveTheMean ? response : model.Edition.Settled(response);
    }

    /// <summary>n (dμ/dη)² / V(μ).</summary>
    public static double Weight(ResponseModel model, double mean, double size)
    {
        var mu = Inside(model, mean, size);
        var slope = model.Link.SlopeAt(mu);
        return model.Edition.Settled(size * slope * slope / model.Family.WorkingVariance(mu));
    }

    private static double Inside(ResponseModel model, double mean, double size)
    {
        var (low, high) = model.Link.WorkingMeans;
        return Math.Clamp(model.Family.OffTheEdge(mean, size), low, high);
    }
}
