using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>Checks that responses can be adjusted for covariates, as far as that shows before the regression.</summary>
internal static class CovariateRules
{
    /// <summary>Only then is a fit to the adjusted means the joint fit.</summary>
    public static Problem? CheckModel(ResponseModel model)
    {
        var obstacle =
            model.Family.Kind != ResponseFamily.Normal ? $"{Words.Spell(model.Family.Kind)} responses"
            : !model.Family.HasUnknownScale ? "a variance formula"
            : !model.IsCurveTheMean ? $"the {Words.Spell(model.Link.Kind)} link"
            : null;
        return obstacle is null
            ? null
            : new(
                "",
                to =>
                    $"{to.Covariates} needs normal responses with a constant variance and no link, but the study has {obstacle}; "
                    + $"adjust in a model of your own, and give its estimate at each dose with {to.Covariance}"
            );
    }

    /// <summary>The first fault; null if there is none.</summary>
    public static Problem? Check(Covariate[] covariates, int subjects, int doses) =>
        covariates.Select(covariate => Check(covariate, subjects)).FirstOrDefault(problem => problem is not null)
        ?? CheckSize(covariates, subjects, doses);

    private static Problem? Check(Covariate covariate, int subjects)
    {
        var values = covariate.Values;
        if (values.Count != subjects)
            return covariate.Refusal($"has {Words.Count(values.Count, "value")} for {Words.Count(subjects, "response")}");
        for (var i = 0; i < subjects; i++)
        {
            if (double.IsNaN(values[i]))
                return covariate.Refusal($"is missing in observation {i + 1}; fill it in, or leave the subject out");
            if (Observations.SizeFault(values[i]) is { } fault)
                return covariate.Refusal($"is not possible in observation {i + 1}: {fault}");
        }

        return values.All(value => value == values[0])
            ? covariate.Refusal("is constant: every subject has the same value, so there is nothing to adjust for; leave it out")
            : null;
    }

    private static Problem? CheckSize(Covariate[] covariates, int subjects, int doses)
    {
        var width = covariates.Sum(covariate => (long)covariate.Width);
        var widest = covariates.MaxBy(covariate => covariate.Width)!;
        var levels =
            widest.Width > 1 ? $"; {Words.Quote(widest.Name)} is a factor with {Words.Count(widest.Width + 1)} levels" : "";
        var coefficients = Words.Count(width, "coefficient");
        var cause =
            doses > Limits.EstimatedDoses
                ? $"the data have {Words.Count(doses)} different doses; the limit with covariates is {Limits.EstimatedDoses}"
            : width > Limits.Coefficients ? $"the covariates have {coefficients}; the limit is {Limits.Coefficients}{levels}"
            : width * subjects > Limits.CovariateCells
                ? $"{Words.Count(subjects, "response")} times {coefficients} is above the limit of {Words.Count(Limits.CovariateCells)}{levels}"
            : subjects <= doses + width
                ? $"{Words.Count(subjects, "response")} are too few to estimate a mean at each of {Words.Count(doses, "dose")}, "
                    + $"{coefficients} of the covariates and the variance{levels}"
            : null;
        return cause is null ? null : new("", cause);
    }
}
