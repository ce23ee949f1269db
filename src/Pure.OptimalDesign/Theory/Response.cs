using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>The distribution of one observation: its curve η, mean μ and variance V, each with its gradient in (θ, γ).</summary>
internal sealed record Response(Dual Curve, Dual Mean, Dual Variance)
{
    public static Response At(ResponseModel model, Dual[] parameters, double dose)
    {
        var curve = CurveAt(model, parameters, dose);
        var (mean, complement) = InverseLink(model.Link, curve);
        return new(
            curve,
            mean,
            model.Family switch
            {
                ResponseFamily.Binomial => mean * complement,
                ResponseFamily.Poisson => mean,
                ResponseFamily.NegativeBinomial => mean + (mean * mean / model.Dispersion),
                _ when model.VarianceFormula is { } formula => Dual.Evaluate(
                    formula,
                    name =>
                        name == Formula.Dose ? dose
                        : name == Formula.Mean ? mean
                        : parameters[model.IndexOf(name)]
                ),
                _ => model.Variance,
            }
        );
    }

    public static Dual CurveAt(ResponseModel model, Dual[] parameters, Dual dose) =>
        Dual.Evaluate(model.Curve, name => name == Formula.Dose ? dose : parameters[model.IndexOf(name)]);

    /// <summary>Parameter values as the variables of differentiation.</summary>
    public static Dual[] Variables(double[] values)
    {
        var variables = new Dual[values.Length];
        for (var j = 0; j < values.Length; j++)
            variables[j] = Dual.Variable(values[j], j, values.Length);
        return variables;
    }

    /// <summary>Parameter values where no gradient is wanted.</summary>
    public static Dual[] Constants(double[] values) => Array.ConvertAll(values, value => (Dual)value);

    /// <summary>Why no such response exists, or null if it does.</summary>
    public string? Fault(ResponseModel model)
    {
        if (!double.IsFinite(Curve.Value))
            return "the curve is undefined";
        if (!Array.TrueForAll(Curve.Gradient, double.IsFinite))
            return "the curve has no derivative in its parameters";
        var inRange =
            double.IsFinite(Mean.Value)
            && (model.Family == ResponseFamily.Normal || IsCertain(model) || (Mean.Value > 0 && Variance.Value > 0));
        if (!inRange)
            return $"the mean {Words.Number(Mean.Value)} is outside the range of the {Words.Spell(model.Family)} family";
        if (
            !IsCertain(model)
            && !(Variance.Value > 0 && double.IsFinite(Variance.Value) && Array.TrueForAll(Variance.Gradient, double.IsFinite))
        )
            return $"the variance is {Words.Number(Variance.Value)}, not a positive number with a derivative";
        return null;
    }

    /// <summary>Whether the link has carried the mean so close to an end of its range that its variance underflows.</summary>
    public bool IsCertain(ResponseModel model) =>
        model.Family != ResponseFamily.Normal
        && Math.Abs(Variance.Value) < 1e-300
        && model.Link != Link.Identity
        && Curve.Value != 0;

    /// <summary>μ and 1 − μ, each computed directly so that neither loses its digits.</summary>
    private static (Dual Mean, Dual Complement) InverseLink(Link link, Dual curve)
    {
        var eta = curve.Value;
        var (mean, complement, slope) = link switch
        {
            Link.Identity => (eta, 1 - eta, 1),
            Link.Log => (Math.Exp(eta), -Special.Expm1(eta), Math.Exp(eta)),
            Link.Logit => (Special.Logistic(eta), Special.Logistic(-eta), Special.Logistic(eta) * Special.Logistic(-eta)),
            Link.Probit => (Special.NormalCdf(eta), Special.NormalCdf(-eta), Special.NormalDensity(eta)),
            _ => (-Special.Expm1(-Math.Exp(eta)), Math.Exp(-Math.Exp(eta)), Math.Exp(eta - Math.Exp(eta))),
        };
        return (curve.Through(mean, slope), curve.Through(complement, -slope));
    }
}
