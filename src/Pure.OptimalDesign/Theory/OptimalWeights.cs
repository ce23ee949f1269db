using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// The best fixed weights for a design. By (2.18) and (2.19), Φ^π = gᵀMg with M_ST = ∫ ν_S ν_T + h_Sᵀ J h_T dπ. At the best
/// g, the derivative in the design is the one with g held still.
/// </summary>
internal static class OptimalWeights
{
    /// <summary>The candidates with the weights that are best for a design, which is given at each atom of the prior.</summary>
    public static Either<Error, CandidateSet> Of(CandidateSet candidates, IEnumerable<LocalCase> atoms, RunOptions options)
    {
        var count = candidates.Count;
        var m = new double[count * count];
        foreach (var local in atoms)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (!local.Terms(candidates).Succeeds(out var terms, out var error))
                return error;
            var (information, c, delta) = terms;
            var h = Asymptotics.AllH(information, c);
            double[] bias = [.. h.Select((_, s) => Asymptotics.CandidateBias(information, s, c, delta))];
            for (var t = 0; t < count; t++)
            {
                var jh = information.J * h[t];
                for (var s = 0; s < count; s++)
                    m[(s * count) + t] += local.Atom.Weight * ((bias[s] * bias[t]) + (h[s] * jh));
            }
        }

        return candidates.WithWeights(Simplex.Minimize(m, count));
    }
}
