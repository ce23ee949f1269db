using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The phrases and tables that several kinds of result share.</summary>
internal static class Parts
{
    /// <summary>The target after "the", with its scale.</summary>
    public static string Target(Study study)
    {
        var name = study.TargetLabel() ?? (study.Target?.Label ?? "target") + Where(study);
        return study.TargetScaleName() is { } scale ? $"{name} ({scale} scale)" : name;
    }

    /// <summary>The same for a team, with any effect in the study's units or as a ratio.</summary>
    public static string TargetInUnits(Study study) =>
        study is { Labels.Target: null, Target: TargetDose target } && InUnits(study, target) is { } effect
            ? $"dose with {effect}{Where(study)}"
            : Target(study);

    /// <summary>A difference between two values of the target, such as "29 mg".</summary>
    public static string TargetError(Study study, double error) =>
        study.Target switch
        {
            { IsDose: true } => study.InDoseUnits(Words.Number(error, 3)),
            Effect or Prediction when study.Model.IsCurveTheMean || study.Target.CurveScale == TargetScale.Response =>
                study.AsDifference(error, 3),
            _ => Words.Number(error, 3),
        };

    /// <summary>What simulated trials achieve, as the end of a sentence on their error. A failed one adds nothing to it.</summary>
    public static string SimulatedError(Study study, Option<double> rmse, double failed) =>
        rmse.IsNone ? "unknown, since no trial gives an estimate"
        : failed > 0
            ? $"{TargetError(study, (double)rmse)}, apart from the {Digits.Percent(failed)} of trials that give no estimate"
        : TargetError(study, (double)rmse);

    public static string Name(Estimator estimator) =>
        estimator switch
        {
            Estimator.Fixed => "fixed weights",
            Estimator.SmoothAic => "smooth AIC weights",
            Estimator.AicSelection => "AIC selection",
            Estimator.Tempered => "tempered weights",
            _ => "optimal weights",
        };

    /// <summary>How the trial is taken to be analysed.</summary>
    public static string Analysis(Study study) =>
        study.Candidates.Count == 1
            ? "a single model"
            : $"{Words.Count(study.Candidates.Count)} candidate models and {Name(study.Estimator)}";

    /// <summary>Such as 2:1:1:2.</summary>
    public static string Ratio(Arr<int> parts) => string.Join(':', parts.ToArray().Select(part => Words.Fixed(part, 0)));

    /// <summary>The subjects at a dose; missing if the design does not have it.</summary>
    public static Cell Subjects(ExactDesign? design, Arm arm) =>
        design is not null && arm.PlaceIn(design.Arms) is var i and >= 0 ? Cell.Count(design.Counts[i]) : Cell.Missing;

    public static IEnumerable<Block> Notices(Arr<Notice> notices) =>
        notices.ToArray().Select(notice => new Paragraph(notice.Printed, Tone.Warning));

    public static string Allocated(Experiment experiment) =>
        experiment.Space.Allocated is not { } allocated
            ? ""
            : $" With the {Words.Count(allocated.Total)} allocated already, the trial has "
                + $"{Words.Count((long)experiment.AllSubjects)} in all.";

    /// <summary>Why the errors that optimize and simulate predict are not the same, where they are not.</summary>
    public static Block[] WhyPredictionsDiffer(Study study)
    {
        if (study.MovedByPrior is [_, ..] moved)
        {
            return
            [
                new Paragraph(
                    "\"optimize\" and \"simulate\" can predict very different errors for this study, because they place γ₀ differently: "
                        + $"\"optimize\" takes the simpler candidates to hold {Words.List(moved)} at each value of the prior, while simulated "
                        + "trials, like a real fit, hold it at fixed_at, which adds bias."
                ),
            ];
        }

        return study.ListsTruths && study.StatesPrior
            ?
            [
                new Paragraph(
                    "The simulated errors are for simulation.truths, and the error that \"optimize\" predicts is for the prior, so the two can differ."
                ),
            ]
            : [];
    }

    /// <summary>What the numbers of a design or an evaluation rest on.</summary>
    public static Paragraph Basis(Plan plan)
    {
        var prior =
            plan.Prior.Count == 1
                ? "The prior is one guess of the parameters, so the result is local: it holds for that guess."
                : $"The prior is taken at {Words.Count(plan.Prior.Count)} atoms (sets of parameter values).";
        var error =
            plan.Integration.Error is not { } relative || !double.IsFinite(relative)
                ? ""
                : " They stand for a continuous prior, with an estimated relative error of "
                    + $"{Words.Number(relative, 2)} in the criterion.";
        var data = plan.Data is null ? "" : $" The prior was updated by {Words.Count(plan.Data.Count, "observation")}.";
        return new($"{prior}{error}{data} {CriterionText.Of(plan.Study).Approximation}");
    }

    /// <param name="study">The study.</param>
    /// <param name="truths">The truths.</param>
    /// <param name="areNumbered">Whether other tables refer to them by their numbers, and not by their titles.</param>
    public static Table Truths(Study study, Arr<Truth> truths, bool areNumbered) =>
        Table.Of(
            "Truths",
            Enumerable.Range(0, truths.Count),
            [
                ("Truth", t => areNumbered ? Cell.Count(truths[t].Position) : truths[t].Title),
                .. CurveSetText.Of(study).Parameters(t => truths[t].Curve),
                (
                    study.Target!.IsDose
                        ? $"True target{study.InDoseUnits("").Replace(" ", ", ", StringComparison.Ordinal)}"
                        : "True target",
                    t => truths[t].HasTarget ? Cell.Number(truths[t].Target, 6) : "none"
                ),
                (
                    "Weight",
                    t =>
                        truths.ToArray().All(truth => truth.Weight == truths[0].Weight)
                            ? Cell.Missing
                            : Cell.Percent(truths[t].Weight)
                ),
            ]
        );

    /// <summary>Where the target is read, with a space before it.</summary>
    private static string Where(Study study) =>
        study.Target is { CurveScale: not null, Where.All: [_, ..] } target ? $" at {target.Where}" : "";

    private static string? InUnits(Study study, TargetDose target) =>
        target.Scale == TargetScale.Response || study.Model.IsCurveTheMean
            ? $"an effect of {study.AsDifference(target.Delta)}"
            : study.AsRatio(target.Delta);
}
