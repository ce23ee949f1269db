using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Kernels;

/// <summary>A model's curve, information and likelihood as symbolic terms, from which the kernels' tapes are made.</summary>
internal sealed class ModelTerms
{
    private readonly ResponseModel model;
    private readonly Graph graph = new();
    private readonly Term mean,
        logMean,
        logComplement,
        logSlope;

    public ModelTerms(ResponseModel model)
    {
        this.model = model;
        var eta = Curve = Of(model.Curve);

        // Logarithms keep a binomial weight finite where the probability itself rounds to 0 or 1.
        (mean, logMean, logComplement, logSlope) = model.Link switch
        {
            Link.Identity => (eta, eta.Log(), (1 - eta).Log(), graph.Constant(0)),
            Link.Log => (eta.Exp(), eta, (-eta.Apply(Op.Expm1)).Log(), eta),
            Link.Logit => (
                eta.Logistic(),
                eta.Apply(Op.LogLogistic),
                eta.Apply(Op.LogLogistic) - eta,
                (2 * eta.Apply(Op.LogLogistic)) - eta
            ),
            Link.Probit => (
                eta.Apply(Op.NormalCdf),
                eta.Apply(Op.LogNormalCdf),
                (-eta).Apply(Op.LogNormalCdf),
                eta.LogNormalDensity()
            ),
            _ => (-(-eta.Exp()).Apply(Op.Expm1), (-(-eta.Exp()).Apply(Op.Expm1)).Log(), -eta.Exp(), eta - eta.Exp()),
        };
    }

    /// <summary>η.</summary>
    public Term Curve { get; }

    public Term Of(Formula formula) =>
        graph.From(
            formula,
            name =>
                name == Formula.Dose ? graph.Dose
                : model.IndexOf(name) is var j and >= 0 ? graph.Parameter(j)
                : mean
        );

    public Term Derivative(Term term, int parameter) => graph.Derivative(term, graph.Parameter(parameter));

    public Term[] Gradient(Term term) => Each(model.Order, j => Derivative(term, j));

    public Term[] DoseSlopes(Term[] terms) => Each(terms.Length, i => graph.Derivative(terms[i], graph.Dose));

    /// <summary>
    /// One vector f, or two if the variance is modelled, one after the other, with J(ξ_x) = Σ ffᵀ / σ². The constant σ² is
    /// the caller's to divide by.
    /// </summary>
    public Term[] InformationFactors()
    {
        if (model.Family != ResponseFamily.Normal)
        {
            var logVariance =
                logMean
                + (
                    model.Family == ResponseFamily.Binomial ? logComplement
                    : model.Family == ResponseFamily.Poisson ? graph.Constant(0)
                    : LogOverdispersion()
                );
            return Scaled((logSlope - (0.5 * logVariance)).Exp(), Gradient(Curve));
        }

        if (model.VarianceFormula is null)
            return Gradient(mean);
        var variance = Of(model.VarianceFormula);
        return [.. Scaled(1 / variance.Apply(Op.Sqrt), Gradient(mean)), .. Scaled(Math.Sqrt(0.5) / variance, Gradient(variance))];
    }

    /// <summary>
    /// Minus the log-likelihood of a group, less what is free of the parameters, from three data: its size, its mean and its
    /// sum of squares about that mean. With a constant variance it is half the group's lack of fit.
    /// </summary>
    public Term GroupLoss()
    {
        var (size, average, squares) = (graph.Datum(0), graph.Datum(1), graph.Datum(2));
        var lackOfFit = size * (mean - average) * (mean - average);
        return model.Family switch
        {
            ResponseFamily.Binomial => -size * ((average * logMean) + ((1 - average) * logComplement)),
            ResponseFamily.Poisson => size * (mean - (average * logMean)),
            ResponseFamily.NegativeBinomial => size
                * (((model.Dispersion + average) * LogOverdispersion()) - (average * logMean)),
            _ when model.VarianceFormula is { } formula => 0.5
                * ((size * Of(formula).Log()) + ((squares + lackOfFit) / Of(formula))),
            _ => 0.5 * lackOfFit,
        };
    }

    /// <summary>The curve's denominators that vary with the dose: where one changes sign, the curve has a pole.</summary>
    public Term[] Denominators()
    {
        var (needed, denominators) = (graph.Reachable([Curve]), new List<int>());
        for (var id = 0; id < needed.Length; id++)
        {
            if (
                needed[id]
                && graph.Nodes[id] is { Op: Op.Divide } node
                && !graph.Derivative(graph.At(node.Right), graph.Dose).IsZero
            )
                denominators.Add(node.Right);
        }

        return Each(denominators.Count, i => graph.At(denominators[i]));
    }

    private static Term[] Scaled(Term factor, Term[] terms) => Each(terms.Length, j => factor * terms[j]);

    private static Term[] Each(int count, Func<int, Term> term)
    {
        var terms = new Term[count];
        for (var i = 0; i < count; i++)
            terms[i] = term(i);
        return terms;
    }

    private Term LogOverdispersion() => (1 / model.Dispersion * mean).Apply(Op.Log1p);
}
