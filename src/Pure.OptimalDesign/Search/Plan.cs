using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search;

/// <summary>The optimal design at one atom of the prior.</summary>
/// <param name="Design">The design; at a singular optimum, its witness.</param>
/// <param name="Value">Φ there.</param>
internal sealed record LocalOptimum(ApproximateDesign Design, double Value);

/// <summary>Everything that a criterion's value depends on, apart from the design.</summary>
/// <param name="Given">The study as the user gave it.</param>
/// <param name="Study">The study with the subjects of the data counted as allocated.</param>
/// <param name="Data">The data of earlier stages, or null.</param>
/// <param name="Rule">How the prior was made finite.</param>
/// <param name="Prior">Its atoms, updated by the data.</param>
/// <param name="Warnings">What the user should know about the prior and the data.</param>
internal sealed record Plan(Study Given, Study Study, Observations? Data, PriorRule Rule, Prior Prior, string[] Warnings)
{
    /// <summary>For a maximin criterion, each atom's own optimum; otherwise null.</summary>
    public LocalOptimum[]? LocalOptima { get; init; }

    /// <summary>The plan with a rule that is accurate on the study's designs and on <paramref name="pilots"/>.</summary>
    public static Either<Error, Plan> Choose(
        Study given,
        Observations? data,
        ApproximateDesign[] pilots,
        PriorRule? least,
        RunOptions options
    ) =>
        from study in WithData(given, data).AsQuery()
        let choice = new PriorRuleChoice(study, (rule, shift) => Updated(study, Atoms(study, rule, shift), data), options)
        from rule in choice.Choose([.. pilots, .. study.Definition.Designs.Select(listed => listed.Design)], least)
        from plan in WithRule(given, data, rule)
        select plan;

    /// <summary>The plan for a known rule, as a saved result states it.</summary>
    public static Either<Error, Plan> WithRule(Study given, Observations? data, PriorRule rule) =>
        from study in WithData(given, data).AsQuery()
        from checkedRule in CheckSize(study, rule)
        let before = Atoms(study, rule, 0)
        from prior in Updated(study, before, data)
        select new Plan(given, study, data, rule, prior, [.. WarningsOf(given, rule, before, prior, data)]);

    private static Prior Atoms(Study study, PriorRule rule, int shift) =>
        PriorRules.Product(study.Definition, study.Model).Atoms(rule, shift);

    private static Either<Error, Prior> Updated(Study study, Prior prior, Observations? data) =>
        data is null ? prior : Posterior.Update(study.Model, prior, data);

    private static Either<Error, PriorRule> CheckSize(Study study, PriorRule rule)
    {
        var product = PriorRules.Product(study.Definition, study.Model);
        if (rule.Nodes.Length != product.Factors.Length || Array.Exists(rule.Nodes, nodes => nodes is < 1 or > Limits.Nodes))
            return new Problem("prior", "the rule of integration does not match the prior");
        var (size, limit) = (product.Size(rule), study.IsMaximin ? Limits.AtomsWithMaximin : Limits.Atoms);
        return size <= limit
            ? rule
            : new Problem(
                "prior",
                $"the prior has {Words.Number(size)} atoms; the limit{(study.IsMaximin ? " for maximin" : "")} is {Words.Count(limit)}"
            );
    }

    private static Either<Error, Study> WithData(Study study, Observations? data)
    {
        if (data is null)
            return study.For(Purpose.Design);
        if (DataFit.CheckFamily(study, data) is { } mismatch)
            return mismatch;
        if (study.IsMaximin)
            return new Problem(
                "criterion.over_prior",
                "over_prior = \"maximin\" with data is not supported: it ignores the weights that the data update"
            );
        if (data.Groups.Groups > Limits.Doses)
            return new Problem(
                "",
                $"the data have {Words.Count(data.Groups.Groups)} different doses; the limit for planning a next stage is {Words.Count(Limits.Doses)}"
            );
        var listed = IsListedAsAllocated(study, data) ? null : study.Definition.Allocated;
        return Study.For(Purpose.Design, study.Definition with { Allocated = Subjects(data).With(listed) });
    }

    private static ExactDesign Subjects(Observations data) =>
        new(data.Groups.Doses, Array.ConvertAll(data.Groups.Sizes, size => (int)size));

    private static bool IsListedAsAllocated(Study study, Observations data) =>
        study.Definition.Allocated is { } listed
        && listed.Doses.ToArray().AsSpan().SequenceEqual(data.Groups.Doses)
        && listed.Counts.ToArray().AsSpan().SequenceEqual(Subjects(data).Counts.ToArray());

    private static IEnumerable<string> WarningsOf(Study given, PriorRule rule, Prior before, Prior after, Observations? data)
    {
        if (rule.Error > PriorRuleChoice.Goal)
            yield return $"The rule that integrates over the prior has an estimated relative error of {Words.Number(rule.Error.Value, 2)}, above the usual {Words.Number(PriorRuleChoice.Goal)}."
                + (
                    rule.Error > 0.01
                        ? " The criterion may rest on the far ends of the prior, or be infinite there, as it is near emax = 0; narrow the prior."
                        : ""
                );
        if (data is null)
            yield break;
        if (given.Definition.Allocated is not null)
        {
            yield return IsListedAsAllocated(given, data)
                ? "doses.allocated has the doses and counts of the data, so those subjects are counted once."
                : "The subjects in doses.allocated are counted beside those in the data. Remove the key if they are the same people.";
        }

        foreach (var warning in Posterior.Warnings(given.Model, before, after, data))
            yield return warning;
    }
}
