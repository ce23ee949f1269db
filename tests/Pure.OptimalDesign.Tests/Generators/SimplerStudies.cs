using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Target = Pure.OptimalDesign.Models.Target;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>The shrinker of <see cref="AnyStudy"/>.</summary>
internal static class SimplerStudies
{
    private static readonly string[] PlainCurves = ["linear", "emax"];
    private static readonly Target PlainTarget = new Prediction(Typical.TopDose);

    /// <summary>Valid studies of the same kind, each simpler in one respect: first in its structure, then in a number.</summary>
    public static IEnumerable<StudyDraft> Of(StudyDraft draft, ScenarioKind kind)
    {
        IEnumerable<StudyDraft>[] respects =
        [
            Simpler.Choices(draft.Criterion, kind.Criteria).Select(draft.WithCriterion),
            Targets(draft),
            Curves(draft).Concat(Responses(draft, kind)).Select(WithOptionalParametersThatExist),
            WithFewerOptionalParameters(draft),
            Candidates(draft),
            Doses(draft.Definition).Concat(Numbers(draft.Definition)).Select(simpler => draft with { Definition = simpler }),
        ];
        return respects.SelectMany(drafts => drafts).Where(IsValid);
    }

    private static bool IsValid(StudyDraft draft) =>
        (draft.AllowsPlacebo || draft.Definition.DoseRange!.Low > 0) && Study.Create(draft.Definition).IsRight;

    private static IEnumerable<StudyDraft> Targets(StudyDraft draft)
    {
        IEnumerable<Target> ofSameKind = draft.Definition.Target switch
        {
            EffectiveDose ed => AnyStudy.Alpha.Shrinker(ed.Alpha).Select(alpha => ed with { Alpha = alpha }),
            TargetDose dose => AnyStudy.TargetEffect.Shrinker(dose.Delta).Select(effect => dose with { Delta = effect }),
            AreaUnderCurve { Over: not null } area => [area with { Over = null }],
            Prediction prediction => AnyStudy
                .PredictionDose.Shrinker(prediction.At)
                .Select(dose => prediction with { At = dose }),
            Effect effect => AnyStudy.EffectDose.Shrinker(effect.At).Select(dose => effect with { At = dose }),
            _ => [],
        };
        var named = draft.Definition.Target is Prediction { Scale: TargetScale.Link }
            ? ofSameKind
            : ofSameKind.Prepend(PlainTarget);
        return named.Select(draft.WithTarget).Concat((draft.TargetTree?.Shrink() ?? []).Select(draft.WithTarget));
    }

    private static IEnumerable<StudyDraft> Curves(StudyDraft draft) =>
        Simpler
            .Choices(draft.Definition.Curve, PlainCurves)
            .Select(draft.WithCurve)
            .Concat((draft.Ripple?.Shrink() ?? []).Select(draft.WithCurve));

    private static IEnumerable<StudyDraft> Responses(StudyDraft draft, ScenarioKind kind)
    {
        var response = (draft.Definition.Family, Link: draft.Definition.Link!.Value);
        var simpler = Simpler.Choices(response, kind.Responses);
        return (draft.Definition.VarianceFormula is null ? simpler : simpler.Append(response)).Select(other =>
            draft.With(d =>
                d with
                {
                    Family = other.Family,
                    Link = other.Link,
                    Variance = other.Family == ResponseFamily.Normal ? 1 : null,
                    VarianceFormula = null,
                    Dispersion = other.Family == ResponseFamily.NegativeBinomial ? 1 : null,
                }
            )
        );
    }

    /// <summary>
    /// An optional parameter that the model has lost hands its part to another, so that the candidates survive.
    /// </summary>
    private static StudyDraft WithOptionalParametersThatExist(StudyDraft draft)
    {
        var parameters = draft.Parameters();
        var optional = OptionalNames(draft);
        var heirs = optional.Except(parameters).Zip(parameters.Except(optional).Reverse()).ToDictionary();
        return Renamed(draft, name => parameters.Contains(name) ? name : heirs.GetValueOrDefault(name));
    }

    private static IEnumerable<StudyDraft> WithFewerOptionalParameters(StudyDraft draft) =>
        OptionalNames(draft).Select(dropped => Renamed(draft, name => name == dropped ? null : name));

    private static StudyDraft Renamed(StudyDraft draft, Func<string, string?> rename) =>
        draft.WithOptional(
            OptionalNames(draft).Select(rename).OfType<string>(),
            AnyCandidates.Renamed(draft.Definition.Candidates, rename)
        );

    private static string[] OptionalNames(StudyDraft draft) => [.. draft.Definition.Optional.Select(one => one.Name)];

    private static IEnumerable<StudyDraft> Candidates(StudyDraft draft) =>
        AnyCandidates
            .Shrink(draft.Definition.Build().Candidates.Candidates.ToArray())
            .Select(candidates => draft.With(d => d with { Candidates = candidates }));

    private static IEnumerable<StudyDefinition> Doses(StudyDefinition d)
    {
        if (d.DoseRange!.Low > 0)
            yield return d with
            {
                DoseRange = new(0, d.DoseRange.High),
            };
        if (d.Allocated is null)
            yield break;
        yield return d with
        {
            Allocated = null,
        };
        var doses = d.Allocated.Doses.ToArray();
        var counts = d.Allocated.Counts.ToArray();
        foreach (var dose in AnyStudy.AllocatedDose.Shrinker(doses[1]))
            yield return d with
            {
                Allocated = ExactDesign.Create([doses[0], dose], counts).Ok(),
            };
        foreach (var fewer in Simpler.Items(counts, AnyStudy.AllocatedCount.Shrinker))
            yield return d with
            {
                Allocated = ExactDesign.Create(doses, fewer).Ok(),
            };
    }

    private static IEnumerable<StudyDefinition> Numbers(StudyDefinition d)
    {
        foreach (var n in AnyStudy.SampleSize.Shrinker(d.SampleSize!.Value))
            yield return d with
            {
                SampleSize = n,
            };
        foreach (var variance in d.Variance is null ? [] : AnyStudy.Variance.Shrinker(d.Variance.Value))
            yield return d with
            {
                Variance = variance,
            };
        foreach (var dispersion in d.Dispersion is null ? [] : AnyStudy.Dispersion.Shrinker(d.Dispersion.Value))
            yield return d with
            {
                Dispersion = dispersion,
            };
    }
}
