using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Theory.Line;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R05")]
public class BayesianTests
{
    private static readonly double[] Doses = [0, 0.7, 4];

    [Theory, Trait("Requirement", "R06")]
    [InlineData(2)]
    [InlineData(70)]
    public void The_criterion_and_its_sensitivity_are_means_over_the_prior(int atoms)
    {
        var prior = Deviations([.. Enumerable.Range(1, atoms).Select(j => 1.0 / j)]);
        double Average(Func<double, double> ofDelta) =>
            prior.Atoms.ToArray().Sum(atom => atom.Weight * ofDelta(10 * atom.Deviation[0]));
        var (criterion, bias2) = (
            Bayesian.Criterion(Line.Study, prior, Design).Ok(),
            Average(delta => Bias(delta) * Bias(delta))
        );
        Near.All(
            [bias2 + Variance(), bias2, Variance()],
            [criterion.Value, criterion.Bias2.Present(), criterion.Variance.Present()]
        );
        Near.All(
            Doses.Select(x => Average(delta => Sensitivity(x, delta))),
            Bayesian.Sensitivity(Line.Study, prior, Design, Doses).Ok()
        );
    }

    [Fact]
    public void The_root_mean_squared_error_and_its_parts_are_those_of_all_the_subjects()
    {
        var criterion = new CriterionValue
        {
            Value = 100,
            Bias2 = 36,
            Variance = 64,
            Subjects = 4,
        };
        Assert.Equal([5, 3, 4], [criterion.RootMse, criterion.RootBias2, criterion.RootVariance]);
        var determinant = criterion with { Bias2 = default, Variance = default };
        Assert.Equal([null, null, null], [determinant.RootMse, determinant.RootBias2, determinant.RootVariance]);
    }

    [Fact]
    public void Each_atom_keeps_its_own_gradient_of_the_target()
    {
        var study = (Definition with { Target = new TargetFormula("a * b") }).Build();
        var gradients = new TargetGradients(study.Experiment, new([new([1, 2], [0], 1), new([3, 4], [0], 1)]));
        Assert.Equal([4, 3, 2, 1, 4, 3], [.. gradients.At(1).Ok(), .. gradients.At(0).Ok(), .. gradients.At(1).Ok()]);
    }

    [Fact, Trait("Requirement", "R09")]
    public void Allocated_subjects_join_the_design_and_count_in_N_but_do_not_move()
    {
        var study = (Definition with { SampleSize = 75, Allocated = new(Arm.At([0]), [25]) }).Build();
        var evaluation = CompiledStudy
            .Of(study)
            .Under(Deviations(0.7))
            .Theory(new(Arm.At([2, 4]), [1, 2]), Arm.At(Doses), Serial)
            .Ok();
        var value = (Bias(7) * Bias(7)) + Variance();
        Expect.Close(value, evaluation.Criterion.Value, 1e-13);
        Near.All(Doses.Select(x => 0.75 * Sensitivity(x, 7) / value), evaluation.Descent);
    }

    [Fact, Trait("Requirement", "R06")]
    public void D_optimality_takes_the_geometric_mean_and_has_no_bias_or_variance()
    {
        // For a + b²x, det J = (2b)² v / σ⁴, and tr J⁻¹J(x) = 1 + (x − m)² / v whatever b is.
        var study = (Definition with { Curve = "a + b^2 * x", Criterion = CriterionKind.D }).Build();
        Prior prior = new([new([1, 1], [0], 0.75), new([1, 16], [0], 0.25)]);
        var (criterion, value) = (Bayesian.Criterion(study, prior, Design).Ok(), Sigma2 / (2 * 2 * Math.Sqrt(Spread)));
        Expect.Close(value, criterion.Value, 1e-13);
        Assert.True(criterion.Bias2.IsNone && criterion.Variance.IsNone);
        Near.All(
            Doses.Select(x => value * ((Math.Pow(x - Mean, 2) / Spread) - 1) / 2),
            Bayesian.Sensitivity(study, prior, Design, Doses).Ok()
        );
    }

    [Fact, Trait("Requirement", "R18")]
    public void Optimal_weights_balance_the_mean_squared_bias_against_the_variance()
    {
        // Φ = σ² + (t − m)² ((1 − g)² Eδ² + g² σ² / v) is least at g = Eδ² / (Eδ² + σ² / v).
        const double MeanSquare = (4 + (2 * 1)) / 3.0,
            Best = MeanSquare / (MeanSquare + (Sigma2 / Spread));
        var study = (Definition with { Estimator = Estimator.OptimalWeights }).Build();
        var assessment = CompiledStudy.Of(study).Under(Deviations(0.2, -0.1)).Evaluate(new(Design), Serial).Ok();
        Near.All([1 - Best, Best], assessment.OptimalWeights!.Weights, 1e-9);
        Expect.Close((MeanSquare * Math.Pow(Bias(1, Best), 2)) + Variance(Best), assessment.Criterion.Value, 1e-12);
    }

    [Fact, Trait("Requirement", "R26")]
    public void Choosing_weights_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            CompiledStudy
                .Of((Definition with { Estimator = Estimator.OptimalWeights }).Build())
                .Under(Deviations(1))
                .RiskOf(Design, new() { Cancellation = new(canceled: true) })
        );

    [Theory, Trait("Requirement", "R33")]
    [InlineData(CriterionKind.Mse, Estimator.Fixed, "the candidate \"sloped\"")]
    [InlineData(CriterionKind.Mse, Estimator.OptimalWeights, "the candidate \"sloped\"")]
    [InlineData(CriterionKind.D, Estimator.Fixed, "the wide model")]
    public void A_design_with_too_few_doses_names_what_it_cannot_fit(CriterionKind kind, Estimator estimator, string what) =>
        Assert.Equal(
            $"design: cannot fit {what}: its information matrix is singular",
            Bayesian
                .Criterion(
                    (Definition with { Criterion = kind, Estimator = estimator }).Build(),
                    Deviations(1, 2),
                    new(Arm.At([2]), [1])
                )
                .Messages()
        );

    [Fact, Trait("Requirement", "R27")]
    public void What_has_no_Bayesian_criterion_is_refused()
    {
        static string Refusal(StudyDefinition definition, Prior prior) =>
            Bayesian.Criterion(definition.Build(), prior, Design).Messages();
        Assert.Equal(
            "criterion.over_prior: \"maximin\" is not a mean over the prior; evaluate the study instead",
            Refusal(Definition with { OverPrior = OverPrior.Maximin }, Deviations(1))
        );
        Assert.Equal("prior: each atom needs values for a, b, and 1 deviation", Refusal(Definition, Point(1, 0)));
        Assert.StartsWith("prior: each atom needs", Refusal(Definition, new([new([1], [1], 1)])));
        Assert.StartsWith("n: is missing", Refusal(Definition with { SampleSize = null }, Deviations(1)));
        Assert.StartsWith(
            "target: the criterion is zero or overflows",
            Refusal(Definition with { Target = new Effect(0) }, Deviations(1))
        );
        Assert.StartsWith("target: the criterion is zero or overflows", Refusal(Definition, Deviations(1e200)));
    }

    [Fact, Trait("Requirement", "R19")]
    public void Maximin_efficiencies_compare_each_atom_with_its_own_optimum()
    {
        var maximin = new Maximin(PriorMean.Arithmetic, [4, 10], [2, 8], [0.25, 0.75]);
        Near.All(
            [0.5, 0.8, 0.25, 0.75, 0.5],
            [.. maximin.Efficiencies, .. maximin.LeastFavourablePrior, maximin.WorstEfficiency]
        );
        Expect.Close(7.5 / 8.5 * Math.Log(1.6), maximin.Gap, 1e-14);
        var ofD = new Maximin(PriorMean.Geometric, [4, 10, 3], [2, 8, 3], [0.2, 0.7, 0.1]);
        Expect.Close((0.7 * Math.Log(1.6)) + (0.1 * Math.Log(2)), ofD.Gap, 1e-14);
    }

    /// <summary>A large prior goes to the threads in blocks of 16 atoms, and a small one atom by atom.</summary>
    [Theory, Trait("Requirement", "R26")]
    [InlineData(2, 2)]
    [InlineData(64, 64)]
    [InlineData(65, 5)]
    public void Progress_is_reported_after_each_block_of_atoms(int atoms, int blocks)
    {
        var progress = new Reported();
        CompiledStudy
            .Of(Line.Study)
            .Under(Deviations(new double[atoms]))
            .Theory(Design, [], Serial with { Progress = progress })
            .Ok();
        Assert.Equal(
            Enumerable.Range(1, blocks).Select(done => ("Confirming by the literal formulas", (double)done / blocks)),
            progress
        );
    }

    private sealed class Reported : List<(string, double)>, IProgress<(string, double)>
    {
        public void Report((string, double) value) => Add(value);
    }
}
