using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's parameters, optional parameters and bounds, and builds its wide model.</summary>
internal static class ModelRules
{
    /// <summary>The wide model with its γ₀; null if its formulas cannot be read.</summary>
    public static Nesting? Build(StudyDefinition d, StudyFormulas formulas, Methods methods)
    {
        if (formulas.Curve is not { } curve)
            return null;
        var named = formulas.Parameters;
        var optional = d.Optional.Where(one => named.Contains(one.Name)).DistinctBy(one => one.Name).ToArray();
        var optionalNames = Array.ConvertAll(optional, one => one.Name);
        string[] names = [.. named.Except(optionalNames), .. optionalNames];
        var family = FamilyRules.Build(d, formulas.Variance);
        var wide = new ResponseModel(names, curve, family, LinkFunction.For(d.Link ?? family.UsualLink))
        {
            Methods = methods,
            Factors = formulas.Factors,
            Stems = formulas.Stems,
            IsMonotone = formulas.Known?.IsMonotone ?? false,
            Bounds = Array.ConvertAll(
                names,
                name =>
                    d.Bounds.GetValueOrDefault(name)
                    ?? d.Bounds.GetValueOrDefault(formulas.Stems.GetValueOrDefault(name, name))
                    ?? DefaultOf(formulas, name, optional)
            ),
        };
        var hasTails = wide.IsCurveTheMean && wide.CanLeaveFamily && methods.KeepsDigitsInTails;
        return new(
            hasTails ? wide with { Tails = TailsOf(curve, family) } : wide,
            Array.ConvertAll(optional, one => one.FixedAt)
        );
    }

    public static IEnumerable<Problem> Check(StudyDefinition d, StudyFormulas formulas, ResponseModel model) =>
        CheckNames(formulas, model)
            .Concat(CheckOptional(d, formulas.Parameters))
            .Concat(CheckBounds(d, model.Names))
            .Concat(d.Target?.CheckIn(model) ?? []);

    public static string NoSuchParameter(string name, string[] names) =>
        $"{Words.Quote(name)} is not a parameter of the model; {Words.Suggest(name, names)}";

    /// <summary>A count has no upper end, and so no use for a complement.</summary>
    private static Tails TailsOf(Formula curve, Family family) =>
        double.IsFinite(family.Means.High) ? Tails.Of(curve) : Tails.Of(curve) with { Complement = null };

    private static IEnumerable<Problem> CheckNames(StudyFormulas formulas, ResponseModel model)
    {
        if (model.Order is 0 or > Limits.Parameters)
            yield return new(
                "model.curve",
                $"the model has {model.Order} parameters; it needs at least 1, and the limit is {Limits.Parameters}"
            );
        if (formulas.Variance is not null && model.Curve.Names().Contains(Formula.Mean))
            yield return new(
                "model.curve",
                "\"mean\" cannot be a parameter beside a variance formula, where it is the mean response"
            );
        foreach (var name in formulas.OfFamily.Intersect(model.Curve.Names()))
            yield return new("model.curve", $"{Words.Quote(name)} is the family's own parameter; give the curve's another name");
        foreach (var name in formulas.Target?.Names().Except(model.Names) ?? [])
            yield return new("target.formula", NoSuchParameter(name, formulas.Parameters));
    }

    private static IEnumerable<Problem> CheckOptional(StudyDefinition d, string[] names)
    {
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
    private static Interval? DefaultOf(StudyFormulas formulas, string name, OptionalParameter[] optional)
    {
        var usual = formulas.OfFamily.Contains(name)
            ? NegativeBinomialFamily.Bounds
            : formulas.Known?.Bounds.GetValueOrDefault(formulas.Stems.GetValueOrDefault(name, name));
        if (usual is not { } bounds)
            return null;
        return Array.Find(optional, one => one.Name == name) is { FixedAt: var fixedAt }
            ? new(Math.Min(bounds.Low, fixedAt), Math.Max(bounds.High, fixedAt))
            : bounds;
    }
}
