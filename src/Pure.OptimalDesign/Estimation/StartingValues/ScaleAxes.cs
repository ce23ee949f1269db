using MathNet.Numerics;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Estimation.StartingValues;

/// <summary>
/// The values that a nonlinear parameter of a formula may plausibly have. Nothing says what the parameter means, so there is
/// one axis for each thing that it could be: a pure number, a dose, a rate per dose, or the logarithm of a dose.
/// </summary>
/// <param name="doses">The doses of the data, in order.</param>
/// <param name="bothSigns">Whether numbers and rates also take the sign that their start has not.</param>
internal sealed class ScaleAxes(double[] doses, bool bothSigns)
{
    /// <summary>A slope, a power or an asymmetry beyond these makes a curve flat or a step, whatever the doses.</summary>
    private const double LeastNumber = 0.1,
        GreatestNumber = 20;

    /// <summary>The sizes that the doses have, and that their gaps have where they are not all positive.</summary>
    private readonly double[] sizes =
        doses[0] >= 0 ? Array.FindAll(doses, dose => dose > 0) : [.. doses.Skip(1).Select(dose => dose - doses[0])];

    /// <summary>Whether the usual grid covers a parameter on every scale: its steps between positive bounds are half geometric.</summary>
    public static bool IsCovered(CompiledCandidate candidate, int parameter) => candidate.Model.Bounds[parameter] is { Low: > 0 };

    /// <summary>The axes of about so many values, as far as they lie within the parameter's bounds.</summary>
    public double[][] Of(CompiledCandidate candidate, int parameter, int count)
    {
        if (IsCovered(candidate, parameter) || sizes.Length == 0)
            return [GridAxis.Of(candidate, parameter, doses, count)];
        var sign = candidate.Source.Start[parameter] < 0 ? -1 : 1;
        double[] Signed(double low, double high)
        {
            var values = Generate.LogSpaced(count, Math.Log10(low), Math.Log10(high));
            return [.. values.Select(value => sign * value), .. bothSigns ? values.Select(value => -sign * value) : []];
        }

        double[][] axes =
        [
            Signed(LeastNumber, GreatestNumber),
            Among(doses, count),
            Signed(LeastNumber / sizes[^1], 1 / Math.Min(sizes[0], sizes[^1] / GreatestNumber)),
            Logarithms(count),
        ];
        var bounds = candidate.Model.Bounds[parameter];
        double Inside(double value) => bounds is null ? value : Math.Clamp(value, bounds.Low, bounds.High);
        return Array.ConvertAll(axes, axis => candidate.Model.Edition.Settled(axis).Select(Inside).Distinct().Order().ToArray());
    }

    /// <summary>Values that are spaced as the given ones are, and so fall between each pair of them if there are enough.</summary>
    private static double[] Among(double[] values, int count)
    {
        double At(int i)
        {
            var position = (i + 0.5) / count * (values.Length - 1);
            var below = (int)position;
            var above = Math.Min(below + 1, values.Length - 1);
            return values[below] + ((position - below) * (values[above] - values[below]));
        }

        return [.. Enumerable.Range(0, count).Select(At)];
    }

    /// <summary>Natural and decimal logarithms of doses, and their negatives, such as a pEC50. Log doses are raised instead.</summary>
    private double[] Logarithms(int count)
    {
        var each = (count + 1) / 2;
        if (doses[0] < 0)
            return
            [
                .. Among(doses, each)
                    .SelectMany(dose => new[] { -dose, Math.Exp(dose), Math.Pow(10, dose) })
                    .Where(double.IsFinite),
            ];
        return
        [
            .. Among(sizes, each)
                .SelectMany(dose => new[] { Math.Log(dose), Math.Log10(dose), -Math.Log(dose), -Math.Log10(dose) }),
        ];
    }
}
