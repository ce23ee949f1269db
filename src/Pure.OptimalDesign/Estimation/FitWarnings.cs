using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>Plain explanations of what hard data did to a fit.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> Of(ModelFit fit, CandidateModel[] models, bool[] converged) =>
        fit.Data.Groups.IsFlat
            ? OfData(fit)
            : OfData(fit)
                .Concat(
                    fit.Candidates.ToArray()
                        .SelectMany((candidate, s) => OfCandidate(fit.Study, candidate, models[s], converged[s]))
                );

    private static IEnumerable<string> OfData(ModelFit fit)
    {
        var (study, groups, family) = (fit.Study, fit.Data.Groups, fit.Data.Family);
        if (fit.Data.Missing > 0)
            yield return $"{Words.Count(fit.Data.Missing, "missing response")} left out.";
        if (!study.Space.Range.Contains(groups.Doses[0]) || !study.Space.Range.Contains(groups.Doses[^1]))
            yield return $"Some doses lie outside the study's range {study.Space.Range.Text}. They are used in the fit; "
                + "the target and the default bounds refer to the range.";
        var size = groups.Means.Max(Math.Abs);
        if (groups.IsFlat)
            yield return "The mean response is the same at every dose, so the data say nothing about the shape of the curve"
                + (study.Definition.Target is { IsDose: true } dose ? $", and give no {dose.Label}." : ".");
        if (
            fit
                .Candidates.ToArray()
                .Any(candidate =>
                    candidate.ResidualVariance.IfNone(double.PositiveInfinity) <= Math.Pow(1e-12 * size, 2) + 1e-250
                )
        )
            yield return "A candidate fits the data exactly. Its log-likelihood and standard errors reflect only rounding.";
        double[] extreme =
        [
            .. groups.Doses.Where(
                (_, i) =>
                    groups.Sizes[i] > 1 && (groups.Means[i] == 0 || (family == ResponseFamily.Binomial && groups.Means[i] == 1))
            ),
        ];
        if (family != ResponseFamily.Normal && extreme.Length > 0)
            yield return $"At dose {Words.List(extreme.Take(5).Select(dose => Words.Number(dose)))} nobody or everybody "
                + "responded. Where a curve can follow that, some of its parameters have no finite estimate; "
                + "those shown are then merely very large, as are their standard errors.";
        if (family is ResponseFamily.Poisson or ResponseFamily.NegativeBinomial && fit.Data.CountTerm is null)
            yield return "From summaries of counts, the log-likelihood and AIC lack a constant that is the same "
                + "for all candidates.";
        if (study.Definition.Estimator == Estimator.OptimalWeights)
            yield return "The fixed-weight estimate uses the weights under [[candidates]]; "
                + "copy the optimal ones there to use them.";
        if (
            study.Definition.Target is { IsDose: true }
            && fit.Estimates.ToArray().Any(one => one.Interval.OrNull() == study.Space.Range)
        )
            yield return "An interval spans the whole range of doses: the data do not locate the target.";
    }

    private static IEnumerable<string> OfCandidate(Study study, CandidateFit fit, CandidateModel model, bool converged)
    {
        var (name, parameters) = (Words.Quote(fit.Candidate.Name), fit.Parameters.ToArray());
        if (!converged)
            yield return $"{name}: the likelihood was still rising when the fit stopped, "
                + "so it may have no maximum. Give [bounds].";
        foreach (var parameter in parameters.Where(one => one.IsOnBound))
            yield return $"{name}: {parameter.Name} lies on its bound at {Words.Number(parameter.Value)}; "
                + "the data would take it further, and its standard error is only a guide.";
        if (parameters.Length > 0 && parameters.All(one => one.StandardError.IsNone))
            yield return $"{name}: the data cannot tell its parameters apart, "
                + "so other values fit as well and there are no standard errors. Give [bounds], "
                + "or starting values under [prior], or a simpler curve.";
        if (model.Denominators is { } denominators && Pole(denominators, fit.Wide, study.Space.Range) is { } pole)
            yield return $"{name}: the fitted curve has a pole near dose {Words.Number(pole, 3)}, "
                + "so its estimates may mean nothing. Give [bounds] that keep the pole out of the range.";
        if (study.Definition.Target is { } target && fit.Estimate.IsNone)
            yield return $"{name}: the fitted curve has no {target.Label}, "
                + "so the averages are over the other candidates, if any.";
    }

    /// <summary>A dose at which a denominator has changed its sign.</summary>
    private static double? Pole(Tape denominators, double[] parameters, Interval range)
    {
        var (runner, before) = (new TapeRunner(denominators, width: 1), new double[denominators.Outputs.Length]);
        runner.Bind([.. parameters.Select(value => new[] { new Lanes(value) })], first: 0, vectors: 1);
        foreach (var dose in MathNet.Numerics.Generate.LinearSpaced(1_001, range.Low, range.High))
        {
            runner.RunAt(dose);
            for (var k = 0; k < before.Length; k++)
            {
                if (before[k] * runner[k, 0][0] < 0)
                    return dose;
                before[k] = runner[k, 0][0] == 0 ? before[k] : runner[k, 0][0];
            }
        }

        return null;
    }
}
