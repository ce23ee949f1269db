using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Models;

/// <summary>A model's curve, information and likelihood as symbolic terms, from which the kernels' tapes are made.</summary>
internal sealed class ModelTerms
{
    private readonly ResponseModel model;
    private readonly Graph graph = new();

    public ModelTerms(ResponseModel model)
    {
        this.model = model;
        Curve = Of(model.Curve);
        Link = model.Link.Inverse(Curve);
    }

    /// <summary>η.</summary>
    public Term Curve { get; }

    public LinkTerms Link { get; }

    /// <summary>μ.</summary>
    public Term Mean => Link.Mean;

    public GroupTerms Group => new(graph.Datum(0), graph.Datum(1), graph.Datum(2));

    /// <summary>A formula in the dose, the parameters and the mean.</summary>
    public Term Of(Formula formula) => graph.From(formula, Named);

    public Term Derivative(Term term, int parameter) => graph.Derivative(term, graph.Parameter(parameter));

    public Term[] Gradient(Term term) => Each(model.Order, j => Derivative(term, j));

    public Term[] ScaledGradient(Term factor, Term term)
    {
        var gradient = Gradient(term);
        return Each(gradient.Length, j => factor * gradient[j]);
    }

    public Term DoseSlope(Term term) => graph.Derivative(term, graph.Dose);

    public Term[] DoseSlopes(Term[] terms) => Each(terms.Length, i => DoseSlope(terms[i]));

    /// <summary>See <see cref="Family.InformationFactors"/>.</summary>
    public Term[] InformationFactors() => model.Family.InformationFactors(this);

    /// <summary>See <see cref="Family.GroupLoss"/>.</summary>
    public Term GroupLoss() => model.Family.GroupLoss(this, Group);

    /// <summary>The curve's denominators that vary with the dose: where one changes sign, the curve has a pole.</summary>
    public Term[] Denominators()
    {
        var isInCurve = graph.Reachable([Curve]);
        var denominators = new List<int>();
        for (var id = 0; id < isInCurve.Length; id++)
        {
            if (isInCurve[id] && graph.Nodes[id] is { Op: Op.Divide } node && !DoseSlope(graph.At(node.Right)).IsZero)
                denominators.Add(node.Right);
        }

        return Each(denominators.Count, i => graph.At(denominators[i]));
    }

    private static Term[] Each(int count, Func<int, Term> term)
    {
        var terms = new Term[count];
        for (var i = 0; i < count; i++)
            terms[i] = term(i);
        return terms;
    }

    private Term Named(string name)
    {
        if (name == Formula.Dose)
            return graph.Dose;
        var parameter = model.IndexOf(name);
        return parameter >= 0 ? graph.Parameter(parameter) : Mean;
    }
}
