using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>Simulated trials are tested by a short cut, which must decide as the test of real data does.</summary>
[Trait("Requirement", "R65")]
public sealed class TrialTestTests
{
    private const int Size = 30;

    private static readonly double[] Doses = [0, 1, 2, 4];

    /// <summary>The effects run in fine steps across the critical value. A p-value this near the level is left to the lattices' error.</summary>
    [Theory]
    [InlineData(TestStudies.Normal, 0.05)]
    [InlineData(TestStudies.Poisson, 1.0 / Size)]
    public void A_trial_has_the_significant_shapes_that_its_data_would_have_with_the_clearest_first(string model, double step)
    {
        const double TooNear = 2e-3;
        var study = TestStudies.Emax(model);
        var test = TestOf(study, Size);
        var outcomes = new List<int>();
        foreach (var steps in Enumerable.Range(8, 17))
        {
            double[] means = [1, 1 + (3 * step), 1 + (steps * step), 1 + (steps * step)];
            var real = RealTest(study, means);
            if (real.Any(contrast => Math.Abs(contrast.PValue - 0.05) < TooNear))
                continue;
            string[] significant =
            [
                .. real.Where(contrast => contrast.PValue < 0.05)
                    .OrderByDescending(contrast => contrast.T.Present())
                    .Select(contrast => contrast.Name),
            ];
            var data = SecondOfBlock(means);
            Assert.Equal(significant, test.Significant(data, trial: 1).Select(shape => shape.Name));
            Assert.Equal(significant.Length > 0, test.Rejects(data, trial: 1));
            outcomes.Add(significant.Length);
        }

        Assert.Empty(Enumerable.Except([0, 2, 3], outcomes));
    }

    [Theory]
    [InlineData(TestStudies.Normal, 1)]
    [InlineData(TestStudies.Uneven, Size)]
    public void A_trial_without_a_variance_never_rejects(string model, int size) =>
        Assert.False(TestOf(TestStudies.Emax(model), size).Rejects(SecondOfBlock([0, 5, 6, 7], size, sd: 0), trial: 1));

    private static TrialTest TestOf(Study study, int size) =>
        new(study.Planned(), new(Arm.At(Doses), Array.ConvertAll(Doses, _ => size)));

    private static TestedContrast[] RealTest(Study study, double[] means)
    {
        var data = Observations
            .FromGroups(study.Model, Doses.Zip(means, (dose, mean) => new GroupSummary(dose, Size, mean, Sd: 1)))
            .Ok();
        return DataTest.Of(study, data).Ok().Test.Present().Contrasts.ToArray();
    }

    private static TrialData SecondOfBlock(double[] means, int size = Size, double sd = 1)
    {
        var data = new TrialData(Arm.At(Doses), Array.ConvertAll(Doses, _ => (double)size), capacity: 2);
        means.CopyTo(data.Means, Doses.Length);
        Array.Fill(data.Squares, (size - 1) * sd * sd);
        return data;
    }
}
