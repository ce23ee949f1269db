using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A study's assumptions in sentences. They repeat what the user wrote, and so read the definition.</summary>
internal static class AssumptionText
{
    /// <summary>More values or draws than this are counted, and not listed.</summary>
    private const int MostNamed = 20;

    public static string OfResponse(Study study)
    {
        var d = study.Definition;
        var dispersion = Words.Number(d.Dispersion ?? 0);
        var distribution = d.Family switch
        {
            ResponseFamily.Binomial => "binary",
            ResponseFamily.Poisson => "a Poisson count",
            ResponseFamily.NegativeBinomial =>
                $"a negative binomial count with dispersion {dispersion}, so that its variance is mean + mean²/{dispersion}",
            _ when study.StandardDeviation is { } sd =>
                $"normally distributed with a standard deviation of {study.InResponseUnits(sd, digits: 6)}",
            _ => $"normally distributed with variance {d.VarianceFormula}",
        };
        var scale = study.Model.IsCurveTheMean ? "" : $", and is modelled on the {Words.Spell(study.Model.Link.Kind)} scale";
        return $"The response{(d.Labels.Response is null ? "" : $", {study.ResponseLabel()},")} is assumed to be {distribution}{scale}.";
    }

    public static string OfWideModel(Study study)
    {
        var d = study.Definition;
        var departures = d.Optional.Select(one =>
            $" The simpler models fix {one.Name} at {Words.Number(one.FixedAt)}{(one.Deviation is { } deviation ? $", with a true departure {Describe(deviation)}" : "")}."
        );
        string[] given = [Describe(study.Wide.Constants), Describe(d.By), Describe(d.Prior), Describe(d.Draws)];
        var values = string.Join("; ", given.Where(part => part.Length > 0));
        var truths = d.Truths.Count switch
        {
            0 => "",
            > MostNamed => $" Simulated trials and any test take {d.Truths.Count} listed true curves.",
            _ =>
                $" Simulated trials and any test take the true values {string.Join(" or ", d.Truths.Select(truth => $"({Describe(truth)})"))}.",
        };
        return $"The dose-response curve is assumed to be {Quoted(d.Curve)}{(values.Length == 0 ? "" : $", with {values}")}.{string.Concat(departures)}{truths}";
    }

    public static string OfSeparateCurves(Study study)
    {
        var curves = study.Prior.Curves;
        var areEquallyLikely = Array.TrueForAll(curves, curve => curve.Probability == curves[0].Probability);
        string Described(StudyCurve curve)
        {
            var own = study.Definition.Curves.First(one => one.Name == curve.Name);
            var guesses = Words.Series([.. study.GuessesOf(curve.Name).Select(study.Described).DefaultIfEmpty("")]);
            return Words.Quote(curve.Name)
                + InBrackets(
                    OfForm(study, curve),
                    guesses.Length == 0 ? "" : $"{guesses}, so {Describe(curve.Guessed)}",
                    own.Prior is null ? "" : Describe(own.Prior),
                    Describe(own.Draws),
                    areEquallyLikely ? "" : $"probability {Words.Number(curve.Probability, 4)}"
                );
        }

        if (curves.Length == 0)
            return "";
        var oneOf =
            curves.Length == 1 ? ""
            : areEquallyLikely ? ", with equal probabilities, one of"
            : " one of";
        var forms = Array.Exists(curves, curve => curve.CatalogueName is not null)
            ? " Named curves follow the forms of the R package DoseFinding."
            : "";
        return $"The true dose-response curve is assumed to be{oneOf} {Words.Series(curves.Select(Described))}.{forms}{OfEffect(study)}";
    }

    /// <summary>The factors and the comparator; empty if there are none.</summary>
    public static string OfFactors(Study study)
    {
        var factors = study.Factors.All.Select(factor =>
            factor.Levels is { Length: <= MostNamed } levels
                ? $"The factor {factor.Factor} has the levels {Words.Series(levels.Select(level => factor.ValueAt(level).Text))}."
                : $"The factor {factor.Factor} ranges from {Words.Number(factor.Range.Low)} to {Words.Number(factor.Range.High)}."
        );
        if (study.Definition.Comparator is not var (name, mean))
            return string.Join(' ', factors);
        var model = study.Model;
        var scale = model.IsCurveTheMean ? "" : $" on the {Words.Spell(model.Link.Kind)} scale";
        var implied =
            model.IsCurveTheMean || mean is null
                ? ""
                : $" (typically {study.InResponseUnits(model.Link.Inverse(mean.Centre).Mean, 3)})";
        var assumed = mean is null ? "" : $", assumed to be {Describe(mean).TrimStart('=', ' ')}{scale}{implied}";
        return string.Join(' ', factors.Append($"The comparator, {Words.Printable(name)}, has a mean of its own{assumed}."));
    }

    /// <summary>A separate curve's formula or catalogue name, unless it is called by that, and its constants.</summary>
    public static string OfForm(Study study, StudyCurve curve)
    {
        var own = study.Definition.Curves.First(one => one.Name == curve.Name);
        return Words.List(
            new[] { own.Curve == curve.Name ? "" : own.Curve, Describe(curve.Constants), Describe(own.By) }.Where(part =>
                part.Length > 0
            )
        );
    }

    /// <summary>Those details that are not empty, with a space before the bracket.</summary>
    public static string InBrackets(params string[] details) =>
        string.Join("; ", details.Where(detail => detail.Length > 0)) is { Length: > 0 } listed ? $" ({listed})" : "";

    /// <summary>With a space before it.</summary>
    private static string OfEffect(Study study)
    {
        if (study.Effect is not { } effect)
            return "";
        var model = study.Model;
        var isOfResponse = effect.Scale == TargetScale.Response || model.IsCurveTheMean;
        var placebo = study.InResponseUnits(effect.MeanAt(model, 0));
        var scaled = $" Each is scaled to {placebo} {study.AtLowestDose()}, and to";
        if (effect.MaxPrior is { } sizes)
        {
            var scale = isOfResponse ? "" : $" on the {Words.Spell(model.Link.Kind)} scale";
            return $"{scaled} a largest effect within the range{scale} that is {Describe(sizes, isOfResponse ? size => study.AsDifference(size) : null).TrimStart('=', ' ')}.";
        }

        var (onLink, max) = effect.OnLink(model, effect.Max);
        var link = model.IsCurveTheMean
            ? ""
            : $" ({Words.Number(onLink)} and a difference of {Words.Number(max)} on the {Words.Spell(model.Link.Kind)} scale)";
        return model.IsCurveTheMean
            ? $"{scaled} a largest effect of {study.AsDifference(effect.Max, digits: 6)} within the range."
            : $"{scaled} {study.InResponseUnits(effect.MeanAt(model, effect.Max))} at its largest effect within the range{link}.";
    }

    /// <summary>A formula is needed whole, however long it is.</summary>
    private static string Quoted(string formula) => $"\"{Words.Printable(formula)}\"";

    private static string Describe(Marginal marginal, Func<double, string>? inUnits = null)
    {
        var values = Array.ConvertAll(
            marginal.Values.ToArray(),
            value => marginal.Kind == MarginalKind.Lognormal || inUnits is null ? Words.Number(value) : inUnits(value)
        );
        var weights = marginal.Weights is { } given
            ? $" with probabilities {Words.Series(given.ToArray().Select(weight => Words.Number(weight, 4)))}"
            : "";
        return marginal.Kind switch
        {
            MarginalKind.Uniform => $"uniform from {values[0]} to {values[1]}",
            MarginalKind.Normal => $"normal with mean {values[0]} and standard deviation {values[1]}",
            MarginalKind.Lognormal => $"lognormal with mean {values[0]} and standard deviation {values[1]} on the log scale",
            _ when values.Length > MostNamed => $"at one of {values.Length} values",
            _ => $"= {string.Join(" or ", values)}{weights}",
        };
    }

    private static string Describe(IReadOnlyDictionary<string, Marginal> prior) =>
        Words.List(prior.Select(entry => $"{entry.Key} {Describe(entry.Value)}"));

    private static string Describe(IReadOnlyDictionary<string, string> by) =>
        Words.List(by.Select(entry => $"a separate {entry.Key} for each {entry.Value}"));

    private static string Describe(IReadOnlyDictionary<string, double> values) =>
        Words.List(values.Select(entry => $"{entry.Key} = {Words.Number(entry.Value)}"));

    /// <summary>A few draws are guesses, as R gives them.</summary>
    private static string Describe(IReadOnlyDictionary<string, IReadOnlyList<double>> draws)
    {
        var count = draws.Values.Select(column => column.Count).FirstOrDefault();
        string Row(int i) => Describe(draws.ToDictionary(column => column.Key, column => column.Value[i]));
        return count > MostNamed
            ? $"{Words.Series(draws.Keys)} from a sample of {Words.Count(count)} draws"
            : string.Join(", or ", Enumerable.Range(0, count).Select(Row));
    }
}
