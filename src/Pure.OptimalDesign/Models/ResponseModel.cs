using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Models;

/// <summary>
/// A model f(y | x, θ, γ): a curve, a family of responses and the parameters of both. It has no value equality.
/// </summary>
public sealed record ResponseModel
{
    internal const string ComparatorKey = "comparator.mean";

    internal ResponseModel(string[] names, Formula curve, Family family, LinkFunction link)
    {
        Names = names;
        Curve = curve;
        Family = family;
        Link = link;
    }

    /// <summary>
    /// The parameters in the order of every vector and matrix: θ, then γ. A constant variance σ² is not among them, since
    /// it is orthogonal to them and no target depends on it.
    /// </summary>
    public Arr<string> Parameters => new(Names);

    /// <summary>Its name among a study's separate curves; empty for a wide model.</summary>
    public string CurveName => Naming.Name;

    internal CurveNaming Naming { get; init; } = CurveNaming.Wide;

    internal string PriorKey => Naming.Key("prior", nested: "prior");

    internal string BoundsKey => Naming.Key("bounds", nested: "bounds");

    internal string CurveKey => Naming.Key("curve", nested: "model.curve");

    internal string ConstantsKey => Naming.Key("constants", nested: "model.constants");

    internal string[] Names { get; }

    internal Formula Curve { get; init; }

    internal Family Family { get; init; }

    internal LinkFunction Link { get; }

    /// <summary>Whether η is known only to rise or only to fall.</summary>
    internal bool IsMonotone { get; init; }

    /// <summary>For each parameter, its bounds for fitting, or null.</summary>
    internal Interval?[] Bounds { get; init; } = [];

    /// <summary>Where the curve is itself a probability or a mean count, its forms that keep their digits near the ends.</summary>
    internal Tails Tails { get; init; } = Tails.None;

    /// <summary>The factors of its study.</summary>
    internal FactorSet Factors { get; init; } = FactorSet.None;

    /// <summary>For each parameter that <c>by</c> has made for one level, the parameter that it was made from.</summary>
    internal Dictionary<string, string> Stems { get; init; } = [];

    /// <summary>The methods of its study.</summary>
    internal Methods Methods { get; init; } = Methods.Current;

    /// <summary>How its trials are drawn and fitted.</summary>
    internal Edition Edition => Editions.Of(Methods);

    /// <summary>The number of parameters.</summary>
    internal int Order => Names.Length;

    /// <summary>Whether the curve is the mean itself, so that the two share their scale.</summary>
    internal bool IsCurveTheMean => Link.Kind == Models.Link.Identity;

    /// <summary>Whether a finite curve can take a mean out of the family's range, as an identity link does with a probability.</summary>
    internal bool CanLeaveFamily => Link.Means.Low < Family.Means.Low || Link.Means.High > Family.Means.High;

    internal int IndexOf(string name) => Array.IndexOf(Names, name);

    /// <summary>The value of x, or of a factor's variable, in an arm.</summary>
    internal double VariableAt(string name, Arm arm) => name == Formula.Dose ? arm.Dose : Factors.Variable(name)!.At(arm);

    internal string PriorKeyOf(string name) =>
        name == FactorSet.ComparatorMean && Factors.Comparator is not null ? ComparatorKey : $"{PriorKey}.{name}";

    internal string StemOf(string name) => Stems.GetValueOrDefault(name, name);

    /// <summary>The model along the dose, with the factors held at some values.</summary>
    internal ResponseModel Along(FactorValues values) =>
        Factors.IsEmpty ? this : this with { Curve = Factors.Along(Curve, values), Tails = Tails.None };

    /// <summary>Parameter values as a message names them.</summary>
    internal string Describe(IEnumerable<double> values) =>
        Naming.With(Words.List(values.Select((value, j) => $"{Names[j]} = {Words.Number(value)}")));
}
