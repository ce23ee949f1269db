using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// Theorem 3.1: the Fréchet derivative of the local criterion at a design ξ, towards the design ξ_x that has all its mass
/// at one dose. Throughout, <c>atDose</c> is J(ξ_x), from <see cref="Fisher.AtDose"/>.
/// </summary>
public static class Derivatives
{
    /// <summary>
    /// D₁ = Σ g_S cᵀ P_Sᵀ J_S⁻¹(ξ) (P_S J(ξ_x) − J_S(ξ_x) J_S⁻¹(ξ) P_S J(ξ)) (0, δ)ᵀ, the derivative of the bias, equation (3.4).
    /// </summary>
    public static double D1(Information information, Matrix<double> atDose, Vector<double> c, Vector<double> delta)
    {
        var padded = Asymptotics.Padding(information) * delta;
        return information
            .Candidates.Weights.Select(
                (g, s) =>
                {
                    var p = information.P[s];
                    var inverse = information.Inverses[s];
                    var bracket = (p * (atDose * padded)) - (InCandidate(atDose, p) * (inverse * (p * (information.J * padded))));
                    return g * (p * c * (inverse * bracket));
                }
            )
            .Sum();
    }

    /// <summary>
    /// D₂ = Σ Σ g_S g_T (h_Sᵀ (J(ξ) + J(ξ_x)) h_T − 2 h̃_Sᵀ J(ξ) h_T), the derivative of the variance, equation (3.5), with
    /// h̃_S = P_Sᵀ J_S⁻¹(ξ) J_S(ξ_x) J_S⁻¹(ξ) c_S.
    /// </summary>
    public static double D2(Information information, Matrix<double> atDose, Vector<double> c)
    {
        var h = Asymptotics.AllH(information, c);
        Vector<double>[] hTilde =
        [
            .. information.P.Select(
                (p, s) =>
                    p.Transpose() * (information.Inverses[s] * (InCandidate(atDose, p) * (information.Inverses[s] * (p * c))))
            ),
        ];
        var both = information.J + atDose;
        var bothH = Array.ConvertAll(h, hT => both * hT);
        var jh = Array.ConvertAll(h, hT => information.J * hT);
        return Asymptotics.DoubleSum(information.Candidates.Weights, (s, t) => (h[s] * bothH[t]) - (2 * (hTilde[s] * jh[t])));
    }

    /// <summary>d(x, ξ) = −2νD₁ − D₂, the left side of the necessary condition (3.3).</summary>
    public static double Sensitivity(Information information, Matrix<double> atDose, Vector<double> c, Vector<double> delta) =>
        SensitivityCurve(information, c, delta)(atDose);

    /// <summary>d as a function of J(ξ_x).</summary>
    internal static Func<Matrix<double>, double> SensitivityCurve(Information information, Vector<double> c, Vector<double> delta)
    {
        var bias = Asymptotics.Bias(information, c, delta);
        return atDose => (-2 * bias * D1(information, atDose, c, delta)) - D2(information, atDose, c);
    }

    /// <summary>J_S(ξ_x).</summary>
    private static Matrix<double> InCandidate(Matrix<double> atDose, Matrix<double> p) => p * atDose * p.Transpose();
}
