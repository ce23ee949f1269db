using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Theory.AicChoice;

/// <summary>The expected loss when the weights are proportional to exp(score / 2), equation (3.7).</summary>
internal sealed class SmoothChoice : IChoiceIntegral
{
    private readonly Lanes[][] coordinates;
    private readonly Lanes[] weights;

    /// <param name="dimensions">The number of optional parameters, from 1 to 5.</param>
    /// <param name="rough">Whether about two digits are enough, as they are for exploring.</param>
    public SmoothChoice(int dimensions, bool rough)
    {
        double[] fineSteps = [0.25, 0.45, 0.7, 0.85, 1.05];
        double[] roughSteps = [0.8, 1.1, 1.6, 1.9, 2.1];
        var grid = NormalGrid.Of(dimensions, (rough ? roughSteps : fineSteps)[dimensions - 1], rough ? 4 : 6);
        weights = new Lanes[LaneMath.Vectors(grid.Length)];
        grid.Select(point => point.Weight).ToArray().CopyTo(weights.AsSpan().Scalars());
        coordinates = new Lanes[dimensions][];
        for (var d = 0; d < dimensions; d++)
            LaneMath.Load([.. grid.Select(point => point.Node[d])], coordinates[d] = new Lanes[weights.Length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Expectation(ChoiceLoss loss)
    {
        Span<Lanes> z = stackalloc Lanes[loss.Dimensions + 1];
        Span<Lanes> products = stackalloc Lanes[loss.Monomials];
        Span<Lanes> share = stackalloc Lanes[loss.Candidates];
        Span<Lanes> error = stackalloc Lanes[loss.Candidates];
        Span<Lanes> scoreSlopes = stackalloc Lanes[loss.Scores.Length];
        Span<Lanes> errorSlopes = stackalloc Lanes[loss.Errors.Length];
        var expectation = Lanes.Zero;
        z[0] = Lanes.One;
        for (var node = 0; node < weights.Length; node++)
        {
            for (var d = 1; d < z.Length; d++)
                z[d] = coordinates[d - 1][node];
            for (int i = 0, m = 0; i < z.Length; i++)
            {
                for (var j = 0; j <= i; j++)
                    products[m++] = z[i] * z[j];
            }

            var top = new Lanes(double.NegativeInfinity);
            var total = Lanes.Zero;
            var averaged = Lanes.Zero;
            for (var s = 0; s < share.Length; s++)
            {
                top = Vector.MaxNative(top, share[s] = Combine(loss.Scores, s, products));
                error[s] = Combine(loss.Errors, s, z);
            }

            for (var s = 0; s < share.Length; s++)
            {
                total += share[s] = Vector.Exp(Vector.MaxNative((share[s] - top) * 0.5, new Lanes(-200)));
                averaged += share[s] * error[s];
            }

            averaged /= total;
            expectation += weights[node] * averaged * averaged;
            var common = weights[node] * averaged / total;
            for (var s = 0; s < share.Length; s++)
            {
                Accumulate(errorSlopes, s, 2 * common * share[s], z);
                Accumulate(scoreSlopes, s, common * share[s] * (error[s] - averaged), products);
            }
        }

        for (var i = 0; i < scoreSlopes.Length; i++)
            loss.ScoreSlopes[i] = Vector.Sum(scoreSlopes[i]);
        for (var i = 0; i < errorSlopes.Length; i++)
            loss.ErrorSlopes[i] = Vector.Sum(errorSlopes[i]);
        return Vector.Sum(expectation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Combine(double[] coefficients, int candidate, ReadOnlySpan<Lanes> terms)
    {
        var own = coefficients.AsSpan(candidate * terms.Length, terms.Length);
        var sum = Lanes.Zero;
        for (var i = 0; i < terms.Length; i++)
            sum += own[i] * terms[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(Span<Lanes> slopes, int candidate, Lanes factor, ReadOnlySpan<Lanes> terms)
    {
        var own = slopes.Slice(candidate * terms.Length, terms.Length);
        for (var i = 0; i < terms.Length; i++)
            own[i] += factor * terms[i];
    }
}
