using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's doses and listed designs, and builds its design space.</summary>
internal static class DoseRules
{
    /// <summary>The doses; null if the study gives none, or bad ones.</summary>
    public static Dimension? DosesOf(StudyDefinition d) =>
        d switch
        {
            _ when CheckDoses(d).Any() => null,
            { DoseLevels: { } levels } => Dimension.OfLevels(factor: null, Grids.Merge([.. levels])),
            { DoseRange: { } range } => new(Factor: null, range, Levels: null),
            { Arms: not null } => Dimension.OfLevels(factor: null, ListedDoses(d)),
            _ => null,
        };

    public static DoseSpace Build(StudyDefinition d, Dimension doses, FactorSet factors)
    {
        var listed = d.Arms?.Select(arm => factors.Standard(new(arm.Dose + 0, arm.Factors))).ToArray();
        return new(new(doses, factors, listed), [.. d.MinWeights.Where(floor => floor.Weight > 0)], d.MaxPoints, d.Allocated);
    }

    public static IEnumerable<Problem> Check(StudyDefinition d, DoseSpace? space) =>
        CheckDoses(d).Concat(CheckFloors(d, space)).Concat(CheckArms(d, space)).Concat(CheckDesigns(d, space?.Range));

    private static double[] ListedDoses(StudyDefinition d) =>
        Grids.Merge([.. d.Arms!.Where(arm => !new Arm(arm.Dose, arm.Factors).IsComparator).Select(arm => arm.Dose + 0)]);

    private static IEnumerable<Problem> CheckListed(StudyDefinition d)
    {
        if (d.Arms is null)
            yield break;
        var doses = ListedDoses(d);
        bool IsAllowed(double dose) =>
            double.IsFinite(dose) && (d.DoseRange?.Contains(dose) ?? d.DoseLevels?.Contains(dose) ?? true);
        if (doses.Length < 2)
            yield return new("doses.arms", "there must be arms with at least two different doses");
        foreach (var dose in doses.Where(dose => !IsAllowed(dose)).Take(1))
            yield return new("doses.arms", $"dose {Words.Number(dose)} is not among those of doses.range or doses.levels");
    }

    private static IEnumerable<Problem> CheckArms(StudyDefinition d, DoseSpace? space)
    {
        if (d.MinSubjects < 1)
            yield return new("doses.min_subjects", "must be at least 1");
        if (d.MaxBlock is < 2 or > Limits.Block)
            yield return new("doses.max_block", $"must be from 2 to {Words.Count(Limits.Block)}, not {d.MaxBlock}");
        if (d.DoseStep is not { } step)
            yield break;
        if (!(step > 0 && double.IsFinite(step)))
        {
            yield return new("doses.step", "must be a positive number");
            yield break;
        }

        foreach (
            var floor in (space?.Floors ?? []).Where(floor => !floor.Arm.IsComparator && !DoseSupply.IsMultiple(floor.Dose, step))
        )
            yield return new(
                "doses.step",
                $"dose {Words.Number(floor.Dose)} has a floor, but is no multiple of {Words.Number(step)}"
            );
        if (space is not null && new DoseSupply(space, step).Count < 1)
            yield return new("doses.step", $"no dose that can be given is a multiple of {Words.Number(step)}");
    }

    private static IEnumerable<Problem> CheckDoses(StudyDefinition d) => CheckRange(d).Concat(CheckListed(d));

    private static IEnumerable<Problem> CheckRange(StudyDefinition d) =>
        (d.DoseRange, d.DoseLevels) switch
        {
            (not null, not null) => [new("doses.levels", "give doses.range or doses.levels, not both")],
            ({ } range, _) => range.Check("doses.range"),
            (_, { } levels) when levels.All(level => level == levels[0]) =>
            [
                new("doses.levels", "there must be at least two different levels"),
            ],
            (_, { } levels) => ApproximateDesign.CheckDoses(levels, "doses.levels"),
            _ => [],
        };

    private static IEnumerable<Problem> CheckFloors(StudyDefinition d, DoseSpace? space)
    {
        if (d.MaxPoints < 1)
            yield return new("doses.max_points", "must be at least 1");
        if (d.MinWeights.Count > Limits.Doses)
        {
            yield return new("doses.min_weight", $"there are more than {Words.Count(Limits.Doses)} floors, which is the limit");
            yield break;
        }

        for (var i = 0; i < d.MinWeights.Count; i++)
        {
            var floor = d.MinWeights[i];
            var key = $"doses.min_weight[{i}]";
            if (floor.Weight is not (>= 0 and <= 1))
                yield return new($"{key}.weight", $"a floor is a share from 0 to 1, not {Words.Number(floor.Weight)}");
            if (space?.Region.Allows(floor.Arm) == false)
                yield return new(
                    $"{key}.dose",
                    $"{Words.Number(floor.Dose)}{floor.Arm.FactorText} is not among the {space.Region.Factors.Noun}s that can be given"
                );
            if (d.MinWeights.Take(i).Any(other => other.Arm == floor.Arm))
                yield return new($"{key}.dose", $"{floor.Arm.Text} has two floors");
        }

        var total = d.MinWeights.Sum(floor => floor.Weight);
        if (total > 1 + DoseSpace.ShareTolerance)
            yield return new("doses.min_weight", $"the floors sum to {Words.Number(total)}, which is above 1");
        if (d.MaxPoints >= 1 && space?.Floors.Length > d.MaxPoints)
            yield return new(
                "doses.max_points",
                $"{d.MaxPoints} is fewer than the {space.Floors.Length} doses that have a floor"
            );
    }

    private static IEnumerable<Problem> CheckDesigns(StudyDefinition d, Interval? range)
    {
        if (d.Designs.Count > Limits.Designs)
        {
            yield return new("designs", $"there are {Words.Count(d.Designs.Count)} designs; the limit is {Limits.Designs}");
            yield break;
        }

        for (var i = 0; i < d.Designs.Count; i++)
        {
            var (name, design) = d.Designs[i];
            if (d.Designs.Take(i).Any(other => other.Name == name))
                yield return new($"designs.{name}", "two designs have this name");
            var lowest = design.Doses[0];
            var highest = design.Doses.ToArray().Max();
            if (range is not null && !(range.Contains(lowest) && range.Contains(highest)))
                yield return new(
                    $"designs.{name}.doses",
                    $"dose {Words.Number(range.Contains(lowest) ? highest : lowest)} is outside the range {range.Text}"
                );
        }
    }
}
