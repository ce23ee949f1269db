using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>A trial picks the dose level nearest to its estimate. The right one is the level nearest to the true target.</summary>
internal static class RightLevel
{
    /// <summary>A target halfway between two levels, up to this share of the range, makes both of them right.</summary>
    private const double Tie = 1e-9;

    /// <summary>The errors with which a trial picks the right level; null unless the study has levels and a dose as its target.</summary>
    public static Interval? Errors(Study study, Truth truth)
    {
        if (study is not { Target.IsDose: true } || study.Space.Levels is not { } all)
            return null;
        var region = study.Space.Region;
        var levels = Array.FindAll(all, dose => region.Allows(region.OnLine(dose))) is [_, ..] onLine ? onLine : all;
        var nearest = levels.Min(level => Math.Abs(level - truth.Target)) + (Tie * study.Space.Range.Width);
        var first = Array.FindIndex(levels, level => Math.Abs(level - truth.Target) <= nearest);
        var last = Array.FindLastIndex(levels, level => Math.Abs(level - truth.Target) <= nearest);
        var low = first == 0 ? double.NegativeInfinity : (levels[first - 1] + levels[first]) / 2;
        var high = last == levels.Length - 1 ? double.PositiveInfinity : (levels[last] + levels[last + 1]) / 2;
        return new(low - truth.Target, high - truth.Target);
    }
}
