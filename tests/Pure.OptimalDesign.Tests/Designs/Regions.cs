using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Designs;

/// <summary>Small regions. Where a formula has a factor, that is y.</summary>
internal static class Regions
{
    public const string TwoRanges = "doses.range = [0, 4]\nfactors.y.range = [1, 3]\n",
        RangeAndLevels = "doses.range = [0, 4]\nfactors.y.levels = [1, 2, 5]\n",
        WithComparator = "comparator.name = 'Old'\n";

    /// <summary>Placebo is one arm, since its regimen makes no difference.</summary>
    public static Region Regimens =>
        Samples
            .Parse(
                "model = { curve = 'emax', by.ed50 = 'regimen' }\ndoses.levels = [0, 1, 2]\nfactors.regimen.levels = ['once', 'twice']"
            )
            .Space.Region;

    public static Region Of(string arms, string curve = "a + b * x + c * y") =>
        Samples.Parse($"model.curve = '{curve}'\n{arms}").Space.Region;

    public static Arm At(double dose, double y) => new(dose, FactorValues.None.With("y", y));

    public static double YOf(Arm arm) => arm.Factors.NumberOf("y").Present();

    public static (double Dose, double Y)[] Places(IEnumerable<Arm> arms) => [.. arms.Select(arm => (arm.Dose, YOf(arm)))];

    public static Region Range(Interval range) => new(new(Factor: null, range, Levels: null), FactorSet.None);

    public static Region Levels(double[] doses) => new(Dimension.OfLevels(factor: null, doses), FactorSet.None);
}
