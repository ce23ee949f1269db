using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// The best fixed weights for a design. By (2.18) and (2.19), Φ^π = gᵀMg with M_ST = ∫ ν_S ν_T + h_Sᵀ J h_T dπ. At the best
/// g, the derivative in the design is the one with g held still.
/// </summary>
internal static class OptimalWeights
{
    /// <summary>The study with fixed weights that are optimal for the design, if it asks for those; otherwise the study.</summary>
    public static Either<Error, Study> Settle(Study study, Prior prior, ApproximateDesign design, RunOptions options)
    {
        if (study.Definition.Estimator != Estimator.OptimalWeights)
            return study;
        var (pooled, count) = (study.Space.Pool(design, study.NewSubjects), study.Candidates.Count);
        var m = new double[count * count];
        foreach (var atom in prior.Atoms)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var terms = LocalRisk.Ingredients(study, atom, pooled);
            if (terms.OrNull() is not var (information, c, delta))
                return (Error)terms;
            var h = Asymptotics.AllH(information, c);
            double[] bias = [.. h.Select((_, s) => Asymptotics.CandidateBias(information, s, c, delta))];
            for (var t = 0; t < count; t++)
            {
                var jh = information.J * h[t];
                for (var s = 0; s < count; s++)
                    m[(s * count) + t] += atom.Weight * ((bias[s] * bias[t]) + (h[s] * jh));
            }
        }

        return study.WithEstimator(Estimator.Fixed, study.Candidates.WithWeights(Simplex.Minimize(m, count)));
    }
}
