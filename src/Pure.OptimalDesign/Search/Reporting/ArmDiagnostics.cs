using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Search.Reporting;

/// <summary>What a reviewer would object to in an optimal design, and which key prevents it.</summary>
internal static class ArmDiagnostics
{
    /// <summary>An arm of no more subjects is lost with a dropout or two.</summary>
    public const int TinyArm = 2;

    /// <summary>A dose within this share of the range from its top serves as the top dose.</summary>
    private const double NearTop = 0.01;

    private const int MostDosesNamed = 5;

    public static IEnumerable<Notice> Of(ExactDesign counts, DoseSpace space, bool canRefine) =>
        OfTinyArms(counts, space, canRefine).Concat(OfEnds(counts, space));

    public static IEnumerable<Notice> OfEnds(ExactDesign counts, DoseSpace space)
    {
        var doses = Arm.DosesOf(Arm.WithoutComparator(counts.With(space.Allocated).Arms)).DefaultIfEmpty(space.Range.Low);
        if (space.Range.Low == 0 && doses.Min() > 0)
            yield return DesignNotices.NoPlacebo();
        if (doses.Max() < space.Range.High - (NearTop * space.Range.Width))
            yield return DesignNotices.NoTopDose(space.Range.High);
    }

    public static IEnumerable<Notice> OfKinks(ExactDesign counts, KinkDoses kinks)
    {
        double[] doses =
        [
            .. counts.Doses.ToArray().Where(kinks.JumpsAt).DistinctBy(dose => Words.Number(dose)).Take(MostDosesNamed),
        ];
        if (doses.Length > 0)
            yield return DesignNotices.NearKink(doses);
    }

    private static IEnumerable<Notice> OfTinyArms(ExactDesign counts, DoseSpace space, bool canRefine)
    {
        var whole = counts.With(space.Allocated);
        var own = counts.Arms;
        string[] tiny = [.. whole.Arms.Where((arm, i) => whole.Counts[i] <= TinyArm && arm.IsIn(own)).Select(Named)];
        if (tiny.Length > 0)
            yield return DesignNotices.TinyArms(tiny, canRefine);
    }

    private static string Named(Arm arm) => Words.Number(arm.Dose, 4) + arm.FactorText;
}
