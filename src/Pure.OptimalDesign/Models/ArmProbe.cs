using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models;

/// <summary>
/// Finds whether a formula can tell arms apart, by trying it at parameters in general position. A factor drops out of a formula through
/// an exact 0, so the values are compared exactly.
/// </summary>
internal sealed class ArmProbe
{
    /// <summary>So many values stand for a range, or for more levels than can be named.</summary>
    private const int Samples = 4;

    private readonly Formula formula;

    private readonly string[] names;

    /// <summary>For each name its variable; null for the dose and for a parameter.</summary>
    private readonly FactorVariable?[] variables;

    public ArmProbe(Formula formula, FactorSet factors)
    {
        this.formula = formula;
        names = formula.Names();
        variables = Array.ConvertAll(names, factors.Variable);
    }

    public bool Reads(Dimension factor) => Array.Exists(variables, variable => variable?.Held.Factor == factor.Factor);

    /// <summary>Whether it has the same value in this arm at every value of a factor.</summary>
    public bool IsSameAlong(Dimension factor, Arm arm)
    {
        if (!Reads(factor))
            return true;
        var values = factor.Levels is { Length: <= Limits.NamedLevels } levels
            ? levels
            : Generate.LinearSpaced(Samples, factor.Range.Low, factor.Range.High);

        // A parameter may be a pure number, a dose or a rate. At the wrong size, a curve lies on its plateau in every arm.
        var dose = arm.Dose == 0 ? 1 : Math.Abs(arm.Dose);
        double[] sizes = [1, dose, 1 / dose, factor.Range.Width];
        var isDefined = false;
        foreach (var size in sizes)
        {
            var own = At(arm, size);
            if (!Array.TrueForAll(values, value => At(factor.Moved(arm, value), size).Equals(own)))
                return false;
            isDefined |= !double.IsNaN(own);
        }

        return isDefined;
    }

    private double At(Arm arm, double size)
    {
        Dual ValueOf(string name)
        {
            var j = Array.IndexOf(names, name);
            return name == Formula.Dose ? arm.Dose : variables[j]?.At(arm) ?? (size * (j + 2) / (j + Math.PI));
        }

        return Dual.Evaluate(formula, ValueOf).Value;
    }
}
