using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Reads the optimal design among those of a saved result; null if it has none.</summary>
internal static class StatedOptimumReader
{
    public static StatedOptimum? OfSimulation(Field root, Study study) => Of(root["designs"][Rivals.FreeName(study, "optimal")]);

    /// <summary>The optimal design comes after the listed ones.</summary>
    public static StatedOptimum? OfSize(Field root, Study study) =>
        root["designs"].Items().ElementAtOrDefault(study.Designs.Count) is { } design ? Of(design) : null;

    private static StatedOptimum? Of(Field design) =>
        design["counts"].UnlessNull().IsPresent && StudyReader.ReadCounts(design) is { } counts ? new(counts) : null;
}
