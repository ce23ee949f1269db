using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>A bar for each arm of a design.</summary>
internal static class AllocationFigure
{
    /// <summary>More bars would fill a page.</summary>
    private const int MostArms = 16;

    /// <param name="study">The study.</param>
    /// <param name="arms">The arms.</param>
    /// <param name="counts">The subjects at each.</param>
    /// <param name="which">What they are, after their noun, such as " to randomise".</param>
    public static Block[] Of(Study study, Arm[] arms, long[] counts, string which = "")
    {
        if (arms.Length > MostArms)
            return [];
        var chart = new Chart(
            new(study.SubjectsHeader() + which) { IncludesZero = true, IsWhole = true },
            new(study.DoseLabel()) { Rows = Array.ConvertAll(arms, new ArmText(study, arms).Short) },
            [new("", Mark.Bar, 1, [.. counts.Select((count, row) => new Point(count, row))])]
        );
        return [new Figure(Plot.Svg(chart), $"The {study.CountOfSubjects(counts.Sum())}{which}, by {study.Factors.Noun}.")];
    }
}
