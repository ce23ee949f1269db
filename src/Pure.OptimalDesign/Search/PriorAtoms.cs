using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search;

/// <summary>The steps from a rule of integration to the atoms of a criterion: the rule's own, updated by any data, and screened.</summary>
internal sealed class PriorAtoms
{
    private readonly ResponseModel model;
    private readonly Observations? data;

    public PriorAtoms(Study study, Observations? data)
    {
        model = study.Model;
        this.data = data;
        Screen = new(Criterion.Of(study).HasTarget && !study.KeepsEveryAtom ? study.Target : null);
        Split = new(study.Prior, Screen);
    }

    public TargetScreen Screen { get; }

    public PriorSplit Split { get; }

    public Either<Error, Prior> Updated(Prior prior) => data is null ? prior : Posterior.Update(model, prior, data);

    /// <summary>All three steps.</summary>
    public Either<Error, Prior> Of(IntegrationRule rule, int shift = 0) =>
        Updated(Split.Atoms(rule, shift)).Bind(Screen.Screen).Map(screened => screened.Kept);
}
