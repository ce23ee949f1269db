using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>The arms that a team would take in a study with factors: all that are allowed, or a small factorial grid of them.</summary>
internal static class PlainGrid
{
    /// <summary>A team takes all the allowed arms if they are no more than a 6 by 6 checkerboard.</summary>
    private const int MostArms = 36;

    /// <summary>The values of a grid at first: of the dose beside a comparator alone, of the dose beside factors, and of a factor.</summary>
    private const int DosesAlone = 5,
        Doses = 4,
        Values = 3;

    /// <summary>It gets up to so many more of each, until it can fit every candidate.</summary>
    private const int MostFurther = 4;

    /// <summary>The shares of a range in the order in which they are wanted.</summary>
    private static double[] Shares => [0, 1, 1 / 4.0, 1 / 2.0, 1 / 8.0, 3 / 4.0, 1 / 16.0, 3 / 8.0, 1 / 32.0];

    public static Arm[] Of(TrialSetting setting)
    {
        var region = setting.Experiment.Space.Region;
        if (!region.IsContinuous && region.Landmarks.Length <= MostArms)
            return region.Landmarks;
        Arm[] floors = [.. setting.Experiment.Space.Floors.Select(floor => floor.Arm)];
        Arm[] With(int further) => Arm.Distinct([.. Grid(setting, further), .. floors]);
        bool FitsAll(Arm[] arms) => Array.TrueForAll(setting.Candidates, one => Confounding.Among(one.Source, arms).Length == 0);
        return Enumerable.Range(0, 1 + MostFurther).Select(With).FirstOrDefault(FitsAll) ?? With(0);
    }

    private static Arm[] Grid(TrialSetting setting, int further)
    {
        var region = setting.Experiment.Space.Region;
        if (region.Listed is { } listed)
            return
            [
                .. Sequence.Scattered(MostArms * (2 + further) / 4, listed.Length).Select(i => listed[i]),
                .. region.Comparator,
            ];

        double[] Along(Dimension dimension, int d)
        {
            var count =
                further
                + (
                    d > 0 ? Values
                    : region.IsLine ? DosesAlone
                    : Doses
                );
            if (dimension.Levels is { } few && (dimension.Categories is not null || few.Length <= count))
                return few;
            var wanted = Shares.Take(count).Select(share => dimension.Range.Low + (share * dimension.Range.Width));
            double Nearest(double value) =>
                d == 0 ? setting.Rules.Supply.Nearest(value, digits: null) : dimension.NearestLevel(value) ?? value;
            return Grids.Merge([.. wanted.Select(Nearest)]);
        }

        return region.Grid([.. region.Dimensions.Select(Along)]);
    }
}
