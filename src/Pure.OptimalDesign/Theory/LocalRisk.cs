using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Theory.AicChoice;

namespace Pure.OptimalDesign.Theory;

/// <summary>A criterion that depends on the design through its information alone, at one atom of the prior.</summary>
/// <param name="Value">Φ.</param>
/// <param name="Bias">ν; null for a criterion that is no mean squared error.</param>
/// <param name="J">The information of the whole trial, allocated subjects included.</param>
/// <param name="Rounding">A bound on the relative error that rounding has left in the value.</param>
/// <param name="Sensitivity">d(x, ξ) as a function of J(ξ_x).</param>
internal sealed record LocalRisk(
    double Value,
    double? Bias,
    Matrix<double> J,
    double Rounding,
    Func<Matrix<double>, double> Sensitivity
)
{
    /// <summary>Φ = ν² + τ², equation (3.1), with the sensitivity of Theorem 3.1.</summary>
    public static LocalRisk OfFixedWeights(LocalTerms terms)
    {
        var (information, c, delta) = terms;
        var bias = Asymptotics.Bias(information, c, delta);
        var value = (bias * bias) + Asymptotics.Variance(information, c);
        var rounding = RoundingError.OfRisk(information.InverseError, terms, bias, value);
        return new(value, bias, information.J, rounding, Derivatives.SensitivityCurve(information, c, delta, bias));
    }

    /// <summary>The limit risk with AIC weights, which needs the wide model whether or not it is a candidate.</summary>
    public static Either<Error, LocalRisk> OfAicWeights(LocalTerms terms, IChoiceIntegral integral) =>
        Information.Invert(terms.Information.J) is var (_, inflation)
            ? AicRisk.Of(terms, integral, RoundingError.OfInverse(inflation, terms.C.Count))
            : Information.CannotFit("the wide model");

    /// <summary>Φ = (det J)^(−1/p), whose sensitivity is Φ (tr J⁻¹J(ξ_x) − p) / p.</summary>
    public static Either<Error, LocalRisk> OfDeterminant(Matrix<double> j)
    {
        if (Information.Invert(j) is not var (inverse, inflation))
            return Information.CannotFit("the wide model");
        var p = j.RowCount;
        var value = Math.Exp(-j.Cholesky().DeterminantLn / p);
        return new LocalRisk(
            value,
            null,
            j,
            RoundingError.OfInverse(inflation, p),
            atDose => value * ((inverse * atDose).Trace() - p) / p
        );
    }

    /// <summary>The same with its sensitivity as a function of the dose.</summary>
    public AtomRisk OverArms(LocalCase local)
    {
        var atDose = Fisher.OverArms(local.Curve.Model, local.Atom.Parameters.ToArray());
        Func<Arm, Either<Error, double>> Of(Func<Matrix<double>, double> form) => arm => atDose(arm).Map(form);
        return new(Value, Bias, Rounding, Of(Sensitivity)) { ForScan = () => Of(LinearPart()) };
    }

    /// <summary>d is a constant plus a linear function of J(ξ_x), so its values on a basis give it at every dose.</summary>
    private Func<Matrix<double>, double> LinearPart()
    {
        var order = J.RowCount;
        var constant = Sensitivity(0 * J);
        var linear = Matrix<double>.Build.Dense(order, order);
        for (var i = 0; i < order; i++)
        {
            for (var k = 0; k <= i; k++)
            {
                var size = Math.Sqrt(J[i, i]) * Math.Sqrt(J[k, k]);
                var basis = Matrix<double>.Build.Dense(order, order);
                basis[i, k] = basis[k, i] = size;
                linear[i, k] = size > 0 ? (Sensitivity(basis) - constant) / size : 0;
            }
        }

        return atDose => linear.PointwiseMultiply(atDose).Enumerate().Sum();
    }
}
