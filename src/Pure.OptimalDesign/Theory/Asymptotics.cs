using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// Section 2 of the paper: the limit distribution of the averaged estimator. Throughout, c is the target's gradient in
/// the wide model and δ is √N times the deviation.
/// </summary>
public static class Asymptotics
{
    /// <summary>L_S = (P_Sᵀ J_S⁻¹ P_S J − I) (0, I)ᵀ, equation (2.14).</summary>
    public static Matrix<double> L(Information information, int candidate)
    {
        var j = information.J;
        var p = information.P[candidate];
        var inverse = information.Inverses[candidate];
        return ((p.Transpose() * inverse * p * j) - Matrix<double>.Build.DenseIdentity(j.RowCount)) * Padding(information);
    }

    /// <summary>h_S = P_Sᵀ J_S⁻¹ c_S with c_S = P_S c, equation (2.20).</summary>
    public static Vector<double> H(Information information, int candidate, Vector<double> c) =>
        information.P[candidate].Transpose() * (information.Inverses[candidate] * (information.P[candidate] * c));

    /// <summary>The asymptotic bias ν = Σ g_S ν_S, equation (2.18).</summary>
    public static double Bias(Information information, Vector<double> c, Vector<double> delta) =>
        information.Candidates.Weights.Select((g, s) => g * CandidateBias(information, s, c, delta)).Sum();

    /// <summary>The asymptotic variance τ² = Σ Σ g_S g_T h_Sᵀ J h_T, equation (2.19).</summary>
    public static double Variance(Information information, Vector<double> c)
    {
        var g = information.Candidates.Weights;
        var h = AllH(information, c);
        var jh = Array.ConvertAll(h, hT => information.J * hT);
        return DoubleSum(g, (s, t) => h[s] * jh[t]);
    }

    /// <summary>The local criterion Φ = ν² + τ² ≈ N × MSE, equation (3.1).</summary>
    public static double LocalCriterion(Information information, Vector<double> c, Vector<double> delta) =>
        Math.Pow(Bias(information, c, delta), 2) + Variance(information, c);

    /// <summary>ν_S = cᵀ L_S δ, as displayed below equation (2.13).</summary>
    internal static double CandidateBias(Information information, int candidate, Vector<double> c, Vector<double> delta) =>
        c * (L(information, candidate) * delta);

    internal static Vector<double>[] AllH(Information information, Vector<double> c) =>
        [.. Enumerable.Range(0, information.Candidates.Count).Select(s => H(information, s, c))];

    /// <summary>Σ Σ g_S g_T term(S, T).</summary>
    internal static double DoubleSum(double[] g, Func<int, int, double> term)
    {
        var sum = 0.0;
        for (var s = 0; s < g.Length; s++)
        {
            for (var t = 0; t < g.Length; t++)
                sum += g[s] * g[t] * term(s, t);
        }

        return sum;
    }

    /// <summary>The (p + q) × q matrix (0, I)ᵀ, which puts zeros for θ above a vector for γ.</summary>
    internal static Matrix<double> Padding(Information information)
    {
        var order = information.J.RowCount;
        var q = information.Candidates.Optional.Count;
        return Information.Selection([.. Enumerable.Range(order - q, q)], order).Transpose();
    }
}
