using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Contrasts;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Tests.Estimation.Intervals.FittedTrials;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

/// <summary>In each case the curves with a given target are a linear regression, which gives the profile likelihood exactly.</summary>
[Trait("Requirement", "R42")]
public sealed class TailAreaTests
{
    private const string Ed50 = "kind = 'ed', alpha = 0.5";

    private static readonly double[] Saturating = [0, 2.1, 2.6, 3.2];

    [Fact]
    public void A_slope_has_the_tail_area_of_its_t_statistic_in_every_trial_of_a_block()
    {
        double[] slopes = [.. Enumerable.Range(0, Batch.Size + 6).Select(trial => 0.01 * trial)];
        var analyser = Of(StudyOf("linear", "kind = 'formula', formula = 'delta'"), [.. slopes.Select(OnLine)]);
        Near.All(slopes.Select(slope => StudentT.CDF(slope, SlopeError, 38, 0.3)), AreasAt(analyser, 0.3), 1e-8);
        Near.All(
            slopes.Select(slope => StudentT.CDF(slope, SlopeError, 38, 0.3)),
            AreasAt(analyser, 0.3, ProfileEffort.Quick),
            1e-4
        );
    }

    [Theory]
    [InlineData(1, 1.5)]
    [InlineData(1, 2.5)]
    [InlineData(-1, 1.5)]
    [InlineData(-1e-6, 2.5)]
    public void A_target_dose_on_a_line_is_a_statement_about_its_slope(double delta, double dose)
    {
        var study = StudyOf("linear", $"kind = 'target-dose', delta = {Words.Number(delta)}");
        var slope = (delta / dose) + (Math.Sign(delta) * (dose - 2) * 0.4);
        var expected = StudentT.CDF(0, SlopeError, 38, (dose - 2) * 0.4);
        Near.All([expected], AreasAt(Of(study, OnLine(slope)), dose), 1e-8);
    }

    [Fact]
    public void The_estimate_itself_has_half_of_the_area_and_no_bound_stops_it()
    {
        var analyser = Of(StudyOf("linear", "kind = 'formula', formula = 'delta'", "bounds.delta = [0, 0.25]"), OnLine(1));
        var areas = Begun(analyser, ProfileEffort.Thorough);
        Assert.Equal((0.5, false), (areas.At([0], [0.25], StartChoice.Nearby, default)[0], areas.IsStoppedByBound(0)));
    }

    [Theory]
    [InlineData("1e-15 * b")]
    [InlineData("1e-9 * b")]
    [InlineData("1e9 * b")]
    public void The_units_of_the_target_change_nothing(string formula)
    {
        var study = StudyOf("a + b * x", $"kind = 'formula', formula = '{formula}'");
        var analyser = Of(study, OnLine(0.5));
        var value = 0.6 * analyser.At(0).Estimates[0];
        Near.All([StudentT.CDF(0.5, SlopeError, 38, 0.3)], AreasAt(analyser, value), 1e-9);
        Near.All([StudentT.CDF(0.5, SlopeError, 38, 0.3)], AreasAt(analyser, value, ProfileEffort.Quick), 1e-5);
    }

    /// <summary>Down to an area of 1e-8, a value is worth finishing.</summary>
    [Theory]
    [InlineData(5.5)]
    [InlineData(6.7)]
    public void A_small_tail_area_is_as_exact_as_a_large_one(double t)
    {
        var analyser = Of(StudyOf("linear", "kind = 'formula', formula = 'delta'"), OnLine(1));
        Expect.Close(StudentT.CDF(0, 1, 38, -t), AreasAt(analyser, 1 - (t * SlopeError))[0], 1e-7);
    }

    /// <summary>On [0, 4], an Emax curve has its ED50 at m if ed50 = 2m / (2 − m).</summary>
    [Theory]
    [InlineData(0.2, 1, -1)]
    [InlineData(0.9, 1, 1)]
    [InlineData(0.9, -1, 1)]
    public void An_ED_fixes_the_shape_of_an_Emax_curve(double dose, double direction, int side)
    {
        var means = Array.ConvertAll(Saturating, mean => direction * mean);
        var analyser = Of(StudyOf("emax", Ed50), means);
        var constrained = LeastResidual(means, x => x / (x + (2 * dose / (2 - dose))));
        Near.All([Area(analyser, constrained, side)], AreasAt(analyser, dose), 1e-7);
    }

    /// <summary>A parabola that turns at p has half its peak at p (1 − 1/√2).</summary>
    [Theory]
    [InlineData(2.4, -1)]
    [InlineData(3.6, 1)]
    public void The_ED_of_the_peak_fixes_where_a_parabola_turns(double turn, int side)
    {
        var analyser = Of(StudyOf("quadratic", $"{Ed50}, of = 'peak'"), Saturating);
        var constrained = LeastResidual(Saturating, x => x * ((2 * turn) - x));
        Near.All([Area(analyser, constrained, side)], AreasAt(analyser, turn * (1 - Math.Sqrt(0.5))), 1e-6);
    }

    [Theory]
    [InlineData(0.01, -1)]
    [InlineData(3.9, 1)]
    public void No_ED_is_less_likely_than_no_effect(double dose, int side)
    {
        double[] means = [0, 0.3, 0.45, 0.6];
        var analyser = Of(StudyOf("emax", Ed50, "bounds.ed50 = [1, 3]"), means);
        Near.All([Area(analyser, Residual(means, _ => means.Average()), side)], AreasAt(analyser, dose), 1e-7);
    }

    /// <summary>The dose 0 alone tells of e0 if the other groups can be fitted exactly, here at the very edge of the family.</summary>
    [Theory]
    [InlineData(0.1, -1)]
    [InlineData(0.5, 1)]
    public void A_probability_without_a_link_has_the_tail_area_of_its_likelihood_ratio(double value, int side)
    {
        var study = StudyOf(
            "a + (b - a) * min(x, 1)",
            "kind = 'prediction', at = 0",
            "model.family = 'binomial'\nmodel.link = 'identity'"
        );
        var root = Math.Sqrt(2 * (Binomial.PMFLn(0.3, 10, 3) - Binomial.PMFLn(value, 10, 3)));
        Near.All([Normal.CDF(0, 1, side * root)], AreasAt(Of(study, [0.3, 1, 1, 1]), value), 1e-6);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(5, true)]
    public void A_value_beyond_a_bound_is_hopeless_and_says_why(double value, bool isBeyond)
    {
        var analyser = Of(StudyOf("emax", "kind = 'formula', formula = 'ed50'", "bounds.ed50 = [0.1, 2]"), Saturating);
        var areas = Begun(analyser, ProfileEffort.Thorough);
        var area = areas.At([0], [value], StartChoice.Nearby, default)[0];
        Assert.Equal((isBeyond, isBeyond), (area > 1 - TailAreas.Hopeless, areas.IsStoppedByBound(0)));
    }

    [Fact]
    public void Separate_curves_have_their_tail_areas_averaged_with_AIC_weights()
    {
        const string Shared = "doses.range = [0, 4]\ntarget = { kind = 'effect', at = 2 }\n";
        const string First = "curves.a.curve = 'linear'\n",
            Second = "curves.b.curve = 'quadratic'\n";
        double[] means = [0, 0.8, 1.2, 1.5];
        var line = Of(Samples.Parse(Shared + First), means);
        var parabola = Of(Samples.Parse(Shared + Second), means);
        var odds = Math.E * Math.Pow(FreeResidual(parabola) / FreeResidual(line), Subjects / 2);
        var expected = ((odds * AreasAt(line, 1)[0]) + AreasAt(parabola, 1)[0]) / (odds + 1);
        Near.All([expected], AreasAt(Of(Samples.Parse(Shared + First + Second), means), 1), 1e-8);
    }

    /// <summary>Both curves fit a straight line exactly, and the second has one parameter more.</summary>
    [Theory, Trait("Requirement", "R91")]
    [InlineData("", null, Math.E / (1 + Math.E))]
    [InlineData("criterion = { estimator = 'tempered', tempering = 0.5 }", null, 0.5)]
    [InlineData("", "b", 0)]
    [InlineData("", "neither", Math.E / (1 + Math.E))]
    public void The_weights_have_the_penalty_of_the_AIC_unless_tempered_and_go_to_the_admitted_curves(
        string keys,
        string? admitted,
        double first
    )
    {
        var study = LineBeside($"curves.b.curve = 'quadratic'\n{keys}");
        var weights = new IntervalWeights(Of(study, OnLine(1)).Fitter, IntervalWeights.PenaltyFor(study))
        {
            IsAdmitted = (s, _) => admitted is null || admitted == study.Curves[s].Model.CurveName,
        };
        Near.All([first, 1 - first], weights.At(0), 1e-9);
    }

    [Fact]
    public void A_nested_candidate_has_no_weight()
    {
        var study = StudyOf("quadratic", "kind = 'effect', at = 2", "optional.b2.fixed_at = 0");
        Assert.Equal([0, 1], Of(study, OnLine(1)).IntervalWeights.At(0));
    }

    /// <summary>The free fit has a peak at dose 1. A dip fits far better at dose 4 than anywhere near that.</summary>
    [Fact]
    public void A_search_from_every_start_finds_a_better_curve_than_the_nearby_one()
    {
        var study = StudyOf("a + b * exp(-(x - c)^2)", "kind = 'formula', formula = 'b'", "bounds.c = [0, 4]");
        var areas = Begun(Of(study, [0, 1, 0, -0.5]), ProfileEffort.Thorough);
        double At(StartChoice starts) => areas.At([0], [-0.1], starts, default)[0];
        var nearby = At(StartChoice.Nearby);
        var everywhere = At(StartChoice.Everywhere);
        Assert.InRange(everywhere, 2 * nearby, 0.5);

        // The next fit starts from the last one alone, even where the free fit would do better, until that is forgotten.
        Expect.Close(everywhere, At(StartChoice.Nearby), 1e-6);
        Expect.Close(everywhere, areas.At([0], [1.2], StartChoice.Nearby, default)[0], 1e-6);
        areas.Forget();
        Expect.Close(nearby, At(StartChoice.Nearby), 1e-6);
    }

    /// <summary>A negative value draws the fit from the peak at dose 1 to the dip at dose 4, where it would stay.</summary>
    [Fact, Trait("Requirement", "R88")]
    public void The_best_curve_from_every_start_is_kept_when_a_far_value_leads_the_fits_away()
    {
        var study = StudyOf("a + b * exp(-0.8 * (x - c)^2)", "kind = 'formula', formula = 'b'", "bounds.c = [0, 4]");
        var areas = Begun(Of(study, [0, 1, 0, -0.5]), ProfileEffort.Thorough);
        double At(double value, StartChoice starts) => areas.At([0], [value], starts, default)[0];
        double AfterDip()
        {
            At(-0.1, StartChoice.Nearby);
            return At(1.2, StartChoice.Nearby);
        }

        var astray = AfterDip();
        var everywhere = At(1.2, StartChoice.Everywhere);
        Assert.InRange(everywhere, 2 * astray, 0.5);
        Expect.Close(everywhere, AfterDip(), 1e-6);
    }

    [Fact]
    public void The_bound_of_a_curve_without_weight_stops_nothing()
    {
        var study = LineBeside("curves.b = { curve = 'emax', bounds.ed50 = [0.001, 0.002] }");
        var areas = Begun(Of(study, OnLine(3)), ProfileEffort.Thorough);
        areas.At([0], [28.5], StartChoice.Nearby, default);
        Assert.False(areas.IsStoppedByBound(0));
    }

    [Fact]
    public void Of_equal_candidates_the_first_has_the_weight()
    {
        var fitter = Of(StudyOf("linear", "kind = 'effect', at = 2"), OnLine(1)).Fitter;
        var twice = new Fitter([fitter.Candidates[0], fitter.Candidates[0]], [], fitter.Likelihood, FitEffort.Quick);
        Assert.Equal([0], new IntervalWeights(twice, penalty: 1).Widest);
    }

    /// <summary>The best line runs from 0 to 1. With its prediction at m, it still ends on 1.</summary>
    [Theory]
    [InlineData(false, 1e-7)]
    [InlineData(true, 2e-4)]
    public void A_fit_that_lies_exactly_on_the_edge_of_its_family_can_slide_along_it(bool isQuick, double tolerance)
    {
        const double Value = 0.6;
        double[] shares = [0, 0.2, 0.5, 1];
        var root = Math.Sqrt(DevianceFromEdges(shares, x => 1 - ((1 - Value) * (4 - x) / 2)));
        var analyser = Of(LineOfProbabilities, shares);
        var fits = analyser.Fitter.Fits[0];
        fits.Set(trial: 0, fits.At(0) with { Values = [0, 0.25] });
        Near.All([Normal.CDF(0, 1, root)], AreasAt(analyser, Value, isQuick ? ProfileEffort.Quick : null), tolerance);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void The_units_of_the_response_change_nothing(double unit)
    {
        var study = StudyOf("emax", "kind = 'effect', at = 1");
        foreach (var effort in new[] { ProfileEffort.Thorough, ProfileEffort.Quick })
        {
            var scaled = Of(
                study,
                unit,
                [
                    [.. Saturating.Select(mean => unit * mean)],
                ]
            );
            Expect.Close(AreasAt(Of(study, Saturating), 0.7, effort)[0], AreasAt(scaled, 0.7 * unit, effort)[0], 1e-6);
        }
    }

    /// <summary>Such a curve has no direction in which to reach its level, so the data say nothing about the dose.</summary>
    [Fact]
    public void A_level_that_the_curve_starts_on_rejects_no_dose() =>
        Assert.Equal([0.5], AreasAt(Of(StudyOf("1 + b * x", "kind = 'response-dose', level = 1"), OnLine(1)), 2));

    private static double Area(TrialAnalyser analyser, double constrained, int side)
    {
        var free = FreeResidual(analyser);
        return StudentT.CDF(0, 1, Subjects - 3, side * Math.Sqrt((constrained - free) / free * (Subjects - 3)));
    }

    private static double FreeResidual(TrialAnalyser analyser) =>
        Subjects * analyser.Fitter.Likelihood.Unit(analyser.Fitter.Fits[0].Loss[0], trial: 0);

    private static TailAreas Begun(TrialAnalyser analyser, ProfileEffort effort)
    {
        var areas = new TailAreas(analyser.Fitter, analyser.IntervalWeights, effort);
        areas.Begin(default);
        return areas;
    }

    private static double[] AreasAt(TrialAnalyser analyser, double value, ProfileEffort? effort = null)
    {
        int[] trials = [.. Enumerable.Range(0, analyser.Trials)];
        return Begun(analyser, effort ?? ProfileEffort.Thorough)
            .At(trials, [.. trials.Select(_ => value)], StartChoice.Nearby, default);
    }

    private static Study LineBeside(string keys) =>
        TestStudies.OnRange($"target.kind = 'auc'\ncurves.a.curve = 'linear'\n{keys}");
}
