using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R55")]
public sealed class TargetCurvatureTests
{
    /// <summary>The curve has its peak at dose c.</summary>
    [Theory]
    [InlineData("kind = 'effect', at = 3", 1.5)]
    [InlineData("kind = 'prediction', at = 3, scale = 'response'", 1.5)]
    [InlineData("kind = 'auc'", 1.5)]
    [InlineData("kind = 'formula', formula = 'a * b^2 / c'", 1.5)]
    [InlineData("kind = 'target-dose', delta = 0.3", 1.5)]
    [InlineData("kind = 'ed', alpha = 0.4", 1.5)]
    [InlineData("kind = 'ed', alpha = 0.4, of = 'peak'", 1.5)]
    [InlineData("kind = 'ed', alpha = 0.4, of = 'peak'", 5)]
    public void The_second_derivatives_of_a_target_are_the_slopes_of_its_gradient(string target, double c)
    {
        var study = Samples.Parse(
            $"model = {{ curve = 'a^2 + exp(a * b) * x * exp(-x / c)', family = 'binomial' }}\ndoses.range = [0, 4]\ntarget = {{ {target} }}"
        );
        double[] values = [0.3, 0.7, c];
        double Slope(int i, int j) =>
            Near.Slope(
                step => Estimand.Gradient(study, values.Select((value, k) => k == j ? value + step : value)).Ok()[i],
                1e-3
            );
        var curvature = new TargetCurvature(study.Wide.Target!, values).At(Estimand.Of(study.Wide.Target!, values).Ok());
        Near.All(curvature.MapIndexed((i, j, _) => Slope(i, j)).Enumerate(), curvature.Enumerate(), 1e-7);
    }
}
