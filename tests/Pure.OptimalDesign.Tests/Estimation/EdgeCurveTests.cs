using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Formulas;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>Curves that round to 0 or 1, are infinite at dose 0, or have a kink: in fits, designs and simulations.</summary>
public sealed class EdgeCurveTests
{
    /// <summary>The D-optimal values of the linear predictor for a logit, a probit and a cloglog line.</summary>
    private static readonly Dictionary<Link, double[]> Optimal = new()
    {
        [Link.Logit] = [-1.5434, 1.5434],
        [Link.Probit] = [-1.1381, 1.1381],
        [Link.Cloglog] = [-1.3377, 0.9796],
    };

    [Theory, Trait("Requirement", "R50"), Trait("Requirement", "R51")]
    [InlineData("b * log(x / e)", Link.Logit, Link.Logit, 3)]
    [InlineData("b * log(x / e)", Link.Logit, Link.Logit, -3)]
    [InlineData("b * (log(x) - log(e))", Link.Probit, Link.Probit, -3)]
    [InlineData("b * log(x / e)", Link.Cloglog, Link.Cloglog, -3)]
    [InlineData("pnorm(b * log(x / e))", Link.Identity, Link.Probit, 3)]
    [InlineData("1 - exp(-(x / e)^b)", Link.Identity, Link.Cloglog, 8)]
    [InlineData("-expm1(-(x / e)^b)", Link.Identity, Link.Cloglog, -3)]
    [InlineData("1 / (1 + (e / x)^b)", Link.Identity, Link.Logit, 8)]
    [InlineData("x^b / (e^b + x^b)", Link.Identity, Link.Logit, 8)]
    [InlineData("(x / e)^b / (1 + (x / e)^b)", Link.Identity, Link.Logit, -8)]
    [InlineData("(1 + tanh(b * log(x / e) / 2)) / 2", Link.Identity, Link.Logit, 8)]
    public void A_design_from_dose_0_to_far_beyond_certainty_is_that_of_the_line_in_log_dose(
        string curve,
        Link link,
        Link line,
        double b
    )
    {
        var result = Binomial(curve, link, 1e4, ("b", b), ("e", 10)).Build().Optimized();
        Assert.Equal(StopReason.ConditionMet, result.StopReason);
        Near.All(Optimal[line], result.Design.Doses.ToArray().Select(dose => b * Math.Log(dose / 10)).Order(), 1e-4);
    }

    [Theory, Trait("Requirement", "R07"), Trait("Requirement", "R50"), Trait("Requirement", "R51"), Trait("Requirement", "R53")]
    [InlineData("0.05 + 0.95 * (1 - exp(-(x / e)^b))", Link.Identity)]
    [InlineData("b / 30 + (1 - b / 30) * x^4 / (e^4 + x^4)", Link.Identity)]
    [InlineData("1 - (1 + x / e)^-b", Link.Identity)]
    [InlineData("1 - exp(-b * max(x / e - 1, 0))", Link.Identity)]
    [InlineData("-(x / e)^b", Link.Log)]
    [InlineData("b * log(x) - log(x)^2 / e", Link.Logit)]
    [InlineData("b - e / x", Link.Probit)]
    public void The_kernel_equals_Theory_at_the_ends(string curve, Link link)
    {
        var study = Binomial(curve, link, 1e6, ("b", 3), ("e", 10)).Build();
        double[] doses = [0, 1e-6, 2, 11, 15, 33, 85, 95, 400, 1e6];
        var scenario = new Scenario(
            study,
            study.Prior.Atoms(study.Prior.RuleWith(1)),
            new(Arm.At(doses), [.. doses.Select(_ => 0.1)])
        );
        var theory = scenario.Assess(doses);
        var descent = scenario.MeanKernel().Descent(scenario.Design, doses);
        Expect.Close(theory.Value, scenario.MeanKernel().Value(scenario.Design), 1e-9);
        Near.All(theory.Descent.Select(d => d - theory.Descent[0]), descent.Select(d => d - descent[0]), 1e-8);
    }

    /// <summary>For p = g + (1 − g)(1 − exp(−b x)), the information about b is (1 − g) x² exp(−b x) / p.</summary>
    [Theory, Trait("Requirement", "R50")]
    [InlineData("g + (1 - g) * (1 - exp(-b * x))")]
    [InlineData("1 - (1 - g) * exp(-b * x)")]
    [InlineData("g - (1 - g) * expm1(-b * x)")]
    [InlineData("g + (1 - exp(-b * x)) - g * (1 - exp(-b * x))")]
    public void Information_keeps_its_digits_where_the_probability_is_1_to_a_hundred_places(string curve)
    {
        var model = Binomial(curve, Link.Identity, 1e3, ("g", 0.1), ("b", 1)).Build().Model;
        Expect.Close(0.9 * 250 * 250 * Math.Exp(-250), Fisher.AtDose(model, [0.1, 1], 250).Ok()[1, 1], 1e-12);
    }

    [Theory, Trait("Requirement", "R50")]
    [InlineData("1e-20 * b + exp(-x)")]
    [InlineData("max(b - 1, 0) + exp(-x)")]
    public void A_term_that_is_merely_small_is_not_taken_for_zero(string curve) => Assert.Null(Tails.Of(Read(curve)).Mean);

    [Fact, Trait("Requirement", "R50")]
    public void A_probability_that_a_parameter_could_push_below_0_is_still_refused() =>
        Assert.Contains(
            "outside the range",
            ModelAveraging.Optimize(Binomial("a + b * x", Link.Identity, 1, ("a", 0), ("b", 0.5)).Build()).Messages()
        );

    /// <summary>The values are from mpmath at 400 digits.</summary>
    [Theory, Trait("Requirement", "R50")]
    [InlineData(0.5, -27.3961283121694)]
    [InlineData(99, -19.8429622001849)]
    [InlineData(100, -19.8422184596883)]
    [InlineData(1e4, -19.8298657074589)]
    [InlineData(1e8, -19.8306401984503)]
    [InlineData(1e12, -19.8306402771923)]
    [InlineData(1e300, -19.8306402772001)]
    public void The_negative_binomial_likelihood_keeps_its_digits_for_any_dispersion(double k, double expected)
    {
        var definition = new StudyDefinition
        {
            Curve = "linear",
            Family = ResponseFamily.NegativeBinomial,
            Dispersion = k,
        };
        var fit = Trials.Fit(definition, [(0, 0), (0, 4), (0, 2), (0, 1), (1, 30), (1, 25), (1, 41), (1, 36)]).Ok();
        Assert.Equal(expected, fit.Candidates[0].LogLikelihood, 1e-10);
    }

    /// <summary>Each row has the limit at a = 2, and its slopes in a and b.</summary>
    [Theory, Trait("Requirement", "R51")]
    [InlineData("a + b * x * log(x)", 3, 2, 1, 0)]
    [InlineData("a + x^b * log(x)", 3, 2, 1, 0)]
    [InlineData("a + b * x^2 * x^-1", 3, 2, 1, 0)]
    [InlineData("(1 + a * x^b) / (1 + x^b)", -3, 2, 1, 0)]
    [InlineData("(1 + a * x^b) / (1 + x^b)", 3, 1, 0, 0)]
    [InlineData("(1 + a / x) / (1 + b / x)", 4, 0.5, 0.25, -0.125)]
    [InlineData("a * exp(b * log(x)) / (1 + exp(b * log(x)))", -1, 2, 1, 0)]
    [InlineData("a * plogis(3 * log(x) + b * log(x)^2)", 1, 2, 1, 0)]
    [InlineData("a * plogis(b / x^2 - 1 / x)", 1, 2, 1, 0)]
    [InlineData("a * plogis(0 * log(x)) + b", 1, 2, 0.5, 1)]
    public void An_indeterminate_form_at_dose_0_has_its_limit(string text, double b, double value, double inA, double inB)
    {
        var formula = LimitAtZero.Of(Read(text));
        foreach (var found in new[] { DerivativeTests.ByDuals(formula, 0, 2, b), DerivativeTests.Symbolic(formula, 0, 2, b) })
            Assert.Equal([value, inA, inB], [found[0], found[2], found[3]]);
        Near.All(DerivativeTests.ByDuals(Read(text), 0.7, 2, b), DerivativeTests.Symbolic(formula, 0.7, 2, b), 1e-13);
    }

    [Theory, Trait("Requirement", "R51")]
    [InlineData("x * x^-1")]
    [InlineData("x * x^b")]
    [InlineData("a * log(x) + b * log(x)")]
    public void A_form_whose_limit_is_not_known_is_given_none(string text) =>
        Assert.Equal(double.NaN, DerivativeTests.ByDuals(LimitAtZero.Of(Read(text)), 0, 2, -1)[0]);

    [Fact, Trait("Requirement", "R51")]
    public void Responders_where_the_curve_allows_none_are_explained()
    {
        var study = new StudyDefinition { Curve = "a + b * log(x)", Family = ResponseFamily.Binomial }.Build();
        var data = Observations.FromGroups(study.Model, Trials.Totals(2, 3, 8, 12, 16, 19)).Ok();
        Assert.Contains("add a parameter for the background", ModelAveraging.Fit(study, data).Messages());
    }

    [Fact, Trait("Requirement", "R51")]
    public void A_slope_that_the_control_group_keeps_from_reversing_is_warned_of()
    {
        var definition = new StudyDefinition { Curve = "a + b * log(x)", Family = ResponseFamily.Binomial };
        Assert.Contains("would reverse its slope", Trials.Fit(definition, Trials.Totals(0, 12, 11, 10, 10, 9)).Said());
        Assert.DoesNotContain("would reverse", Trials.Fit(definition, Trials.Totals(0, 9, 10, 10, 11, 12)).Said());
    }

    [Theory, Trait("Requirement", "R20")]
    [InlineData(2, false)]
    [InlineData(60, true)]
    public void A_variance_that_all_but_vanishes_at_a_dose_is_recognised(double power, bool isSpike)
    {
        var model = new StudyDefinition { Curve = "a * x", VarianceFormula = "mean^p" }
            .Build()
            .Model;
        Assert.Equal(isSpike, Degeneracy.HasSpike(new(model, [1, power]), Arm.At([0.1, 1])));
    }

    /// <summary>A pole near dose 37 would fit the two outlying groups exactly.</summary>
    [Fact, Trait("Requirement", "R52")]
    public void The_search_over_signs_takes_no_pole()
    {
        var rows = Trials.Rows(
            dose =>
                Trials.Emax(dose)
                + dose switch
                {
                    25 => 1.5,
                    50 => -1.5,
                    _ => 0,
                },
            0.1
        );
        var fit = Trials.Fit(new() { Curve = "e0 + emax * x / (ed50 + x)" }, rows).Ok();
        Assert.True(fit.Candidates[0].Parameter("ed50").Value > -10, fit.Said());
    }

    [Fact, Trait("Requirement", "R51")]
    public void A_mean_that_is_infinite_at_dose_0_is_still_refused() =>
        Assert.Contains("undefined", Trials.Fit(new() { Curve = "a + b * log(x)" }, Trials.Rows(Trials.Emax, 0.1)).Messages());

    [Theory, Trait("Requirement", "R53"), Trait("Requirement", "R12")]
    [InlineData("max(x - a, 0)", 1, 1, -1, 0)]
    [InlineData("pmax(a, x, b)", 5, 0, 0, 1)]
    [InlineData("min(x , a * b)", 3, 1, 0, 0)]
    [InlineData("-pmin(b, max(a, 1))^2", -4, 0, -4, 0)]
    [InlineData("max(x, b - a)", 3, 0.5, -0.5, 0.5)]
    public void Min_and_max_have_the_slopes_of_their_winner(string text, double value, double inX, double inA, double inB)
    {
        Assert.Equal([value, inX, inA, inB], DerivativeTests.ByDuals(Read(text), 3, 2, 5));
        Assert.Equal([value, inX, inA, inB], DerivativeTests.Symbolic(Read(text), 3, 2, 5));
    }

    [Theory, Trait("Requirement", "R53")]
    [InlineData("max(x)", "two or more arguments")]
    [InlineData("max(x,)", "syntax error")]
    [InlineData("log(x, 2)", "unexpected \",\"")]
    public void A_wrong_number_of_arguments_is_named(string text, string said) =>
        Assert.Contains(said, FormulaParser.Parse(text, "key").Messages());

    /// <summary>The gradients are (1, 0, 0) at 0, (1, 4, 0) just below the kink and (1, 4, 1) above it, so det J = 16/27.</summary>
    [Fact, Trait("Requirement", "R53")]
    public void A_design_finds_the_side_of_a_kink()
    {
        var result = (Local("a + b * min(x, e)", 0, 10, ("a", 1), ("b", 1), ("e", 4)) with { Criterion = CriterionKind.D })
            .Build()
            .Optimized();
        Assert.Equal(StopReason.ConditionMet, result.StopReason);
        Expect.Close(Math.Cbrt(27.0 / 16), result.Criterion.Value, 1e-8);
        Assert.Contains(result.Warnings.ToArray(), warning => warning.Contains("kink", StringComparison.Ordinal));
    }

    /// <summary>The area is 10a + b (10e − e²/2). The second kink lies too near the edge of a panel for any node to see it.</summary>
    [Theory, Trait("Requirement", "R53"), Trait("Requirement", "R07")]
    [InlineData(4.1)]
    [InlineData(5.001)]
    public void The_area_under_a_kink_keeps_its_digits(double e)
    {
        var study = (
            Local("a + b * min(x, e)", 0, 10, ("a", 1), ("b", 2), ("e", e)) with
            {
                Target = new AreaUnderCurve(),
            }
        ).Build();
        var scenario = new Scenario(study, study.Prior.Atoms(study.Prior.RuleWith(1)), new(Arm.At([0, 3, 10]), [0.3, 0.3, 0.4]));
        Near.All([10, (10 * e) - (e * e / 2), 2 * (10 - e)], scenario.C, 1e-11);
        Expect.Close(scenario.Value, scenario.MeanKernel().Value(scenario.Design), 1e-10);
    }

    /// <summary>A miss of 0.01 in ℓ moves an AIC weight by at most 1% of itself.</summary>
    [Theory, Trait("Requirement", "R50"), Trait("Requirement", "R51"), Trait("Requirement", "R53")]
    [InlineData("b * log(x / e)", Link.Probit, 1)]
    [InlineData("b * log(x / e)", Link.Logit, -1.5)]
    [InlineData("1 - exp(-(x / e)^b)", Link.Identity, 1.5)]
    [InlineData("0.1 + 0.9 * (1 - exp(-(x / e)^b))", Link.Identity, 1.5)]
    [InlineData("-2 + b * max(x - e, 0)", Link.Logit, 0.15)]
    [InlineData("1 - exp(-b * max(x - e, 0))", Link.Identity, 0.1)]
    public void Simulated_trials_reach_the_maximum_that_a_fit_reaches(string curve, Link link, double b)
    {
        const int Count = 60;
        var study = Binomial(curve, link, 400, ("b", b), ("e", 10)).Build();
        var truth = new Truth(new(study.Model, study.Curves[0].Prior.Centre()), target: 0, weight: 1);
        var data = new TrialData(Arm.At([0, 3, 6, 10, 15, 25, 400]), [30, 30, 30, 30, 30, 30, 30], Count);
        var sampler = truth.Sampler(data.Arms, data.Sizes);
        for (var trial = 0; trial < Count; trial++)
            sampler.Draw(new(1, 0, trial), data.Means.AsSpan(trial * data.Groups), data.Squares.AsSpan(trial * data.Groups));
        var models = CompiledCandidate.Of(study.CandidateModels());
        var grids = ProfileGrid.For(models, data.Arms, data.Sizes, [.. data.Arms.Select(truth.Curve.MeanAt)], FitEffort.Quick);
        var quick = new Fitter(models, grids, Likelihood.Of(study.Model.Family, data), FitEffort.Quick);
        quick.Fit(null, default);
        double Gap(int trial)
        {
            var single = new TrialData(data.Arms, data.Sizes, 1);
            data.Means.AsSpan(trial * data.Groups, data.Groups).CopyTo(single.Means);
            return DataFit.Fit(models, single, default).LogLikelihood(0, 0) - quick.LogLikelihood(0, trial);
        }

        double[] gaps = [.. Enumerable.Range(0, Count).Select(Gap)];
        Assert.True(gaps.Min() > -1e-6, $"A quick fit was better by {-gaps.Min()}.");
        Assert.InRange(gaps.Count(gap => gap > 0.01), 0, 1);
        Assert.All(quick.Fits[0].Converged, Assert.True);
    }

    /// <summary>With so many subjects the asymptotic error is right, and a control group changes it only by its share.</summary>
    [Fact, Trait("Requirement", "R51"), Trait("Requirement", "R22")]
    public void A_simulation_with_a_control_group_has_the_asymptotic_error()
    {
        var definition = Binomial("b * log(x / e)", Link.Logit, 100, ("b", 2), ("e", 10)) with
        {
            SampleSize = 30_000,
            Criterion = CriterionKind.Mse,
            Target = new TargetFormula("log(e)"),
            Designs = [new("three", new ApproximateDesign(Arm.At([0, 5, 20]), [1 / 3.0, 1 / 3.0, 1 / 3.0]))],
        };
        var cell = ModelAveraging.Simulate(definition.Build()).Ok().Cells[0];
        var expected = 1 / (20_000 * 0.2 * 0.8 * 2 * 2);
        Assert.Equal(0, cell.Failed);
        Expect.Close(expected, cell.PredictedMse.Present(), 1e-9);
        Assert.Equal(expected, cell.Mse.Present(), 4 * cell.MseStandardError.Present());
    }

    private static StudyDefinition Binomial(
        string curve,
        Link link,
        double top,
        params (string Name, double Value)[] parameters
    ) =>
        Local(curve, 0, top, parameters) with
        {
            Family = ResponseFamily.Binomial,
            Link = link,
            Variance = null,
            Criterion = CriterionKind.D,
        };

    private static Formula Read(string text) => FormulaParser.Parse(text, "key").Ok();
}
