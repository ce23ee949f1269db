using System.Globalization;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>
/// How closely each number of a result of optimize or evaluate must repeat on any processor. Most follow from the digits that
/// rounding leaves in the criterion of their design. A number that is not named here has the tolerance of a rerun.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="optimal">The numbers of the optimal design; null in a result of evaluate.</param>
/// <param name="listed">The study's own designs.</param>
internal sealed class DesignTolerances(Plan plan, Assessment? optimal, EvaluatedDesign[] listed) : ITolerances
{
    /// <summary>A ratio has the errors of two criteria, of which a kernel may have given either.</summary>
    private const double RatioMargin = 10;

    /// <summary>A number that is only copied. Shares are rescaled to sum to 1, which moves their last bits.</summary>
    private const double Copied = 1e-12;

    /// <summary>The estimate of a rule's error adds differences of criteria, so it has their error, and this much besides.</summary>
    private const double OfEstimatedError = 1e-3;

    /// <summary>With fewer digits, the bound on the rounding error is itself so rough that it may differ by one digit.</summary>
    private const int SteadyDigits = 4;

    private const string Listed = "designs[",
        Profiled = "efficiency_over_prior.atoms[";

    /// <summary>The optimal design; null in a result of evaluate.</summary>
    public ApproximateDesign? Optimum { get; init; }

    /// <summary>See <see cref="ProfileRebuild.Errors"/>.</summary>
    public double[] ErrorAtAtoms { get; init; } = [];

    /// <summary>The relative error that is allowed in a ratio with this criterion in it.</summary>
    public static double RatioErrorOf(CriterionValue criterion) => RatioMargin * criterion.AllowedError;

    public Check? Judge(string key, double saved, double fresh)
    {
        var allowance = AllowanceFor(key, Math.Abs(fresh));
        return allowance is null ? null : Check.Absolute(key, allowance.Source, saved, fresh, allowance.Difference);
    }

    private static int PositionAfter(string prefix, string key) =>
        int.Parse(
            key.AsSpan(prefix.Length, key.IndexOf(']', StringComparison.Ordinal) - prefix.Length),
            CultureInfo.InvariantCulture
        );

    /// <summary>The rounding is in ν, in proportion to the root of Φ, so a small ν² is known more closely than Φ is.</summary>
    private static double OfBias2(double bias2, CriterionValue criterion)
    {
        var ofBias = criterion.AllowedError * Math.Sqrt(criterion.Value);
        return ofBias * ((2 * Math.Sqrt(bias2)) + ofBias);
    }

    /// <summary>d_π / Φ is a difference of terms of order 1. Under a cap it is a slope, from doses so close that digits are lost.</summary>
    private static double OfCondition(double height, Assessment own) =>
        own.Condition is { IsStationarity: true }
            ? DesignRebuild.SlackOfPeak(height, own.Criterion.AllowedError)
            : RatioErrorOf(own.Criterion) * (1 + height);

    /// <summary>
    /// d_π is a derivative in a share, so rounding in Φ reaches it divided by that share. Where a dose with next to no subjects
    /// has cost the criterion its digits, a peak that breaks the condition can be mostly rounding, as the result warns.
    /// </summary>
    private static double OfLostDigits(Assessment own, ApproximateDesign design) =>
        own is { Criterion.Digits: < Evaluator.SoundDigits, Condition.Holds: false }
            ? own.Criterion.AllowedError / design.Weights.ToArray().Min()
            : 0;

    private Allowance? AllowanceFor(string key, double size)
    {
        var path = KeyScope.PathOf(key);
        if (path.EndsWith("doses[]", StringComparison.Ordinal) && !path.StartsWith("finite_sample", StringComparison.Ordinal))
            return new("the design", Copied * size);
        if (path.EndsWith("weights[]", StringComparison.Ordinal))
            return new("(2.1)", Copied * size);
        if (path == $"{Profiled}].efficiencies[]")
            return new("(3.1)", ErrorAtAtoms[PositionAfter(Profiled, key)] * Math.Max(1, size));
        if (path == "settings.prior_error")
            return new("finer rules", WorstError() + (OfEstimatedError * size));
        if (path.StartsWith($"{Listed}].", StringComparison.Ordinal))
            return OfListed(path[$"{Listed}].".Length..], size, listed[PositionAfter(Listed, key)]);
        return optimal is null ? null : OfDesign(path, size, optimal, Optimum!);
    }

    private Allowance? OfListed(string path, double size, EvaluatedDesign design) =>
        design.Assessment is { } own ? OfDesign(path, size, own, design.Design) : null;

    private Allowance? OfDesign(string path, double size, Assessment own, ApproximateDesign design)
    {
        var criterion = own.Criterion;
        var ofRatio = Math.Max(RatioErrorOf(criterion), optimal is null ? 0 : RatioErrorOf(optimal.Criterion));
        return path switch
        {
            "criterion.value" => new(plan.Objective.Criterion.Source, criterion.AllowedError * size),
            "criterion.bias2" => new("(2.18)", OfBias2(size, criterion)),
            "criterion.variance" => new("(2.19)", criterion.AllowedError * size),
            "criterion.rmse" => new("(3.1)", criterion.AllowedError * size),
            "criterion.digits" => new("the bound on rounding", criterion.Digits < SteadyDigits ? 1 : 0),
            "condition.max" => new("(3.6)", OfCondition(size, own) + OfLostDigits(own, design)),
            "condition.support_gap" => new("(3.6)", OfCondition(size, own)),
            "condition.efficiency_bound" => new("equivalence theorem", OfCondition(1, own) * size),
            "maximin.worst_efficiency" or "maximin.efficiencies[]" => new("each atom's own optimum", ofRatio * size),
            "maximin.least_favourable_prior[]" or "candidates[].weight" => new("weights sum to 1", Copied * size),
            "efficiency" or "rounding.efficiency" => new("(3.2)", ofRatio * size),
            "matching_n" => new("(3.1)", Math.Floor(ofRatio * size)),
            "singular.distance" => new("the witness design", criterion.AllowedError),
            _ => null,
        };
    }

    /// <summary>A rule of integration is judged on all the designs.</summary>
    private double WorstError() =>
        listed
            .Select(design => design.Assessment)
            .Append(optimal)
            .Max(own => own?.Criterion.AllowedError ?? CriterionValue.LeastError);

    /// <param name="Source">Where the number comes from.</param>
    /// <param name="Difference">How far off it may be.</param>
    private sealed record Allowance(string Source, double Difference);
}
