using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>
/// The design that a team would run without any theory: equal groups at 0, 1/8, 1/4, 1/2 and all of the range, or a dilution
/// series. Other designs are measured against it.
/// </summary>
internal static class PlainDesign
{
    private const int UsualArms = 5;

    /// <summary>Placebo and seven dilutions, as in a column of a plate.</summary>
    private const int DilutionArms = 8;

    /// <summary>A curve that has half its effect below this share of the range is almost on its plateau at an eighth of it.</summary>
    private const double EarlyEffect = 0.02;

    /// <summary>The dilutions go down to this share of the dose with half the effect, where little of that effect is left.</summary>
    private const double DeepestDilution = 0.1;

    /// <summary>Levels that span more than this ratio are a dilution series themselves.</summary>
    private const double WideSpan = 100;

    /// <summary>The design; null if n is too small for any that keeps the study's rules.</summary>
    public static ExactDesign? Of(TrialSetting setting)
    {
        var rules = setting.Rules;
        if (!setting.Study.Factors.IsEmpty)
            return Equal(PlainGrid.Of(setting), rules) is { } grid && !rules.Violations(grid).Any() ? grid : null;
        var series = Dilutions(setting);
        var floors = rules.Space.Floors.Select(floor => floor.Dose);
        var wanted = (series ?? Fractions(rules.Space.Range)).Select(dose =>
            rules.Supply.Nearest(dose, series is null ? null : DoseSupply.UsualDigits)
        );
        var arms = Math.Min(Math.Max(series is null ? UsualArms : DilutionArms, setting.DosesNeeded), rules.MostArms);
        double[] doses =
        [
            .. floors.Concat(wanted).Concat(rules.Supply.Levels ?? []).Distinct().Take(Math.Max(arms, rules.Space.Floors.Length)),
        ];

        // Floors can leave too few subjects for the last arms.
        return Enumerable
            .Range(0, doses.Length)
            .Select(dropped => Equal(Arm.At(doses.AsSpan(..^dropped)), rules))
            .FirstOrDefault(design => design is not null && !rules.Violations(design).Any());
    }

    /// <summary>Rounding lifts each arm to its floor, and shares the rest equally.</summary>
    private static ExactDesign? Equal(Arm[] arms, ArmRules rules) => rules.Round(new(arms, Shares.Equal(arms.Length)));

    /// <summary>The doses in the order in which they are wanted: the usual five, and then ever finer ones.</summary>
    private static IEnumerable<double> Fractions(Interval range)
    {
        const int Finest = 4 * Limits.Parameters;
        double[] first = [1 / 2.0, 1 / 4.0, 1 / 8.0, 3 / 4.0, 1 / 16.0, 3 / 8.0];
        var shares = first.Concat(Enumerable.Range(1, Finest).Select(Sequence.Halving));
        return [range.Low, range.High, .. shares.Select(share => range.Low + (share * range.Width))];
    }

    /// <summary>The doses of a dilution series in the order in which they are wanted; null unless the levels or the truths call for one.</summary>
    private static double[]? Dilutions(TrialSetting setting)
    {
        var range = setting.Experiment.Space.Range;
        if (setting.Rules.Supply.Levels is { Length: > 2 } levels && range.Width > WideSpan * (levels[1] - levels[0]))
            return [levels[0], .. Spread(position => levels[1 + (int)Math.Round(position * (levels.Length - 2))])];
        var half = setting
            .Truths.Select(truth => TruthOutline.Of(truth, range).HalfShare)
            .Order()
            .ElementAt(setting.Truths.Length / 2);
        return half < EarlyEffect
            ? [range.Low, .. Spread(position => range.Low + (range.Width * Math.Pow(DeepestDilution * half, 1 - position)))]
            : null;
    }

    /// <summary>Doses at equal steps of a position from 0 to 1: the top, the middle, and so on, so that any first few are spread too.</summary>
    private static IEnumerable<double> Spread(Func<double, double> doseAt)
    {
        double[] sixths = [6, 3, 1, 4, 2, 5, 0];
        return sixths
            .Select(sixth => sixth / 6)
            .Concat(Enumerable.Range(1, 2 * Limits.Parameters).Select(Sequence.Halving))
            .Select(doseAt);
    }
}
