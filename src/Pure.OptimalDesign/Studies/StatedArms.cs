using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks the factors of every arm that a study names, and writes each in its standard form, so that equal arms compare equal.</summary>
internal static class StatedArms
{
    public static (StudyDefinition Definition, Problem[] Problems) Standard(StudyDefinition d, FactorSet factors)
    {
        if (d.Arms?.Count > Limits.Arms)
            return (
                d,
                [new("doses.arms", $"there are {Words.Count(d.Arms.Count)} arms; the limit is {Words.Count(Limits.Arms)}")]
            );
        if (d.Designs.Count > Limits.Designs || d.MinWeights.Count > Limits.Doses)
            return (d, []);

        IEnumerable<Problem> Check(Arm[] arms, string key, bool mayLeaveRange = false) =>
            factors.IsEmpty && !Arm.AnyHasFactors(arms)
                ? []
                : arms.Select(arm => factors.Fault(arm, mayLeaveRange))
                    .OfType<FactorFault>()
                    .Take(1)
                    .Select(fault => new Problem($"{key}.{fault.Factor}", fault.Cause));
        Problem[] problems =
        [
            .. (d.Arms ?? []).SelectMany((arm, i) => Check([new(arm.Dose, arm.Factors)], $"doses.arms[{i}]")).Take(1),
            .. d.MinWeights.SelectMany((floor, i) => Check([floor.Arm], $"doses.min_weight[{i}].where")),
            .. Check(d.Allocated?.Arms ?? [], "doses.allocated.factors", mayLeaveRange: true),
            .. d.Designs.SelectMany(listed => Check(listed.Design.Arms, $"designs.{listed.Name}.factors")),
        ];
        return (problems.Length > 0 || factors.IsEmpty ? d : InStandardForm(d, factors), problems);
    }

    private static StudyDefinition InStandardForm(StudyDefinition d, FactorSet factors)
    {
        Arm[] Of(Arm[] arms) => Array.ConvertAll(arms, factors.Standard);

        // A design that is made again has its shares rescaled, which could change their last digits.
        ApproximateDesign Shares(ApproximateDesign design) =>
            Of(design.Arms) is var arms && arms.SequenceEqual(design.Arms) ? design : new(arms, design.Weights.ToArray());
        return d with
        {
            MinWeights = [.. d.MinWeights.Select(floor => MinWeight.At(factors.Standard(floor.Arm), floor.Weight))],
            Allocated = d.Allocated is { } given ? new(Of(given.Arms), given.Counts.ToArray()) : null,
            Designs = [.. d.Designs.Select(listed => listed with { Design = Shares(listed.Design) })],
        };
    }
}
