using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Theory.Line;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R09")]
public class DescentScanTests
{
    /// <summary>For one parameter, d is highest where the curve's derivative in it is largest.</summary>
    private static readonly StudyDefinition Decay = new()
    {
        SampleSize = 10,
        Curve = "exp(-k * (x - 1))",
        Variance = 1,
        DoseRange = new(1, 9),
        Criterion = CriterionKind.D,
    };

    [Theory]
    [InlineData(0.3)]
    [InlineData(3e5)]
    public void The_peak_is_found_between_grid_points_however_near_the_low_end(double rate) =>
        Expect.Close(1 / rate, Peak(Decay, Point(rate), new(Arm.At([1 + (2 / rate)]), [1])) - 1, 1e-4);

    [Fact]
    public void Among_levels_the_peak_is_a_level() =>
        Assert.Equal(5, Peak(Decay with { DoseRange = null, DoseLevels = [1, 2, 5, 9] }, Point(0.3), new(Arm.At([2]), [1])));

    [Fact]
    public void A_narrow_peak_between_close_support_points_is_found() =>
        Expect.Close(
            5.0131,
            Peak(
                Decay with
                {
                    Curve = "k * (exp(-((x - 5.0131) / 0.0005)^2) + x / 100)",
                },
                Point(1),
                new(Arm.At([3, 5.01, 5.018]), [1, 1, 1])
            ),
            1e-6
        );

    [Fact]
    public void The_peak_of_a_Bayesian_criterion_is_that_of_d_pi()
    {
        var definition = Decay with
        {
            Curve = "a * exp(-k * (x - 1))",
            Criterion = CriterionKind.Mse,
            Target = new Prediction(3),
        };
        var (prior, design) = (
            new Prior([new([1, 0.3], [], 0.8), new([3, 0.6], [], 0.2)]),
            new ApproximateDesign(Arm.At([1, 8]), [1, 1])
        );
        var peak = Peak(definition, prior, design);
        var d = Bayesian
            .Sensitivity(definition.Build(), prior, design, [peak, peak - 1e-3, peak + 1e-3, 1, 2, 3, 4, 5, 7, 9])
            .Ok()
            .ToArray();
        Assert.Equal(d.Max(), d[0]);
    }

    [Fact]
    public void A_parameter_that_no_candidate_estimates_need_not_be_informed() =>
        Assert.Equal(
            9,
            Peak(
                Decay with
                {
                    Curve = "a * x + b * (x - 2)",
                    Criterion = CriterionKind.Mse,
                    Target = new Prediction(2),
                    Optional = [new("b", 0)],
                    Candidates = [new("narrow", [], 1)],
                },
                Deviations(0),
                new(Arm.At([2]), [1])
            )
        );

    [Fact]
    public void A_dose_without_information_becomes_the_peak() =>
        Assert.InRange(Peak(Decay with { Curve = "k * sqrt(6 - x)" }, Point(1), new(Arm.At([2]), [1])), 6, 9);

    private static double Peak(StudyDefinition definition, Prior prior, ApproximateDesign design) =>
        CompiledStudy.Of(definition.Build()).Under(prior).Peak(design, Serial).Ok().Dose;
}
