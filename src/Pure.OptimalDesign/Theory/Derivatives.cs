using MathNet.Numerics.LinearAlgebra;
using static Pure.OptimalDesign.Theory.Asymptotics;
using static Pure.OptimalDesign.Theory.Products;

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
        ArgumentNullException.ThrowIfNull(information);
        ArgumentNullException.ThrowIfNull(atDose);
        ArgumentNullException.ThrowIfNull(c);
        ArgumentNullException.ThrowIfNull(delta);
        return D1Curve(information, AllH(information, c), delta)(atDose);
    }

    /// <summary>
    /// D₂ = Σ Σ g_S g_T (h_Sᵀ (J(ξ) + J(ξ_x)) h_T − 2 h̃_Sᵀ J(ξ) h_T), the derivative of the variance, equation (3.5), with
    /// h̃_S = P_Sᵀ J_S⁻¹(ξ) J_S(ξ_x) J_S⁻¹(ξ) c_S.
    /// </summary>
    public static double D2(Information information, Matrix<double> atDose, Vector<double> c)
    {
        ArgumentNullException.ThrowIfNull(information);
        ArgumentNullException.ThrowIfNull(atDose);
        ArgumentNullException.ThrowIfNull(c);
        return D2Curve(information, AllH(information, c))(atDose);
    }

    /// <summary>d(x, ξ) = −2νD₁ − D₂, the left side of the necessary condition (3.3).</summary>
    public static double Sensitivity(Information information, Matrix<double> atDose, Vector<double> c, Vector<double> delta)
    {
        ArgumentNullException.ThrowIfNull(information);
        ArgumentNullException.ThrowIfNull(atDose);
        ArgumentNullException.ThrowIfNull(c);
        ArgumentNullException.ThrowIfNull(delta);
        return SensitivityCurve(information, c, delta, Bias(information, c, delta))(atDose);
    }

    /// <summary>d as a function of J(ξ_x), given ν.</summary>
    internal static Func<Matrix<double>, double> SensitivityCurve(
        Information information,
        Vector<double> c,
        Vector<double> delta,
        double bias
    )
    {
        var h = AllH(information, c);
        var d1 = D1Curve(information, h, delta);
        var d2 = D2Curve(information, h);
        return atDose => (-2 * bias * d1(atDose)) - d2(atDose);
    }

    /// <summary>Since J_S(ξ_x) = P_S J(ξ_x) P_Sᵀ, each term of (3.4) is −h_Sᵀ J(ξ_x) L_S δ.</summary>
    private static Func<Matrix<double>, double> D1Curve(Information information, Vector<double>[] h, Vector<double> delta)
    {
        Vector<double>[] lDelta = [.. h.Select((_, s) => LTimes(information, s, delta))];
        return atDose => -Sum(information.G, s => Form(h[s], atDose, lDelta[s]));
    }

    /// <summary>Likewise h̃_S = K_S J(ξ_x) h_S, so that with h = Σ g_T h_T, the last term of (3.5) is h_Sᵀ J(ξ_x) K_S J h.</summary>
    private static Func<Matrix<double>, double> D2Curve(Information information, Vector<double>[] h)
    {
        var averageH = Average(information.G, h);
        var jh = information.J.Times(averageH);
        var kjh = Array.ConvertAll(information.K, k => k.Times(jh));
        return atDose =>
            (averageH * jh) + Form(averageH, atDose, averageH) - (2 * Sum(information.G, s => Form(h[s], atDose, kjh[s])));
    }
}
