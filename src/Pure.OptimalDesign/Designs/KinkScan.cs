using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Designs;

/// <summary>Finds the doses at which min, max or abs give a curve a kink.</summary>
internal static class KinkScan
{
    /// <summary>Two kinks of one function within one of so many steps hide each other.</summary>
    private const int Steps = 256;

    /// <summary>Towards the low end the steps are halved so often, which reaches any dilution.</summary>
    private const int Halvings = 60;

    /// <summary>For each min, max and abs in a curve, what changes its sign at the kink.</summary>
    public static IEnumerable<Formula> Gaps(ResponseModel model) => model.Curve.Parts().Select(Gap).OfType<Formula>();

    /// <summary>All kinks of a curve within a range.</summary>
    public static double[] Of(ResponseModel model, double[] values, Interval range) =>
        [.. Gaps(model).SelectMany(gap => Roots(gap, model, values, range, dose => new(dose))).Order()];

    /// <summary>Where a gap changes its sign along a line of arms, to the last bit.</summary>
    public static IEnumerable<double> Roots(
        Formula gap,
        ResponseModel model,
        double[] values,
        Interval range,
        Func<double, Arm> line
    )
    {
        double At(double dose) =>
            Dual.Evaluate(
                gap,
                name => model.IndexOf(name) is var j and >= 0 ? values[j] : model.VariableAt(name, line(dose))
            ).Value;
        var grid = Grids.Graded(range.Low, range.High, Steps, Halvings);
        var isPositive = Array.ConvertAll(grid, dose => At(dose) > 0);
        foreach (var i in Enumerable.Range(1, grid.Length - 1).Where(i => isPositive[i] != isPositive[i - 1]))
        {
            var beyond = DoseScan.FirstCrossing([grid[i - 1], grid[i]], dose => (At(dose) > 0) == isPositive[i]);
            yield return isPositive[i] ? Math.BitDecrement(beyond) : beyond;
        }
    }

    private static Formula? Gap(Formula part) =>
        part switch
        {
            Formula.Binary(Formula.Binary.Max or Formula.Binary.Min, var a, var b) => a - b,
            Formula.Call(Function.Abs, var argument) => argument,
            _ => null,
        };
}
