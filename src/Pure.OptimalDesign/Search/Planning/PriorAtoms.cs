using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>
/// The steps from a rule of integration to the atoms of a criterion: the rule's own, scaled to any [effect], updated by any
/// data, and screened.
/// </summary>
internal sealed class PriorAtoms
{
    /// <summary>Maximin ignores the weights, and this one changes no probability that a result states.</summary>
    private const double AddedWeight = 1e-15;

    private readonly Study study;
    private readonly Observations? data;
    private readonly PriorMixture mixture;
    private readonly PriorSplit[] splits;

    /// <summary>By the name of the curve; none without an effect.</summary>
    private readonly Dictionary<string, EffectScaling> scalings;

    public PriorAtoms(CompiledStudy compiled, Observations? data)
    {
        study = compiled.Study;
        this.data = data;
        mixture = study.Prior;
        Screen = new(compiled.Criterion.HasTarget && study.Methods.ScreensAtoms ? study.Curves : []);
        splits = Array.ConvertAll(mixture.Curves, curve => new PriorSplit(curve.Prior, Screen));
        scalings = study.Effect is { } effect
            ? mixture.Curves.ToDictionary(
                curve => curve.Name,
                curve => new EffectScaling(curve.Model, study.Space.Region, effect)
            )
            : [];
    }

    public TargetScreen Screen { get; }

    /// <summary>The marginal to split where the target ceases to exist, or null. Under an effect, no shape decides that.</summary>
    public int? BestSplit(IntegrationRule rule)
    {
        if (scalings.Count > 0)
            return null;
        var atoms = mixture.Atoms(rule).Atoms.ToArray();
        int? Of(StudyCurve curve, int k) =>
            mixture.FirstFactor(k) + splits[k].BestFactor(new(Array.FindAll(atoms, atom => atom.Curve == curve.Name)));
        return mixture.Curves.Select(Of).FirstOrDefault(factor => factor is not null);
    }

    /// <summary>The atoms of a rule before any data, curve by curve in the study's order.</summary>
    public Either<Error, Prior> Before(IntegrationRule rule, int shift = 0) =>
        Scaled(WithAdded(mixture.Atoms(rule, (k, part) => splits[k].Atoms(part, shift)), rule));

    public Either<Error, Prior> Scaled(Prior prior) =>
        scalings.Count == 0
            ? prior
            : prior
                .Atoms.ToArray()
                .Select(atom => scalings[atom.Curve].Of(atom))
                .AllOrFirstError()
                .Map(atoms => new Prior(atoms));

    public Either<Error, Prior> Updated(Prior prior) => data is null ? prior : Posterior.Update(study, prior, data);

    /// <summary>All the steps.</summary>
    public Either<Error, Prior> Of(IntegrationRule rule, int shift = 0) =>
        Before(rule, shift).Bind(Updated).Bind(Screen.Screen).Map(screened => screened.Kept);

    private Prior WithAdded(Prior prior, IntegrationRule rule)
    {
        if (rule.Added.Length == 0)
            return prior;
        var cells = mixture.Cells(rule);
        return new([
            .. prior.Atoms.ToArray(),
            .. rule.Added.Select(point => mixture.At(cells[point.Cell], point.Values).WithWeight(AddedWeight)),
        ]);
    }
}
