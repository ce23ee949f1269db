using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// Bayes' rule on the atoms: each weight is multiplied by the likelihood of the data at the atom's parameters, with σ² at
/// its planning value. The deviations do not enter the curve, so the data leave their distribution alone.
/// </summary>
internal static class Posterior
{
    /// <summary>An atom with a smaller share than this cannot move the criterion's digits, and is dropped.</summary>
    private const double Negligible = 1e-12;

    public static Either<Error, Prior> Update(ResponseModel model, Prior prior, Observations data)
    {
        var sums = new GroupSums(new Tape([new ModelTerms(model).GroupLoss()], model.Order, data: 3), data.Groups);
        var scores = prior.Weights;
        for (var first = 0; first < prior.Count; first += StudyTapes.Batch)
        {
            var lanes = Math.Min(StudyTapes.Batch, prior.Count - first);
            for (var lane = 0; lane < lanes; lane++)
            {
                sums.Assign(lane, 0);
                for (var j = 0; j < model.Order; j++)
                    sums.Parameters[j].At(lane) = prior.Atoms[first + lane].Parameters[j];
            }

            sums.Run(lanes);
            for (var lane = 0; lane < lanes; lane++)
            {
                if (
                    !double.IsFinite(
                        scores[first + lane] = Math.Log(scores[first + lane]) - (sums.Totals[0].At(lane) / model.Variance)
                    )
                )
                    return new Problem(
                        "prior",
                        $"at {model.Describe(prior.Atoms[first + lane].Parameters)}, the data have no likelihood: the model is undefined at one of their doses"
                    );
            }
        }

        Special.Softmax(scores);
        return prior.Reweighted(Array.ConvertAll(scores, weight => weight < Negligible ? 0 : weight));
    }

    /// <summary>Kish's effective number of atoms, counting those that differ only in their deviations as one.</summary>
    public static double EffectiveAtoms(Prior prior) =>
        1
        / prior
            .Atoms.ToArray()
            .GroupBy(atom => string.Join(' ', atom.Parameters.ToArray().Select(BitConverter.DoubleToInt64Bits)))
            .Sum(same => Math.Pow(same.Sum(atom => atom.Weight), 2));

    public static IEnumerable<string> Warnings(ResponseModel model, Prior prior, Prior posterior, Observations data)
    {
        foreach (var warning in data.Warnings)
            yield return warning;
        if (data.Missing > 0)
            yield return $"{Words.Count(data.Missing, "missing response")} left out, and not counted as allocated.";
        var (before, after) = (EffectiveAtoms(prior), EffectiveAtoms(posterior));
        if (after < Math.Min(3, before / 2) || (after < 1.05 && before > 1.5))
            yield return $"After the data, only a few atoms carry the prior: effectively {Words.Fixed(after, 1)} of {Words.Fixed(before, 1)}. The design rests on those alone; give the prior more values or nodes, and widen it if they lie at its edge.";

        // Pearson's statistic for the group means, at the atom that the data favour.
        var (best, groups) = (
            Response.Constants(posterior.Atoms.ToArray().MaxBy(atom => atom.Weight)!.Parameters.ToArray()),
            data.Groups
        );
        var misfit = groups
            .Doses.Select(
                (dose, i) =>
                    Response.At(model, best, dose) is var response
                        ? groups.Sizes[i] * Math.Pow(groups.Means[i] - response.Mean.Value, 2) / response.Variance.Value
                        : 0
            )
            .Sum();
        if (!(misfit < 1e6 && ChiSquared.CDF(groups.Groups, misfit) < 0.999))
            yield return $"The data contradict the prior: even its likeliest atom misses the group means (χ² = {Words.Number(Math.Min(misfit, 1e300), 3)} on {groups.Groups} doses, p < 0.001). Widen the prior.";
    }
}
