using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>The arms along the dose at one setting of the factors, such as one regimen.</summary>
internal sealed record DoseLine(Study Study, FactorValues Setting)
{
    /// <summary>Empty if the study has no other line.</summary>
    public string Name => ArmText.OfSetting(Study, Setting);

    public Arm At(double dose) => new(dose, Setting);

    /// <summary>Placebo lies on every line.</summary>
    public bool Has(Arm arm) => !arm.IsComparator && Study.Factors.Standard(At(arm.Dose)) == Study.Factors.Standard(arm);
}

/// <summary>How a figure shows a study with factors: as a line along the dose for each setting, or as a map over the dose and a range.</summary>
internal static class Panels
{
    /// <summary>More lines than this cannot be told apart; one style is left for the comparator.</summary>
    public const int MostLines = Plot.Styles - 1;

    /// <summary>The lines through some arms; or if those are too many, some at the landmarks of the factors.</summary>
    public static DoseLine[] Lines(Study study, Arm[] arms)
    {
        var region = study.Space.Region;
        var all = region.Listed is { } listed ? Arm.FactorsOf(listed).Distinct().ToArray() : region.Settings;
        var used = Arm.FactorsOf(Arm.WithoutComparator(arms)).Distinct().ToArray();
        var settings =
            (Plane.FactorOf(region) is not null || all.Length > MostLines) && used.Length is > 0 and <= MostLines ? used : all;

        return Array.ConvertAll(Grids.Thinned(settings, MostLines), setting => new DoseLine(study, setting));
    }

    /// <summary>The comparator's mean across a figure; nothing if the study has none.</summary>
    public static Trace[] Comparator(Study study, DoseAxis axis, Func<Arm, double> height) =>
        Array.ConvertAll(
            study.Space.Region.Comparator,
            arm => new Trace(
                study.Factors.Comparator!,
                Mark.Line,
                Plot.Styles,
                [new(axis.Position(axis.Range.Low), height(arm)), new(axis.Position(axis.Range.High), height(arm))]
            )
        );

    /// <summary>The heights in one plane as colours, with some arms on them.</summary>
    public static string Map(Study study, Plane plane, string label, IEnumerable<ArmHeight> heights, Arm[] marked, string marks)
    {
        var mapped = plane.Factor;
        var others = study
            .Factors.Varying.Where(factor => factor != mapped)
            .Select(factor => plane.Others.Find(factor.Factor!)!.Equation);
        var own = marked.Where(plane.Has);
        var chart = new Chart(
            new(study.DoseLabel()),
            new(mapped.Factor!),
            [new(marks, Mark.Dot, 0, [.. own.Select(arm => new Point(arm.Dose, mapped.Of(arm)))])]
        )
        {
            Title = Words.List(others),
            Shading = new(label, [.. heights.Select(one => new Shade(one.At.Dose, mapped.Of(one.At), one.Height))]),
        };
        return Plot.Svg(chart);
    }
}
