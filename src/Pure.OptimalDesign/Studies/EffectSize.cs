using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Studies;

/// <summary><c>effect</c>: the size to which every true curve is shifted and scaled. It has value equality.</summary>
/// <param name="Placebo">The value at the lowest dose.</param>
/// <param name="Max">The largest departure from that within the range, of either sign.</param>
public sealed record EffectSize(double Placebo, double Max)
{
    internal const string MaxKey = "effect.max";

    /// <summary>A continuous prior may have this share beyond each end of the possible rates.</summary>
    private const double ImpossibleTail = 0.05;

    /// <summary>Such a rate is put at this share of the way from that end to the placebo rate.</summary>
    private const double OffTheEdge = 1e-3;

    /// <summary>The error of a dose grows without bound as the effect nears 0, so a design is made for so many equally likely effects.</summary>
    private const int DesignValues = 5;

    /// <summary><c>effect.max</c> where it is uncertain. It takes the place of <see cref="Max"/>.</summary>
    public Marginal? MaxPrior { get; init; }

    /// <summary><c>effect.scale</c>; null for that of the link. On that of the response, both are rates or means.</summary>
    public TargetScale? Scale { get; init; }

    internal Marginal Sizes => MaxPrior ?? Marginal.Point(Max);

    /// <summary>The sizes that stand for it in a design: its own values, or else its quantiles.</summary>
    internal double[] Typical => Sizes.IsContinuous ? Sizes.Quantiles(DesignValues) : Sizes.Values.ToArray();

    internal bool IsNil => Sizes.IsPoint(0);

    /// <summary>η at the lowest dose, and its largest departure from that, for one of <see cref="Sizes"/>.</summary>
    internal (double Placebo, double Max) OnLink(ResponseModel model, double size)
    {
        if (Scale != TargetScale.Response)
            return (Placebo, size);
        var (low, high) = Rates(model.Family, model.Link);
        var rate = Placebo + size;
        var edge = Math.Clamp(rate, low, high);
        var possible = rate > low && rate < high ? rate : edge + (OffTheEdge * (Placebo - edge));
        return (model.Link.Of(Placebo), model.Link.Of(possible) - model.Link.Of(Placebo));
    }

    /// <summary>The mean response where the effect has one of <see cref="Sizes"/>; at 0, that on placebo.</summary>
    internal double MeanAt(ResponseModel model, double size)
    {
        var (placebo, max) = OnLink(model, size);
        return model.Link.Inverse(placebo + max).Mean;
    }

    internal IEnumerable<Problem> Check(Family family, LinkFunction link)
    {
        Problem[] malformed =
        [
            .. double.IsFinite(Placebo) ? Array.Empty<Problem>() : [new("effect.placebo", "must be a finite number")],
            .. Sizes.Check(MaxKey),
            .. Enum.IsDefined(Scale ?? default) ? Array.Empty<Problem>() : [new("effect.scale", "must be link or response")],
        ];
        return malformed.Length > 0 || Scale != TargetScale.Response ? malformed : CheckRates(Rates(family, link));
    }

    private static Interval Rates(Family family, LinkFunction link) =>
        new(Math.Max(family.Means.Low, link.Means.Low), Math.Min(family.Means.High, link.Means.High));

    private IEnumerable<Problem> CheckRates(Interval rates)
    {
        bool IsImpossible(double rate) => !(rate > rates.Low && rate < rates.High);
        var rule = double.IsFinite(rates.High) ? "must lie strictly between 0 and 1, as 0.2 does for 20%" : "must be above 0";
        if (IsImpossible(Placebo))
            return [new("effect.placebo", $"is {Words.Number(Placebo)}, and a rate {rule}")];
        double[] sizes = Sizes.IsContinuous ? [Sizes.Quantile(ImpossibleTail), Sizes.Quantile(1 - ImpossibleTail)] : Typical;
        var tail = Sizes.IsContinuous ? $", with {Words.Percent(ImpossibleTail, 0)} of its prior further out" : "";
        return sizes
            .Where(size => IsImpossible(Placebo + size))
            .Take(1)
            .Select(size => new Problem(
                MaxKey,
                $"is the difference from placebo, so {Words.Number(size, 3)} gives a rate of {Words.Number(Placebo + size, 3)}{tail}; a rate {rule}"
            ));
    }
}
