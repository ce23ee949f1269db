using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Tests.Manual;

/// <summary>The C# examples of the manual, compiled and run. <see cref="ManualTests"/> holds the pages to them.</summary>
[Trait("Requirement", "R34")]
public sealed class LibraryExamples
{
    [Fact]
    public void From_a_study_file()
    {
        var text = Examples.Edited("ed");

        Either<Error, OptimalDesign> result =
            from study in StudyFile.Parse(text)
            from optimum in ModelAveraging.Optimize(study)
            from design in ModelAveraging.CheckFiniteSample(optimum)
            select design;

        string summary = result.Match(
            Right: design => string.Join(", ", design.Counts.Counts),
            Left: error => string.Join("\n", Problem.In(error).Select(problem => problem.Message))
        );

        Assert.Equal("16, 21, 30, 41, 42", summary);
        Assert.Equal(FiniteSampleVerdict.Better, result.Ok().FiniteSample.Present().Verdict);
    }

    [Fact]
    public void Without_a_file()
    {
        var definition = new StudyDefinition
        {
            SampleSize = 150,
            Curve = "sigmoid-emax",
            Variance = 4.5,
            DoseRange = new Interval(0, 8),
            Target = new EffectiveDose(0.6),
            Optional = [new("e0", FixedAt: 0, Marginal.Point(0.1)), new("h", FixedAt: 1, Marginal.Point(1))],
            Prior = new Dictionary<string, Marginal>
            {
                ["emax"] = Marginal.Point(1.81),
                ["ed50"] = Marginal.Discrete([0.79, 1.79, 2.79]),
                ["h"] = Marginal.Discrete([1, 2, 3]),
            },
        };
        var result = Study.Create(definition).Bind(study => ModelAveraging.Optimize(study));

        Expect.Close(145.362311, result.Ok().Criterion.Value, 1e-8);
    }

    [Fact]
    public void The_papers_formulas_one_by_one()
    {
        var study = Examples.Load("ed");

        double[] parameters = [1.81, 0.79, 0, 1]; // in the order of study.Model.Parameters: emax, ed50, e0, h
        var delta = Math.Sqrt(150) * MathNet.Numerics.LinearAlgebra.CreateVector.Dense([0.1, 1]);
        var local =
            from design in ApproximateDesign.Create([0, 1, 2, 4, 8])
            from wide in Fisher.OfDesign(study.Model, parameters, design)
            from information in Information.Create(wide, study.Candidates)
            from c in Estimand.Gradient(study, parameters)
            from atDose in Fisher.AtDose(study.Model, parameters, dose: 0.5)
            select (
                Phi: Asymptotics.LocalCriterion(information, c, delta),
                D: Derivatives.Sensitivity(information, atDose, c, delta)
            );

        var (prior, same) = (
            Prior.Create([new PriorAtom(parameters, [0.1, 1], 1)]).Ok(),
            ApproximateDesign.Create([0, 1, 2, 4, 8]).Ok()
        );
        Assert.Equal(["emax", "ed50", "e0", "h"], study.Model.Parameters.ToArray());
        Expect.Close(Bayesian.Criterion(study, prior, same).Ok().Value, local.Ok().Phi, 1e-12);
        Expect.Close(Bayesian.Sensitivity(study, prior, same, [0.5]).Ok()[0], local.Ok().D, 1e-12);
    }

    /// <summary>The line tends to 2 at dose 1 and the square to 1, so the bias is 1/2. The average is ȳ(0)/4 + 3ȳ(2)/8.</summary>
    [Fact]
    public void Separate_curves()
    {
        var definition = new StudyDefinition
        {
            SampleSize = 100,
            Variance = 1,
            DoseRange = new Interval(0, 2),
            Target = new Prediction(At: 1),
            Curves = [new("line", "linear"), new("square", "b * x^2")],
        };
        var phi =
            from study in Study.Create(definition)
            from prior in Prior.Create([new PriorAtom([1], [], weight: 1) { Curve = "square" }])
            from design in ApproximateDesign.Create([0, 2])
            from criterion in Bayesian.Criterion(study, prior, design)
            select criterion.Value;

        Expect.Close((100 * 0.25) + (2 * ((1.0 / 16) + (9.0 / 64))), phi.Ok(), 1e-9);
    }

    [Fact]
    public void Qualifying_an_installation()
    {
        bool isQualified = Qualification.Run().Match(Right: checks => checks.ForAll(check => check.Passed), Left: _ => false);

        Assert.True(isQualified);
    }

    [Fact]
    public void Covariates_and_estimates()
    {
        var study = Examples.Load("ed");

        var baseline = Covariate.Number("baseline", [5, 7, 6, 9, 4, 8, 6, 7]);
        var sex = Covariate.Factor("sex", ["F", "M", "M", "F", "F", "M", "F", "M"]);
        double[] responses = [2.4, 3.6, 3.7, 5.1, 3.3, 5.4, 4.7, 5.2];
        var adjusted = Observations.FromRows(study.Model, [0, 0, 1, 1, 3, 3, 8, 8], responses, [baseline, sex]);

        double[] errors = [0.11, 0.14, 0.15, 0.15];
        var supplied = Observations.FromEstimates(study.Model, [0, 1, 3, 8], [0.1, 0.9, 1.4, 1.7], errors, false);

        Assert.Equal(8, adjusted.Ok().Count);
        Assert.Equal(4, ModelAveraging.Fit(study, supplied.Ok()).Ok().Curve.Count);
    }

    [Fact]
    public void A_part_of_a_data_file()
    {
        var study = Examples.Load("ed");
        var path = Files.FileCasesTests.Cases.PathOf("two-compounds.csv");

        var selection = new DataSelection { Response = "response", Where = [("compound", "A")] };
        var read =
            from data in DataFile.Read(path, study.Model, selection)
            select (data.Count, Rows: data.Source.Match(source => source.Rows, 0));

        Assert.Equal((6, 6), read.Ok());
    }

    [Fact]
    public void Factors()
    {
        var twice = FactorValues.None.With("regimen", "twice");
        var regimens = Study.Create(
            new StudyDefinition
            {
                SampleSize = 200,
                Curve = "emax",
                By = new Dictionary<string, string> { ["ed50"] = "regimen" },
                Variance = 1,
                DoseRange = new(0, 100),
                Factors = [new("regimen") { Categories = ["once", "twice"] }],
                Target = new EffectiveDose(0.5) { Where = twice },
                Prior = new Dictionary<string, Marginal>
                {
                    ["e0"] = Marginal.Point(0),
                    ["emax"] = Marginal.Point(1),
                    ["ed50"] = Marginal.Uniform(5, 40),
                },
            }
        );

        var arms = regimens.Bind(study => ModelAveraging.Optimize(study)).Map(optimal => optimal.Design.Factors);

        Assert.Contains(twice, arms.Ok().ToArray());
    }

    [Fact]
    public void A_fit_and_the_next_stage()
    {
        var study = Examples.Load("ed");

        GroupSummary[] groups = [new(0, 10, 0.1, 2.0), new(1, 10, 0.6, 2.2), new(3, 10, 1.4, 1.9), new(8, 10, 1.8, 2.1)];
        var next =
            from data in Observations.FromGroups(study.Model, groups)
            from fit in ModelAveraging.Fit(study, data)
            from design in ModelAveraging.OptimizeNextStage(study, data)
            select (fit.Estimates, design.Counts);

        Assert.Equal((3, 150), (next.Ok().Estimates.Count, next.Ok().Counts.Total));
    }
}
