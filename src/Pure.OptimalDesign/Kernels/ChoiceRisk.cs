using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The risk with AIC weights. In the terms of <see cref="Partition"/>, with K = CCᵀ, the score for γ is u = U(1, z) with
/// U = (Kδ, C). Candidate S estimates n = K_SS⁻¹u, has the AIC uᵀn − 2|S| and errs by ωᵀ(δ − n). The integral takes nearly
/// all the time and is vectorised over its nodes, so atoms are taken one by one, and the derivative by one reverse pass.
/// </summary>
internal sealed class ChoiceRisk(int p, int q, int[][] subsets, IChoiceIntegral integral, double headroom) : IAtomRisk
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;
    private readonly Partition parts = new(p, q, [.. subsets, [.. Enumerable.Range(0, q)]], headroom);
    private readonly ChoiceLoss loss = new(q, subsets.Length);
    private readonly Lanes[] inK = new Lanes[q * q],
        inOmega = new Lanes[q];

    public Lanes Evaluate(ReadOnlySpan<Lanes> j, ReadOnlySpan<Lanes> c, Lanes[] delta, int atoms, Span<Lanes> form)
    {
        Span<Lanes> risk = [parts.Split(j, c)];
        Array.Clear(inK);
        Array.Clear(inOmega);
        for (var lane = 0; lane < atoms; lane++)
            risk.Scalars()[lane] += double.IsFinite(risk[0][lane]) ? Expectation(lane, Lane(delta, lane)) : 0;
        parts.Join(inK, inOmega, form);
        return risk[0];
    }

    private static double[] Values(Lanes[] vectors, int lane) => [.. vectors.Select(vector => vector[lane])];

    private static Vector<double> Lane(Lanes[] vectors, int lane) => CreateVector.Dense(Values(vectors, lane));

    private double Expectation(int lane, Vector<double> delta)
    {
        var entries = Values(parts.K, lane);
        var (omega, kDelta) = (Lane(parts.Omega, lane), Build.DenseOfRowMajor(q, q, entries) * delta);
        if (!Cholesky.Factor(entries, q))
            return double.NaN;
        var u = Build.Dense(
            q,
            q + 1,
            (i, k) =>
                k == 0 ? kDelta[i]
                : k - 1 <= i ? entries[(i * q) + k - 1]
                : 0
        );
        var (inverses, estimates) = (new Matrix<double>[subsets.Length], new Matrix<double>[subsets.Length]);
        for (var s = 0; s < subsets.Length; s++)
        {
            var n = estimates[s] = (inverses[s] = PaddedInverse(s, lane)) * u;
            var (score, error) = (u.TransposeThisAndMultiply(n), n.TransposeThisAndMultiply(omega));
            for (int i = 0, m = s * loss.Monomials; i <= q; i++)
            {
                loss.Errors[(s * (q + 1)) + i] = (i == 0 ? omega * delta : 0) - error[i];
                for (var k = 0; k <= i; k++)
                    loss.Scores[m++] = ((i == k ? 1 : 2) * score[i, k]) - (i == 0 ? 2 * subsets[s].Length : 0);
            }
        }

        var expectation = integral.Expectation(loss);
        Differentiate(lane, u, omega, delta, inverses, estimates);
        return expectation;
    }

    private void Differentiate(
        int lane,
        Matrix<double> u,
        Vector<double> omega,
        Vector<double> delta,
        Matrix<double>[] inverses,
        Matrix<double>[] estimates
    )
    {
        var (slopeU, slopeK, slopeOmega) = (Build.Dense(q, q + 1), Build.Dense(q, q), 0 * omega);
        for (var s = 0; s < subsets.Length; s++)
        {
            var inScore = Build.Dense(
                q + 1,
                q + 1,
                (i, k) => loss.ScoreSlopes[(s * loss.Monomials) + LaneMath.Triangle(Math.Max(i, k)) + Math.Min(i, k)]
            );
            var inError = CreateVector.Dense(loss.ErrorSlopes[(s * (q + 1))..((s + 1) * (q + 1))]);
            var (scorePart, errorPart) = (estimates[s] * inScore, (inverses[s] * omega).OuterProduct(inError));
            slopeU += (2 * scorePart) - errorPart;
            slopeK += (errorPart - scorePart).TransposeAndMultiply(estimates[s]);
            slopeOmega += (inError[0] * delta) - (estimates[s] * inError);
        }

        // dC is C times the lower half of C⁻¹ dK C⁻ᵀ.
        var factor = u.RemoveColumn(0);
        var inverse = factor.Inverse();
        var half = factor
            .TransposeThisAndMultiply(slopeU.RemoveColumn(0))
            .MapIndexed(
                (i, k, entry) =>
                    i > k ? entry
                    : i == k ? entry / 2
                    : 0
            );
        slopeK += slopeU.Column(0).OuterProduct(delta) + inverse.TransposeThisAndMultiply(half * inverse);
        for (var i = 0; i < q; i++)
        {
            inOmega.AsSpan(i).Scalars()[lane] = slopeOmega[i];
            for (var k = 0; k < q; k++)
                inK.AsSpan((i * q) + k).Scalars()[lane] = (slopeK[i, k] + slopeK[k, i]) / 2;
        }
    }

    private Matrix<double> PaddedInverse(int s, int lane)
    {
        var (padded, t) = (Build.Dense(q, q), 0);
        foreach (var i in subsets[s])
        {
            foreach (var k in subsets[s])
                padded[i, k] = parts.Inverses[s][t++][lane];
        }

        return padded;
    }
}
