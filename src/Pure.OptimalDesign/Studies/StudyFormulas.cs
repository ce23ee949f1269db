using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Studies;

/// <summary>A study's formulas, parsed, with its constants put in. One that is absent or cannot be read is null.</summary>
/// <param name="Known">The catalogue's entry, if the curve is named.</param>
/// <param name="Curve">η; also null if the variance cannot be read, since the model's parameters are then unknown.</param>
/// <param name="Variance">The variance.</param>
/// <param name="Target">The target's own formula.</param>
/// <param name="Problems">What is wrong with the formulas and the constants.</param>
internal sealed record StudyFormulas(
    CatalogueCurve? Known,
    Formula? Curve,
    Formula? Variance,
    Formula? Target,
    Problem[] Problems
)
{
    /// <summary>The parameters that the family adds to those of the formulas.</summary>
    public string[] OfFamily { get; init; } = [];

    /// <summary>The constants of the curve, with the catalogue's defaults.</summary>
    public Dictionary<string, double> CurveConstants { get; init; } = [];

    /// <summary>The curve as it is written, without <c>by</c> and the comparator.</summary>
    public Formula? Shape { get; init; }

    public FactorSet Factors { get; init; } = FactorSet.None;

    /// <summary>See <see cref="ResponseModel.Stems"/>.</summary>
    public Dictionary<string, string> Stems { get; init; } = [];

    /// <summary>The model's parameters, in the order in which the formulas name them.</summary>
    public string[] Parameters =>
        [
            .. NamesIn(Curve)
                .Union(NamesIn(Variance).Where(name => name != Formula.Mean))
                .Union(OfFamily)
                .Where(name => name != Formula.Dose && Factors.Variable(name) is null),
        ];

    public static StudyFormulas Of(StudyDefinition d, DefaultBounds defaults, Methods methods, FactorSet factors)
    {
        var known = Catalogue.Find(d.Curve.Trim(), defaults);
        var curve = Parsed.From(ParseCurve(d.Curve, known));
        var variance = Parsed.From(d.VarianceFormula, "model.variance");
        var target = Parsed.From(d.Target?.FormulaText, "target.formula");
        Problem[] unread = [.. curve.Problems, .. variance.Problems, .. target.Problems];
        if (curve.Formula is null || variance.Problems.Length > 0)
            return new(known, null, null, null, unread);

        string[] used = [.. NamesIn(curve.Formula), .. NamesIn(variance.Formula), .. NamesIn(target.Formula)];
        string[] allowed = [.. used.Distinct(StringComparer.Ordinal).Where(name => name != Formula.Dose)];
        if (
            FactorRules.CheckClashes(d, used, isCatalogued: known is not null, NamesIn(curve.Formula)).ToArray()
            is [_, ..] clashes
        )
            return new(known, null, null, null, clashes);
        var constants = Constants(d, known, allowed);
        Formula Prepared(Formula formula) =>
            methods.TakesLimitsAtZero ? LimitAtZero.Of(formula.WithConstants(constants)) : formula.WithConstants(constants);
        var written = new StudyFormulas(
            known,
            Prepared(curve.Formula),
            variance.Formula is null ? null : Prepared(variance.Formula),
            target.Formula?.WithConstants(constants),
            [.. unread, .. CheckConstants(d, allowed)]
        )
        {
            OfFamily = d.EstimatesDispersion ? [NegativeBinomialFamily.Parameter] : [],
            CurveConstants = constants.Where(constant => NamesIn(curve.Formula).Contains(constant.Key)).ToDictionary(),
            Factors = factors,
        };
        return written.WrittenOut(new(d, factors, written.Parameters));
    }

    private StudyFormulas WrittenOut(ShortForms forms) =>
        this with
        {
            Shape = Curve,
            Curve = Factors.WithComparator(forms.In(Curve!)),
            Variance = Variance is null ? null : forms.In(Variance),
            Target = Target is null ? null : forms.InTarget(Target, Parameters),
            Stems = forms.Stems,
            Problems = [.. Problems, .. forms.Problems],
        };

    private static string[] NamesIn(Formula? formula) => formula?.Names() ?? [];

    private static Either<Error, Formula> ParseCurve(string text, CatalogueCurve? known)
    {
        const string Key = "model.curve";
        if (text.Trim().Length == 0)
            return new Problem(Key, $"is missing; give a formula in x or one of {Words.List(Catalogue.Names)}");
        var parsed = FormulaParser.Parse(known?.Formula ?? text, Key);
        var isLikeAName = text.All(c => char.IsLetter(c) || c is '-' or '_' or ' ');
        var isMeantAsFormula = parsed.OrNull() is { } formula ? formula.Names().Contains(Formula.Dose) : !isLikeAName;
        return isMeantAsFormula
            ? parsed
            : new Problem(
                Key,
                $"{Words.Quote(text)} is neither a catalogue curve nor a formula in x; {Words.Suggest(text, Catalogue.Names)}"
            );
    }

    private static Dictionary<string, double> Constants(StudyDefinition d, CatalogueCurve? known, string[] allowed)
    {
        var constants = known?.Constants ?? [];

        // As in R, unless the study treats the name as a parameter.
        if (!d.Prior.ContainsKey("pi") && !d.Draws.ContainsKey("pi") && d.Optional.All(one => one.Name != "pi"))
            constants["pi"] = Math.PI;
        foreach (var (name, value) in d.Constants)
        {
            if (allowed.Contains(name))
                constants[name] = value;
        }

        return constants;
    }

    private static IEnumerable<Problem> CheckConstants(StudyDefinition d, string[] allowed)
    {
        foreach (var (name, value) in d.Constants)
        {
            var key = $"model.constants.{name}";
            if (!allowed.Contains(name))
                yield return new(key, $"no formula has a constant of this name; {Words.Suggest(name, allowed)}");
            if (!double.IsFinite(value))
                yield return new(key, "must be a finite number");
        }
    }

    private sealed record Parsed(Formula? Formula, Problem[] Problems)
    {
        public static Parsed From(Either<Error, Formula> result) => new(result.OrNull(), result.Problems());

        public static Parsed From(string? text, string key) =>
            text is null ? new(null, []) : From(FormulaParser.Parse(text, key));
    }
}
