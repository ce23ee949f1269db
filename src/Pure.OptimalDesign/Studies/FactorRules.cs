using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's factors and its comparator, and builds their set.</summary>
internal static class FactorRules
{
    /// <summary>The names that a formula, an arm or a data file has for something else.</summary>
    private static string[] Reserved => [Formula.Dose, Formula.Mean, "dose", FactorValues.Comparator, FactorSet.ComparatorMean];

    /// <summary>The set of a study in which <see cref="Check"/> finds nothing. It cannot yet tell which arms are the same.</summary>
    public static FactorSet Build(StudyDefinition d, Interval? range)
    {
        if (d.Factors.Count == 0 && d.Comparator is null)
            return FactorSet.None;
        Dimension[] all = [.. d.Factors.Select(DimensionOf)];
        var stated = new FactorSet(all, d.Comparator?.Name.Trim(), FactorValues.None);
        var where = d.Target?.Where is { } wanted && stated.Fault(wanted) is null ? wanted : FactorValues.None;
        return new(all, stated.Comparator, where) { LowestDose = range?.Low };
    }

    public static IEnumerable<Problem> Check(StudyDefinition d)
    {
        if (d.Factors.Count > Limits.Factors)
            return [new("factors", $"there are {Words.Count(d.Factors.Count)} factors; the limit is {Limits.Factors}")];
        string[] ranges = [.. d.Factors.Where(factor => factor.Range is not null).Select(factor => factor.Name)];
        if (ranges.Length > Limits.Ranges)
            return
            [
                new(
                    "factors",
                    $"{Words.Quoted(ranges)} all have a range; the limit is {Limits.Ranges}, so give some of them levels"
                ),
            ];
        Problem[] own =
        [
            .. d.Factors.SelectMany(factor => CheckName(d, factor).Concat(CheckValues(d, factor))),
            .. CheckComparator(d),
        ];
        return own.Length > 0 ? own : CheckSize(d);
    }

    /// <summary>A target is read along the dose, so each factor that its curves depend on must be held somewhere.</summary>
    public static IEnumerable<Problem> CheckTarget(StudyDefinition d, FactorSet factors, CurveDraft[] curves)
    {
        if (d.Target is not { } target)
            yield break;
        if (factors.Fault(target.Where) is { } fault)
            yield return new($"target.where.{fault.Factor}", fault.Cause);
        else if (new Arm(0, target.Where).IsComparator)
            yield return new("target.where.comparator", "a target is read along the dose, and the comparator has none");
        if (target.CurveScale is null)
            yield break;
        var probes = curves
            .Where(curve => curve.Nesting is not null)
            .Select(curve => new ArmProbe(curve.Nesting!.Wide.Curve, factors));
        foreach (
            var factor in factors.Varying.Where(one =>
                target.Where.Find(one.Factor!) is null && probes.Any(probe => probe.Reads(one))
            )
        )
        {
            var top = factor.ValueAt(factor.Range.High);
            yield return new(
                "target.where",
                $"is missing for the factor {Words.Quote(top.Factor)}, with which the curve changes; say where the {target.Label} is read, "
                    + $"as in where = {{ {Words.Printable(top.Factor)} = {(top.Word is null ? top.Text : Words.Quote(top.Word))} }}"
            );
        }
    }

    /// <summary>A name in a formula is a factor's variable or a parameter, and never both.</summary>
    /// <param name="d">A study of one curve.</param>
    /// <param name="used">The names in its formulas.</param>
    /// <param name="isCatalogued">Whether its curve is from the catalogue, in which every name is a parameter.</param>
    /// <param name="inCurve">The names in that curve.</param>
    public static IEnumerable<Problem> CheckClashes(StudyDefinition d, string[] used, bool isCatalogued, string[] inCurve)
    {
        string[] parameters =
        [
            .. isCatalogued ? inCurve : [],
            .. d.Prior.Keys,
            .. d.Draws.Keys,
            .. d.Bounds.Keys,
            .. d.Constants.Keys,
            .. d.By.Keys,
            .. d.Optional.Select(one => one.Name),
        ];
        foreach (var factor in d.Factors)
        {
            var name = Words.Quote(factor.Name);
            var words = factor.Categories ?? [];
            if (parameters.Contains(factor.Name))
                yield return new(factor.Key, $"the factor {name} has the name of a parameter; rename one of them");
            else if (words.Count > 0 && used.Contains(factor.Name))
                yield return new(
                    factor.Key,
                    $"the factor {name} has words, so a formula names one of those, such as {Words.Quote(words[^1])}, and not the factor"
                );
            foreach (var word in words.Where(parameters.Contains))
                yield return new(
                    $"{factor.Key}.levels",
                    $"the level {Words.Quote(word)} of the factor {name} is also a parameter; rename one of them"
                );
            foreach (
                var word in words.Where(word =>
                    used.Contains(word) && d.Factors.Count(other => other.Categories?.Contains(word) == true) > 1
                )
            )
                yield return new(
                    $"{factor.Key}.levels",
                    $"a formula names {Words.Quote(word)}, which is a level of {name} and of another factor; rename one"
                );
        }
    }

    private static Dimension DimensionOf(FactorDefinition factor) =>
        factor switch
        {
            { Categories: { } words } => Dimension.OfWords(factor.Name, [.. words]),
            { Levels: { } levels } => Dimension.OfLevels(factor.Name, Grids.Merge([.. levels])),
            _ => new(factor.Name, factor.Range!, Levels: null),
        };

    private static IEnumerable<Problem> CheckName(StudyDefinition d, FactorDefinition factor)
    {
        var name = Words.Quote(factor.Name);
        if (factor.Name is not [var first, ..] || !char.IsLetter(first) || !factor.Name.All(FormulaParser.IsInName))
            yield return new(
                factor.Key,
                $"the factor {name} needs a name that a formula could have: a letter, and then letters, digits or _"
            );
        else if (Reserved.Contains(factor.Name))
            yield return new(
                factor.Key,
                $"a factor cannot be called {name}; x is the dose, and a comparator goes under [comparator]"
            );
        else if (d.Factors.Count(other => other.Name.Equals(factor.Name, StringComparison.OrdinalIgnoreCase)) > 1)
            yield return new(factor.Key, $"two factors are called {name}");
    }

    private static IEnumerable<Problem> CheckValues(StudyDefinition d, FactorDefinition factor)
    {
        var key = $"{factor.Key}.levels";
        return factor switch
        {
            { Range: { } range, Levels: null, Categories: null } => range.Check($"{factor.Key}.range"),
            { Range: null, Levels: { } levels, Categories: null } => levels.Count > 0 && levels.All(double.IsFinite)
                ? []
                : [new(key, "there must be at least one level, and each a finite number or each a word")],
            { Range: null, Levels: null, Categories: { } words } => CheckWords(d, words, key),
            _ => [new(factor.Key, $"the factor {Words.Quote(factor.Name)} needs either a range or levels")],
        };
    }

    /// <summary>A data file may spell a word in any letter case.</summary>
    private static IEnumerable<Problem> CheckWords(StudyDefinition d, IReadOnlyList<string> words, string key)
    {
        if (words.Count is 0 or > Limits.NamedLevels)
            return [new(key, $"there must be from 1 to {Limits.NamedLevels} words, but there are {Words.Count(words.Count)}")];
        string? Fault(string word) =>
            string.IsNullOrWhiteSpace(word) || word != word.Trim() ? "is empty, or has a space at an end"
            : words.Count(other => other.Equals(word, StringComparison.OrdinalIgnoreCase)) > 1 ? "is given twice"
            : Reserved.Contains(word) || d.Factors.Any(factor => factor.Name == word)
                ? "clashes with a variable of the formulas; rename it"
            : null;
        return words
            .Where(word => Fault(word) is not null)
            .Take(1)
            .Select(word => new Problem(key, $"the level {Words.Quote(word)} {Fault(word)}"));
    }

    private static IEnumerable<Problem> CheckComparator(StudyDefinition d)
    {
        if (d.Comparator is not { } comparator)
            return [];
        return comparator.Name.Any(char.IsLetter)
            ? comparator.Mean?.Check("comparator.mean") ?? []
            : [new("comparator.name", "needs a word, which its rows in a data file have in place of a dose")];
    }

    private static IEnumerable<Problem> CheckSize(StudyDefinition d)
    {
        double combinations = d.DoseLevels?.Count ?? Region.LeastPerRange;
        foreach (var factor in d.Factors)
            combinations *= factor.Levels?.Count ?? factor.Categories?.Count ?? Region.LeastPerRange;
        if (d.Arms is null && d.Factors.Count > 0 && combinations > Limits.Arms)
            yield return new(
                "factors",
                $"the doses and {Words.Quoted([.. d.Factors.Select(factor => factor.Name)])} make {Words.Number(combinations)} arms, where a range counts as "
                    + $"{Region.LeastPerRange} levels; the limit is {Words.Count(Limits.Arms)}"
            );
    }
}
