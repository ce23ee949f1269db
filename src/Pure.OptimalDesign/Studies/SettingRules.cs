using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's sample size, target, criterion and simulation settings.</summary>
internal static class SettingRules
{
    public static IEnumerable<Problem> Check(StudyDefinition d)
    {
        if (d.SampleSize is < 1 or > Limits.SampleSize)
            yield return new("n", $"must be from 1 to {Words.Count(Limits.SampleSize)}, not {d.SampleSize}");
        if (d.Runs is < 2 or > Limits.Runs)
            yield return new("simulation.runs", $"runs must be from 2 to {Words.Count(Limits.Runs)}, not {d.Runs}");
        if (!(d.LikelihoodScale > 0 && double.IsFinite(d.LikelihoodScale)))
            yield return new("simulation.likelihood_scale", "must be a positive number");
        if (d.Surprise is not (>= 0 and <= Limits.Surprise))
            yield return new("simulation.surprise", $"must be from 0 to {Limits.Surprise}, not {Words.Number(d.Surprise)}");
        foreach (var problem in d.Test?.Check() ?? [])
            yield return problem;
        if (d.Target?.CurveScale is { } scale && !Enum.IsDefined(scale))
            yield return new("target.scale", "must be link or response");
        foreach (var problem in (d.Target?.Check() ?? []).Concat(CheckCriterion(d)).Concat(d.Labels.Check()))
            yield return problem;
    }

    public static IEnumerable<Problem> CheckTruths(CurveTruth[] truths, CurveDraft[] curves)
    {
        if (truths.Length > Limits.Truths)
            return
            [
                new(
                    "simulation.truths",
                    $"there are {Words.Count(truths.Length)} truths; the limit is {Words.Count(Limits.Truths)}"
                ),
            ];
        var names = Array.ConvertAll(curves, curve => curve.Name);
        IEnumerable<Problem> Of(CurveTruth truth, string key) =>
            Array.Find(curves, curve => curve.Name == truth.Curve) switch
            {
                null =>
                [
                    new($"{key}.curve", $"there is no curve {Words.Quote(truth.Curve)}; {Words.Suggest(truth.Curve, names)}"),
                ],
                { Nesting.Wide: { } model } => CheckTruth(ShortForms.Expanded(truth.Parameters, model), model, key),
                _ => [],
            };
        return truths.SelectMany((truth, t) => Of(truth, $"simulation.truths[{t}]"));
    }

    private static IEnumerable<Problem> CheckTruth(IReadOnlyDictionary<string, double> truth, ResponseModel model, string key)
    {
        string[] lacking = [.. model.Names.Except(truth.Keys)];
        if (lacking.Length > 0)
            yield return new(key, $"the truth lacks {Words.List(lacking)}; it must give every parameter, optional ones too");
        foreach (var (name, value) in truth)
        {
            if (model.IndexOf(name) < 0)
                yield return new($"{key}.{name}", ModelRules.NoSuchParameter(name, model.Names));
            else if (!double.IsFinite(value))
                yield return new($"{key}.{name}", "must be a finite number");
        }
    }

    private static IEnumerable<Problem> CheckCriterion(StudyDefinition d)
    {
        if (!Enum.IsDefined(d.Criterion) || !Enum.IsDefined(d.Estimator) || !Enum.IsDefined(d.OverPrior))
            yield return new("criterion", "the kind, the estimator or over_prior is not one of the known ones");
        if (d.Criterion == CriterionKind.D && d.Estimator != Estimator.Fixed)
            yield return new(
                "criterion.estimator",
                $"kind = \"d\" with estimator = \"{Words.Spell(d.Estimator)}\" is not supported: D-optimality has no estimator"
            );
        if (!Enum.IsDefined(d.Among))
            yield return new("criterion.among", "must be all or significant");
        if (d is { Among: Among.Significant } and ({ Test: null } or { Curves.Count: 0 }))
            yield return new(
                "criterion.among",
                "\"significant\" needs separate [curves] and a [test], whose contrasts say which are significant"
            );
        foreach (
            var curve in d.Curves.Where(curve => d.Among == Among.Significant && curve is { IsFitted: true, HasPrior: false })
        )
            yield return new(
                $"{curve.Key}.prior",
                "is missing; without a shape the curve has no contrast, and could never be significant"
            );
        if (d is { Estimator: Estimator.Tempered, Tempering: null })
            yield return new("criterion.tempering", "is missing; 0 gives fixed weights, and 1 trusts the AIC in full");
        if (d is { Estimator: not Estimator.Tempered, Tempering: not null })
            yield return new("criterion.tempering", "has no effect without estimator = \"tempered\"");
        if (d.Tempering is { } tempering && !(tempering >= 0 && double.IsFinite(tempering)))
            yield return new("criterion.tempering", $"must be a number from 0 upwards, not {Words.Number(tempering)}");
        if (d.OverPrior == OverPrior.Maximin && d.Estimator == Estimator.OptimalWeights)
            yield return new(
                "criterion.over_prior",
                "over_prior = \"maximin\" with estimator = \"optimal-weights\" is not supported"
            );
    }
}
