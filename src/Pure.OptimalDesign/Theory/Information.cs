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
        int[][] estimated,
        Matrix<double>[] paddedInverses,
        double inflation
    )
    {
        J = wide;
        Candidates = candidates;
        G = candidates.Weights;
        Estimated = estimated;
        K = paddedInverses;
        InverseError = RoundingError.OfInverse(inflation, wide.RowCount);
    }

    /// <summary>The candidates.</summary>
    public CandidateSet Candidates { get; }

    /// <summary>The significant digits that survive inverting the worst conditioned J_S.</summary>
    public int Digits => RoundingError.Digits(InverseError);

    internal double InverseError { get; }

    internal Matrix<double> J { get; }

    /// <summary>g_S for each candidate.</summary>
    internal double[] G { get; }

    /// <summary>For each candidate, the components that P_S picks.</summary>
    internal int[][] Estimated { get; }

    /// <summary>K_S = P_Sᵀ J_S⁻¹ P_S for each candidate: the inverse, with zeros for the parameters that it fixes.</summary>
    internal Matrix<double>[] K { get; }

    /// <summary>The information, or a problem that names the first candidate that the design cannot fit.</summary>
    /// <param name="wide">J, from <see cref="Fisher.OfDesign"/>; γ takes its last rows and columns.</param>
    /// <param name="candidates">The candidates.</param>
    public static Either<Error, Information> Create(Matrix<double> wide, CandidateSet candidates)
    {
        ArgumentNullException.ThrowIfNull(wide);
        ArgumentNullException.ThrowIfNull(candidates);
        var order = wide.RowCount;
        var estimated = new int[candidates.Count][];
        var paddedInverses = new Matrix<double>[candidates.Count];
        var worst = 1.0;
        for (var s = 0; s < candidates.Count; s++)
        {
            estimated[s] = candidates.Estimated(s, order - candidates.Optional.Count);
            if (Invert(Picked(wide, estimated[s])) is not var (inverse, inflation))
                return CannotFit($"the candidate {Words.Quote(candidates.Candidates[s].Name)}");
            paddedInverses[s] = Padded(inverse, estimated[s], order);
            worst = Math.Max(worst, inflation);
        }

        return new Information(wide.Clone(), candidates, estimated, paddedInverses, worst);
    }

    /// <summary>J(ξ), equation (2.13) in the wide model.</summary>
    public Matrix<double> Wide() => J.Clone();

    /// <summary>P_S, equation (2.15).</summary>
    public Matrix<double> Projection(int candidate) => Selection(Estimated[candidate], J.RowCount);

    /// <summary>J_S(ξ) = P_S J P_Sᵀ, equation (2.13).</summary>
    public Matrix<double> InCandidate(int candidate) => Picked(J, Estimated[candidate]);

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
        Matrix<double> Scaled(Matrix<double> a) =>
            Matrix<double>.Build.Dense(a.RowCount, a.RowCount, (i, j) => a[i, j] / scale[i] / scale[j]);
        var inverse = Scaled(matrix).Inverse();
        var inflations = inverse.Diagonal();
        return inflations.ForAll(inflation => inflation is > 0 and < MostInflation)
            ? (Scaled(inverse), inflations.Maximum())
            : null;
    }

    internal static Problem CannotFit(string what) => new("design", $"cannot fit {what}: its information matrix is singular");

    /// <summary>P A Pᵀ, for the P that picks these components.</summary>
    private static Matrix<double> Picked(Matrix<double> a, int[] components) =>
        Matrix<double>.Build.Dense(components.Length, components.Length, (i, j) => a[components[i], components[j]]);

    /// <summary>Pᵀ A P.</summary>
    private static Matrix<double> Padded(Matrix<double> a, int[] components, int order)
    {
        var padded = Matrix<double>.Build.Dense(order, order);
        for (var i = 0; i < components.Length; i++)
        {
            for (var j = 0; j < components.Length; j++)
                padded[components[i], components[j]] = a[i, j];
        }

        return padded;
    }
}
