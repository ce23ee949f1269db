using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>The ways in which a curve can have a high likelihood and still be no description of the data.</summary>
internal static class Degeneracy
{
    /// <summary>No instrument has variances further apart. A curve through a single response can take its variance to 0.</summary>
    private const double WidestVarianceRatio = 1e20;

    /// <summary>Means that differ by less than this share are the same.</summary>
    private const double SameMean = 1e-5;

    /// <summary>The first of these doses at which a denominator has changed its sign; null if none has.</summary>
    public static double? Pole(CompiledCandidate candidate, double[] parameters, Arm[] arms)
    {
        if (candidate.Denominators is not { } denominators)
            return null;
        var runner = new TapeRunner(denominators, width: 1);
        runner.Bind([.. parameters.Select(value => new[] { new Lanes(value) })], first: 0, vectors: 1);
        var lastNonZero = new double[denominators.Outputs.Length];
        foreach (var arm in arms)
        {
            runner.RunAt(arm);
            for (var k = 0; k < lastNonZero.Length; k++)
            {
                var value = runner[k, 0][0];
                if (lastNonZero[k] * value < 0)
                    return arm.Dose;
                if (value != 0)
                    lastNonZero[k] = value;
            }
        }

        return null;
    }

    /// <summary>Whether a variance formula has all but vanished at some dose, where the likelihood then rises without end.</summary>
    public static bool HasSpike(ModelCurve curve, Arm[] arms)
    {
        if (curve.Model.Family.DirectionsPerDose == 1)
            return false;
        var variances = Array.ConvertAll(arms, arm => curve.At(arm).Variance.Value);
        return !(variances.Max() < WidestVarianceRatio * variances.Min());
    }

    /// <summary>
    /// Whether a curve is certain at dose 0 and flat at all other doses. A slope in log(x) ends so if the data would take it
    /// through 0, since the control group cannot follow.
    /// </summary>
    public static bool IsHeldByControl(ModelCurve curve, Arm[] arms)
    {
        if (
            Arm.WithoutComparator(arms) is not [{ Dose: 0 } control, var lowest, .., var highest]
            || double.IsFinite(curve.At(control).Curve.Value)
        )
            return false;
        var response = curve.At(lowest);
        var spread = Math.Abs(curve.MeanAt(highest) - response.Mean.Value);
        return spread < SameMean * response.Variance.Value;
    }
}
