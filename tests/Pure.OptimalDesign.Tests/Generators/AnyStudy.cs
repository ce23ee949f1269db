using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Studies;
using Target = Pure.OptimalDesign.Models.Target;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// Studies with any curve, family, link, variance, target and candidates. <see cref="SimplerStudies"/> shrinks them.
/// </summary>
internal static class AnyStudy
{
    public const int MostOptional = 3;

    public static Arbitrary<int> SampleSize => Any.Whole(20, 299);

    public static Arbitrary<int> AllocatedCount => Any.Whole(1, 29);

    public static Arbitrary<double> AllocatedDose => Any.Number(1, Typical.TopDose);

    public static Arbitrary<double> Variance => Any.Number(0.1, 3, simplest: 1);

    public static Arbitrary<double> Dispersion => Any.Number(0.5, 5, simplest: 1);

    public static Arbitrary<double> Alpha => Any.Number(0.2, 0.8, simplest: 0.5);

    /// <summary>An effect that most typical curves reach.</summary>
    public static Arbitrary<double> TargetEffect => Any.Number(0.03, 0.1, simplest: 0.05);

    /// <summary>It may lie beyond the range.</summary>
    public static Arbitrary<double> PredictionDose => Any.Number(0.5, 4.5, simplest: Typical.TopDose);

    public static Arbitrary<double> EffectDose => Any.Number(1, Typical.TopDose, simplest: Typical.TopDose);

    public static Gen<StudyDraft> Generate(ScenarioKind kind) =>
        from criterion in Gen.Elements(kind.Criteria)
        from response in Gen.Elements(kind.Responses).SelectMany(Response)
        from plain in WithCurve(new StudyDraft(response).WithCriterion(criterion))
        from curve in kind.MayHaveFactors
            ? Gen.Frequency((3, Gen.Constant(plain)), (1, AnyFactors.Added(plain)))
            : Gen.Constant(plain)
        from doses in WithDoses(curve, kind.Allocates)
        let parameters = doses.Parameters()
        from candidates in WithCandidates(doses, parameters)
        from study in WithTarget(candidates, parameters)
        from held in AnyFactors.Values(study.Definition)
        select study.With(d => d with { Target = d.Target! with { Where = held } });

    private static Gen<StudyDefinition> Response((ResponseFamily Family, Link Link) response)
    {
        var plain = new StudyDefinition { Family = response.Family, Link = response.Link };
        return response.Family switch
        {
            ResponseFamily.Normal => Gen.OneOf(
                Variance.Generator.Select(variance => plain with { Variance = variance }),
                Gen.Elements("s * exp(t * x / 2)", "s * (0.1 + mean)^t", "s + t * mean^2", "0.3 + x")
                    .Select(formula => plain with { VarianceFormula = formula })
            ),
            ResponseFamily.NegativeBinomial => Dispersion.Generator.Select(dispersion => plain with { Dispersion = dispersion }),
            _ => Gen.Constant(plain),
        };
    }

    private static Gen<StudyDraft> WithCurve(StudyDraft draft) =>
        Gen.Frequency(
            (2, Gen.Elements(Internals.CurveNames).Select(draft.WithCurve)),
            (1, SmoothFormula.Generate(2, "x", "u", "v").Select(draft.WithCurve))
        );

    private static Gen<StudyDraft> WithDoses(StudyDraft draft, bool allocates) =>
        from n in SampleSize.Generator
        from low in Gen.Elements(0, 0, Typical.LowDose)
        from hasAllocated in Gen.Elements(false, allocates)
        from dose in AllocatedDose.Generator
        from counts in AllocatedCount.Generator.ArrayOf(2)
        from factors in AnyFactors.Values(draft.Definition).ArrayOf(2)
        select draft.With(d =>
            d with
            {
                SampleSize = n,
                DoseRange = new(draft.AllowsPlacebo ? low : Typical.LowDose, Typical.TopDose),
                Allocated = hasAllocated ? ExactDesign.OfArms([Typical.LowDose, dose], factors, counts).Ok() : null,
            }
        );

    /// <summary>Only fixed weights get three optional parameters, with which the integrals over AIC weights are slow.</summary>
    private static Gen<StudyDraft> WithCandidates(StudyDraft draft, string[] parameters) =>
        from count in Gen.Elements(0, 1, 1, 2, 2, 2, draft.Criterion == Estimator.Fixed ? MostOptional : 1)
        from optional in Gen.Shuffle(parameters).Select(shuffled => shuffled.Take(count).ToArray())
        from candidates in Gen.Frequency((1, Gen.Constant<Candidate[]>([])), (2, AnyCandidates.Generate(optional)))
        select draft.WithOptional(optional, candidates);

    /// <summary>The targets that are always on the scale of the response. Most typical curves pass these values of η.</summary>
    private static Gen<Target> OfResponse(StudyDefinition d)
    {
        var link = LinkFunction.For(d.Link!.Value);
        var level = Any.Number(0.33, 0.45).Generator.Select(Target (eta) => new ResponseDose(link.Inverse(eta).Mean));
        var benchmark = TargetEffect.Generator.Select(Target (risk) => new BenchmarkDose(risk));
        return d.Family == ResponseFamily.Binomial ? Gen.OneOf(level, benchmark) : level;
    }

    private static Gen<StudyDraft> WithTarget(StudyDraft draft, string[] parameters)
    {
        var scales = Gen.Elements(TargetScale.Link, TargetScale.Response);
        Gen<Target> OnScale(Arbitrary<double> setting, Func<double, TargetScale, Target> make) =>
            from value in setting.Generator
            from scale in scales
            select make(value, scale);

        var named = Gen.OneOf(
            OnScale(Alpha, (alpha, scale) => new EffectiveDose(alpha) { Scale = scale }),
            OnScale(Alpha, (alpha, scale) => new EffectiveDose(alpha) { Scale = scale, RelativeTo = FullEffect.Peak }),
            OnScale(TargetEffect, (effect, scale) => new TargetDose(effect) { Scale = scale }),
            scales.Select(Target (scale) => new AreaUnderCurve { Scale = scale }),
            scales.Select(Target (scale) => new AreaUnderCurve(new(1, 3)) { Scale = scale }),
            OnScale(PredictionDose, (dose, scale) => new Prediction(dose) { Scale = scale }),
            OnScale(EffectDose, (dose, scale) => new Effect(dose) { Scale = scale }),
            OfResponse(draft.Definition)
        );
        var product = new SmoothFormula("({0} * {1})", new(parameters[0]), new(parameters[^1]));
        var formula = SmoothFormula.Generate(1, parameters).Select(term => new SmoothFormula("{0} + {1}", product, term));
        return Gen.Frequency((8, named.Select(draft.WithTarget)), (1, formula.Select(draft.WithTarget)));
    }
}
