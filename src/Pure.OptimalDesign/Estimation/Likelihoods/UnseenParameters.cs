using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>
/// The parameters of a candidate that supplied estimates cannot see: those of a variance formula and, in differences
/// η(x) − η(a), the baseline.
/// </summary>
/// <param name="Held">Those that are not fitted, and not counted.</param>
/// <param name="Unknown">Those and any other whose value then depends on where they are held.</param>
internal sealed record UnseenParameters(int[] Held, int[] Unknown)
{
    /// <summary>Two slopes whose sum is this near to 1 sum to it but for rounding.</summary>
    private const double Rounding = 1e-12;

    public static UnseenParameters Of(CandidateModel candidate, bool areDifferences, Arm[] arms)
    {
        var terms = new ModelTerms(candidate.Model);
        var slopes = terms.Gradient(terms.Curve);
        var held = Array.FindAll(candidate.Free, j => areDifferences ? !terms.DependsOnArm(slopes[j]) : slopes[j].IsZero);
        var hasOwnBaseline = Array.Exists(held, j => !slopes[j].IsZero);
        var linear = Array.FindAll(candidate.Free, j => !terms.SlopeVaries(j, j));
        return areDifferences && !hasOwnBaseline && Plateaus(candidate, linear, arms) is var (near, far)
            ? new([.. held, near], [.. held, near, far])
            : new(held, held);
    }

    /// <summary>The candidate without them. One for which the study has no value is held at 0, if the curve is defined there.</summary>
    public CandidateModel HeldIn(CandidateModel candidate)
    {
        double[] start = [.. candidate.Start];
        var terms = new ModelTerms(candidate.Model);
        foreach (var j in Held.Where(j => candidate.LacksStart[j] && candidate.Model.Bounds[j] is null))
            start[j] = terms.SlopeVaries(j, j) ? start[j] : 0;
        return candidate with { Free = [.. candidate.Free.Except(Held)], Start = start };
    }

    /// <summary>
    /// Two linear parameters that shift the whole curve when both move, as in bottom + (top − bottom) × g(x), so that only their
    /// difference is seen. The first is the one that counts more at the baseline. Null if there are none.
    /// </summary>
    private static (int Near, int Far)? Plateaus(CandidateModel candidate, int[] linear, Arm[] arms)
    {
        var parameters = Response.Variables(candidate.Start);
        var curve = Array.ConvertAll(arms, arm => Response.At(candidate.Model, parameters, arm).Curve);
        foreach (var near in linear)
        {
            foreach (var far in linear.Where(far => far != near && curve[0].Slope(near) >= curve[0].Slope(far)))
            {
                if (Array.TrueForAll(curve, value => Math.Abs(value.Slope(near) + value.Slope(far) - 1) < Rounding))
                    return (near, far);
            }
        }

        return null;
    }
}
