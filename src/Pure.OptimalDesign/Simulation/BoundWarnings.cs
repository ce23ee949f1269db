using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Names the truths and priors that no fit can reach. It needs no simulation, so it can be asked before one.</summary>
internal static class BoundWarnings
{
    /// <summary>A normal or lognormal prior always reaches beyond a bound; less than this share there is not worth a word.</summary>
    private const double TolerableTail = 0.05;

    /// <summary>The quantiles that stand for a continuous prior, which give its share outside to half a percent.</summary>
    private const int Quantiles = 200;

    public static IEnumerable<string> Of(Study study)
    {
        var candidates = study.CandidateModels();
        var truths = SettingRules.Truths(study.Definition);
        IEnumerable<int> Estimated(CurveDraft curve) =>
            candidates.Where(one => one.Model.CurveName == curve.Name).SelectMany(one => one.Free).Distinct().Order();
        return study.Draft.Curves.SelectMany(curve => Estimated(curve).SelectMany(j => OfParameter(curve, j, truths)));
    }

    private static IEnumerable<string> OfParameter(CurveDraft curve, int parameter, CurveTruth[] truths)
    {
        var model = curve.Nesting!.Wide;
        var name = model.Names[parameter];
        if (model.Bounds[parameter] is not { } bounds)
            yield break;

        // Under an effect, the prior of a parameter that is rescaled says nothing about its value.
        var isRescaled = curve.Definition.Effect is not null && new ModelTerms(model).LinearParameters([parameter]).Length > 0;
        string?[] found =
        [
            OfTruths(truths, curve.Name, name, bounds),
            isRescaled ? null : OfPrior(curve.Definition, name, bounds),
        ];
        var kind = curve.Definition.Bounds.ContainsKey(name) ? "bounds" : "default bounds";
        foreach (var subject in found.OfType<string>())
            yield return $"{subject} outside its {kind} {bounds.Text}. No fit can reach such a value, "
                + $"so simulated errors there show the bound and not the design. Give {name} more room under [{model.BoundsKey}].";
    }

    private static string? OfTruths(CurveTruth[] truths, string curve, string name, Interval bounds)
    {
        int[] outside =
        [
            .. Enumerable
                .Range(0, truths.Length)
                .Where(t => truths[t].Curve == curve && !bounds.Contains(truths[t].Parameters[name])),
        ];
        if (outside is not [var first, .. var rest])
            return null;
        var others = rest.Length == 0 ? "" : $" and {Words.Count(rest.Length, "other truth")}";
        return $"In simulation.truths[{first}]{others}, {name} ({Words.Number(truths[first].Parameters[name])}) lies";
    }

    /// <summary>An optional parameter's prior is that of γ₀ plus its deviation.</summary>
    private static string? OfPrior(StudyDefinition d, string name, Interval bounds)
    {
        var optional = d.Optional.FirstOrDefault(one => one.Name == name);
        var own = d.Draws.TryGetValue(name, out var draws) ? Marginal.Discrete(draws) : d.Prior.GetValueOrDefault(name);
        if ((own ?? (optional is null ? null : Marginal.Point(optional.FixedAt))) is not { } prior)
            return null;
        var deviation = optional?.Deviation ?? Marginal.Point(0);
        var values = Points(prior);
        var shifts = Points(deviation);
        double ShareOutside(double shift) => values.Weights.Where((_, i) => !bounds.Contains(values.Nodes[i] + shift)).Sum();
        var share = shifts.Nodes.Select((shift, i) => shifts.Weights[i] * ShareOutside(shift)).Sum();
        var tolerable = prior.HasTails || deviation.HasTails ? TolerableTail : 0;
        return share > tolerable ? $"With probability {Words.Percent(share)}, the prior puts {name}" : null;
    }

    private static Quadrature Points(Marginal marginal) =>
        marginal.IsContinuous
            ? new(
                [.. Enumerable.Range(0, Quantiles).Select(i => marginal.Quantile((i + 0.5) / Quantiles))],
                Shares.Equal(Quantiles)
            )
            : marginal.Rule(nodes: 0);
}
