using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The simulation of a study that lists one design, with that design's power if there is a test.</summary>
internal sealed record TriedDesign(SimulationResult Trials, DesignPower? Power)
{
    public Study Study => Trials.Study;

    public ScoredDesign Score => Trials.Ranking.ToArray().First(score => score.Estimator == Study.Estimator);
}

/// <summary>A plan's allocation beside a user's own, under the plan's analysis.</summary>
internal static class ComparisonPage
{
    /// <summary>A smaller difference may well be chance.</summary>
    private const double StandardErrors = 2;

    public static Block[] Of(TriedDesign plan, TriedDesign own)
    {
        var study = plan.Study;
        (string Name, Func<TriedDesign, Cell> Cell)[] rows =
        [
            (study.SubjectsHeader(), one => Cell.Count(one.Score.Counts.Total)),
            (TestText.PowerLabel(study), one => Cell.Percent(one.Power?.Under(study.Test!) ?? double.NaN)),
            ("Mean squared error", one => Cell.Number(one.Score.Mse, 3)),
            ("Its standard error", one => Cell.Number(one.Score.MseStandardError, 2)),
            ("Median error", one => Cell.Number(one.Score.MedianError, 3)),
            ("Trials with no estimate", one => Cell.Percent(one.Score.FailedShare)),
        ];
        return
        [
            new Paragraph(Verdict(plan.Score, own.Score), Tone.Answer),
            .. Faults(own).Select(fault => new Paragraph(fault, Tone.Warning)),
            Table.Of(
                "The plan and your allocation",
                rows.Where(row => !row.Cell(plan).IsMissing),
                ("Figure", row => row.Name),
                ("The plan", row => row.Cell(plan)),
                ("Yours", row => row.Cell(own))
            ),
            ErrorFigure.Ranked([plan.Score, own.Score], isAveraged: true),
            new Paragraph(
                $"Both ran in {Words.Count(study.Runs)} trials under each listed curve, with the plan's analysis. They are not the trials of the plan's own "
                    + "figures, which may so differ a little. A trial with no estimate counts as ten times the error of equal groups."
            ),
        ];
    }

    private static string Verdict(ScoredDesign plan, ScoredDesign own)
    {
        var isClear = Math.Abs(own.Mse - plan.Mse) > StandardErrors * double.Hypot(own.MseStandardError, plan.MseStandardError);
        var chance = isClear || own.Mse == plan.Mse ? "" : " That difference may be chance.";
        return $"The mean squared error of your allocation is {Scores.Against(own.Mse, plan.Mse)} the plan.{chance}";
    }

    private static IEnumerable<string> Faults(TriedDesign own)
    {
        if (own.Study.Test is { Power: { } wanted } test && own.Power?.Meets(test) == false)
            yield return $"Your allocation does not reach the {TestText.Wanted(own.Study, wanted)}.";
        foreach (var violation in own.Study.Space.Violations(own.Score.Counts.ToShares()))
            yield return $"Your allocation breaks a constraint: {violation}.";
    }
}
