using System.Collections;
using System.Globalization;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>
/// Verifies the mutants of one result by the product's own reading, rebuilding and comparison. Mutants that take the same
/// things as given share one rebuilding. None may change the study or the data.
/// </summary>
internal sealed class MutantVerifier(Study study)
{
    private readonly Dictionary<string, object> rebuilt = [];

    public bool Passes(Element result)
    {
        var root = Field.Root(result);
        if (StudySource.CheckFormat(root) is not null || SavedMethods.Of(root).OrNull() is not { } methods)
            return false;
        if (ResultVerifier.Open(root, StudyBy(methods), null).OrNull() is not { } opened || !AllPass(opened.Checks))
            return false;
        var given = $"{methods.Number} {opened.Claims.GetType().Name} {Describe(opened.Claims)}";
        return opened.Claims switch
        {
            OptimalDesignClaims claims => Passes(claims, given),
            EvaluationClaims claims => Passes(claims, given),
            FitClaims claims => Passes(claims, given),
            SimulationClaims claims => Passes(claims, given),
            RefinementClaims claims => Passes(claims, given),
            TrialPlanClaims claims => Passes(claims, given),
            PowerClaims claims => Passes(claims, given),
            _ => Passes((SizeClaims)opened.Claims, given),
        };
    }

    private Study StudyBy(Methods methods) =>
        methods == study.Methods ? study : StudyDraft.Of(study.Definition, methods).Finish([]).Ok();

    private static bool AllPass(Check[] checks) => Array.TrueForAll(checks, check => check.Passed);

    /// <summary>All that a rebuilding can depend on, found by reflection so that nothing is overlooked.</summary>
    private static string Describe(object? value) =>
        value switch
        {
            null or Study or Observations => "",
            FactorValues factors => Describe(factors.All),
            IConvertible plain => plain.ToString(CultureInfo.InvariantCulture),
            IEnumerable items => $"[{string.Join(',', items.Cast<object>().Select(Describe))}]",
            _ => Describe(
                from property in value.GetType().GetProperties()
                where property.Name != nameof(FitClaims.Rerun)
                select property.GetValue(value)
            ),
        };

    private bool Passes<T>(OwnClaims<T> claims, string given)
        where T : class
    {
        if (!rebuilt.TryGetValue(given, out var known))
            rebuilt[given] = known = claims.Rebuild(new() { Threads = 1 }).Case;
        return known is Rebuilt<T> result && AllPass(claims.Judge(result));
    }
}
