using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// The information J of a design in the wide model, known to be invertible in every candidate. A candidate S is given by
/// its position in the set. Every matrix that a method returns is the caller's own.
/// It has no value equality.
/// </summary>
public sealed record Information
{
    /// <summary>Past this variance inflation, J_S cannot be told from a singular matrix in double precision.</summary>
    internal const double MostInflation = 1e13;

    private Information(
        Matrix<double> wide,
        CandidateSet candidates,
        Matrix<double>[] projections,
        Matrix<double>[] inverses,
        double inflation
    )
    {
        J = wide;
        Candidates = candidates;
        P = projections;
        Inverses = inverses;
        InverseError = RoundingError.OfInverse(inflation, wide.RowCount);
    }

    /// <summary>The candidates.</summary>
    public CandidateSet Candidates { get; }

    /// <summary>The significant digits that survive inverting the worst conditioned J_S.</summary>
    public int Digits => RoundingError.Digits(InverseError);

    internal double InverseError { get; }

    internal Matrix<double> J { get; }

    internal Matrix<double>[] P { get; }

    /// <summary>J_S⁻¹ for each candidate.</summary>
    internal Matrix<double>[] Inverses { get; }

    /// <summary>The information, or a problem that names the first candidate that the design cannot fit.</summary>
    /// <param name="wide">J, from <see cref="Fisher.OfDesign"/>; γ takes its last rows and columns.</param>
    /// <param name="candidates">The candidates.</param>
    public static Either<Error, Information> Create(Matrix<double> wide, CandidateSet candidates)
    {
        var projections = new Matrix<double>[candidates.Count];
        var inverses = new Matrix<double>[candidates.Count];
        var worst = 1.0;
        for (var s = 0; s < candidates.Count; s++)
        {
            var p = projections[s] = Selection(candidates.Estimated(s, wide.RowCount - candidates.Optional.Count), wide.RowCount);
            if (Invert(p * wide * p.Transpose()) is not var (inverse, inflation))
                return CannotFit($"the candidate {Words.Quote(candidates.Candidates[s].Name)}");
            inverses[s] = inverse;
            worst = Math.Max(worst, inflation);
        }

        return new Information(wide.Clone(), candidates, projections, inverses, worst);
    }

    /// <summary>J(ξ), equation (2.13) in the wide model.</summary>
    public Matrix<double> Wide() => J.Clone();

    /// <summary>P_S, equation (2.15).</summary>
    public Matrix<double> Projection(int candidate) => P[candidate].Clone();

    /// <summary>J_S(ξ) = P_S J P_Sᵀ, equation (2.13).</summary>
    public Matrix<double> InCandidate(int candidate) => P[candidate] * J * P[candidate].Transpose();

    /// <summary>The rows of the identity matrix that pick these components.</summary>
    internal static Matrix<double> Selection(int[] components, int order) =>
        Matrix<double>.Build.Dense(components.Length, order, (row, column) => components[row] == column ? 1 : 0);

    /// <summary>
    /// The inverse and its largest variance inflation factor; null if singular. The matrix is scaled to a unit diagonal
    /// first, so that the parameters' units do not matter.
    /// </summary>
    internal static (Matrix<double> Inverse, double Inflation)? Invert(Matrix<double> matrix)
    {
        if (matrix.RowCount == 0)
            return (matrix, 1);
        var scale = matrix.Diagonal().PointwiseSqrt();
        var inverse = matrix.MapIndexed((i, j, entry) => entry / scale[i] / scale[j]).Inverse();
        return inverse.Diagonal().ForAll(inflation => inflation is > 0 and < MostInflation)
            ? (inverse.MapIndexed((i, j, entry) => entry / scale[i] / scale[j]), inverse.Diagonal().Maximum())
            : null;
    }

    internal static Problem CannotFit(string what) => new("design", $"cannot fit {what}: its information matrix is singular");
}
