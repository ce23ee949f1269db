using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Sizing;

/// <summary>A size as a protocol states it: a whole ratio, and whole blocks of it.</summary>
internal static class WholeBlocks
{
    /// <summary>The fewest blocks that hold the advised size and reach the goals; null if there are none.</summary>
    public static SizeInBlocks? Of(SizedDesign design, Study study, SizeGoals goals, SizeRequest request)
    {
        if (design.Advised is not { Total: var n })
            return null;

        // A listed design is sized as it is given, and the optimal one within the floors.
        var space = design.IsOptimal ? study.Space : study.Space with { Floors = [] };
        var rules = new ArmRules(new(space, null), Math.Max(n, study.MaxBlock), MinSubjects: 1);
        if (RandomisationRatio.Nearest(design.Design, study.MaxBlock, rules).FirstOrDefault() is not { } ratio)
            return null;
        var parts = ratio.Counts.ToArray();
        int[] Times(int blocks) => Array.ConvertAll(parts, part => blocks * part);
        int BlocksFor(int subjects) => (subjects + ratio.Total - 1) / ratio.Total;
        bool IsEnough(int blocks) => goals.AreMetBy(new(ratio.Arms, Times(blocks)));
        return LeastSize.Above(BlocksFor(n) - 1, firstStep: 1, BlocksFor(Limits.SizeSought), IsEnough) is { } enough
            ? new(new(ratio.Arms, Times(enough)), parts, Times(BlocksFor(request.Randomised(enough * ratio.Total))))
            : null;
    }
}
