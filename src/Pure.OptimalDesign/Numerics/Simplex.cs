namespace Pure.OptimalDesign.Numerics;

/// <summary>Quadratic programming on the probability simplex.</summary>
internal static class Simplex
{
    /// <summary>Keeps the active system definite where several choices are the same.</summary>
    private const double Ridge = 1e-12;

    /// <summary>
    /// The weights g ≥ 0 with sum 1 that minimise gᵀMg, for a row-major positive semi-definite M. They are proportional to
    /// the minimiser of ½ vᵀMv − Σv over v ≥ 0, which the active-set method of Lawson and Hanson (1974) finds exactly.
    /// </summary>
    public static double[] Minimize(double[] m, int order)
    {
        var v = new double[order];
        var active = new List<int>();
        double Shortfall(int i) => 1 - active.Sum(j => m[(i * order) + j] * v[j]);
        for (var round = 0; round < (4 * order) + 10 && active.Count < order; round++)
        {
            var entering = Enumerable
                .Range(0, order)
                .Except(active)
                .MaxBy(i => Shortfall(i) / Math.Sqrt(m[(i * order) + i] + double.Epsilon));
            if (!(Shortfall(entering) > 1e-10))
                break;
            active.Add(entering);
            while (SolveOn(active, m, order) is { } goal && !Advance(v, active, goal))
                active.RemoveAll(i => v[i] <= 0);
        }

        var total = v.Sum();
        return [.. v.Select(share => total > 0 ? share / total : 1.0 / order)];
    }

    private static double[]? SolveOn(List<int> active, double[] m, int order)
    {
        double[] system =
        [
            .. active.SelectMany(i =>
                active.Select(j => i == j ? (m[(i * order) + j] * (1 + Ridge)) + 1e-300 : m[(i * order) + j])
            ),
        ];
        if (!Cholesky.Factor(system, active.Count))
            return null;
        double[] goal = [.. active.Select(_ => 1.0)];
        Cholesky.Solve(system, goal);
        return goal;
    }

    /// <summary>Moves towards the goal as far as v stays non-negative; true if it gets there.</summary>
    private static bool Advance(double[] v, List<int> active, double[] goal)
    {
        var length = 1.0;
        var blocking = -1;
        for (var k = 0; k < goal.Length; k++)
        {
            if (goal[k] < 0 && v[active[k]] / (v[active[k]] - goal[k]) <= length)
                (length, blocking) = (v[active[k]] / (v[active[k]] - goal[k]), k);
        }

        for (var k = 0; k < goal.Length; k++)
            v[active[k]] = k == blocking ? 0 : v[active[k]] + (length * (goal[k] - v[active[k]]));
        return blocking < 0;
    }
}
