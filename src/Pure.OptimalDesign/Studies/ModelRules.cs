using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's curve, family, optional parameters and bounds, and builds its wide model.</summary>
internal static class ModelRules
{
    /// <summary>The model, or null if its formulas cannot be read; and the target's formula, if it is one.</summary>
    public static (ResponseModel? Model, Formula? Target) Build(StudyDefinition d, Interval doses, List<Problem> problems)
    {
        problems.AddRange(CheckFamily(d));
        var known = Catalogue.Find(d.Curve.Trim(), doses);
        var curve = ParseCurve(d.Curve, known).OrReport(problems);
        var variance = d.VarianceFormula is null
            ? null
            : FormulaParser.Parse(d.VarianceFormula, "model.variance").OrReport(problems);
        var target = d.Target is TargetFormula given
            ? FormulaParser.Parse(given.Formula, "target.formula").OrReport(problems)
            : null;
        if (curve is null || (variance is null && d.VarianceFormula is not null))
            return (null, null);

        var constants = Constants(d, known, [.. curve.Names(), .. variance?.Names() ?? [], .. target?.Names() ?? []], problems);
        (curve, variance, target) = (
            curve.WithConstants(constants),
            variance?.WithConstants(constants),
            target?.WithConstants(constants)
        );
        string[] names =
        [
            .. curve
                .Names()
                .Union(variance?.Names().Where(name => name != Formula.Mean) ?? [])
                .Where(name => name != Formula.Dose),
        ];
        problems.AddRange(CheckNames(d, names, curve, variance, target));
        var optional = d.Optional.Where(one => names.Contains(one.Name)).DistinctBy(one => one.Name).ToArray();
        names = [.. names.Except(optional.Select(one => one.Name)), .. optional.Select(one => one.Name)];
        problems.AddRange(CheckBounds(d, names));
        return (
            new ResponseModel
            {
                Names = names,
                FixedAt = Array.ConvertAll(optional, one => one.FixedAt),
                Curve = curve,
                IsMonotone = known?.IsMonotone ?? false,
                Family = d.Family,
                Link =
                    d.Link
                    ?? d.Family switch
                    {
                        ResponseFamily.Normal => Link.Identity,
                        ResponseFamily.Binomial => Link.Logit,
                        _ => Link.Log,
                    },
                Variance = d.Variance ?? 1,
                VarianceFormula = variance,
                Dispersion = d.Dispersion ?? 0,
                Bounds = Array.ConvertAll(
                    names,
                    name => d.Bounds.GetValueOrDefault(name) ?? DefaultBounds(known, name, optional)
                ),
            },
            target
        );
    }

    private static Either<Error, Formula> ParseCurve(string text, CatalogueCurve? known)
    {
        const string Key = "model.curve";
        if (text.Trim().Length == 0)
            return new Problem(Key, $"is missing; give a formula in x or one of {Words.List(Catalogue.Names)}");
        var parsed = FormulaParser.Parse(known?.Formula ?? text, Key);
        var isLikeAName = text.All(c => char.IsLetter(c) || c is '-' or '_' or ' ');
        return parsed.OrNull()?.Names().Contains(Formula.Dose) ?? !isLikeAName
            ? parsed
            : new Problem(
                Key,
                $"{Words.Quote(text)} is neither a catalogue curve nor a formula in x; {Words.Suggest(text, Catalogue.Names)}"
            );
    }

    private static Dictionary<string, double> Constants(
        StudyDefinition d,
        CatalogueCurve? known,
        string[] used,
        List<Problem> problems
    )
    {
        var constants = known?.Constants ?? [];

        // As in R, unless the study treats the name as a parameter.
        if (!d.Prior.ContainsKey("pi") && !d.Draws.ContainsKey("pi") && d.Optional.All(one => one.Name != "pi"))
            constants["pi"] = Math.PI;
        string[] allowed = [.. used.Distinct(StringComparer.Ordinal).Where(name => name != Formula.Dose)];
        foreach (var (name, value) in d.Constants)
        {
            if (!allowed.Contains(name))
                problems.Add(
                    new($"model.constants.{name}", $"no formula has a constant of this name; {Words.Suggest(name, allowed)}")
                );
            else
                constants[name] = value;
            if (!double.IsFinite(value))
                problems.Add(new($"model.constants.{name}", "must be a finite number"));
        }

        return constants;
    }

    private static IEnumerable<Problem> CheckFamily(StudyDefinition d)
    {
        if (!Enum.IsDefined(d.Family) || (d.Link is { } link && !Enum.IsDefined(link)))
            yield return new("model", "the family or the link is not one of the known ones");
        if (d.Family != ResponseFamily.Normal && (d.Variance is not null || d.VarianceFormula is not null))
            yield return new(
                "model.variance",
                $"is for normal responses only; the {Words.Spell(d.Family)} family has its own variance"
            );
        else if (d.Variance is not null && d.VarianceFormula is not null)
            yield return new("model.variance", "give a number or a formula, not both");
        else if (d.Variance is { } variance && !(variance > 0 && double.IsFinite(variance)))
            yield return new("model.variance", $"must be a positive number, not {Words.Number(variance)}");
        if (d.Family != ResponseFamily.NegativeBinomial && d.Dispersion is not null)
            yield return new("model.dispersion", "is for the negative-binomial family only");
        if (d.Family == ResponseFamily.NegativeBinomial && !(d.Dispersion is > 0 and < double.PositiveInfinity))
            yield return new(
                "model.dispersion",
                "the negative-binomial family needs a positive number here: its variance is μ + μ²/dispersion"
            );
    }

    private static IEnumerable<Problem> CheckNames(
        StudyDefinition d,
        string[] names,
        Formula curve,
        Formula? variance,
        Formula? target
    )
    {
        if (names.Length is 0 or > Limits.Parameters)
            yield return new(
                "model.curve",
                $"the model has {names.Length} parameters; it needs at least 1, and the limit is {Limits.Parameters}"
            );
        if (variance is not null && curve.Names().Contains(Formula.Mean))
            yield return new(
                "model.curve",
                "\"mean\" cannot be a parameter beside a variance formula, where it is the mean response"
            );
        foreach (var name in target?.Names().Except(names) ?? [])
            yield return new("target.formula", NoSuchParameter(name, names));
        foreach (var optional in d.Optional)
        {
            var key = $"optional.{optional.Name}";
            if (!names.Contains(optional.Name))
                yield return new(key, NoSuchParameter(optional.Name, names));
            if (!double.IsFinite(optional.FixedAt))
                yield return new($"{key}.fixed_at", "must be a finite number");
            else if (d.Bounds.GetValueOrDefault(optional.Name) is { Width: > 0 } bounds && !bounds.Contains(optional.FixedAt))
                yield return new(
                    $"bounds.{optional.Name}",
                    $"{bounds.Text} excludes fixed_at = {Words.Number(optional.FixedAt)}"
                );
        }
    }

    private static IEnumerable<Problem> CheckBounds(StudyDefinition d, string[] names) =>
        d.Bounds.SelectMany(bounds =>
            names.Contains(bounds.Key)
                ? bounds.Value.Check($"bounds.{bounds.Key}")
                : [new($"bounds.{bounds.Key}", NoSuchParameter(bounds.Key, names))]
        );

    /// <summary>Widened to include γ₀, so that a candidate can reach those nested in it.</summary>
    private static Interval? DefaultBounds(CatalogueCurve? known, string name, OptionalParameter[] optional) =>
        known?.Bounds.GetValueOrDefault(name) is not { } bounds ? null
        : Array.Find(optional, one => one.Name == name) is { } one
            ? new(Math.Min(bounds.Low, one.FixedAt), Math.Max(bounds.High, one.FixedAt))
        : bounds;

    public static string NoSuchParameter(string name, string[] names) =>
        $"{Words.Quote(name)} is not a parameter of the model; {Words.Suggest(name, names)}";
}
