using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>
/// Bayes' rule on the atoms: each weight is multiplied by the likelihood of the data at the atom's parameters, with σ² at
/// its planning value. The deviations do not enter the curve, so the data leave their distribution alone.
/// </summary>
internal static class Posterior
{
    /// <summary>An atom with a smaller share than this cannot move the criterion's digits, and is dropped.</summary>
    private const double Negligible = 1e-12;

    /// <summary>A design that rests on fewer effective atoms than this, and on under half of those before, gets a warning.</summary>
    private const double FewAtoms = 3;

    /// <summary>So does one that rests on a single atom, where there were about two.</summary>
    private const double SingleAtom = 1.05,
        SeveralAtoms = 1.5;

    /// <summary>Pearson's statistic contradicts the prior beyond this quantile, or beyond a size at which no quantile is needed.</summary>
    private const double ContradictionLevel = 0.999,
        HopelessMisfit = 1e6;

    /// <summary>The data show an effect if their trend is beyond this quantile.</summary>
    private const double TrendLevel = 0.95;

    public static Either<Error, Prior> Update(Study study, Prior prior, Observations data)
    {
        var losses = new double[prior.Count];
        foreach (var positions in Prior.ByCurve(prior.Atoms.ToArray()))
        {
            var own = Losses(study.CurveOf(prior.Atoms[positions[0]]).Model, prior.Among(positions), data);
            for (var j = 0; j < own.Length; j++)
                losses[positions[j]] = own[j];
        }
        double[] scores = [.. prior.Weights.Select((weight, j) => Math.Log(weight) - (losses[j] / study.Model.Family.Scale))];
        var undefined = Array.FindIndex(scores, score => !double.IsFinite(score));
        if (undefined >= 0 && study.CurveOf(prior.Atoms[undefined]).Model is var model)
            return new Problem(
                model.PriorKey,
                $"at {model.Describe(prior.Atoms[undefined].Parameters)}, the data have no likelihood: the model is undefined at one of their doses"
            );
        Special.Softmax(scores);
        return prior.Reweighted(Array.ConvertAll(scores, weight => weight < Negligible ? 0 : weight));
    }

    /// <summary>Kish's effective number of atoms, counting those that differ only in their deviations as one.</summary>
    public static double EffectiveAtoms(Prior prior) =>
        1
        / prior
            .Atoms.ToArray()
            .GroupBy(atom => atom.Curve + string.Join(' ', atom.Parameters.ToArray().Select(BitConverter.DoubleToInt64Bits)))
            .Sum(same => Math.Pow(same.Sum(atom => atom.Weight), 2));

    public static IEnumerable<Notice> Notices(Study study, Prior prior, Prior posterior, Observations data)
    {
        foreach (var notice in data.Notices)
            yield return notice;
        if (data.Missing > 0)
            yield return PlanNotices.MissingResponses(data.Missing);
        var before = EffectiveAtoms(prior);
        var after = EffectiveAtoms(posterior);
        if (after < Math.Min(FewAtoms, before / 2) || (after < SingleAtom && before > SeveralAtoms))
            yield return PlanNotices.FewAtoms(study.CurveSet.PriorKey, before, after);

        var likeliest = posterior.Atoms.ToArray().MaxBy(atom => atom.Weight)!;
        var expected = new ModelCurve(study.CurveOf(likeliest).Model, likeliest.Parameters.ToArray());
        var trend = Trend(expected, data.Groups);
        if (trend < Special.NormalQuantile(TrendLevel))
            yield return PlanNotices.NoTrend(Special.NormalCdf(-trend));
        var misfit = Misfit(expected, data.Groups);
        if (!(misfit < HopelessMisfit && ChiSquared.CDF(data.Groups.Groups, misfit) < ContradictionLevel))
            yield return PlanNotices.PriorContradicted(study.CurveSet.PriorKey, Math.Min(misfit, 1e300), data.Groups.Groups);
    }

    /// <summary>The loss of the data at each atom.</summary>
    private static double[] Losses(ResponseModel model, Prior prior, Observations data)
    {
        var sums = Likelihood
            .Of(model.Family, data.Groups)
            .Sums(new([new ModelTerms(model).GroupLoss()], model.Order, GroupTerms.Count));
        var losses = new double[prior.Count];
        for (var first = 0; first < prior.Count; first += Batch.Size)
        {
            var lanes = Math.Min(Batch.Size, prior.Count - first);
            for (var lane = 0; lane < lanes; lane++)
            {
                sums.Assign(lane, trial: 0);
                for (var j = 0; j < model.Order; j++)
                    sums.Parameters[j].At(lane) = prior.Atoms[first + lane].Parameters[j];
            }

            sums.Run(lanes);
            sums.Totals[0].AsSpan().Scalars()[..lanes].CopyTo(losses.AsSpan(first));
        }

        return losses;
    }

    /// <summary>
    /// The score statistic for the curve's shape against no effect, which for binary responses is that of Cochran and Armitage.
    /// It is NaN if the data have a single dose.
    /// </summary>
    private static double Trend(ModelCurve curve, TrialData groups)
    {
        double MeanOf(double[] values) => Algebra.Dot(groups.Sizes, values) / groups.Subjects;
        var family = curve.Model.Family;
        var shape = Array.ConvertAll(groups.Arms, curve.MeanAt);
        var centre = MeanOf(shape);
        var contrast = Array.ConvertAll(shape, mean => mean - centre);
        var covariance = MeanOf([.. contrast.Select((entry, i) => entry * groups.Means[i])]);
        var spread = MeanOf(Array.ConvertAll(contrast, entry => entry * entry));
        var scale =
            groups.Subjects > groups.Groups
                ? family.WorkingScaleOf(groups.Within(0), groups.Subjects - groups.Groups)
                : family.Scale;
        var variance = scale * family.WorkingVariance(family.OffTheEdge(MeanOf(groups.Means), groups.Subjects));
        return groups.Groups < 2 ? double.NaN : covariance / Math.Sqrt(variance * spread / groups.Subjects);
    }

    /// <summary>Pearson's statistic for the group means.</summary>
    private static double Misfit(ModelCurve curve, TrialData groups) =>
        groups
            .Arms.Select(curve.At)
            .Select(
                (response, i) =>
                    groups.Means[i] == response.Mean.Value
                        ? 0
                        : groups.Sizes[i] * Math.Pow(groups.Means[i] - response.Mean.Value, 2) / response.Variance.Value
            )
            .Sum();
}
