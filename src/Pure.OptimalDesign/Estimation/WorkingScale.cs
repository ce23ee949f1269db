using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Estimation;

/// <summary>Group means carried to the scale of the curve, where weighted least squares approximates the likelihood.</summary>
internal static class WorkingScale
{
    /// <summary>Whether least squares on the means is the likelihood itself.</summary>
    public static bool IsExact(ResponseModel model) => model.HasConstantVariance && model.Link == Link.Identity;

    /// <summary>
    /// Whether a finite curve can take a mean out of its family's range, as an identity link does with a probability.
    /// </summary>
    public static bool HasEdge(ResponseModel model) =>
        model.Family != ResponseFamily.Normal
        && (model.Link == Link.Identity || (model.Link == Link.Log && model.Family == ResponseFamily.Binomial));

    public static double Response(ResponseModel model, double mean, double size)
    {
        var mu = Inside(model, mean, size);
        return model.Link switch
        {
            Link.Identity => mu,
            Link.Log => Math.Log(mu),
            Link.Logit => Math.Log(mu / (1 - mu)),
            Link.Probit => Special.NormalQuantile(mu),
            _ => Math.Log(-Special.Log1p(-mu)),
        };
    }

    /// <summary>n (dμ/dη)² / V(μ), with V = 1 for normal responses.</summary>
    public static double Weight(ResponseModel model, double mean, double size)
    {
        var mu = Inside(model, mean, size);
        var slope = model.Link switch
        {
            Link.Identity => 1,
            Link.Log => mu,
            Link.Logit => mu * (1 - mu),
            Link.Probit => Special.NormalDensity(Special.NormalQuantile(mu)),
            _ => -(1 - mu) * Special.Log1p(-mu),
        };
        return size
            * slope
            * slope
            / model.Family switch
            {
                ResponseFamily.Normal => 1,
                ResponseFamily.Binomial => mu * (1 - mu),
                ResponseFamily.Poisson => mu,
                _ => mu + (mu * mu / model.Dispersion),
            };
    }

    /// <summary>Half a response moves a group without responders off the edge, where the link is infinite.</summary>
    private static double Inside(ResponseModel model, double mean, double size)
    {
        var mu =
            model.Family == ResponseFamily.Normal
                ? mean
                : ((mean * size) + 0.5) / (size + (model.Family == ResponseFamily.Binomial ? 1 : 0));
        return model.Link == Link.Identity ? mu
            : model.Link == Link.Log ? Math.Max(mu, 1e-30)
            : Math.Clamp(mu, 1e-9, 1 - 1e-9);
    }
}
