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

/// <summary>The shapes of a study's test.</summary>
internal static class Shapes
{
    /// <summary>So many atoms stand for a prior that has more than the limit, as in a simulation.</summary>
    private const int FromLargePrior = 32;

    /// <summary>A curve that is the same at so many doses over the range is flat.</summary>
    private const int Probes = 24;

    /// <summary>The shapes of a study that has doses.</summary>
    public static Either<Error, Shape[]> Of(Study study) =>
        from all in study.Definition.Truths.Count > 0 ? Listed(study) : OfPrior(study)
        from kept in Checked(Array.FindAll(all, shape => !IsFlat(shape.Curve, study)))
        select kept;

    private static Either<Error, Shape[]> Listed(Study study) =>
        study
            .Definition.Truths.Select(
                (truth, t) => new Shape($"truth {t}", new(study.Model, Array.ConvertAll(study.Model.Names, name => truth[name])), 1)
            )
            .ToArray();

    private static Either<Error, Shape[]> OfPrior(Study study)
    {
        var prior = study.Prior.Atoms(study.Prior.RuleWith(1));
        return prior.Atoms.ToArray().Select((atom, t) => new Shape($"truth {t}", new(study.Model, study.Nesting.TruthAt(atom)), atom.Weight)).ToArray();
    }

    public static bool IsFlat(ModelCurve curve, Study study)
    {
        var doses = study.Space.Levels ?? Generate.LinearSpaced(Probes, study.Space.Range.Low, study.Space.Range.High);
        var heights = Array.ConvertAll(doses, dose => curve.At(dose).Curve.Value);
        return Array.TrueForAll(heights, double.IsFinite) && OptimalContrasts.IsFlat(heights);
    }

    private static Either<Error, Shape[]> Checked(Shape[] shapes) =>
        shapes.Length switch
        {
            0 => new Problem("test", "every true curve is flat, so the test has no shape to look for; add one that rises or falls"),
            > Limits.Shapes => new Problem(
                "test",
                $"the test would have {Words.Count(shapes.Length)} contrasts, one for each true curve; the limit is {Limits.Shapes}"
            ),
            _ => shapes,
        };
}
