using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>A true curve under which a design has a power. It gives the test a contrast.</summary>
/// <param name="Name">Its name in a result.</param>
/// <param name="Curve">The curve.</param>
/// <param name="Weight">Its probability, up to a common factor.</param>
internal sealed record Shape(string Name, ModelCurve Curve, double Weight)
{
    /// <summary>Its name on a page.</summary>
    public string Title { get; init; } = Name;

    /// <summary>The name of its contrast, which shapes share if they differ only in the size of an uncertain effect.</summary>
    public string Contrast { get; init; } = Name;

    /// <summary>The curve that gives that contrast: itself, unless the study has no effect at all.</summary>
    public ModelCurve Form { get; init; } = Curve;

    /// <summary>Under [effect], the size of its own on that scale.</summary>
    public double? Size { get; init; }

    /// <summary>The mean of <see cref="Form"/> at the lowest dose, and about that where it is furthest from there.</summary>
    public (double Lowest, double Furthest) Means { get; init; }

    /// <summary>The side that its contrast tests.</summary>
    public TestDirection Side { get; init; }

    public TestDirection OwnSide => Means.Furthest < Means.Lowest ? TestDirection.Decrease : TestDirection.Increase;

    /// <summary>The heights of <see cref="Form"/>, turned over if it goes against the side that is tested.</summary>
    public double[] Turned(double[] heights) => Side == OwnSide ? heights : Array.ConvertAll(heights, height => -height);

    /// <summary>The same with this share of its effect, on the scale of any [effect].</summary>
    public Shape WithEffect(double share, Study study)
    {
        var model = Curve.Model;
        double OnLink(double size) => study.Effect!.OnLink(model, size).Max;
        var factor = new Formula.Number(Size is { } own and not 0 ? OnLink(share * own) / OnLink(own) : share);
        var baseline = new Formula.Number(Curve.At(study.Space.Region.Origin).Curve.Value);
        var shrunk = model with { Curve = baseline + (factor * (model.Curve - baseline)), Tails = Tails.None };
        return share == 1 ? this : this with { Curve = Curve with { Model = shrunk } };
    }
}
