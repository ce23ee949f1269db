using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Studies;

/// <summary>Checks a study's doses and listed designs, and builds its design space.</summary>
internal static class DoseRules
{
    /// <summary>The design space; null if the study gives no doses, or bad ones.</summary>
    public static DoseSpace? Build(StudyDefinition d)
    {
        if (CheckDoses(d).Any())
            return null;
        return RegionOf(d) is not { } region
            ? null
            : new(region, [.. d.MinWeights.Where(floor => floor.Weight > 0)], d.MaxPoints, d.Allocated);
    }

    public static IEnumerable<Problem> Check(StudyDefinition d, DoseSpace? space) =>
        CheckDoses(d).Concat(CheckFloors(d, space)).Concat(CheckArms(d, space)).Concat(CheckDesigns(d, space?.Range));

    /// <summary>Each kind of region is registered here.</summary>
    private static Region? RegionOf(StudyDefinition d) =>
        d switch
        {
            { DoseLevels: { } levels } => new DoseLevels(Grids.Merge([.. levels])),
            { DoseRange: { } range } => new DoseRange(range),
            _ => null,
        };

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

        foreach (var floor in (space?.Floors ?? []).Where(floor => !DoseSupply.IsMultiple(floor.Dose, step)))
            yield return new(
                "doses.step",
                $"dose {Words.Number(floor.Dose)} has a floor, but is no multiple of {Words.Number(step)}"
            );
        if (space is not null && new DoseSupply(space, step).Count < 1)
            yield return new("doses.step", $"no dose that can be given is a multiple of {Words.Number(step)}");
    }

    private static IEnumerable<Problem> CheckDoses(StudyDefinition d) =>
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
                yield return new($"{key}.dose", $"{Words.Number(floor.Dose)} is not among the doses that can be given");
            if (d.MinWeights.Take(i).Any(other => other.Dose == floor.Dose))
                yield return new($"{key}.dose", $"dose {Words.Number(floor.Dose)} has two floors");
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
            var highest = design.Doses[design.Points - 1];
            if (range is not null && !(range.Contains(lowest) && range.Contains(highest)))
                yield return new(
                    $"designs.{name}.doses",
                    $"dose {Words.Number(range.Contains(lowest) ? highest : lowest)} is outside the range {range.Text}"
                );
        }
    }
}
