using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The parts with which a page opens: what is assumed, and what becomes of the power if that is wrong.</summary>
internal static class TeamSections
{
    /// <summary>More curves or doses than this make a table that nobody reads.</summary>
    private const int MostRows = 12,
        MostColumns = 9;

    /// <summary>The row and the column of the table of sensitivity that a sentence quotes.</summary>
    private const double QuotedEffect = 0.8,
        QuotedSpread = 1.2;

    /// <summary>For a page whose answer and table stand above: its pictures and its paragraph, up to the statistician's part.</summary>
    public static Block[] OfDesign(Study study, ExactDesign design, DesignPower? power, Func<Block[]> protocol) =>
        [
            Curves(study, design.Arms, power),
            new OnPage(() =>
                [
                    .. AllocationFigure.Of(study, design.Arms, Array.ConvertAll(design.Counts.ToArray(), count => (long)count)),
                    .. protocol(),
                ]
            ),
            new Divide(),
        ];

    /// <summary>For a page: the true curves as a figure, and their responses at the doses of a design.</summary>
    public static OnPage Curves(Study study, Arm[] arms, DesignPower? power) =>
        new(() =>
            ModelAveraging.Assumed(study) is [_, ..] shapes
                ?
                [
                    new Heading("The assumed curves"),
                    .. CurveFigure.Assumed(study, arms, shapes),
                    .. Responses(study, shapes, arms, power),
                ]
                : []
        );

    /// <summary>The rates that a study implies; nothing for normal responses without a link, which it states itself.</summary>
    public static Block[] Implied(Study study)
    {
        if (
            study.Model is { IsCurveTheMean: true, Family.Kind: ResponseFamily.Normal }
            || ModelAveraging.Assumed(study) is not [_, ..] shapes
        )
            return [];
        string Span(IEnumerable<double> means) =>
            (study.InResponseUnits(means.Min(), 3), study.InResponseUnits(means.Max(), 3)) is var (low, high) && low == high
                ? low
                : $"from {low} to {high}";
        var furthest = study.Effect is { } effect
            ? effect.Typical.Select(size => effect.MeanAt(study.Model, size))
            : shapes.Select(shape => shape.Means.Furthest);
        var typically = study.Effect?.Sizes.IsContinuous == true ? "mostly " : "";
        return
        [
            new Paragraph(
                $"The assumed {(study.IsBinary() ? "rate of response" : "mean response")} is {Span(shapes.Select(shape => shape.Means.Lowest))} "
                    + $"{study.AtLowestDose()}, and {typically}{Span(furthest)} at the largest effect."
            ),
        ];
    }

    /// <summary>A sentence for the short answer, and the table as a detail.</summary>
    public static Block[] Sensitivity(Study study, Arr<PowerSensitivity> sensitivity)
    {
        var all = sensitivity.ToArray();
        if (all.Length == 0)
            return [];
        PowerSensitivity? At(double effect, double spread) =>
            Array.Find(all, one => one.Effect == effect && one.StandardDeviation == spread);
        var ofSpread = At(1, QuotedSpread) is { } wider
            ? $", and with a standard deviation {Words.Percent(QuotedSpread - 1, 0)} larger it is {Words.Percent(wider.Power, 0)}"
            : "";
        (string, Func<double, Cell>) Column(double spread) =>
            (
                ofSpread.Length == 0 ? TestText.PowerLabel(study) : SpreadHeader(study, spread),
                effect => Cell.Percent(At(effect, spread)!.Power)
            );
        return
        [
            new Details([new Heading("If the guesses are off")]),
            new Paragraph(
                $"With {Words.Percent(QuotedEffect, 0)} of the assumed effect the {TestText.PowerLabel(study).ToLowerInvariant()} is {Words.Percent(At(QuotedEffect, 1)!.Power, 0)}{ofSpread}."
            ),
            new Details([
                Table.Of(
                    "Sensitivity",
                    all.Select(one => one.Effect).Distinct(),
                    [
                        ("Share of the effect", effect => Cell.Percent(effect, 0)),
                        ("Largest effect", effect => EffectAt(study, effect)),
                        .. all.Select(one => one.StandardDeviation).Distinct().Select(Column),
                    ]
                ),
            ]),
        ];
    }

    private static string SpreadHeader(Study study, double spread) =>
        study.StandardDeviation is { } planned
            ? $"SD {study.InResponseUnits(spread * planned, 3)}"
            : $"SD times {Words.Number(spread)}";

    private static Cell EffectAt(Study study, double share)
    {
        if (study.Effect is not { MaxPrior: null } effect)
            return Cell.Missing;
        var difference = effect.MeanAt(study.Model, share * effect.Max) - effect.MeanAt(study.Model, 0);
        return new(study.AsDifference(difference, 3), difference);
    }

    private static Block[] Responses(Study study, Shape[] shapes, Arm[] arms, DesignPower? power)
    {
        Cell Mean(double mean, double effect) =>
            study.IsBinary() ? Cell.Percent(mean) : Cell.Fixed(mean, Math.Clamp(2 - (int)Math.Floor(Math.Log10(effect)), 0, 12));
        var largest = shapes.Max(shape => Math.Abs(shape.Means.Furthest - shape.Means.Lowest));
        (string, Func<int, Cell>) AtDose(Arm arm) =>
            (new ArmText(study, arms).InUnits(arm), s => Mean(shapes[s].Curve.MeanAt(arm), largest));
        return shapes.Length > MostRows || arms.Length is 0 or > MostColumns
            ? []
            :
            [
                Table.Of(
                    "Assumed responses",
                    Enumerable.Range(0, shapes.Length),
                    [
                        ("Mean response under", s => shapes[s].Title),
                        .. arms.Select(AtDose),
                        ("Power", s => power is null ? Cell.Missing : Cell.Percent(power.Each[s])),
                    ]
                ),
            ];
    }
}
