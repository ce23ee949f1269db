using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Numerics;

[Trait("Requirement", "R18")]
public class SimplexProperties
{
    /// <summary>gᵀMg is convex, so g is optimal if no (Mg)ᵢ is below gᵀMg. Many candidates share few directions, so M is often singular.</summary>
    [Seeded(300)]
    public void The_weights_meet_the_optimality_condition_at_any_rank_and_scale(Random random)
    {
        var (order, rank, scale) = (random.Next(1, 33), random.Next(1, 8), Math.Pow(10, random.Between(-18, 18)));
        var errors = Matrix<double>.Build.Dense(rank, order, (row, _) => row == 0 ? 0.1 : random.Between(-1, 2));
        var m = scale * errors.TransposeThisAndMultiply(errors);
        var g = Line.Vector(Simplex.Minimize(m.ToRowMajorArray(), order));
        Assert.True(g.Minimum() >= 0);
        Assert.Equal(1, g.Sum(), 1e-14);
        Assert.True((m * g).Minimum() >= g * (m * g) * (1 - 1e-8));
    }
}
