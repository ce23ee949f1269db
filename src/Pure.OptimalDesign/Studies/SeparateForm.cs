using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's separate curves, and reads each as a study of one curve, so that the other rules apply to it.</summary>
internal sealed class SeparateForm : CurveForm
{
    public override T Match<T>(Func<T> nested, Func<T> separate) => separate();

    public override StudyDefinition Standard(StudyDefinition d)
    {
        CurveDefinition Spelt(CurveDefinition curve)
        {
            var alone = Spellings.Standard(Alone(d, curve));
            return curve with
            {
                Curve = alone.Curve,
                Constants = alone.Constants,
                By = alone.By,
                Bounds = alone.Bounds,
                Prior = curve.Prior is null ? null : alone.Prior,
                Draws = alone.Draws,
            };
        }

        CurveTruth SpeltTruth(CurveTruth truth) =>
            d.Curves.FirstOrDefault(curve => curve.Name == truth.Curve) is { } own
                ? truth with
                {
                    Parameters = Spellings.Standard(Alone(d, own) with { Truths = [truth.Parameters] }).Truths[0],
                }
                : truth;
        return d.Curves.Count > Limits.Curves
            ? d
            : d with
            {
                Curves = [.. d.Curves.Select(Spelt)],
                CurveTruths = [.. d.CurveTruths.Select(SpeltTruth)],
            };
    }

    public override CurveDraft[] Drafts(StudyDefinition d, CurveSetting setting)
    {
        var total = d.Curves.Where(curve => curve.HasPrior).Sum(curve => curve.Probability ?? 1);
        CurveDraft Of(CurveDefinition curve) =>
            CurveDraft.Of(CurveNaming.Separate(curve.Name), Spellings.Standard(Alone(d, curve)), setting, curve.Guesses) with
            {
                Probability = curve.HasPrior ? (curve.Probability ?? 1) / total : 0,
            };
        return [.. d.Curves.Take(Limits.Curves).Select(Of)];
    }

    public override CandidateSet? Candidates(StudyDefinition d)
    {
        CurveDefinition[] fitted = [.. d.Curves.Where(curve => curve.IsFitted)];
        var candidates = fitted.Select(curve => new Candidate(curve.Name, [], curve.Weight ?? (1.0 / fitted.Length)));
        return fitted.Length == 0 ? null : CandidateSet.Create([], candidates).OrNull();
    }

    public override StudyDefinition WithWeights(StudyDefinition d, CandidateSet candidates)
    {
        double WeightOf(CurveDefinition curve) =>
            Array.Find(candidates.Candidates.ToArray(), one => one.Name == curve.Name)?.Weight ?? 0;
        return d with { Curves = [.. d.Curves.Select(curve => curve with { Weight = WeightOf(curve) })] };
    }

    public override IEnumerable<Problem> Check(StudyDefinition d) =>
        CheckNestedKeys(d).Concat(CheckCurves(d)).Concat(CheckEffect(d));

    public override CurveTruth[] Truths(StudyDefinition d) => [.. d.CurveTruths];

    public override CurveSet Finish(StudyDefinition d, StudyCurve[] curves, CandidateSet candidates) =>
        new SeparateCurves(curves, candidates);

    /// <summary>Under [effect] a prior needs only the shape, so the baseline defaults to 0 and the parameter that scales the curve to 1.</summary>
    public static IReadOnlyDictionary<string, Marginal> WithShapeDefaults(StudyDefinition d, ResponseModel model)
    {
        var prior = new Dictionary<string, Marginal>(d.Prior);
        var linear = new ModelTerms(model).LinearParameters([.. Enumerable.Range(0, model.Order)]).Select(j => model.Names[j]);
        foreach (
            var name in linear.Where(name =>
                model.StemOf(name) is "e0" or "emax" or "e1" or "b1" or "delta" && !d.Draws.ContainsKey(name)
            )
        )
            prior.TryAdd(name, Marginal.Point(model.StemOf(name) == "e0" ? 0 : 1));
        return prior;
    }

    private static StudyDefinition Alone(StudyDefinition d, CurveDefinition curve) =>
        d with
        {
            Curves = [],
            Curve = curve.Curve,
            Constants = curve.Constants,
            By = curve.By,
            Bounds = curve.Bounds,
            Prior = curve.Prior ?? new Dictionary<string, Marginal>(),
            Draws = curve.Draws,
            Optional = [],
            Candidates = [],
            Truths = [],
            VarianceFormula = null,
        };

    private static IEnumerable<Problem> CheckNestedKeys(StudyDefinition d)
    {
        var first = d.Curves[0].Key;
        (string Key, bool IsGiven, string Advice)[] keys =
        [
            (
                "model.curve",
                d.Curve.Length > 0,
                $"give either one curve with nested candidates, or separate ones such as {Words.Quote(d.Curves[0].Name)}"
            ),
            ("model.constants", d.Constants.Count > 0, $"give them for each curve, as {first}.constants"),
            ("model.variance", d.VarianceFormula is not null, "a variance formula needs model.curve; give a number"),
            ("model.by", d.By.Count > 0, $"give it for each curve, as {first}.by"),
            ("bounds", d.Bounds.Count > 0, $"give them for each curve, as {first}.bounds"),
            ("prior", d.Prior.Count + d.Draws.Count > 0, $"give one for each true curve, as {first}.prior"),
            ("optional", d.Optional.Count > 0, "list the narrower curve as one more curve"),
            ("candidates", d.Candidates.Count > 0, $"the curves are the candidates, with weights such as {first}.weight"),
        ];
        foreach (var (key, _, advice) in keys.Where(key => key.IsGiven))
            yield return new(key, $"is not supported beside [curves]: {advice}");
        if (d.Truths.Count > 0)
            yield return new(
                "simulation.truths",
                $"beside [curves], each truth must name its curve, as in curve = {Words.Quote(d.Curves[0].Name)}"
            );
        if (d.Estimator == Estimator.OptimalWeights)
            yield return new("criterion.estimator", "\"optimal-weights\" is not supported beside [curves]");
    }

    private static IEnumerable<Problem> CheckCurves(StudyDefinition d)
    {
        if (d.Curves.Count > Limits.Curves)
            return [new("curves", $"there are {Words.Count(d.Curves.Count)} curves; the limit is {Limits.Curves}")];
        CurveDefinition[] fitted = [.. d.Curves.Where(curve => curve.IsFitted)];
        CurveDefinition[] withPrior = [.. d.Curves.Where(curve => curve.HasPrior)];
        var names = Words.Quoted([.. d.Curves.Select(curve => curve.Name)]);
        return
        [
            .. fitted.Length == 0
                ? [new Problem("curves", $"no curve is fitted: each of {names} has weight = 0")]
                : Array.Empty<Problem>(),
            .. CheckShares(fitted, curve => curve.Weight, "weight"),
            .. CheckShares(withPrior, curve => curve.Probability, "probability"),
            .. d.Curves.SelectMany(curve => CheckCurve(d, curve)),
        ];
    }

    private static IEnumerable<Problem> CheckCurve(StudyDefinition d, CurveDefinition curve)
    {
        if (string.IsNullOrWhiteSpace(curve.Name) || d.Curves.Count(other => other.Name == curve.Name) > 1)
            yield return new(curve.Key, "each curve needs a name of its own");
        if (curve.Guesses is not null && (curve.Prior is not null || curve.Draws.Count > 0))
            yield return new($"{curve.Key}.guess", "takes the place of a prior; give one of the two");
        if (curve.Guesses is not null && d.Effect is null)
            yield return new($"{curve.Key}.guess", "gives only a shape; give its size under [effect], as placebo and max");
        if (curve.Guesses is not null && !d.GivesDoses)
            yield return new(
                $"{curve.Key}.guess",
                "is a share of the largest effect within the range; give doses.range or doses.levels"
            );
        if (curve is { HasPrior: false, Probability: not (null or 0) })
            yield return new(
                $"{curve.Key}.probability",
                "the curve has no prior, so it is never the truth; give it one, or take this key out"
            );
        if (curve is { HasPrior: false, IsFitted: false } && d.CurveTruths.All(truth => truth.Curve != curve.Name))
            yield return new(curve.Key, "the curve is neither fitted nor ever true; give it a weight above 0, or a prior");
    }

    /// <summary>Shares are given for all of some curves, or for none.</summary>
    private static IEnumerable<Problem> CheckShares(CurveDefinition[] curves, Func<CurveDefinition, double?> share, string key)
    {
        if (Array.Find(curves, curve => share(curve) is not null) is not { } given)
            return [];
        return Array.Find(curves, curve => share(curve) is null) is { } lacking
            ?
            [
                new(
                    $"{lacking.Key}.{key}",
                    $"is missing; {Words.Quote(given.Name)} has a {key}, so give one here too, or give none for equal ones"
                ),
            ]
            : Shares.Check(Array.ConvertAll(curves, curve => share(curve)!.Value), curves.Length, $"{given.Key}.{key}");
    }

    private static IEnumerable<Problem> CheckEffect(StudyDefinition d)
    {
        var family = FamilyRules.Build(d, variance: null);
        return d.Effect?.Check(family, LinkFunction.For(d.Link ?? family.UsualLink)) ?? [];
    }
}
