using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search;

/// <summary>What a reviewer would object to in an optimal design, and which key prevents it.</summary>
internal static class ArmWarnings
{
    /// <summary>An arm of no more subjects is lost with a dropout or two.</summary>
    public const int TinyArm = 2;

    /// <summary>A dose within this share of the range from its top serves as the top dose.</summary>
    private const double NearTop = 0.01;

    private const int MostDosesNamed = 5;

    public static IEnumerable<string> Of(ExactDesign counts, DoseSpace space, bool canRefine) =>
        OfTinyArms(counts, space, canRefine).Concat(OfEnds(counts, space));

    public static IEnumerable<string> OfEnds(ExactDesign counts, DoseSpace space)
    {
        var doses = counts.With(space.Allocated).Doses.ToArray();
        if (space.Range.Low == 0 && doses[0] > 0)
            yield return $"The design has no placebo group, so it relies on the curve for the response at dose 0. {Remedy(0)}";
        if (doses[^1] < space.Range.High - (NearTop * space.Range.Width))
            yield return $"The design leaves out the top dose, {Words.Number(space.Range.High)}, so it relies on the curve for the "
                + $"response there. {Remedy(space.Range.High)}";
    }

    public static IEnumerable<string> OfKinks(ExactDesign counts, KinkDoses kinks)
    {
        string[] doses =
        [
            .. counts.Doses.ToArray().Where(kinks.JumpsAt).Select(dose => Words.Number(dose)).Distinct().Take(MostDosesNamed),
        ];
        if (doses.Length > 0)
            yield return $"At dose {Words.List(doses)} the design lies just beside a kink of the curve, where large-sample theory "
                + "does not hold, since the kink's place is estimated. Judge the design by simulation.";
    }

    private static IEnumerable<string> OfTinyArms(ExactDesign counts, DoseSpace space, bool canRefine)
    {
        var whole = counts.With(space.Allocated);
        var doses = whole.Doses.ToArray();
        string[] tiny =
        [
            .. doses
                .Where((dose, i) => whole.Counts[i] <= TinyArm && Array.IndexOf(counts.Doses.ToArray(), dose) >= 0)
                .Select(dose => Words.Number(dose, 4)),
        ];
        if (tiny.Length > 0)
            yield return $"The design has only one or two subjects at dose {Words.List(tiny)}, and a dropout could leave nothing there. "
                + "doses.min_weight gives a dose a least share"
                + (canRefine ? ", and \"puredesign refine\" keeps every arm at doses.min_subjects or more." : ".");
    }

    private static string Remedy(double dose) =>
        $"To keep it, add {{ dose = {Words.Number(dose, 15)}, weight = 0.1 }} to doses.min_weight.";
}
