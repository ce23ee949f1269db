using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>What pages and messages call true curves: each by its name and its guess, or by the values that tell it from the others.</summary>
internal static class CurveTitles
{
    /// <param name="study">The study.</param>
    /// <param name="curves">The curves.</param>
    /// <param name="areOfPrior">Whether they come from the priors, and so have their guesses and any effect.</param>
    public static string[] Of(Study study, ModelCurve[] curves, bool areOfPrior)
    {
        var titles = new string[curves.Length];
        foreach (var same in Enumerable.Range(0, curves.Length).GroupBy(i => curves[i].Model.CurveName))
        {
            var details = Details(study, curves[same.First()].Model, [.. same.Select(i => curves[i].Values)], areOfPrior);
            foreach (var i in same)
                titles[i] = curves[i].Model.Naming.OfShape(details(curves[i].Values));
        }

        return titles;
    }

    private static Func<double[], string[]> Details(Study study, ResponseModel model, double[][] all, bool areOfPrior)
    {
        int[] parameters = [.. Enumerable.Range(0, model.Order)];
        int[] varying = [.. parameters.Where(j => Array.Exists(all, values => values[j] != all[0][j]))];
        string[] Named(IEnumerable<int> shown, double[] values) =>
            [.. shown.Select(j => $"{model.Names[j]} = {Words.Number(values[j], 4)}")];
        if (!areOfPrior || study.Effect is not { } effect)
            return values => Named(all.Length == 1 && !areOfPrior ? parameters : varying, values);

        string[] guesses = [.. study.GuessesOf(model.CurveName).Select(study.Described)];
        int[] ofShape = [.. parameters.Except(new ModelTerms(model).LinearParameters(parameters))];
        var scaling = new EffectScaling(model, study.Space.Region, effect);

        // The shape of a quadratic curve lies in its linear parameters.
        var comparator = Array.FindAll(varying, j => model.Names[j] == FactorSet.ComparatorMean);
        var hasSeveralShapes =
            all.DistinctBy(values => string.Join(' ', varying.Except(comparator).Select(j => values[j]))).Count()
            > effect.Typical.Length;
        string[] Shape(double[] values) =>
            guesses.Length > 0
                ? guesses
                : Named(ofShape.Length == 0 && hasSeveralShapes ? varying.Except(comparator) : ofShape, values);
        string Size(double size) =>
            effect.Scale == TargetScale.Response || model.IsCurveTheMean ? study.AsDifference(size) : Words.Number(size, 4);
        string[] OfEffect(double[] values) => effect.MaxPrior is null ? [] : [$"effect {Size(scaling.SizeOf(values))}"];
        string[] OfComparator(double[] values) => [.. comparator.Select(j => $"comparator {Words.Number(values[j], 4)}")];
        return values => [.. Shape(values), .. OfEffect(values), .. OfComparator(values)];
    }
}
