using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>Where a study may not say what its author meant: the scale of its effect, the sides of its test, and what its power leaves out.</summary>
internal static class PowerDiagnostics
{
    /// <summary>A logit above this is a rate over 99%, and more likely a percentage.</summary>
    private const double LeastPercentage = 5;

    /// <param name="study">The study.</param>
    /// <param name="test">Its test; null if it has none.</param>
    /// <param name="power">The power of the design that a result is about; null if it shows none.</param>
    public static IEnumerable<Notice> Of(Study study, PlannedTest? test, DesignPower? power) =>
        [
            .. study is { Effect: { } effect, Model.IsCurveTheMean: false } ? OfScale(study, effect) : [],
            .. test is { Side: null } ? [AssumptionNotices.BothDirections()] : Array.Empty<Notice>(),
            .. test is { Settings.Over: not PowerOver.Prior } && power is not null ? OfOmissions(study, test, power) : [],
        ];

    private static IEnumerable<Notice> OfScale(Study study, EffectSize effect)
    {
        var model = study.Model;
        var link = Words.Spell(model.Link.Kind);
        var size = effect.Typical.MaxBy(Math.Abs);
        var rates = study.IsBinary() && effect.Placebo >= LeastPercentage ? new(0, 100) : model.Link.Means;
        var isLikeRate = effect.Placebo > 0 || (effect.Placebo == 0 && study.IsBinary() && size > 0);
        if (effect.Scale is null && isLikeRate && rates.Contains(effect.Placebo) && rates.Contains(effect.Placebo + size))
            yield return AssumptionNotices.EffectScale(
                link,
                study.InResponseUnits(effect.MeanAt(model, 0)),
                study.InResponseUnits(effect.MeanAt(model, size))
            );
        if (
            effect.Scale == TargetScale.Response
            && study.Target is TargetDose { Scale: TargetScale.Link, Delta: var delta }
            && Math.Abs(delta) <= Math.Abs(size)
        )
            yield return AssumptionNotices.TargetScale(link, delta, study.AsRatio(delta));
    }

    private static IEnumerable<Notice> OfOmissions(Study study, PlannedTest test, DesignPower power)
    {
        if (test.Prior is { } whole && test.IsWhole(whole))
            yield break;
        var noEffect =
            study.Effect?.IsNil == true
                ? 0
                : test.Prior?.Where(truth => Shapes.IsFlat(truth.Curve, study)).Sum(truth => truth.Weight) ?? 0;
        string[] atMedians =
        [
            .. study
                .Prior.Curves.SelectMany(curve => Shapes.Stated(curve, study).Factors)
                .Where(factor => factor.Marginal.IsContinuous)
                .Select(factor => factor.Key)
                .Distinct(),
        ];
        var how =
            Shapes.AreListed(study) && !WholePrior.IsListed(study) ? "is for simulation.truths"
            : atMedians.Length > 0 ? $"takes {Words.Series(atMedians)} at one typical value"
            : noEffect > 0 ? null
            : $"is for {test.Shapes.Length} of its curves";
        yield return AssumptionNotices.PriorLeftOut(study.CurveSet.PriorKey, how, noEffect, power.Assurance);
    }
}
