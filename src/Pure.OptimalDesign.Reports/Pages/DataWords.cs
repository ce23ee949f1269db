using Pure.OptimalDesign.Estimation;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The words of a fit that depend on its kind of data.</summary>
/// <param name="Noun">What one datum is called.</param>
/// <param name="Heading">The head of the column of data.</param>
/// <param name="Point">What a point of the figure is.</param>
internal sealed record DataWords(string Noun, string Heading, string Point)
{
    private const string Generalised =
        "The curves are fitted to them by generalised least squares, with their covariance taken as known.";

    /// <summary>How the curves were fitted; empty for plain maximum likelihood.</summary>
    public string Method { get; init; } = "";

    public string Aic { get; init; } = "AIC is -2 x log-likelihood + 2 x the number of parameters; lower is better.";

    /// <summary>What the curve shows, as the title of an axis.</summary>
    public required string Axis { get; init; }

    /// <summary>The same within a sentence.</summary>
    public required string Quantity { get; init; }

    public static DataWords Of(ModelFit fit)
    {
        var study = fit.Study;
        var label = study.ResponseLabel();
        var groups = new DataWords("observation", "Observed", "a group's mean")
        {
            Axis = label,
            Quantity = study.Labels.Response is null ? label.ToLowerInvariant() : label,
        };
        if (fit.Data.Adjustment is { } adjustment)
            return groups with
            {
                Heading = "Adjusted",
                Point = "a group's adjusted mean",
                Method =
                    $"Each curve is fitted jointly with {Words.Quoted(adjustment.Covariates)}. Means and curves are those at the "
                    + "covariates' averages over all subjects, with a factor's levels in their observed shares.",
                Aic =
                    "AIC is -2 x log-likelihood + 2 x the number of parameters, with the covariates' coefficients; lower is better.",
            };
        if (fit.Data.Groups.Counts?.HasExposures == true)
            groups = groups with
            {
                Point = "a group's rate",
                Method = "Each count is over its subject's exposure, so means and curves are rates for one unit of that.",
            };
        if (study.AllowsOverdispersion)
            return groups with
            {
                Aic =
                    "AIC is -2 x log-likelihood / the dispersion + 2 x the number of parameters, the dispersion included; lower is better.",
            };
        if (!fit.Data.AreSupplied)
            return groups;

        var scale = study.Model.IsCurveTheMean ? "the scale of the curve" : $"the {Words.Spell(study.Model.Link.Kind)} scale";
        var estimates = groups with
        {
            Noun = "estimate",
            Heading = "Estimate",
            Point = "an estimate",
            Method = $"The data are estimates on {scale}. {Generalised}",
            Aic = "The log-likelihood is -chi-square / 2, and AIC is chi-square + 2 x the number of parameters; lower is better.",
        };
        if (fit.Data.Baseline is not { } baseline)
            return estimates;
        var control = baseline.Text;
        return estimates with
        {
            Noun = "placebo-adjusted estimate",
            Method =
                $"The data are differences from {control} on {scale}, so a curve's baseline drops out and is not counted. {Generalised}",
            Axis = $"Difference from {control}{(study.Model.IsCurveTheMean ? "" : $" ({Words.Spell(study.Model.Link.Kind)})")}",
            Quantity = study.Model.IsCurveTheMean ? "curve" : $"curve on {scale}",
        };
    }
}
