using MathNet.Numerics;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>A true curve that is not flat. It gives the test a contrast, and a design a power.</summary>
/// <param name="Name">Its name in a result.</param>
/// <param name="Curve">The curve.</param>
/// <param name="Weight">Its probability, up to a common factor.</param>
internal sealed record Shape(string Name, ModelCurve Curve, double Weight);

/// <summary>The shapes of a study's test: the atoms of its true curves, or with nested candidates the truths that it lists.</summary>
internal static class Shapes
{
    /// <summary>About so many atoms stand for a prior that has too many, as in a simulation.</summary>
    private const int FromLargePrior = 32;

    /// <summary>A curve that is the same at so many doses over the range is flat.</summary>
    private const int Probes = 24;

    /// <summary>The shapes of a study that has doses.</summary>
    public static Either<Error, Shape[]> Of(Study study) =>
        from all in (study.ListsTruths && !study.CurveSet.HasChosenShapes ? Listed(study) : OfPriors(study)).AsQuery()
        from kept in Checked(Array.FindAll(all, shape => !IsFlat(shape.Curve, study)))
        select kept;

    public static bool IsFlat(ModelCurve curve, Study study)
    {
        var arms = study.Space.Region.Scan(() => Generate.LinearSpaced(Probes, study.Space.Range.Low, study.Space.Range.High));
        var heights = Array.ConvertAll(arms, arm => curve.At(arm).Curve.Value);
        return Array.TrueForAll(heights, double.IsFinite) && OptimalContrasts.IsFlat(heights);
    }

    private static Either<Error, Shape[]> Listed(Study study)
    {
        static Shape Of(ListedTruth truth, int t) => new($"truth {t}", new(truth.Curve.Model, truth.Values), Weight: 1);
        return study.Truths.Select(Of).ToArray();
    }

    private static Either<Error, Shape[]> OfPriors(Study study)
    {
        var curves = study.Prior.Curves;
        Problem[] lacking = [.. study.MissingPriors];
        if (lacking.Length > 0 || curves.Length == 0)
            return Problem.Join([
                new("test", "the test takes its shapes from the true curves, so they need a prior"),
                .. lacking,
            ]);

        var priors = Array.ConvertAll(curves, curve => AtMedians(curve.Prior));
        var most = study.CurveSet.HasChosenShapes ? Limits.Shapes : FromLargePrior;
        var each = priors.Sum(prior => prior.Count) > most ? Math.Max(1, FromLargePrior / curves.Length) : most;
        return curves.SelectMany((curve, k) => OfCurve(study, curve, priors[k].Summary(each).Atoms.ToArray())).AllOrFirstError();
    }

    private static Prior AtMedians(PriorProduct product)
    {
        static PriorFactor Finite(PriorFactor factor) =>
            factor.Marginal.IsContinuous ? factor with { Marginal = Marginal.Point(factor.Marginal.Centre) } : factor;
        var finite = product with { Factors = Array.ConvertAll(product.Factors, Finite) };
        return finite.Atoms(finite.RuleWith(nodes: 1));
    }

    /// <summary>A shape is named after its curve, and after the values that tell it from the curve's other atoms.</summary>
    private static IEnumerable<Either<Error, Shape>> OfCurve(Study study, StudyCurve curve, PriorAtom[] atoms)
    {
        var values = Array.ConvertAll(atoms, curve.Nesting.TruthAt);
        int[] varying =
        [
            .. Enumerable.Range(0, curve.Model.Order).Where(j => Array.Exists(values, own => own[j] != values[0][j])),
        ];
        string NameOf(double[] own) =>
            curve.Model.Naming.OfShape(Array.ConvertAll(varying, j => $"{curve.Model.Names[j]} = {Words.Number(own[j], 4)}"));

        var scaling = study.Effect is { } effect ? new EffectScaling(curve.Model, study.Space.Range, effect) : null;
        return atoms.Select(
            (atom, a) =>
                (scaling?.Of(atom) ?? atom).Map(scaled => new Shape(
                    NameOf(values[a]),
                    new(curve.Model, curve.Nesting.TruthAt(scaled)),
                    curve.Probability * atom.Weight
                ))
        );
    }

    private static Either<Error, Shape[]> Checked(Shape[] shapes) =>
        shapes.Length switch
        {
            0 => new Problem(
                "test",
                "every true curve is flat, so the test has no shape to look for; add one that rises or falls"
            ),
            > Limits.Shapes => new Problem(
                "test",
                $"the test would have {Words.Count(shapes.Length)} contrasts, one for each true curve; the limit is {Limits.Shapes}"
            ),
            _ => shapes,
        };
}
