using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>
/// The risk with AIC weights from first principles, with no ω, Q or G_S. In the limit, the wide estimate is Y ~ N((0, δ), J⁻¹);
/// each candidate fits Y by least squares in the metric J, and its AIC is minus its residual, less twice its size.
/// </summary>
internal static class LimitExperiment
{
    /// <summary>The mean error and the risk, by the midpoint rule on a cube in the q directions on which the weights depend.</summary>
    public static (double Bias, double Risk) Of(
        Matrix<double> j,
        CandidateSet candidates,
        Vector<double> c,
        Vector<double> delta,
        bool selects,
        int nodes
    )
    {
        var (order, q) = (c.Count, delta.Count);
        var (p, truth) = (order - q, Line.Vector([.. new double[order - q], .. delta]));

        // With J = LLᵀ, the vector u = LᵀY has unit variance. Its first p components move every candidate's estimate alike.
        var lower = j.Cholesky().Factor;
        var (centre, target) = ((lower.Transpose() * truth).ToArray(), lower.Solve(c));
        var fits = Enumerable
            .Range(0, candidates.Count)
            .Select(s =>
            {
                var free = candidates.Estimated(s, p);
                var x = Matrix<double>.Build.Dense(order, free.Length, (i, k) => lower[free[k], i]);
                var hat = free.Length == 0 ? 0 * j : x * x.TransposeThisAndMultiply(x).Solve(x.Transpose());
                return (Hat: hat.ToArray(), Estimate: (hat * target).ToArray(), Size: free.Length);
            })
            .ToArray();

        var (mu, step, u) = (c * truth, 14.0 / nodes, (double[])centre.Clone());
        var (scores, errors, bias, risk) = (new double[fits.Length], new double[fits.Length], 0.0, 0.0);
        for (var node = 0L; node < Math.Pow(nodes, q); node++)
        {
            var (mass, rest) = (1.0, node);
            for (var i = p; i < order; i++, rest /= nodes)
            {
                var z = (((rest % nodes) + 0.5) * step) - 7;
                (u[i], mass) = (centre[i] + z, mass * step * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI));
            }

            if (q > 1)
                Turn(u.AsSpan(p), centre.AsSpan(p));
            for (var s = 0; s < fits.Length; s++)
            {
                (scores[s], errors[s]) = (-2 * fits[s].Size, -mu);
                for (var i = 0; i < order; i++)
                {
                    errors[s] += fits[s].Estimate[i] * u[i];
                    for (var k = 0; k < order; k++)
                        scores[s] += u[i] * fits[s].Hat[i, k] * u[k];
                }
            }

            var (best, total, error) = (scores.Max(), 0.0, 0.0);
            for (var s = 0; s < fits.Length; s++)
            {
                var weight = selects ? (scores[s] == best ? 1 : 0) : Math.Exp((scores[s] - best) / 2);
                (total, error) = (total + weight, error + (weight * errors[s]));
            }

            (bias, risk) = (bias + (mass * error / total), risk + (mass * error * error / total / total));
        }

        return (bias, risk + target.Take(p).Sum(entry => entry * entry));
    }

    /// <summary>
    /// Turns the cube about its centre, which changes no mass. A border of selection would otherwise run along a row of nodes,
    /// whose errors then add up. Any angle with an irrational slope would do.
    /// </summary>
    private static void Turn(Span<double> u, Span<double> centre)
    {
        var (sin, cos) = Math.SinCos(0.5);
        var (x, y) = (u[0] - centre[0], u[1] - centre[1]);
        u[0] = centre[0] + (cos * x) - (sin * y);
        u[1] = centre[1] + (sin * x) + (cos * y);
    }
}
