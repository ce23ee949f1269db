using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Theory.AicChoice;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The risk with AIC weights. In the terms of <see cref="Partition"/>, with K = CCᵀ, the score for γ is u = U(1, z) with
/// U = (Kδ, C). Candidate S estimates n = K_SS⁻¹u, has the AIC uᵀn − 2|S| and errs by ωᵀ(δ − n). The integral takes nearly
/// all the time and is vectorised over its nodes, so atoms are taken one by one, and the derivative by one reverse pass.
/// </summary>
internal sealed class ChoiceRisk(PartitionShape shape, IChoiceIntegral integral) : IAtomRisk
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;
    private readonly int q = shape.Optional;
    private readonly int[][] subsets = shape.Subsets;

    /// <summary>The wide model is added to the candidates, since K itself must be invertible.</summary>
    private readonly Partition parts = new(shape with { Subsets = [.. shape.Subsets, [.. Enumerable.Range(0, shape.Optional)]] });
    private readonly ChoiceLoss loss = new(shape.Optional, shape.Subsets.Length);

    /// <summary>The derivatives of Φ in K and in ω.</summary>
    private readonly Lanes[] inK = new Lanes[shape.Optional * shape.Optional],
        inOmega = new Lanes[shape.Optional];

    public Lanes Evaluate(in AtomVector atoms, Span<Lanes> form)
    {
        Span<Lanes> risk = [parts.Split(atoms.J, atoms.C)];
        Array.Clear(inK);
        Array.Clear(inOmega);
        for (var lane = 0; lane < atoms.Atoms; lane++)
        {
            if (double.IsFinite(risk[0][lane]))
                risk.Scalars()[lane] += Expectation(lane, CreateVector.Dense(InLane(atoms.Delta, lane)));
        }

        parts.Join(inK, inOmega, form);
        return risk[0];
    }

    private static double[] InLane(Lanes[] vectors, int lane) => [.. vectors.Select(vector => vector[lane])];

    /// <summary>The strict lower triangle and half of the diagonal.</summary>
    private static double LowerHalf(int i, int k, double entry) =>
        i > k ? entry
        : i == k ? entry / 2
        : 0;

    private double Expectation(int lane, Vector<double> delta)
    {
        var entries = InLane(parts.K, lane);
        var kDelta = Build.DenseOfRowMajor(q, q, entries) * delta;
        if (!Cholesky.Factor(entries, q))
            return double.NaN;
        double Factor(int i, int k) => k <= i ? entries[(i * q) + k] : 0;
        var u = Build.Dense(q, q + 1, (i, k) => k == 0 ? kDelta[i] : Factor(i, k - 1));
        var omega = CreateVector.Dense(InLane(parts.Omega, lane));
        Matrix<double>[] inverses = [.. subsets.Select((_, s) => PaddedInverse(s, lane))];
        var atom = new Atom(u, omega, delta, inverses, Array.ConvertAll(inverses, inverse => inverse * u));
        SetCoefficients(atom);
        var expectation = integral.Expectation(loss);
        Differentiate(lane, atom);
        return expectation;
    }

    /// <summary>Each candidate's AIC as a quadratic form in (1, z), and its error as a linear one.</summary>
    private void SetCoefficients(Atom atom)
    {
        for (var s = 0; s < subsets.Length; s++)
        {
            var score = atom.U.TransposeThisAndMultiply(atom.Estimates[s]);
            var error = atom.Estimates[s].TransposeThisAndMultiply(atom.Omega);
            for (int i = 0, m = s * loss.Monomials; i <= q; i++)
            {
                loss.Errors[(s * (q + 1)) + i] = (i == 0 ? atom.Omega * atom.Delta : 0) - error[i];
                for (var k = 0; k <= i; k++)
                    loss.Scores[m++] = ((i == k ? 1 : 2) * score[i, k]) - (i == 0 ? 2 * subsets[s].Length : 0);
            }
        }
    }

    private void Differentiate(int lane, Atom atom)
    {
        var slopeU = Build.Dense(q, q + 1);
        var slopeK = Build.Dense(q, q);
        var slopeOmega = CreateVector.Dense<double>(q);
        for (var s = 0; s < subsets.Length; s++)
        {
            var inScore = Build.Dense(
                q + 1,
                q + 1,
                (i, k) => loss.ScoreSlopes[(s * loss.Monomials) + LaneMath.Triangle(Math.Max(i, k)) + Math.Min(i, k)]
            );
            var inError = CreateVector.Dense(loss.ErrorSlopes[(s * (q + 1))..((s + 1) * (q + 1))]);
            var scorePart = atom.Estimates[s] * inScore;
            var errorPart = (atom.Inverses[s] * atom.Omega).OuterProduct(inError);
            slopeU += (2 * scorePart) - errorPart;
            slopeK += (errorPart - scorePart).TransposeAndMultiply(atom.Estimates[s]);
            slopeOmega += (inError[0] * atom.Delta) - (atom.Estimates[s] * inError);
        }

        // dC is C times the lower half of C⁻¹ dK C⁻ᵀ.
        var factor = atom.U.RemoveColumn(0);
        var inverse = factor.Inverse();
        var half = factor.TransposeThisAndMultiply(slopeU.RemoveColumn(0)).MapIndexed(LowerHalf);
        slopeK += slopeU.Column(0).OuterProduct(atom.Delta) + inverse.TransposeThisAndMultiply(half * inverse);
        for (var i = 0; i < q; i++)
        {
            inOmega.AsSpan(i).Scalars()[lane] = slopeOmega[i];
            for (var k = 0; k < q; k++)
                inK.AsSpan((i * q) + k).Scalars()[lane] = (slopeK[i, k] + slopeK[k, i]) / 2;
        }
    }

    /// <summary>π_Sᵀ K_SS⁻¹ π_S.</summary>
    private Matrix<double> PaddedInverse(int s, int lane)
    {
        var padded = Build.Dense(q, q);
        var t = 0;
        foreach (var i in subsets[s])
        {
            foreach (var k in subsets[s])
                padded[i, k] = parts.Inverses[s][t++][lane];
        }

        return padded;
    }

    /// <summary>U, ω and δ at one atom; and for each candidate, its padded inverse and its estimate n as a function of (1, z).</summary>
    private sealed record Atom(
        Matrix<double> U,
        Vector<double> Omega,
        Vector<double> Delta,
        Matrix<double>[] Inverses,
        Matrix<double>[] Estimates
    );
}
