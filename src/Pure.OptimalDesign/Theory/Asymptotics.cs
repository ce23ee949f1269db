using MathNet.Numerics.LinearAlgebra;
using static Pure.OptimalDesign.Theory.Products;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// Section 2 of the paper: the limit distribution of the averaged estimator. Throughout, c is the target's gradient in
/// the wide model, δ is √N times the deviation, and K_S stands for P_Sᵀ J_S⁻¹ P_S.
/// </summary>
public static class Asymptotics
{
    /// <summary>L_S = (P_Sᵀ J_S⁻¹ P_S J − I) (0, I)ᵀ, equation (2.14).</summary>
    public static Matrix<double> L(Information information, int candidate)
    {
        ArgumentNullException.ThrowIfNull(information);
        var q = information.Candidates.Optional.Count;
        Vector<double>[] columns =
        [
            .. Enumerable
                .Range(0, q)
                .Select(k => LTimes(information, candidate, Vector<double>.Build.Dense(q, i => i == k ? 1 : 0))),
        ];
        return Matrix<double>.Build.Dense(information.J.RowCount, q, (i, k) => columns[k][i]);
    }

    /// <summary>h_S = P_Sᵀ J_S⁻¹ c_S with c_S = P_S c, equation (2.20).</summary>
    public static Vector<double> H(Information information, int candidate, Vector<double> c)
    {
        ArgumentNullException.ThrowIfNull(information);
        ArgumentNullException.ThrowIfNull(c);
        return information.K[candidate].Times(c);
    }

    /// <summary>The asymptotic bias ν = Σ g_S ν_S, equation (2.18).</summary>
    public static double Bias(Information information, Vector<double> c, Vector<double> delta)
    {
        ArgumentNullException.ThrowIfNull(information);
        ArgumentNullException.ThrowIfNull(c);
        ArgumentNullException.ThrowIfNull(delta);
        return Sum(information.G, s => CandidateBias(information, s, c, delta));
    }

    /// <summary>The asymptotic variance τ² = Σ Σ g_S g_T h_Sᵀ J h_T, equation (2.19).</summary>
    public static double Variance(Information information, Vector<double> c)
    {
        ArgumentNullException.ThrowIfNull(information);
        ArgumentNullException.ThrowIfNull(c);
        var h = AllH(information, c);
        var averageH = Average(information.G, h);
        return Form(averageH, information.J, averageH);
    }

    /// <summary>The local criterion Φ = ν² + τ² ≈ N × MSE, equation (3.1).</summary>
    public static double LocalCriterion(Information information, Vector<double> c, Vector<double> delta)
    {
        ArgumentNullException.ThrowIfNull(information);
        ArgumentNullException.ThrowIfNull(c);
        ArgumentNullException.ThrowIfNull(delta);
        return Math.Pow(Bias(information, c, delta), 2) + Variance(information, c);
    }

    /// <summary>ν_S = cᵀ L_S δ, as displayed below equation (2.13).</summary>
    internal static double CandidateBias(Information information, int candidate, Vector<double> c, Vector<double> delta) =>
        c * LTimes(information, candidate, delta);

    /// <summary>L_S δ = (K_S J − I) (0, δ)ᵀ.</summary>
    internal static Vector<double> LTimes(Information information, int candidate, Vector<double> delta)
    {
        var padded = Padded(information, delta);
        return information.K[candidate].Times(information.J.Times(padded)) - padded;
    }

    internal static Vector<double>[] AllH(Information information, Vector<double> c) =>
        Array.ConvertAll(information.K, k => k.Times(c));

    /// <summary>Σ g_S term(S).</summary>
    internal static double Sum(double[] g, Func<int, double> term)
    {
        var sum = 0.0;
        for (var s = 0; s < g.Length; s++)
            sum += g[s] * term(s);
        return sum;
    }

    /// <summary>h = Σ g_S h_S, which turns each double sum over the candidates into one product.</summary>
    internal static Vector<double> Average(double[] g, Vector<double>[] h) =>
        Vector<double>.Build.Dense(h[0].Count, i => Sum(g, s => h[s][i]));

    /// <summary>(0, δ)ᵀ: zeros for θ above a vector for γ.</summary>
    internal static Vector<double> Padded(Information information, Vector<double> delta)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(delta.Count, information.Candidates.Optional.Count);
        var padded = Vector<double>.Build.Dense(information.J.RowCount);
        padded.SetSubVector(padded.Count - delta.Count, delta.Count, delta);
        return padded;
    }
}
