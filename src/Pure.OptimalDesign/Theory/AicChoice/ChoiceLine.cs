using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Theory.AicChoice;

/// <summary>
/// The loss after selection along one line in z, in closed form. On the line z = origin + t·direction each score is a
/// parabola in t, so the winner changes at roots of quadratics, and between them the loss is a parabola times φ(t).
/// </summary>
internal sealed class ChoiceLine
{
    /// <summary>The normal distribution has less than 1e-10 of its mass beyond this many standard deviations.</summary>
    public const double Reach = 6.5;

    private readonly ChoiceLoss loss;
    private readonly double[] direction;
    private readonly double[] constant,
        linear,
        square;
    private readonly double[] products,
        crossProducts,
        directionProducts;
    private readonly int[] winners;
    private readonly double[] ends;
    private int pieces;

    /// <param name="loss">The integrand, whose slopes <see cref="Integrate"/> adds to.</param>
    /// <param name="direction">A unit vector, written like ẑ with a leading 0.</param>
    public ChoiceLine(ChoiceLoss loss, double[] direction)
    {
        this.loss = loss;
        this.direction = direction;
        constant = new double[loss.Candidates];
        linear = new double[loss.Candidates];
        square = new double[loss.Candidates];
        products = new double[loss.Monomials];
        crossProducts = new double[loss.Monomials];
        directionProducts = new double[loss.Monomials];
        winners = new int[2 * loss.Candidates];
        ends = new double[2 * loss.Candidates];
        SetProducts(direction);
        products.CopyTo(directionProducts, 0);
        for (var s = 0; s < loss.Candidates; s++)
            square[s] = Dot(loss.Scores, s, directionProducts);
    }

    /// <summary>
    /// How much the last <see cref="Integrate"/> added for the points where the winner changes, as one number. It is steep where
    /// the line almost grazes a border.
    /// </summary>
    public double BorderTerm { get; private set; }

    /// <summary>
    /// Finds who wins where on the line, and returns a number that changes whenever that sequence does. It also changes as a
    /// border passes t = 0, since one that is nearly parallel to the lines sweeps across all the mass within a short way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long FindWinners(double[] origin)
    {
        SetProducts(origin);
        var t = -Reach;
        var winner = 0;
        var best = double.NegativeInfinity;
        for (var s = 0; s < constant.Length; s++)
        {
            constant[s] = Dot(loss.Scores, s, products);
            linear[s] = Dot(loss.Scores, s, crossProducts);
            var score = constant[s] + (t * (linear[s] + (t * square[s])));
            if (score > best)
                (winner, best) = (s, score);
        }

        var pattern = 0L;
        for (pieces = 0; t < Reach && pieces < winners.Length; pieces++)
        {
            var end = Reach;
            var successor = winner;
            for (var s = 0; s < constant.Length; s++)
            {
                var crossing = Overtakes(constant[s] - constant[winner], linear[s] - linear[winner], square[s] - square[winner]);
                if (crossing > t - 1e-12 && crossing < end)
                    (end, successor) = (crossing, s);
            }

            winners[pieces] = winner;
            ends[pieces] = end;
            pattern = (pattern * 1_000_003) + (2 * winner) + (end < 0 ? 1 : 2);
            t = end;
            winner = successor;
        }

        ends[pieces - 1] = Reach;
        return pattern;
    }

    /// <summary>The weighted integral along the line. Its slopes include the movement of the points where the winner changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Integrate(double[] origin, double weight)
    {
        FindWinners(origin);
        BorderTerm = 0;
        var integral = 0.0;
        var mass = 0.0;
        var density = 0.0;
        var start = 0.0;
        for (var piece = 0; piece < pieces; piece++)
        {
            var s = winners[piece];
            var end = ends[piece];
            var last = piece == pieces - 1;
            var (massAtEnd, densityAtEnd) = last ? (1.0, 0.0) : (Special.NormalCdf(end), Special.NormalDensity(end));

            // The moments of t, 1 and t² included, over this piece.
            var m0 = massAtEnd - mass;
            var m1 = density - densityAtEnd;
            var m2 = m0 + (start * density) - (end * densityAtEnd);
            var level = Dot(loss.Errors, s, origin);
            var slope = Dot(loss.Errors, s, direction);
            var e0 = (level * m0) + (slope * m1);
            var e1 = (level * m1) + (slope * m2);
            integral += (level * e0) + (slope * e1);
            for (var i = 0; i < origin.Length; i++)
                loss.ErrorSlopes[(s * origin.Length) + i] += 2 * weight * ((e0 * origin[i]) + (e1 * direction[i]));
            if (!last)
                AddCrossing(origin, s, winners[piece + 1], end, level + (slope * end), weight * densityAtEnd);
            mass = massAtEnd;
            density = densityAtEnd;
            start = end;
        }

        return weight * integral;
    }

    /// <summary>The root at which c + bt + at² turns positive; NaN or infinite if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Overtakes(double c, double b, double a)
    {
        var discriminant = (b * b) - (4 * a * c);
        if (!(discriminant > 0))
            return double.NaN;
        var root = Math.Sqrt(discriminant);
        return b > 0 ? -2 * c / (b + root) : (root - b) / (2 * a);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double[] coefficients, int candidate, double[] terms)
    {
        var own = coefficients.AsSpan(candidate * terms.Length, terms.Length);
        var sum = 0.0;
        for (var i = 0; i < terms.Length; i++)
            sum += own[i] * terms[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCrossing(double[] origin, int before, int after, double t, double errorBefore, double weight)
    {
        var errorAfter = Dot(loss.Errors, after, origin) + (t * Dot(loss.Errors, after, direction));
        var speed = linear[after] - linear[before] + (2 * t * (square[after] - square[before]));
        var factor = speed > 0 ? weight * ((errorBefore * errorBefore) - (errorAfter * errorAfter)) / speed : 0;
        BorderTerm += before < after ? factor : -factor;
        for (var m = 0; m < products.Length; m++)
        {
            var change = factor * (products[m] + (t * (crossProducts[m] + (t * directionProducts[m]))));
            loss.ScoreSlopes[(before * products.Length) + m] += change;
            loss.ScoreSlopes[(after * products.Length) + m] -= change;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetProducts(double[] origin)
    {
        for (int i = 0, m = 0; i < origin.Length; i++)
        {
            for (var j = 0; j <= i; j++, m++)
                (products[m], crossProducts[m]) = (
                    origin[i] * origin[j],
                    (origin[i] * direction[j]) + (direction[i] * origin[j])
                );
        }
    }
}
