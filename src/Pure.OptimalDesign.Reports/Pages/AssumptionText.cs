using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A study's assumptions in sentences. They repeat what the user wrote, and so read the definition.</summary>
internal static class AssumptionText
{
    /// <summary>More values than this are counted, and not listed.</summary>
    private const int MostNamed = 8;

    public static string OfResponse(Study study)
    {
        var d = study.Definition;
        var distribution = d.Family switch
        {
            ResponseFamily.Binomial => "binary",
            ResponseFamily.Poisson => "a Poisson count",
            ResponseFamily.NegativeBinomial => $"a negative binomial count with dispersion {Words.Number(d.Dispersion ?? 0, 4)}",
            _ when d.Variance is { } variance =>
                $"normally distributed with a standard deviation of {Words.Number(Math.Sqrt(variance), 4)}",
            _ => $"normally distributed with variance {d.VarianceFormula}",
        };
        var scale = study.Model.IsCurveTheMean ? "" : $", and is modelled on the {Words.Spell(study.Model.Link.Kind)} scale";
        return $"The response{(d.Labels.Response is null ? "" : $", {study.ResponseLabel()},")} is assumed to be {distribution}{scale}.";
    }

    public static string OfWideModel(Study study)
    {
        var d = study.Definition;
        var draws = d.Draws.Count == 0 ? "" : $" The values of {Words.Series(d.Draws.Keys)} are taken from a sample of draws.";
        var departures = d
            .Optional.Where(one => one.Deviation is not null)
            .Select(one =>
                $" The simpler models fix {one.Name} at {Words.Number(one.FixedAt, 4)}, with a true departure {Describe(one.Deviation!)}."
            );
        var values = d.Prior.Count == 0 ? "" : $", with {Describe(d.Prior)}";
        return $"The dose-response curve is assumed to be {Words.Quote(d.Curve)}{values}.{draws}{string.Concat(departures)}";
    }

    public static string OfSeparateCurves(Study study)
    {
        var d = study.Definition;
        var curves = study.Prior.Curves;
        string Described(StudyCurve curve)
        {
            var own = d.Curves.First(one => one.Name == curve.Name);
            string[] details =
            [
                own.Curve == own.Name ? "" : own.Curve,
                own.Prior is null ? "" : Describe(own.Prior),
                own.Draws.Count == 0 ? "" : $"{Words.Series(own.Draws.Keys)} from a sample of draws",
                curves.Length == 1 ? "" : $"probability {Words.Number(curve.Probability, 2)}",
            ];
            var listed = string.Join("; ", details.Where(detail => detail.Length > 0));
            return Words.Quote(curve.Name) + (listed.Length == 0 ? "" : $" ({listed})");
        }

        var effect = d.Effect is { } size
            ? $", with a value of {Words.Number(size.Placebo)} at the lowest dose and a largest effect of {Words.Number(size.Max)}"
            : "";
        return curves.Length == 0
            ? ""
            : $"The true dose-response curve is assumed to be {(curves.Length == 1 ? "" : "one of ")}{Words.Series(curves.Select(Described))}{effect}.";
    }

    private static string Describe(Marginal marginal)
    {
        var values = Array.ConvertAll(marginal.Values.ToArray(), value => Words.Number(value, 4));
        return marginal.Kind switch
        {
            MarginalKind.Uniform => $"uniform from {values[0]} to {values[1]}",
            MarginalKind.Normal => $"normal with mean {values[0]} and standard deviation {values[1]}",
            MarginalKind.Lognormal => $"lognormal with mean {values[0]} and standard deviation {values[1]} on the log scale",
            _ when values.Length > MostNamed => $"at one of {values.Length} values",
            _ => $"= {string.Join(" or ", values)}",
        };
    }

    private static string Describe(IReadOnlyDictionary<string, Marginal> prior) =>
        Words.List(prior.Select(entry => $"{entry.Key} {Describe(entry.Value)}"));
}
