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
    private readonly double[]?[] known = new double[prior.Count][];

    public Prior Prior => prior;

    public Either<Error, Vector<double>> At(int atom)
    {
        if (known[atom] is { } gradient)
            return Vector<double>.Build.DenseOfArray(gradient);
        var values = prior.Atoms[atom].Parameters.ToArray();
        return Estimand
            .Of(experiment.CurveOf(prior.Atoms[atom]).Target!, values)
            .Map(mu => Keep(atom, Vector<double>.Build.Dense(values.Length, mu.Slope)));
    }

    private Vector<double> Keep(int atom, Vector<double> gradient)
    {
        known[atom] = gradient.ToArray();
        return gradient;
    }
}
