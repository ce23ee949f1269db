using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Criteria;

/// <summary>A study with the criterion and the rule over the prior that its choices name. It is made once, and passed on.</summary>
/// <param name="Study">The study.</param>
/// <param name="Criterion">What a design minimises at one atom.</param>
/// <param name="Rule">How the atoms combine.</param>
internal sealed record CompiledStudy(Study Study, Criterion Criterion, PriorRule Rule)
{
    public static CompiledStudy Of(Study study) => new(study, Criterion.Of(study.Draft), PriorRule.For(study.OverPrior));

    /// <summary>The study, compiled, if it can serve the purpose.</summary>
    public static Either<Error, CompiledStudy> For(Study study, Purpose purpose) => Of(study).For(purpose);

    public Either<Error, CompiledStudy> For(Purpose purpose) =>
        Problem.Unless(Needs.Check(purpose, Study.Draft, Criterion, Rule), () => this);

    public Objective Under(Prior prior) => new(Study.Experiment, Criterion, Rule, prior);
}
