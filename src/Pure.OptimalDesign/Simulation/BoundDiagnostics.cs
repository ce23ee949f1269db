using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Names the truths and priors that no fit can reach. It needs no simulation, so it can be asked before one.</summary>
internal static class BoundDiagnostics
{
    /// <summary>A normal or lognormal prior always reaches beyond a bound; less than this share there is not worth a word.</summary>
    private const double TolerableTail = 0.05;

    /// <summary>The quantiles that stand for a continuous prior, which give its share outside to half a percent.</summary>
    private const int Quantiles = 200;

    public static IEnumerable<Notice> Of(Study study)
    {
        var candidates = study.CandidateModels();
        var truths = study.Truths;
        IEnumerable<int> Estimated(StudyCurve curve) =>
            candidates.Where(one => one.Model.CurveName == curve.Name).SelectMany(one => one.Free).Distinct().Order();
        return study.Curves.SelectMany(curve => Estimated(curve).SelectMany(j => OfParameter(study, curve, j, truths)));
    }

    private static IEnumerable<Notice> OfParameter(Study study, StudyCurve curve, int parameter, ListedTruth[] truths)
    {
        var model = curve.Model;
        var name = model.Names[parameter];
        if (model.Bounds[parameter] is not { } bounds)
            yield break;

        // Under an effect, the prior of a parameter that is rescaled says nothing about its value.
        var isRescaled = study.Effect is not null && new ModelTerms(model).LinearParameters([parameter]).Length > 0;
        var stated = study.Stated(curve, parameter);
        var notices = new BoundNotices(name, model.BoundsKey, bounds.Text, stated.HasOwnBounds);
        int[] outside =
        [
            .. Enumerable
                .Range(0, truths.Length)
                .Where(t => truths[t].Curve.Name == curve.Name && !bounds.Contains(truths[t].Values[parameter])),
        ];
        if (outside is [var first, .. var others])
            yield return notices.TruthOutside(first, truths[first].Values[parameter], others.Length);
        if (!isRescaled && NotableShareOutside(stated, bounds) is { } share)
            yield return notices.PriorOutside(share);
    }

    /// <summary>An optional parameter's prior is that of γ₀ plus its deviation.</summary>
    private static double? NotableShareOutside(StatedParameter stated, Interval bounds)
    {
        if (stated.Prior is not { } prior)
            return null;
        var deviation = stated.Deviation;
        var values = Points(prior);
        var shifts = Points(deviation);
        double ShareOutside(double shift) => values.Weights.Where((_, i) => !bounds.Contains(values.Nodes[i] + shift)).Sum();
        var share = shifts.Nodes.Select((shift, i) => shifts.Weights[i] * ShareOutside(shift)).Sum();
        var tolerable = prior.HasTails || deviation.HasTails ? TolerableTail : 0;
        return share > tolerable ? share : null;
    }

    private static Quadrature Points(Marginal marginal) =>
        marginal.IsContinuous ? new(marginal.Quantiles(Quantiles), Shares.Equal(Quantiles)) : marginal.Rule(nodes: 0);
}
