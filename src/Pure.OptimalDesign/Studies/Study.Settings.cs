using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>A truth that a study lists.</summary>
/// <param name="Curve">Its curve.</param>
/// <param name="Values">Its parameters, in the order of that curve's model.</param>
internal sealed record ListedTruth(StudyCurve Curve, double[] Values);

// The checked settings of a study. Later stages read these, and never the definition.
public sealed partial record Study
{
    internal string Title => Definition.Title;

    internal Labels Labels => Definition.Labels;

    internal FactorSet Factors => Model.Factors;

    internal int? SampleSize => Definition.SampleSize;

    internal ExactDesign? Allocated => Definition.Allocated;

    internal double? DoseStep => Definition.DoseStep;

    internal int? MinSubjects => Definition.MinSubjects;

    internal int MaxBlock => Definition.MaxBlock;

    internal Target? Target => Definition.Target;

    internal EffectSize? Effect => Definition.Effect;

    /// <summary>σ, if it is constant and given.</summary>
    internal double? StandardDeviation => Definition.ConstantVariance is { } variance ? Math.Sqrt(variance) : null;

    internal TestSettings? Test => Definition.Test;

    internal IReadOnlyList<NamedDesign> Designs => Definition.Designs;

    /// <inheritdoc cref="StudyDefinition.AsksPowerAlone"/>
    internal bool AsksPowerAlone => Definition.AsksPowerAlone;

    /// <summary>The listed designs; if there are none, equal groups on any levels.</summary>
    internal NamedDesign[] ListedOrEqual =>
        Designs.Count == 0
        && Draft.Space?.Region is { IsContinuous: false } region
        && ApproximateDesign.From(region.Landmarks, weights: null, "design").OrNull() is { } equal
            ? [new("equal", equal)]
            : [.. Designs];

    internal CriterionKind CriterionKind => Definition.Criterion;

    internal Estimator Estimator => Definition.Estimator;

    /// <summary>λ; it is 0 unless the estimator is <see cref="Estimator.Tempered"/>.</summary>
    internal double Tempering => Definition.Tempering ?? 0;

    internal Among Among => Definition.Among;

    internal bool AllowsOverdispersion => Definition.Overdispersion;

    /// <summary>Whether its separate curves have equal fixed weights, which it may never have asked for.</summary>
    internal bool HasDefaultWeights =>
        Estimator == Estimator.Fixed && Definition.Curves.Count > 0 && Definition.Curves.All(curve => curve.Weight is null or 0);

    /// <summary>The estimator that a fit leads with. A design needs fixed weights, but nobody would analyse with them unasked.</summary>
    internal Estimator LeadingEstimator =>
        HasDefaultWeights && Definition.StatedEstimator is null ? Estimator.SmoothAic : Estimator;

    internal OverPrior OverPrior => Definition.OverPrior;

    internal int Runs => Definition.Runs;

    internal long Seed => Definition.Seed;

    internal double LikelihoodScale => Definition.LikelihoodScale;

    internal double Surprise => Definition.Surprise;

    internal bool ListsTruths => Definition.ListsTruths;

    internal ListedTruth[] Truths =>
        [
            .. from truth in Form.Truths(Definition)
            let curve = StudyCurve.Named(Curves, truth.Curve)
            let values = ShortForms.Expanded(truth.Parameters, curve.Model)
            select new ListedTruth(curve, Array.ConvertAll(curve.Model.Names, name => values[name])),
        ];

    internal CurveForm Form => Draft.Form;

    /// <summary>Whether it gives a prior, other than by the draws of a wide model.</summary>
    internal bool StatesPrior => Definition.Prior.Count > 0 || Definition.Curves.Any(curve => curve.HasPrior);

    /// <inheritdoc cref="StudyDraft.MissingPriors"/>
    internal IEnumerable<Problem> MissingPriors => Draft.MissingPriors;

    /// <summary>The planning values of the family that it lacks, as problems.</summary>
    internal IEnumerable<Problem> MissingPlanningValues => FamilyRules.CheckForPlanning(Definition);

    /// <summary>The guesses of one of its separate curves.</summary>
    internal Guess[] GuessesOf(string curve) => [.. Definition.Curves.FirstOrDefault(one => one.Name == curve)?.Guesses ?? []];

    internal StatedParameter Stated(StudyCurve curve, int parameter) =>
        Draft.Curves.First(draft => draft.Name == curve.Name).Stated(curve.Model.Names[parameter]);
}
