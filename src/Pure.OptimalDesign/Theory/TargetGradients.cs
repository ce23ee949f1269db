using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// c at each atom of a prior. No design changes it, and a root or an integral makes it dear, so each is kept once it has
/// been computed. Two threads that ask at once compute the same numbers.
/// </summary>
/// <param name="experiment">The curves, with the target in each.</param>
/// <param name="prior">The atoms.</param>
internal sealed class TargetGradients(Experiment experiment, Prior prior)
{
    /// <summary>One gradient after another, with NaN until it is known. An array for each would take twice the memory.</summary>
    private readonly Lazy<double[]> known = new(() => [.. Enumerable.Repeat(double.NaN, prior.Count * experiment.Order)]);

    private readonly int stride = experiment.Order;

    public Prior Prior => prior;

    public Either<Error, Vector<double>> At(int atom)
    {
        var values = prior.Atoms[atom].Parameters.ToArray();
        var gradient = known.Value.AsSpan(atom * stride, values.Length);
        if (gradient.Contains(double.NaN))
        {
            if (!Estimand.Of(experiment.CurveOf(prior.Atoms[atom]).Target!, values).Succeeds(out var target, out var error))
                return error;
            for (var j = 0; j < gradient.Length; j++)
                gradient[j] = target.Slope(j);
        }

        return Vector<double>.Build.Dense(gradient.ToArray());
    }
}
