using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Theory;

/// <summary>A matrix with its derivative as the design moves. Writing a formula in these differentiates it exactly.</summary>
internal sealed record MovingMatrix(Matrix<double> Value, Matrix<double> Slope)
{
    public MovingMatrix T => new(Value.Transpose(), Slope.Transpose());

    public static MovingMatrix operator +(MovingMatrix a, MovingMatrix b) => new(a.Value + b.Value, a.Slope + b.Slope);

    public static MovingMatrix operator -(MovingMatrix a, MovingMatrix b) => new(a.Value - b.Value, a.Slope - b.Slope);

    public static MovingMatrix operator *(MovingMatrix a, MovingMatrix b) =>
        new(a.Value * b.Value, (a.Slope * b.Value) + (a.Value * b.Slope));

    public static MovingMatrix Still(Matrix<double> value) => new(value, 0 * value);

    /// <summary>The inverse of a matrix that is known to be positive definite.</summary>
    public MovingMatrix Inverse()
    {
        var inverse = Information.Invert(Value)?.Inverse ?? (double.NaN * Value);
        return new(inverse, -inverse * Slope * inverse);
    }

    /// <summary>The lower triangular C with CCᵀ = A. Its derivative is C times the lower half of C⁻¹ dA C⁻ᵀ.</summary>
    public MovingMatrix Cholesky()
    {
        var factor = ((Value + Value.Transpose()) / 2).Cholesky().Factor;
        var inverse = factor.Inverse();
        return new(
            factor,
            factor
                * (inverse * Slope * inverse.Transpose()).MapIndexed(
                    (i, j, entry) =>
                        i > j ? entry
                        : i == j ? entry / 2
                        : 0
                )
        );
    }
}
