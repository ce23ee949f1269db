using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>Names some arms of a study, with enough digits to tell each from the others and from the ends of the ranges.</summary>
internal sealed class ArmText(Study study, Arm[] arms)
{
    private FactorSet Factors => study.Factors;

    /// <summary>Such as "5 doses", or with factors "7 arms".</summary>
    public string Count => Words.Count(arms.Length, Factors.Noun);

    /// <summary>All of them, in a cell.</summary>
    public string Listed => string.Join(Factors.All.Length == 0 ? ", " : "; ", arms.Select(Short));

    /// <summary>Such as "regimen = twice, y = 5": the factors that have several values.</summary>
    public static string OfSetting(Study study, FactorValues setting) =>
        Words.List(study.Factors.Varying.Select(factor => setting.Find(factor.Factor!)!.Equation));

    /// <summary>The columns that give the arm of each row: its dose, and each factor where that makes a difference.</summary>
    public (string, Func<T, Cell>)[] Columns<T>(Func<T, Arm> arm) =>
        [
            (study.DoseLabel(), row => Dose(arm(row))),
            .. Factors.All.Select(
                (string, Func<T, Cell>) (factor) => (Words.Printable(factor.Factor!), row => Value(factor, arm(row)))
            ),
        ];

    /// <summary>Such as "10 (twice)", or the comparator's name.</summary>
    public string Short(Arm arm) => Dose(arm).Text + Bracketed(arm);

    /// <summary>Such as "10 mg (twice)".</summary>
    public string InUnits(Arm arm) => arm.IsComparator ? Short(arm) : study.InDoseUnits(Dose(arm).Text) + Bracketed(arm);

    /// <summary>Such as "dose 10 (twice)", in a sentence.</summary>
    public string Named(Arm arm) => arm.IsComparator ? Short(arm) : $"dose {Short(arm)}";

    /// <summary>The same in a cell, which is a number if the arm is only a dose.</summary>
    public Cell Cell(Arm arm) => Factors.IsEmpty ? Dose(arm) : Short(arm);

    private Cell Dose(Arm arm) => arm.IsComparator ? Words.Printable(Factors.Comparator!) : Number(study.Space.Region.Dose, arm);

    /// <summary>Arms that clearly differ in another way need no digits to tell them apart.</summary>
    private Cell Number(Dimension dimension, Arm arm)
    {
        bool IsAlike(Arm other) =>
            study.Space.Region.Dimensions.All(one =>
                one.Factor == dimension.Factor || Words.Number(one.Of(other), 3) == Words.Number(one.Of(arm), 3)
            );
        return Digits.Dose(
            dimension.Of(arm),
            [.. arms.Where(IsAlike).Select(dimension.Of), dimension.Range.Low, dimension.Range.High]
        );
    }

    private Cell Value(Dimension factor, Arm arm)
    {
        // A number says what to give even where it makes no difference.
        if (arm.IsComparator || (factor.Categories is not null && Factors.IsIdle(factor, arm)))
            return Documents.Cell.Missing;
        return factor.Categories is null ? Number(factor, arm) : factor.ValueAt(factor.Of(arm)).Text;
    }

    private string Bracketed(Arm arm)
    {
        var shown =
            from factor in Factors.Varying
            let value = Value(factor, arm)
            where !value.IsMissing
            select factor.Categories is null ? $"{Words.Printable(factor.Factor!)} {value.Text}" : value.Text;
        return Words.List(shown) is { Length: > 0 } values ? $" ({values})" : "";
    }
}
