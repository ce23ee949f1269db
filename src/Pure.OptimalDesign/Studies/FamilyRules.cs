using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's family, and builds it. Each family is registered here.</summary>
internal static class FamilyRules
{
    /// <summary>The family. A study that is only fitted needs no variance, and 1 stands in for it.</summary>
    public static Family Build(StudyDefinition d, Formula? variance) =>
        d.Family switch
        {
            ResponseFamily.Binomial => new BinomialFamily(),
            ResponseFamily.Poisson => new PoissonFamily(),
            ResponseFamily.NegativeBinomial => new NegativeBinomialFamily(d.Dispersion),
            _ => variance is null ? new ConstantVarianceNormal(d.ConstantVariance ?? 1) : new ModelledVarianceNormal(variance),
        };

    public static IEnumerable<Problem> Check(StudyDefinition d)
    {
        if (!Enum.IsDefined(d.Family) || (d.Link is { } link && !Enum.IsDefined(link)))
            yield return new("model", "the family or the link is not one of the known ones");
        var (key, spread) = d.StandardDeviation is null ? ("model.variance", d.Variance) : ("model.sd", d.StandardDeviation);
        if (d.Family != ResponseFamily.Normal && (spread is not null || d.VarianceFormula is not null))
            yield return new(key, $"is for normal responses only; the {Words.Spell(d.Family)} family has its own variance");
        else if (d.StandardDeviation is not null && (d.Variance is not null || d.VarianceFormula is not null))
            yield return new(key, "give sd or variance, not both");
        else if (d.Variance is not null && d.VarianceFormula is not null)
            yield return new(key, "give a number or a formula, not both");
        else if (spread is { } value && !(value > 0 && d.ConstantVariance is > 0 and < double.PositiveInfinity))
            yield return new(key, $"must be a positive number, not {Words.Number(value)}");
        if (d.Family != ResponseFamily.NegativeBinomial && d.Dispersion is not null)
            yield return new("model.dispersion", "is for the negative-binomial family only");
        else if (d.Dispersion is not (null or (> 0 and < double.PositiveInfinity)))
            yield return new("model.dispersion", "must be a positive number: the variance is μ + μ²/dispersion");
        if (d.Overdispersion && d.Family is not (ResponseFamily.Binomial or ResponseFamily.Poisson))
            yield return new(
                "model.overdispersion",
                $"is for the binomial and poisson families; the {Words.Spell(d.Family)} family has a parameter for its spread"
            );
    }

    /// <summary>What a design or a simulation needs of the family beyond what a fit does.</summary>
    public static IEnumerable<Problem> CheckForPlanning(StudyDefinition d)
    {
        if (d is { Family: ResponseFamily.Normal, ConstantVariance: null, VarianceFormula: null })
            yield return new(
                "model.variance",
                "is missing; give a planning value for the variance of one response, or for its standard deviation as model.sd"
            );
        if (d.EstimatesDispersion)
            yield return new(
                "model.dispersion",
                "is missing; only a fit can estimate it, so give a planning value: the variance is μ + μ²/dispersion"
            );
        if (d.Overdispersion)
            yield return new(
                "model.overdispersion",
                "is for a fit, since designs and simulated trials have none; take it out, or plan counts with the negative-binomial family"
            );
    }
}
