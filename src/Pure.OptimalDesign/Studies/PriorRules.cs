using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's prior, and builds its product form.</summary>
internal static class PriorRules
{
    public static IEnumerable<Problem> Check(StudyDefinition d, ResponseModel model)
    {
        var problems = new List<Problem>();
        foreach (var (name, marginal) in d.Prior)
        {
            problems.AddRange(marginal.Check($"prior.{name}"));
            if (model.IndexOf(name) < 0)
                problems.Add(new($"prior.{name}", ModelRules.NoSuchParameter(name, model.Names)));
            else if (d.Draws.ContainsKey(name))
                problems.Add(new($"prior.{name}", $"{name} is also a column of prior.draws; give it in one place"));
        }

        foreach (var optional in d.Optional)
            problems.AddRange(optional.Deviation?.Check($"optional.{optional.Name}.deviation") ?? []);
        foreach (var (name, column) in d.Draws)
        {
            if (model.IndexOf(name) < 0)
                problems.Add(new("prior.draws", $"the column {ModelRules.NoSuchParameter(name, model.Names)}"));
            if (column.Count == 0 || column.Count != d.Draws.Values.First().Count || !column.All(double.IsFinite))
                problems.Add(
                    new("prior.draws", $"the column {Words.Quote(name)} must hold finite numbers, as many as every other column")
                );
        }

        // A rule of one node is the least that any continuous marginal can be given.
        var product = Product(d, model);
        if (product.Size(product.RuleWith(1)) is var size and > Limits.Atoms)
            problems.Add(new("prior", $"the prior has {Words.Number(size)} atoms; the limit is {Words.Count(Limits.Atoms)}"));
        return problems;
    }

    /// <summary>The parameters that neither have a prior nor default to a fixed value.</summary>
    public static IEnumerable<string> Lacking(StudyDefinition d, ResponseModel model) =>
        model.Names.Take(model.Common).Where(name => !d.Prior.ContainsKey(name) && !d.Draws.ContainsKey(name));

    /// <summary>The prior's factors. A parameter that lacks one stands at 1, which serves only as a start for a fit.</summary>
    public static PriorProduct Product(StudyDefinition d, ResponseModel model)
    {
        var factors = new List<PriorFactor>();
        for (var j = 0; j < model.Order; j++)
        {
            var name = model.Names[j];
            if (!d.Draws.ContainsKey(name))
                factors.Add(
                    new(
                        $"prior.{name}",
                        j,
                        d.Prior.GetValueOrDefault(name) ?? Marginal.Point(j < model.Common ? 1 : model.FixedAt[j - model.Common])
                    )
                );
        }

        for (var j = model.Common; j < model.Order; j++)
        {
            var optional = d.Optional.First(one => one.Name == model.Names[j]);
            factors.Add(
                new($"optional.{optional.Name}.deviation", j + model.FixedAt.Length, optional.Deviation ?? Marginal.Point(0))
            );
        }

        string[] drawn = [.. model.Names.Where(d.Draws.ContainsKey)];
        return new(
            model.Order,
            model.FixedAt.Length,
            [.. factors],
            Array.ConvertAll(drawn, model.IndexOf),
            Array.ConvertAll(drawn, name => d.Draws[name].ToArray())
        );
    }

    /// <summary>The median of each parameter's prior.</summary>
    public static double[] Centre(Study study)
    {
        var product = Product(study.Definition, study.Model);
        var centre = new double[product.Order + product.Optional];
        foreach (var factor in product.Factors)
            centre[factor.Column] = factor.Marginal.Centre;
        for (var c = 0; c < product.Draws.Length; c++)
            centre[product.DrawColumns[c]] = product.Draws[c].Order().ElementAt(product.DrawCount / 2);
        return centre[..product.Order];
    }
}
