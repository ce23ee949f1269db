using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>Where a target dose lies that a fitted curve does not have within the range.</summary>
internal enum TargetSide
{
    Above,
    Below,
    Unknown,
}

/// <summary>
/// Tells a dose with a given response that lies below the range from one that lies above. Every other dose is counted from the
/// response at the low end, and can only lie above.
/// </summary>
/// <param name="Level">The response.</param>
/// <param name="Trend">How the response goes with the dose.</param>
/// <param name="IsAssumed">Whether the data show no clear trend, so that it is that of the prior or the usual one.</param>
internal sealed record TargetSides(Func<ModelCurve, double> Level, Trend Trend, bool IsAssumed)
{
    /// <summary>A trend is clear from so many standard errors on, which a flat response reaches in one trial of a hundred.</summary>
    private const double Clear = 2.6;

    /// <summary>Null if a target can only lie above the range.</summary>
    public static TargetSides? Of(Study study, Observations data, Fitter fitter)
    {
        if (study.Target is not (ResponseDose or ComparatorDose) || !study.Methods.HandlesAwkwardData)
            return null;
        double Level(ModelCurve curve) =>
            study.Target is ResponseDose target ? target.Level : curve.MeanAt(study.Space.Region.Comparator[0]);
        var evidence = TrendStatistic(data, fitter);
        var seen = Math.Abs(evidence) > Clear ? TrendOf(evidence) : Trend.Unknown;
        var stated = OfPrior(study, fitter.Candidates[0].Source);

        // Without a prior, responders are taken to become more with the dose.
        var expected =
            stated
            ?? (
                study.Target is ResponseDose && study.Model.Family.Kind == ResponseFamily.Binomial ? Trend.Rising : Trend.Unknown
            );

        // Nothing lies below a control. The level has been passed there only if the response is meant to go where it goes.
        if (study.Target is ResponseDose && study.Space.Range.Low == 0 && data.Groups.Arms[0].Dose == 0)
            return seen != Trend.Unknown && seen == expected ? new(Level, seen, IsAssumed: false) : null;
        if (seen == Trend.Unknown)
            return new(Level, expected, IsAssumed: true);
        return new(Level, stated is null || stated == seen ? seen : Trend.Unknown, IsAssumed: false);
    }

    public TargetSide SideOf(ModelCurve curve, Interval range)
    {
        var excess = curve.MeanAt(new(range.Low)) - Level(curve);
        return Trend == Trend.Unknown ? TargetSide.Unknown
            : (Trend == Trend.Rising ? excess >= 0 : excess <= 0) ? TargetSide.Below
            : TargetSide.Above;
    }

    private static Trend TrendOf(double change) =>
        change switch
        {
            > 0 => Trend.Rising,
            < 0 => Trend.Falling,
            _ => Trend.Unknown,
        };

    /// <summary>Null unless every parameter has a prior.</summary>
    private static Trend? OfPrior(Study study, CandidateModel candidate)
    {
        var prior = new ModelCurve(candidate.Model, candidate.Start);
        var (low, high) = study.Space.Range;
        return candidate.LacksStart.Contains(true) ? null : TrendOf(prior.MeanAt(new(high)) - prior.MeanAt(new(low)));
    }

    /// <summary>The slope of the groups' means on the ranks of their doses, in standard errors (Armitage 1955). It assumes no curve.</summary>
    private static double TrendStatistic(Observations data, Fitter fitter)
    {
        var groups = data.Groups.WithoutComparator(trial: 0).Data;
        var overall = groups.Sizes.Zip(groups.Means, (size, mean) => size * mean).Sum() / groups.Subjects;
        var family = fitter.Candidates[0].Model.Family;
        var scale = fitter
            .Candidates.Select((one, s) => fitter.Likelihood.Scale(fitter.Fits[s].Loss[0], 0, one.Free.Length))
            .Min();
        var ofOne =
            family.HasUnknownScale || family.Summary != SummaryKind.MeanAndSpread
                ? scale * family.WorkingVariance(overall)
                : groups.Within(trial: 0) / (groups.Subjects - groups.Groups);
        double[] weights =
        [
            .. groups.Sizes.Select((size, i) => data.Estimates is { } given ? 1 / given.Covariance[i, i] : size / ofOne),
        ];
        var centre = weights.Select((weight, rank) => weight * rank).Sum() / weights.Sum();
        var slope = weights.Select((weight, rank) => weight * (rank - centre) * (groups.Means[rank] - overall)).Sum();
        return slope / Math.Sqrt(weights.Select((weight, rank) => weight * Math.Pow(rank - centre, 2)).Sum());
    }
}
