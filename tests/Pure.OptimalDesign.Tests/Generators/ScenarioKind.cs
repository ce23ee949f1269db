using FsCheck;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// The scenarios that a property is about. In each list the simplest comes first, and a repeat is drawn more often.
/// </summary>
/// <param name="Criteria">The estimators; null for D-optimality.</param>
internal sealed record ScenarioKind(params Estimator?[] Criteria)
{
    public static (ResponseFamily Family, Link Link)[] EveryResponse { get; } =
    [
        (ResponseFamily.Normal, Link.Identity),
        (ResponseFamily.Normal, Link.Log),
        (ResponseFamily.Binomial, Link.Logit),
        (ResponseFamily.Binomial, Link.Probit),
        (ResponseFamily.Binomial, Link.Cloglog),
        (ResponseFamily.Binomial, Link.Identity),
        (ResponseFamily.Poisson, Link.Log),
        (ResponseFamily.Poisson, Link.Identity),
        (ResponseFamily.NegativeBinomial, Link.Log),
    ];

    /// <summary>The estimators that have a large-sample criterion.</summary>
    public static Estimator[] WithTheory => [.. Enum.GetValues<Estimator>().Where(estimator => estimator != Estimator.Tempered)];

    public static ScenarioKind FixedWeights { get; } = new(Estimator.Fixed);

    public static ScenarioKind EveryCriterion { get; } =
        new(Estimator.Fixed, Estimator.Fixed, null, Estimator.OptimalWeights, Estimator.SmoothAic, Estimator.AicSelection);

    /// <summary>The paper's case, a normal response with the identity link, is drawn most.</summary>
    public (ResponseFamily Family, Link Link)[] Responses { get; init; } = [EveryResponse[0], EveryResponse[0], .. EveryResponse];

    /// <summary>Whether some subjects may be allocated already.</summary>
    public bool Allocates { get; init; }

    /// <summary>Whether one study in four has factors.</summary>
    public bool MayHaveFactors { get; init; } = true;

    /// <summary>
    /// Whether every drawn study has several candidates, so that a few cases all reach the estimator's own code.
    /// </summary>
    public bool HasRivals { get; init; }

    /// <summary>The number of atoms in the prior.</summary>
    public Gen<int> Atoms { get; init; } = PriorSizes.Few;
}
