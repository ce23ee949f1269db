using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>The distribution of one observation: its curve η, mean μ and variance V, each with its gradient in (θ, γ).</summary>
internal sealed record Response(ResponseModel Model, Dual Curve, Dual Mean, Dual Variance)
{
    /// <summary>The square of a smaller slope underflows, as the variance has.</summary>
    private const double VanishedSlope = 1e-150;

    /// <summary>
    /// Whether the mean is at an end of its range, and no small change in the parameters moves it from there. The information
    /// then has the limit 0.
    /// </summary>
    public bool IsCertain =>
        Model.Family.IsAtEdge(Variance.Value) && Array.TrueForAll(Mean.Gradient, slope => Math.Abs(slope) < VanishedSlope);

    public static Response At(ResponseModel model, Dual[] parameters, Arm arm)
    {
        var point = new Point(model, parameters, arm.Dose, arm);
        var curve = Dual.Evaluate(model.Curve, point);
        var link = model.Link.Inverse(curve.Value);
        var mean = curve.Through(link.Mean, link.Slope);
        var complement = curve.Through(link.Complement, -link.Slope);
        Dual Named(string name) => name == Formula.Mean ? mean : point[name];

        // Of μ and 1 − μ, the smaller has the digits.
        if (model.Tails.Mean is { } lower)
            mean = Dual.Evaluate(lower, point);
        if (model.Tails.Complement is { } upper)
        {
            complement = Dual.Evaluate(upper, point);
            mean = complement.Value < mean.Value ? 1 - complement : mean;
        }

        return new(model, curve, mean, model.Family.Variance(mean, complement, formula => Dual.Evaluate(formula, Named)));
    }

    /// <summary>η along the dose, with any factors where the target is read.</summary>
    public static Dual CurveAt(ResponseModel model, Dual[] parameters, Dual dose) =>
        Dual.Evaluate(model.Curve, new Point(model, parameters, dose, Arm: default));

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

    /// <summary>Entry (i, j) of the information in this observation.</summary>
    public double Information(int i, int j) => IsCertain ? 0 : Model.Family.Information(Mean, Variance, i, j);

    /// <summary>Why no such response exists, or null if it does.</summary>
    public string? Fault()
    {
        // A link may carry an infinite curve to a finite mean, as with log(x) at dose 0.
        if (!double.IsFinite(Curve.Value) && !double.IsFinite(Mean.Value))
            return "the curve is undefined";
        if (double.IsFinite(Mean.Value) && !Array.TrueForAll(Mean.Gradient, double.IsFinite))
            return "the curve has no derivative in its parameters";
        if (!double.IsFinite(Mean.Value) || !(IsCertain || Model.Family.Allows(Mean.Value, Variance.Value)))
            return $"the mean {Words.Number(Mean.Value)} is outside the range of the {Words.Spell(Model.Family.Kind)} family";
        var hasVariance =
            Variance.Value > 0 && double.IsFinite(Variance.Value) && Array.TrueForAll(Variance.Gradient, double.IsFinite);
        return IsCertain || hasVariance
            ? null
            : $"the variance is {Words.Number(Variance.Value)}, not a positive number with a derivative";
    }

    /// <summary>The value of each name in a curve.</summary>
    private readonly record struct Point(ResponseModel Model, Dual[] Parameters, Dual Dose, Arm Arm) : Dual.IVariables
    {
        public Dual this[string name] =>
            name == Formula.Dose ? Dose
            : Model.IndexOf(name) is var j and >= 0 ? Parameters[j]
            : Model.VariableAt(name, Arm);
    }
}
