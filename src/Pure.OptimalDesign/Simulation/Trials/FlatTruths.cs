using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>Trials under truths that have no target. They have no error, but show how often an estimate is given all the same.</summary>
internal static class FlatTruths
{
    /// <summary>The cells of one design under the truths of a setting, none of which has a target.</summary>
    public static SimulationCell[] Cells(TrialSetting setting, SimulatedDesign design, RunOptions options)
    {
        var runs = setting.Study.Runs;
        var runner = new TrialRunner(setting, design.Counts);
        var tallies = Array.ConvertAll(design.Analyses, _ => Tally.For(setting.Truths));
        Waves.Tally(runner, design.Analyses, tallies, (First: 0, runs), options);

        SimulationCell Cell(Truth truth, Estimator estimator, Tally tally) =>
            new(truth.Position, design.Name, design.Counts, estimator)
            {
                Claimed = (double)tally.Errors.Count / runs,
                Failed = tally.Failed,
                Incomplete = tally.Incomplete,
                OnBound = tally.OnBound,
            };

        return
        [
            .. design.Analyses.SelectMany(
                (analysis, a) => setting.Truths.Select((truth, t) => Cell(truth, analysis.Estimator, tallies[a][t]))
            ),
        ];
    }

    public static IEnumerable<Notice> Notices(Study study, Truth[] flat, SimulationCell[] cells)
    {
        if (flat.Length == 0)
            yield break;
        var most = cells.Max(cell => cell.Claimed.IfNone(0));
        var cause = study.Target!.WhyAbsent(study.Space.Range);
        yield return SimulationNotices.TruthsWithoutTarget(Array.ConvertAll(flat, truth => truth.Title), cause, most);
    }
}
