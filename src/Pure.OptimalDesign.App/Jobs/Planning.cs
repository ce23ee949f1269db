using System.Text.Json.Nodes;
using Pure.OptimalDesign.App.Server;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Simulation;

namespace Pure.OptimalDesign.App.Jobs;

/// <summary>The jobs before the trial.</summary>
internal static class Planning
{
    public static Either<Error, JsonObject> Outlook(Question question, RunOptions options) =>
        from source in question.Study().AsQuery()
        from dropout in Dropout(question)
        from outlook in source.Located(
            ModelAveraging.OutlookOf(source.Study, new(dropout, question.Options["quick"].IsPresent), options)
        )
        select new JsonObject { ["html"] = Fragment.Of(OutlookPage.Of(outlook)), ["lacksSimulation"] = outlook.LacksSimulation };

    public static Either<Error, JsonObject> Plan(Question question, RunOptions options) =>
        from source in question.Study().AsQuery()
        from dropout in Dropout(question)
        from plan in source.Located(ModelAveraging.Plan(source.Study, new() { Dropout = dropout }, options))
        from page in Report.Html(plan, options)
        select new JsonObject
        {
            ["html"] = Fragment.Of(PlanPage.Summary(plan)),
            ["page"] = page,
            ["paragraph"] = string.Join("\n\n", Protocols.Of(plan).OfType<Paragraph>().Select(paragraph => paragraph.Text)),
            ["planned"] = StudyFile.ToToml(plan),
            ["json"] = Envelope.Wrap("plan", PlanJson.Of(plan), plan.Study, source.Inputs),
            ["arms"] = Arms(plan),
            ["isRange"] = plan.Study.Space.Region.Dose.IsContinuous,
        };

    /// <summary>Two studies that each list one design: the plan's, and the user's own.</summary>
    public static Either<Error, JsonObject> Compare(Question question, RunOptions options) =>
        from plan in Tried(question, "study", options.During("Simulating the plan", 0, 0.5)).AsQuery()
        from own in Tried(question, "edited study", options.During("Simulating your allocation", 0.5, 1))
        select new JsonObject { ["html"] = Fragment.Of(ComparisonPage.Of(plan, own)) };

    private static Either<Error, double> Dropout(Question question) =>
        question.Checked(question.Options["--dropout"].Number() ?? 0);

    private static Either<Error, TriedDesign> Tried(Question question, string role, RunOptions options) =>
        from source in question.Study(role).AsQuery()
        from trials in ModelAveraging.Simulate(source.Study, new(), options)
        from outlook in ModelAveraging.OutlookOf(source.Study, new(IsSized: false), options.Quiet)
        select new TriedDesign(trials, outlook.Powers.FirstOrDefault()?.Power);

    /// <summary>What the user may allocate to: the arms of the plan, and on levels those of practice too.</summary>
    private static JsonArray Arms(TrialPlan plan)
    {
        var design = plan.Design;
        var arms = plan.Study.Space.Region.IsContinuous ? design.Arms : Arm.Distinct([.. design.Arms, .. plan.Practice.Arms]);
        var names = new ArmText(plan.PlannedStudy, arms);
        return JsonText.Array(
            arms,
            arm => new JsonObject
            {
                ["name"] = names.InUnits(arm),
                ["dose"] = arm.Dose,
                ["factors"] = JsonText.Table(
                    arm.Factors.All,
                    value => value.Factor,
                    value => value.Word ?? (JsonNode)value.Number
                ),
                ["count"] = arm.PlaceIn(design.Arms) is var i and >= 0 ? design.Counts[i] : 0,
            }
        );
    }
}
