using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Writes out <c>by</c> and the comparator's prior, after which a curve is an ordinary formula in the factors' variables.</summary>
internal sealed class ShortForms
{
    private readonly FactorSet factors;

    /// <summary>For each parameter under <c>by</c>, its factor's levels.</summary>
    private readonly Dictionary<string, FactorValue[]> levels = [];

    /// <param name="d">A study of one curve.</param>
    /// <param name="factors">Its factors.</param>
    /// <param name="parameters">The parameters of its formulas, as they are written.</param>
    public ShortForms(StudyDefinition d, FactorSet factors, string[] parameters)
    {
        this.factors = factors;
        foreach (var (parameter, name) in d.By)
        {
            var key = $"model.by.{parameter}";
            if (!parameters.Contains(parameter))
                Problems.Add(new(key, ModelRules.NoSuchParameter(parameter, parameters)));
            else if (factors.Named(name) is not { } factor)
                Problems.Add(
                    new(
                        key,
                        $"the study has no factor {Words.Quote(name)}; {Words.Suggest(name, [.. d.Factors.Select(one => one.Name)])}"
                    )
                );
            else if (factor.Levels is not { Length: <= Limits.NamedLevels } few)
                Problems.Add(
                    new(key, $"needs a factor with at most {Limits.NamedLevels} levels, and {Words.Quote(name)} is none")
                );
            else
                levels[parameter] = Array.ConvertAll(few, factor.ValueAt);
        }

        foreach (
            var (stem, name) in levels.SelectMany(entry => entry.Value.Select(level => (entry.Key, NameOf(entry.Key, level))))
        )
        {
            if (parameters.Contains(name) || !Stems.TryAdd(name, stem))
                Problems.Add(new($"model.by.{stem}", $"would make a second parameter called {Words.Quote(name)}"));
        }
    }

    public List<Problem> Problems { get; } = [];

    /// <summary>See <see cref="ResponseModel.Stems"/>.</summary>
    public Dictionary<string, string> Stems { get; } = [];

    /// <summary>A study of one curve, with a prior and bounds under each parameter's own name.</summary>
    public static StudyDefinition Expanded(StudyDefinition d, ResponseModel model)
    {
        if (model.Stems.Count == 0)
            return d;
        bool HasOwnPrior(string name) => d.Prior.ContainsKey(name) || d.Draws.ContainsKey(name);
        return d with
        {
            Prior = Expanded(d.Prior, model, HasOwnPrior),
            Draws = Expanded(d.Draws, model, HasOwnPrior),
            Bounds = Expanded(d.Bounds, model, d.Bounds.ContainsKey),
        };
    }

    /// <summary>The same for the values of a truth.</summary>
    public static IReadOnlyDictionary<string, double> Expanded(IReadOnlyDictionary<string, double> truth, ResponseModel model) =>
        Expanded(truth, model, truth.ContainsKey);

    public static StudyDefinition WithComparatorPrior(StudyDefinition d) =>
        d.Comparator?.Mean is { } mean
        && !d.Prior.ContainsKey(FactorSet.ComparatorMean)
        && !d.Draws.ContainsKey(FactorSet.ComparatorMean)
            ? d with
            {
                Prior = new Dictionary<string, Marginal>(d.Prior) { [FactorSet.ComparatorMean] = mean },
            }
            : d;

    /// <summary>The formula with Σ p_LEVEL × indicator in place of each parameter p under <c>by</c>.</summary>
    public Formula In(Formula formula)
    {
        static Formula Term(string stem, FactorValue level) =>
            new Formula.Name(NameOf(stem, level)) * new Formula.Name(FactorSet.IndicatorOf(level));
        return formula.Replace(name =>
            levels.GetValueOrDefault(name)?.Select(level => Term(name, level)).Aggregate((sum, term) => sum + term)
        );
    }

    /// <summary>A target's formula, in which p_LEVEL is p itself if this curve has one p for all levels.</summary>
    public Formula InTarget(Formula formula, string[] parameters)
    {
        var named = factors.Variables.Select(variable => variable.Level).OfType<FactorValue>();
        string? Shared(string name) => Array.Find(parameters, stem => named.Any(level => NameOf(stem, level) == name));
        return formula.Replace(name =>
            !parameters.Contains(name) && !Stems.ContainsKey(name) && Shared(name) is { } stem ? new Formula.Name(stem) : null
        );
    }

    private static string NameOf(string stem, FactorValue level) => $"{stem}_{level.Word ?? Words.Number(level.Number)}";

    private static Dictionary<string, T> Expanded<T>(
        IReadOnlyDictionary<string, T> table,
        ResponseModel model,
        Predicate<string> hasOwn
    )
    {
        var expanded = table.Where(entry => !model.Stems.ContainsValue(entry.Key)).ToDictionary();
        foreach (var (name, stem) in model.Stems.Where(entry => !hasOwn(entry.Key) && table.ContainsKey(entry.Value)))
            expanded[name] = table[stem];
        return expanded;
    }
}
