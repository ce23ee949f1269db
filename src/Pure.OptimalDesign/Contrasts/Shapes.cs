using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>The shapes of a study's test: the atoms of its true curves, or with nested candidates the truths that it lists.</summary>
internal static class Shapes
{
    /// <summary>About so many atoms stand for a prior that has too many, as in a simulation.</summary>
    private const int FromLargePrior = 32;

    /// <summary>A curve that is the same at so many doses over the range is flat.</summary>
    private const int Probes = 24;

    /// <summary>So many quantiles of an effect are looked through for those on the side that is tested.</summary>
    private const int Quantiles = 99;

    /// <summary>The shapes of a study that has doses.</summary>
    public static Either<Error, Shape[]> Of(Study study) =>
        from all in (AreListed(study) ? Listed(study) : OfPriors(study)).AsQuery()
        from kept in Checked(Array.FindAll(all, shape => !IsFlat(shape.Form, study)))
        let titles = CurveTitles.Of(study, Array.ConvertAll(kept, shape => shape.Curve), areOfPrior: !AreListed(study))
        select kept.Select((shape, s) => Oriented(shape, study) with { Title = titles[s] }).ToArray();

    public static bool AreListed(Study study) => study.ListsTruths && !study.CurveSet.HasChosenShapes;

    /// <summary>Those that give a contrast of their own.</summary>
    public static Shape[] WithContrasts(Shape[] shapes, Study study) =>
        study.Effect?.MaxPrior is null ? shapes : [.. shapes.DistinctBy(shape => $"{shape.Side} {shape.Contrast}")];

    /// <summary>The side that is tested; null for both.</summary>
    public static TestDirection? SideOf(Shape[] shapes) =>
        Array.TrueForAll(shapes, shape => shape.Side == shapes[0].Side) ? shapes[0].Side : null;

    public static bool IsFlat(ModelCurve curve, Study study)
    {
        var heights = Array.ConvertAll(ProbesOf(study), arm => curve.At(arm).Curve.Value);
        return Array.TrueForAll(heights, double.IsFinite) && OptimalContrasts.IsFlat(heights);
    }

    public static Shape[] Listed(Study study)
    {
        static Shape Of(ListedTruth truth, int t) => new($"truth {t}", new(truth.Curve.Model, truth.Values), Weight: 1);
        return [.. study.Truths.Select(Of)];
    }

    /// <summary>A curve's prior with an uncertain effect as the study states it, and not as a design takes it. No test sees the comparator.</summary>
    public static PriorProduct Stated(StudyCurve curve, Study study) =>
        curve.Prior.With(factor =>
            factor.Key switch
            {
                EffectSize.MaxKey => study.Effect!.Sizes,
                ResponseModel.ComparatorKey => Marginal.Point(factor.Marginal.Centre),
                _ => factor.Marginal,
            }
        );

    /// <summary>A shape is named after its curve, and after the values that tell it from the curve's other atoms.</summary>
    public static IEnumerable<Either<Error, Shape>> OfCurve(Study study, StudyCurve curve, PriorAtom[] atoms)
    {
        var model = curve.Model;
        var values = Array.ConvertAll(atoms, curve.Nesting.TruthAt);
        int[] varying = [.. Enumerable.Range(0, model.Order).Where(j => Array.Exists(values, own => own[j] != values[0][j]))];
        string[] Details(int a) => Array.ConvertAll(varying, j => $"{model.Names[j]} = {Words.Number(values[a][j], 4)}");
        Shape Unscaled(PriorAtom atom, int a) =>
            new(model.Naming.OfShape(Details(a)), new(model, values[a]), curve.Probability * atom.Weight);
        if (study.Effect is not { } effect)
            return atoms.Select(Either<Error, Shape> (atom, a) => Unscaled(atom, a));

        var scaling = new EffectScaling(model, study.Space.Region, effect);
        var isSizeNamed = atoms.DistinctBy(scaling.SizeOf).Count() > 1;
        Either<Error, Shape> Scaled(PriorAtom atom, int a) =>
            from truth in scaling.Of(atom).AsQuery()
            from form in effect.IsNil ? scaling.Of(atom, effect.OnLink(model, size: 0) with { Max = 1 }) : truth
            let size = scaling.SizeOf(atom)
            select Unscaled(atom, a) with
            {
                Name = model.Naming.OfShape(isSizeNamed ? [.. Details(a), $"effect = {Words.Number(size, 4)}"] : Details(a)),
                Curve = new(model, truth.Parameters.ToArray()),
                Form = new(model, form.Parameters.ToArray()),
                Size = size,
            };
        return atoms.Select(Scaled);
    }

    private static Arm[] ProbesOf(Study study)
    {
        var region = study.Space.Region;
        double[] Along(int d) => Generate.LinearSpaced(Probes, region.Dimensions[d].Range.Low, region.Dimensions[d].Range.High);
        return region.Listed ?? region.Product(region.Thinned(Along, Probes * Probes));
    }

    private static Shape Oriented(Shape shape, Study study)
    {
        var means = Array.ConvertAll(ProbesOf(study), shape.Form.MeanAt);
        var measured = shape with { Means = (means[0], means.MaxBy(mean => Math.Abs(mean - means[0]))) };
        return measured with { Side = study.Test?.Direction ?? measured.OwnSide };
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

        var priors = Array.ConvertAll(curves, curve => AtMedians(Stated(curve, study), study.Test?.Direction));
        var most = study.CurveSet.HasChosenShapes ? Limits.Shapes : FromLargePrior;
        var each = priors.Sum(prior => prior.Count) > most ? Math.Max(1, FromLargePrior / curves.Length) : most;
        return curves.SelectMany((curve, k) => OfCurve(study, curve, priors[k].Summary(each).Atoms.ToArray())).AllOrFirstError();
    }

    private static Prior AtMedians(PriorProduct product, TestDirection? side)
    {
        var finite = product.With(factor =>
            !factor.Marginal.IsContinuous
                ? factor.Marginal
                : Marginal.Point(factor.Key == EffectSize.MaxKey ? PlannedEffect(factor.Marginal, side) : factor.Marginal.Centre)
        );
        return finite.Atoms(finite.RuleWith(nodes: 1));
    }

    /// <summary>The median; but a sceptic's is 0 or harmful, and then that of the part on the side that is tested.</summary>
    private static double PlannedEffect(Marginal sizes, TestDirection? side)
    {
        bool IsSought(double size) => side == TestDirection.Decrease ? size < 0 : size > 0;
        var sought = Array.FindAll(sizes.Quantiles(Quantiles), IsSought);
        var isMedianSought = side is null ? sizes.Centre != 0 : IsSought(sizes.Centre);
        return isMedianSought || sought.Length == 0 ? sizes.Centre : sought[sought.Length / 2];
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
