using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Models;

/// <summary>A model's curve, information and likelihood as symbolic terms, from which the kernels' tapes are made.</summary>
internal sealed class ModelTerms
{
    /// <summary>The width of a rounded kink stays between these, so that it can be divided by and multiplied with.</summary>
    private const double NarrowestKink = 1e-100,
        WidestKink = 1e100;

    private readonly ResponseModel model;
    private readonly Graph graph;

    /// <param name="model">The model.</param>
    /// <param name="roundsKinks">Whether kinks are rounded, by as much as one more parameter after the model's own says.</param>
    public ModelTerms(ResponseModel model, bool roundsKinks = false)
    {
        this.model = model;
        graph = new()
        {
            RoundedMax = roundsKinks ? RoundedMax : null,
            Edition = model.Edition,
            Variables = model.Factors.Variables,
        };
        Curve = Of(model.Curve);
        var link = model.Link.Inverse(Curve);
        Link = link with
        {
            LogMean = model.Tails.Mean is { } mean ? LogOf(mean) : link.LogMean,
            LogComplement = model.Tails.Complement is { } complement ? LogOf(complement) : link.LogComplement,
        };
    }

    /// <summary>See <see cref="ResponseModel.CanLeaveFamily"/>.</summary>
    public bool CanLeaveFamily => model.CanLeaveFamily;

    public Methods Methods => model.Methods;

    /// <summary>η up to a constant, in the form whose gradient keeps its digits where a probability is next to 0 or 1.</summary>
    public Term CurveInTails => model.Tails.Complement is { } complement ? -Of(complement) : Curve;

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

    /// <summary>A parameter of a tape beyond the model's own.</summary>
    public Term Further(int position) => graph.Parameter(position);

    /// <summary>A datum of a tape beyond those of a group.</summary>
    public Term FurtherDatum => graph.Datum(GroupTerms.Count);

    /// <summary>The derivative along a direction that the tape's parameters hold from a position on.</summary>
    public Term Along(Term term, int first)
    {
        var sum = graph.Constant(0);
        for (var j = 0; j < model.Order; j++)
            sum += Further(first + j).Chain(Derivative(term, j));
        return sum;
    }

    /// <summary>The derivative in a group's mean response.</summary>
    public Term ResponseSlope(Term term) => graph.Derivative(term, Group.Mean);

    /// <summary>Whether the curve's slope in one parameter depends on another.</summary>
    public bool SlopeVaries(int slopeIn, int with)
    {
        var slope = Derivative(Curve, slopeIn);
        return !Derivative(slope, with).IsZero || Jumps(slope, with);
    }

    /// <summary>A parameter is linear if the curve's slope in it depends neither on it nor on the linear ones before it.</summary>
    public int[] LinearParameters(int[] among)
    {
        var linear = new List<int>();
        foreach (var j in among)
        {
            if (!SlopeVaries(j, j) && !linear.Exists(other => SlopeVaries(j, other)))
                linear.Add(j);
        }

        return [.. linear];
    }

    /// <summary>Whether a term jumps as a parameter moves, which its derivative does not show.</summary>
    public bool Jumps(Term term, int parameter)
    {
        var own = graph.Parameter(parameter);
        var isInTerm = graph.Reachable([term]);
        var steps = new List<Term>();
        for (var id = 0; id < isInTerm.Length; id++)
        {
            if (isInTerm[id] && graph.Nodes[id].Op is Op.Sign or Op.Above)
                steps.Add(graph.At(id));
        }

        return graph.Reachable(steps)[own.Id];
    }

    /// <summary>Whether the dose or a factor is in a term at all, even where only a jump shows it.</summary>
    public bool DependsOnArm(Term term) =>
        graph.Reachable([term]).Where((isIn, id) => isIn && graph.Nodes[id].Op is Op.Dose or Op.Factor).Any();

    /// <summary>The mean for a curve, such as this model's own along the dose.</summary>
    public Term MeanOf(Term curve) => model.Link.Inverse(curve).Mean;

    /// <summary>Whether the curve has a kink in a parameter, from min, max or abs.</summary>
    public bool HasKink(int parameter) => Jumps(Derivative(Curve, parameter), parameter);

    /// <summary>A number that changes at each kink of the curve, and only there: a digit for the side of each min, max and abs.</summary>
    public Term Piece()
    {
        var isInCurve = graph.Reachable([Curve]);
        var piece = graph.Constant(0);
        for (var id = 0; id < isInCurve.Length; id++)
        {
            if (!isInCurve[id] || graph.Nodes[id] is not { Op: Op.Max or Op.Sign } node)
                continue;
            var other = node.Op == Op.Max ? graph.At(node.Right) : graph.Constant(0);
            piece = (2 * piece) + graph.At(node.Left).Above(other);
        }

        return piece;
    }

    /// <summary>The factor times the gradient, which is zero wherever either of them is.</summary>
    public Term[] LimitOfScaledGradient(Term factor, Term term)
    {
        var gradient = Gradient(term);
        return Each(gradient.Length, j => factor.Chain(gradient[j]));
    }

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

    /// <summary>The curve's denominators that vary with the arm: where one changes sign, the curve has a pole.</summary>
    public Term[] Denominators()
    {
        var isInCurve = graph.Reachable([Curve]);
        var denominators = new List<int>();
        for (var id = 0; id < isInCurve.Length; id++)
        {
            if (isInCurve[id] && graph.Nodes[id] is { Op: Op.Divide } node && DependsOnArm(graph.At(node.Right)))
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

    /// <summary>The logarithm of one of the <see cref="Tails"/>, which is finite even where the product underflows.</summary>
    private Term LogOf(Formula product) =>
        product switch
        {
            Formula.Binary('*', var factor, Formula.Call(Function.Exp, var z)) => Of(factor).Log() + Of(z),
            Formula.Binary('*', var factor, Formula.Call(Function.Plogis, var z)) => Of(factor).Log()
                + Of(z).Apply(Op.LogLogistic),
            Formula.Binary('*', var factor, Formula.Call(Function.Pnorm, var z)) => Of(factor).Log()
                + Of(z).Apply(Op.LogNormalCdf),
            _ => Of(product).Log(),
        };

    /// <summary>
    /// max(a, b), with a parabola across the kink. Its half-width is the change in a − b that a given relative change in the
    /// parameters makes, so it does not depend on any unit.
    /// </summary>
    private Term RoundedMax(Term a, Term b)
    {
        var gap = a - b;
        var squares = graph.Constant(0);
        for (var j = 0; j < model.Order; j++)
        {
            var change = graph.Parameter(j).Chain(Derivative(gap, j));
            squares += change * change;
        }

        var unbounded = graph.Parameter(model.Order) * squares.Apply(Op.Sqrt);
        var width = NarrowestKink - (-unbounded).Max(graph.Constant(-WidestKink));
        var depth = (1 - (gap.Apply(Function.Abs) / width)).Max(graph.Constant(0));
        return a.Max(b) + (0.25 * width * depth * depth);
    }

    private Term Named(string name)
    {
        if (name == Formula.Dose)
            return graph.Dose;
        var parameter = model.IndexOf(name);
        if (parameter >= 0)
            return graph.Parameter(parameter);
        var variable = Array.FindIndex(graph.Variables, one => one.Name == name);
        return variable >= 0 ? graph.Factor(variable) : Mean;
    }
}
