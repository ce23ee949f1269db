using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Simulation;

[Trait("Requirement", "R82")]
public sealed class PlanTests
{
    [Theory]
    [InlineData("01")]
    [InlineData("07")]
    [Trait("Requirement", "R84")]
    public void Its_figures_are_confirmed_by_a_simulation_of_the_planned_study_at_another_seed(string name)
    {
        var plan = Planned(Protocol(name), runs: 400);
        var again = ModelAveraging.Simulate(plan.PlannedStudy.Changed(d => d with { Runs = 2_000, Seed = 77 })).Ok();
        void Agrees(EstimateQuality stated, string design, Estimator estimator)
        {
            var score = again.Ranking.ToArray().Single(one => one.Name == design && one.Estimator == estimator);
            Assert.Equal(score.Mse, stated.Mse, 5 * double.Hypot(score.MseStandardError, stated.MseStandardError));
            var cells = again.Cells.ToArray().Where(cell => cell.Design == design && cell.Estimator == estimator).ToArray();
            double Mean(Func<SimulationCell, double> figure) => cells.Sum(cell => again.Truths[cell.Truth].Weight * figure(cell));
            Assert.Equal(Mean(cell => cell.Bias.Present()), stated.Bias.Present(), 0.08 * score.RootMse);
            Assert.Equal(Mean(cell => cell.RightLevel.IfNone(0)), stated.RightLevel.IfNone(0), 0.04);
        }

        Agrees(plan.Listed.Plan, "planned", Estimator.Tempered);
        Agrees(plan.Listed.Practice, "equal", Estimator.SmoothAic);
        Assert.True(plan.BeatsPractice);
        Assert.InRange(plan.Listed.Ratio, 0.3, 0.8);
        Assert.InRange(plan.Unlisted.Present().Ratio, 0.3, 0.9);
        Assert.InRange(plan.Listed.Coverage.Present(), 0.925, 0.99);
    }

    [Theory]
    [InlineData("00", 5)]
    [InlineData("09", 5)]
    [InlineData("07", 4)]
    public void On_levels_it_is_a_design_that_a_team_would_accept(string name, int leastDoses) =>
        AssertAcceptable(Planned(Protocol(name)), leastDoses);

    [Fact]
    [Trait("Requirement", "R31")]
    public void On_a_range_it_keeps_a_step_floors_a_least_arm_and_a_small_block_and_verifies()
    {
        var study = Examples
            .Load("ed")
            .Changed(d =>
                d with
                {
                    SampleSize = 151,
                    DoseStep = 0.25,
                    MinWeights = [new(0, 0.27)],
                    MinSubjects = 14,
                    MaxBlock = 11,
                }
            );
        var plan = Planned(study);
        AssertAcceptable(plan, leastDoses: 5);
        Assert.All(plan.Design.Doses.ToArray(), dose => Assert.Equal(0, dose % 0.25));
        Assert.InRange(plan.Design.Counts[0], 41, 151);
        Assert.InRange(plan.Design.Counts.ToArray().Min(), 14, 151);
        Expect.Verifies(ResultFile.ToJson(plan));
    }

    [Fact]
    public void Where_no_level_is_as_low_as_a_target_it_keeps_the_lowest_and_says_so()
    {
        var plan = Planned(Examples.Load("three-curves"));
        Assert.Equal(10, plan.Design.Doses[1]);
        Assert.Contains(NoticeCode.TargetBelowDoses, Codes(plan.Notices));
    }

    [Fact]
    public void It_gives_up_the_spare_dose_to_a_limit_on_the_arms_and_says_so()
    {
        var plan = Planned(Protocol("00").Changed(d => d with { MaxPoints = 4 }));
        AssertAcceptable(plan, leastDoses: 4);
        Assert.Equal(4, plan.Design.Doses.Count);
        Assert.Contains(NoticeCode.NoSpareDose, Codes(plan.Notices));
    }

    [Fact]
    public void It_keeps_a_power_that_equal_groups_lack()
    {
        var plan = Planned(Examples.Load("trial"));
        Assert.InRange(plan.Power.Present().Min, 0.9, 1);
        Assert.InRange(plan.PracticePower.Present().Min, 0, 0.87);
    }

    /// <summary>Equal groups need 461 patients; the manual's worked example has that from DoseFinding's power.</summary>
    [Fact]
    [Trait("Requirement", "R31")]
    public void Without_n_it_takes_what_equal_groups_need_in_whole_blocks()
    {
        var study = Examples.Load("trial").Changed(d => d with { SampleSize = null, Runs = 50 });
        var plan = ModelAveraging.Plan(study, new() { Dropout = 0.2 }).Ok();
        var n = plan.Design.Total;
        Assert.InRange(n, 461, 460 + plan.Block);
        Assert.Equal((0, 0L), (n % plan.Block, plan.Randomised % plan.Block));
        Assert.InRange(plan.Randomised, n / 0.8, (n / 0.8) + plan.Block);
        Assert.Equal(n, plan.PlannedStudy.SampleSize);
        Assert.Contains($"Randomise {plan.Randomised} patients", Report.Text(plan), StringComparison.Ordinal);
        Expect.Verifies(ResultFile.ToJson(plan));
    }

    /// <summary>Equal groups are the best design for the slope of a line between two levels.</summary>
    [Fact]
    [Trait("Requirement", "R84")]
    public void Where_nothing_beats_practice_it_returns_practice_and_says_so()
    {
        var plan = Planned(TwoLevels);
        Assert.False(plan.BeatsPractice);
        Assert.Equal(plan.Practice, plan.Design);
        Assert.Equal(1, plan.Tempering);
        Assert.Equal(plan.Listed.Practice, plan.Listed.Plan);
        Assert.Contains(NoticeCode.PracticeKept, Codes(plan.Notices));
    }

    [Fact]
    [Trait("Requirement", "R84")]
    public void Where_the_constraints_bar_a_better_practice_it_keeps_them_and_says_so()
    {
        var plan = Planned(TwoLevels.Changed(d => d with { MinWeights = [new(0, 0.8)] }));
        Assert.False(plan.BeatsPractice);
        Assert.Equal([80, 20], plan.Design.Counts.ToArray());
        Assert.Contains(
            "which practice breaks: dose 0 has less than its floor",
            Samples.Flat(Report.Text(plan)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    [Trait("Requirement", "R84")]
    public void The_page_shows_its_case_and_the_analysis_for_the_protocol()
    {
        var plan = Planned(Protocol("02").Changed(d => d with { Labels = new() { Subjects = "<b>patients" } }));
        var page = Samples.Body(Report.Html(plan, null).Ok());
        string[] headers = ["MSE, practice", "Bias, practice", "Right level, practice", "Coverage", "Prior weight"];
        Assert.Empty(headers.Except(page.All("th").Select(header => header.Value)));
        Assert.Equal(4, page.All("svg").Length);
        Assert.Contains(
            $"its prior weight times exp(-{Words.Number(plan.Tempering)} AIC / 2)",
            Samples.Protocol(page),
            StringComparison.Ordinal
        );
        Assert.StartsWith("Dose,In a block,Share", Report.Csv(plan).TrimStart('\uFEFF'), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("n = 100", "", "n: is missing; give the number of subjects, or the power")]
    [InlineData("range = [0, 1]", "range = [0, 1]\nmax_block = 1", "doses.max_block: must be from 2 to 1,000")]
    [InlineData(
        "range = [0, 1]",
        "range = [0, 1]\nmax_block = 2\nmin_weight = [{ dose = 0, weight = 0.7 }]",
        "doses.max_block: no design in blocks of at most 2"
    )]
    [InlineData("range = [0, 1]", "range = [0, 1]\n[simulation]\nsurprise = -1", "simulation.surprise: must be from 0 to 3")]
    [InlineData(
        "range = [0, 1]",
        "range = [0, 1]\n[criterion]\nover_prior = 'maximin'",
        "plan with over_prior = \"maximin\" is not supported"
    )]
    public void What_cannot_be_planned_is_refused_by_its_key(string before, string after, string message) =>
        Assert.Contains(
            message,
            StudyFile
                .Parse(Samples.Line.Replace(before, after, StringComparison.Ordinal))
                .Bind(study => ModelAveraging.Plan(study))
                .Messages(),
            StringComparison.Ordinal
        );

    [Fact]
    [Trait("Requirement", "R86")]
    public void Optimize_and_refine_own_up_where_practice_is_better()
    {
        var study = Examples.Load("three-curves").Changed(d => d with { Runs = 40 });
        var refined = ModelAveraging.Refine(study).Ok();
        var notice = refined.Notices.ToArray().Single(one => one.Kind == NoticeCode.PracticeBetter);
        Assert.Equal(refined.TunedMse, notice.Figures["mse"], 1e-9);
        Expect.Close(Planned(study, runs: 400).Listed.Practice.Mse, notice.Figures["practice_mse"], 0.15);
        Assert.Contains("\"puredesign plan\"", notice.Printed, StringComparison.Ordinal);
        Assert.Contains(NoticeCode.TargetBelowDoses, Codes(refined.Notices));
        Assert.Contains(NoticeCode.PracticeBetter, Codes(ModelAveraging.CheckFiniteSample(study.Optimized()).Ok().Notices));
    }

    [Fact]
    [Trait("Requirement", "R86")]
    public void They_do_not_where_it_is_worse() =>
        Assert.DoesNotContain(
            NoticeCode.PracticeBetter,
            Codes(ModelAveraging.CheckFiniteSample(Samples.Optimize(Samples.Line)).Ok().Notices)
        );

    private static Study TwoLevels => Samples.Parse(Samples.Line).Changed(d => d with { DoseRange = null, DoseLevels = [0, 1] });

    private static Study Protocol(string name) => StudyFile.Load(Repository.PathOf("tests", "protocols", $"{name}.toml")).Ok();

    private static TrialPlan Planned(Study study, int runs = 50) =>
        ModelAveraging.Plan(study.Changed(d => d with { Runs = runs })).Ok();

    private static IEnumerable<NoticeCode> Codes(Arr<Notice> notices) => notices.ToArray().Select(notice => notice.Kind);

    private static void AssertAcceptable(TrialPlan plan, int leastDoses)
    {
        var study = plan.Study;
        var doses = plan.Design.Doses.ToArray();
        Assert.Equal((study.Space.Range.Low, study.Space.Range.High), (doses[0], doses[^1]));
        Assert.InRange(doses.Length, leastDoses, 8);
        Assert.InRange(doses[1], 0, study.Target!.IsDose ? plan.Truths.ToArray().Min(truth => truth.Target) : doses[^1]);
        Assert.InRange(plan.Block, doses.Length, study.MaxBlock);
        Assert.Equal(study.SampleSize, plan.Design.Total);
        Assert.All(plan.Ratio.ToArray(), (part, i) =>
            Assert.Equal((double)part * plan.Design.Total / plan.Block, plan.Design.Counts[i], 0.999)
        );
        Assert.InRange(plan.Tempering, 0.1, 3);
        Assert.All(plan.Weights.ToArray(), weight => Assert.InRange(weight, 0.005, 1));
        Assert.Equal(1, plan.Weights.ToArray().Sum(), 1e-12);
    }
}
