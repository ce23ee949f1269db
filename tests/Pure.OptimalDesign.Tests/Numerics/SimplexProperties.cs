using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Numerics;

[Trait("Requirement", "R18")]
public class SimplexProperties
{
    /// <summary>
    /// gᵀMg is convex, so g is optimal if no (Mg)ᵢ is below gᵀMg. Many candidates share few directions, so M is often singular.
    /// </summary>
    [Seeded(300)]
    public Property The_weights_meet_the_optimality_condition_at_any_rank_and_scale() =>
        Prop.ForAll(
            Moments.Arbitrary,
            moments =>
            {
                var m = moments.Matrix();
                var g = Line.Vector(Simplex.Minimize(m.ToRowMajorArray(), moments.Order));
                Assert.True(g.Minimum() >= 0);
                Assert.Equal(1, g.Sum(), 1e-14);
                Assert.True((m * g).Minimum() >= g * (m * g) * (1 - 1e-8));
            }
        );

    /// <summary>M = 10^exponent EᵀE. The first row of E is an error that all candidates share, so that gᵀMg is not 0.</summary>
    private readonly record struct Moments(int Order, int Rank, double Exponent, Cycle<double> Errors)
    {
        private const int MostOrder = 32;
        private const int MostRank = 7;

        public static Arbitrary<Moments> Arbitrary =>
            Any.Record<Moments>()
                .With(Any.Whole(1, MostOrder), m => m.Order, (m, v) => m with { Order = v })
                .With(Any.Whole(1, MostRank), m => m.Rank, (m, v) => m with { Rank = v })
                .With(Any.Number(-18, 18, simplest: 0), m => m.Exponent, (m, v) => m with { Exponent = v })
                .With(Any.Number(-1, 2, simplest: 1).Cycle(MostOrder * MostRank), m => m.Errors, (m, v) => m with { Errors = v });

        public Matrix<double> Matrix()
        {
            var errors = Matrix<double>.Build.Dense(Rank, Order, Entry);
            return Math.Pow(10, Exponent) * errors.TransposeThisAndMultiply(errors);
        }

        private double Entry(int row, int column) => row == 0 ? 0.1 : Errors[(column * (Rank - 1)) + row - 1];
    }
}
