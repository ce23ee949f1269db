using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's prior, and builds its product form.</summary>
internal static class PriorRules
{
    public static IEnumerable<Problem> Check(StudyDefinition d, Nesting nesting) =>
        CheckMarginals(d, nesting.Wide).Concat(CheckDraws(d, nesting.Wide)).Concat(CheckSize(Product(d, nesting)));

    /// <summary>The parameters that neither have a prior nor default to a fixed value. A dispersion that a fit estimates needs none.</summary>
    public static IEnumerable<string> Lacking(StudyDefinition d, Nesting nesting) =>
        nesting
            .CommonNames.Except(d.EstimatesDispersion ? [NegativeBinomialFamily.Parameter] : [])
            .Where(name => !d.Prior.ContainsKey(name) && !d.Draws.ContainsKey(name));

    /// <summary>The prior's factors. A parameter that lacks one stands at 1, which serves only as a start for a fit.</summary>
    public static PriorProduct Product(StudyDefinition d, Nesting nesting)
    {
        var model = nesting.Wide;
        double[] defaults = [.. nesting.CommonNames.Select(_ => 1.0), .. nesting.FixedAt];
        PriorFactor OfParameter(string name)
        {
            var column = model.IndexOf(name);
            return new(model.PriorKeyOf(name), column, d.Prior.GetValueOrDefault(name) ?? Marginal.Point(defaults[column]));
        }

        PriorFactor OfDeviation(string name, int k) =>
            new(
                $"optional.{name}.deviation",
                model.Order + k,
                d.Optional.First(one => one.Name == name).Deviation ?? Marginal.Point(0)
            );

        PriorFactor[] ofEffect = d.Effect is { MaxPrior: { } sizes } effect
            ?
            [
                new(
                    EffectSize.MaxKey,
                    model.Order,
                    sizes.IsOpen && d.OverPrior == OverPrior.Mean ? Marginal.Discrete(effect.Typical) : sizes
                ),
            ]
            : [];
        string[] drawn = [.. model.Names.Where(d.Draws.ContainsKey)];
        return new(
            model.Order,
            nesting.Optional + ofEffect.Length,
            [.. model.Names.Except(drawn).Select(OfParameter), .. nesting.OptionalNames.Select(OfDeviation), .. ofEffect],
            Array.ConvertAll(drawn, model.IndexOf),
            Array.ConvertAll(drawn, name => d.Draws[name].ToArray())
        )
        {
            Curve = model.CurveName,
        };
    }

    private static IEnumerable<Problem> CheckMarginals(StudyDefinition d, ResponseModel model)
    {
        foreach (var (name, marginal) in d.Prior)
        {
            var key = $"prior.{name}";
            foreach (var problem in marginal.Check(key))
                yield return problem;
            if (model.IndexOf(name) < 0)
                yield return new(key, ModelRules.NoSuchParameter(name, model.Names));
            else if (d.Draws.ContainsKey(name))
                yield return new(key, $"{name} is also a column of prior.draws; give it in one place");
        }

        foreach (var problem in d.Optional.SelectMany(one => one.Deviation?.Check($"optional.{one.Name}.deviation") ?? []))
            yield return problem;
    }

    private static IEnumerable<Problem> CheckDraws(StudyDefinition d, ResponseModel model)
    {
        foreach (var (name, column) in d.Draws)
        {
            if (model.IndexOf(name) < 0)
                yield return new("prior.draws", $"the column {ModelRules.NoSuchParameter(name, model.Names)}");
            if (column.Count == 0 || column.Count != d.Draws.Values.First().Count || !column.All(double.IsFinite))
                yield return new(
                    "prior.draws",
                    $"the column {Words.Quote(name)} must hold finite numbers, as many as every other column"
                );
        }
    }

    /// <summary>A rule of one node is the least that any continuous marginal can be given.</summary>
    private static IEnumerable<Problem> CheckSize(PriorProduct product)
    {
        var size = product.Size(product.RuleWith(nodes: 1));
        if (size > Limits.Atoms)
            yield return new("prior", $"the prior has {Words.Number(size)} atoms; the limit is {Words.Count(Limits.Atoms)}");
    }
}
