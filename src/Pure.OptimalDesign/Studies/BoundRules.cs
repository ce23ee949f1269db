using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Fits a study's default bounds to its doses.</summary>
internal static class BoundRules
{
    /// <summary>The catalogue's parameter that is a dose. Its prior says where an optimal design will put its doses.</summary>
    public const string HalfDose = "ed50";

    /// <param name="d">The study.</param>
    /// <param name="range">Its range of doses.</param>
    /// <param name="observed">The doses of any data.</param>
    /// <param name="methods">Its methods.</param>
    public static DefaultBounds Defaults(StudyDefinition d, Interval range, double[] observed, Methods methods)
    {
        if (!methods.SuitsBoundsToDoses)
            return new(range, Lowest: null);
        double[] doses =
        [
            range.Low,
            .. observed,
            .. d.DoseLevels ?? [],
            .. (d.Arms ?? []).Select(arm => arm.Dose),
            .. d.MinWeights.Select(floor => floor.Dose),
            .. d.Allocated?.Doses.ToArray() ?? [],
            .. d.Designs.SelectMany(listed => listed.Design.Doses.ToArray()),
            .. ExpectedHalfDoses(d),
        ];
        return new(range, doses.Where(dose => dose > 0).DefaultIfEmpty(double.PositiveInfinity).Min());
    }

    /// <summary>The values of a discrete prior, or the median of any other.</summary>
    private static double[] ExpectedHalfDoses(StudyDefinition d)
    {
        if (d.Draws.GetValueOrDefault(HalfDose) is { Count: > 0 } draws)
            return [draws.Order().ElementAt(draws.Count / 2)];
        if (d.Prior.GetValueOrDefault(HalfDose) is not { } prior)
            return [];
        return prior.IsContinuous ? [prior.Centre] : prior.Values.ToArray();
    }
}
