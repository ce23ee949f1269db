using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Files;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>The files of Reference/cases/analysis, with right values from SciPy and R, and other data of their kinds.</summary>
[Trait("Requirement", "R87")]
public sealed class AwkwardDataTests
{
    private const string Ld50 = """
        model = { curve = 'a + b * log10(x)', family = 'binomial', link = 'probit' }
        target = { kind = 'response-dose', level = 0.5 }
        """;

    private const string Ic50 = """
        model.curve = 'a + b * log10(x)'
        target = { kind = 'response-dose', level = 50 }

        """;

    private static readonly double[] Doses = [5, 10, 20, 40];

    public static TheoryData<string> Runs => Cases.Runs;

    internal static CaseFolder Cases { get; } = new("cases", "analysis");

    [Theory, Trait("Requirement", "R89"), Trait("Requirement", "R90"), Trait("Requirement", "R91"), Trait("Requirement", "R92")]
    [MemberData(nameof(Runs))]
    public async Task A_case_gives_its_right_values_in_a_result_that_verifies(string run)
    {
        // DoseFinding's own optimiser leaves its values about four digits.
        var ran = Cases.Check(run, 1e-3);
        if (ran.ExitCode != 0)
            return;
        Expect.Verifies(ran.Output);
        Assert.Empty((await SchemaTests.Schema("result")).Validate(ran.Output));
    }

    [Theory]
    [InlineData(true, false, 22, 26, 29, 30)]
    [InlineData(true, false, 30, 30, 30, 30)]
    [InlineData(false, true, 0, 1, 3, 7)]
    [InlineData(false, true, 0, 0, 0, 0)]
    public void An_ld50_outside_the_range_is_open_on_its_own_side(bool isBelow, bool isAbove, params int[] dead)
    {
        var headline = Trials
            .Fit(Samples.Parse(Ld50), Doses.Zip(dead, (dose, count) => new GroupSummary(dose, 30, count / 30.0)))
            .Headline;
        var interval = headline.Interval.Present();
        Assert.True(headline.Estimate.IsNone);
        Assert.Equal((isBelow, isAbove), (interval.IsOpenBelow, interval.IsOpenAbove));
    }

    [Theory]
    [InlineData("", true, false, 30, 20, 12, 4)]
    [InlineData("", false, true, 98, 90, 80, 70)]
    [InlineData("", true, true, 3, 4, 2, 3)]
    [InlineData("prior = { a = 100, b = -40 }", true, false, 3, 4, 2, 3)]
    [InlineData("prior = { a = 100, b = -40 }", true, true, 0, 3, 9, 17)]
    public void The_side_of_an_ic50_comes_from_the_trend_or_else_the_prior(
        string prior,
        bool isBelow,
        bool isAbove,
        params int[] means
    )
    {
        var fit = Trials.Fit(
            Samples.Parse(Ic50 + prior),
            Doses.Zip(means, (dose, mean) => new GroupSummary(dose, 3, mean, Sd: 4))
        );
        var interval = fit.Headline.Interval.Present();
        Assert.Equal((isBelow, isAbove), (interval.IsOpenBelow, interval.IsOpenAbove));
    }

    [Theory]
    [InlineData("")]
    [InlineData("prior = { e0 = 100, emax = -90, ed50 = 10 }")]
    public void A_response_that_moves_away_from_the_level_does_not_reach_it_below_its_control(string prior)
    {
        var interval = Assay("kind = 'response-dose', level = 50", prior, 100, 104, 110, 118, 125).Interval.Present();
        Assert.Equal((false, true), (interval.IsOpenBelow, interval.IsOpenAbove));
    }

    [Theory]
    [InlineData("kind = 'response-dose', level = 50")]
    [InlineData("kind = 'ed', alpha = 0.5")]
    [InlineData("kind = 'formula', formula = 'ed50'")]
    public void The_bound_of_ed50_is_no_lower_limit_where_the_first_dose_has_the_whole_effect(string target)
    {
        var interval = Assay(target, "", 99, -3, 0, -2, 1).Interval.Present();
        Assert.Equal((true, false), (interval.IsOpenBelow, interval.IsOpenAbove));
        Assert.InRange(interval.Limits.Low, 0, 0.11);
        Assert.InRange(interval.Limits.High, 0.3, 1);
    }

    /// <summary>Wilson's limits for 10 subjects are 0.278 from the edge.</summary>
    [Fact]
    public void Groups_that_a_curve_separates_have_limits_that_suit_their_size()
    {
        var curve = Trials.Fit(Samples.Parse(Ld50), [new(1, 10, 0), new(2, 10, 0), new(4, 10, 1), new(8, 10, 1)]).Curve;
        Assert.All([curve[0], curve[1]], point => Assert.InRange(point.MeanLimits.Present().High, 0.08, 0.28));
        Assert.All([curve[2], curve[3]], point => Assert.InRange(point.MeanLimits.Present().Low, 0.72, 0.92));
        Assert.InRange(curve[3].EffectLimits.Present().Low, 0.6, 0.92);
    }

    [Fact]
    public void The_headline_says_if_the_best_candidate_has_no_part_in_it()
    {
        var study = Samples.Parse(
            """
            model.family = 'binomial'
            target = { kind = 'response-dose', level = 0.5 }
            curves = { line.curve = 'linear', log.curve = 'log-linear' }
            """
        );
        var fit = Trials.Fit(study, [new(1, 20, 0.55), new(2, 20, 0.6), new(4, 20, 0.7), new(8, 20, 0.9), new(16, 20, 1)]);
        Assert.Contains(fit.HeadlineNotices, notice => notice.Code == "no-target");
    }

    [Fact]
    public void The_text_does_not_call_a_potent_compound_inactive()
    {
        var text = Samples.Flat(Cases.Run("fit ld50.toml potent-ld50.csv").Output);
        Assert.Contains("the target lies below the range", text);
        Assert.DoesNotContain("not reached", text);
    }

    [Theory]
    [InlineData("", "", "smooth-aic")]
    [InlineData("criterion.estimator = 'fixed'", "", "fixed")]
    [InlineData("", ", weight = 0.5", "fixed")]
    public void Separate_curves_lead_with_AIC_weights_unless_others_are_asked_for(string estimator, string weight, string leading)
    {
        using var sandbox = new Sandbox();
        var study = sandbox.Write(
            "study.toml",
            $"{estimator}\ntarget = {{ kind = 'effect', at = 5 }}\ncurves.a = {{ curve = 'emax'{weight} }}\ncurves.b = {{ curve = 'linear'{weight} }}"
        );
        var ran = Cases.Run("fit", study, Cases.PathOf("exact-emax.csv"), "--json");
        var estimate = ran.Json.At($"estimates.{leading.Replace('-', '_')}");
        Assert.Equal(leading, (string?)ran.Json.Leaf("headline.estimator"));
        Assert.Equal(estimate, ran.Json.At("headline.estimate"));
        Expect.Close(estimate, ran.Json.At("headline.curve.1.effect"), 1e-12);
        Expect.Verifies(ran.Output);
    }

    /// <summary>Wilson's upper limit for 0 of 32 is that of R's prop.test. The other group has its limits on the logit scale.</summary>
    [Fact]
    public void A_group_without_responders_has_Wilsons_limit_and_a_difference_from_it_has_Newcombes()
    {
        const double Wilson = 0.1071791983;
        var curve = Trials
            .Fit(Samples.Parse("model = { curve = 'linear', family = 'binomial' }"), [new(0, 32, 0), new(1, 32, 0.125)])
            .Curve;
        var lower = 1 / (1 + (7 * Math.Exp(Near.Z * Math.Sqrt((1 / 4.0) + (1 / 28.0)))));
        Expect.Close(Wilson, curve[0].MeanLimits.Present().High, 1e-4);
        Assert.Equal(0.125 - double.Hypot(0.125 - lower, Wilson), curve[1].EffectLimits.Present().Low, 1e-4);
    }

    [Fact]
    public void A_difference_of_probabilities_stays_below_one()
    {
        var curve = Trials
            .Fit(Samples.Parse("model = { curve = 'linear', family = 'binomial' }"), [new(0, 20, 0.05), new(1, 20, 0.95)])
            .Curve;
        Assert.InRange(curve[1].EffectLimits.Present().High, 0.9, 0.999);
    }

    private static FitHeadline Assay(string target, string prior, params double[] means) =>
        Trials
            .Fit(
                Samples.Parse($"model.curve = 'sigmoid-emax'\ntarget = {{ {target} }}\n{prior}"),
                means.Zip([0.0, 1, 10, 100, 1000], (mean, dose) => new GroupSummary(dose, 3, mean, Sd: 4))
            )
            .Headline;
}
