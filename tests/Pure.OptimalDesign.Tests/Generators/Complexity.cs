using System.Globalization;
using Pure.OptimalDesign.Models;
using Target = Pure.OptimalDesign.Models.Target;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// What "simpler" means, stated apart from the shrinkers so that they can be tested. A complexity is a list of counts, of which
/// the first that differs decides. No count is negative, so nothing can get simpler for ever.
/// </summary>
internal static class Complexity
{
    public static bool IsBelow(this int[] first, int[] second) => first.AsSpan().SequenceCompareTo(second) < 0;

    /// <summary>Its significant digits; 0 for the simplest.</summary>
    public static int Of(double value, double simplest) =>
        value == simplest
            ? 0
            : Math.Max(1, value.ToString(CultureInfo.InvariantCulture).Split('E')[0].Replace(".", "").Trim('-', '0').Length);

    /// <summary>The length of the longest; 0 if they are equal.</summary>
    public static int OfWeights(IEnumerable<double> weights) =>
        weights.Distinct().Count() == 1 ? 0 : weights.Max(weight => weight.ToString(CultureInfo.InvariantCulture).Length);

    public static int[] Of(Scenario scenario, ScenarioKind kind)
    {
        var d = scenario.Study.Definition;
        var atoms = scenario.Prior.Atoms.ToArray();
        var candidates = scenario.Study.Candidates.Candidates.ToArray();
        return
        [
            atoms.Length,
            Array.IndexOf(kind.Criteria, scenario.Draft!.Criterion),
            .. Of(d.Target!),
            .. OfCurve(d.Curve),
            Array.IndexOf(kind.Responses, (d.Family, d.Link!.Value)),
            d.VarianceFormula?.Length ?? 0,
            d.Optional.Count,
            candidates.Length,
            OfWeights(candidates.Select(candidate => candidate.Weight)),
            Of(scenario.Range.Low, 0),
            d.Allocated?.Total ?? 0,
            Of(d.Allocated?.Doses[1] ?? 1, 1),
            d.SampleSize!.Value,
            Of(d.Variance ?? d.Dispersion ?? 1, 1),
            scenario.Design.Doses.Count,
            OfWeights(scenario.Design.Weights),
            scenario.Design.Doses.ToArray().Sum(dose => Of(dose, scenario.Range.Low)),
            OfWeights(atoms.Select(atom => atom.Weight)),
            atoms.Sum(atom => OfValues(d.Curve, scenario.Model.Parameters, atom.Parameters)),
            atoms.Sum(atom => OfValues(d.Curve, scenario.Study.Candidates.Optional, atom.Deviation)),
        ];
    }

    private static int OfValues(string curve, Arr<string> names, Arr<double> values) =>
        values.Select((value, k) => Of(value, Typical.Value(curve, names[k]))).Sum();

    private static int[] OfCurve(string curve) =>
        curve switch
        {
            "linear" => [0, 0],
            "emax" => [1, 0],
            _ => [2, curve.Length],
        };

    private static int[] Of(Target target) =>
        target switch
        {
            Prediction prediction => [prediction.Scale == TargetScale.Link ? 0 : 1, Of(prediction.At, Typical.TopDose)],
            Effect effect => [1, Of(effect.At, Typical.TopDose)],
            EffectiveDose ed => [1, Of(ed.Alpha, 0.5)],
            TargetDose dose => [1, Of(dose.Delta, 0.05)],
            AreaUnderCurve area => [1, area.Over is null ? 0 : 1],
            ResponseDose or BenchmarkDose => [1, 0],
            _ => [1, ((TargetFormula)target).Formula.Length],
        };
}
