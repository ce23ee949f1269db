using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R02")]
public class InformationProperties
{
    private const int MostParts = 3;

    /// <summary>Enough for every part of every dose to have a value of its own.</summary>
    private const int AllParts = MostParts * AnyDesign.MostPoints;

    [Seeded(60)]
    public Property J_is_symmetric_and_positive_semi_definite_even_on_one_dose() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            AnyScenario.Dose,
            (scenario, dose) =>
            {
                foreach (var j in new[] { scenario.J, scenario.Towards(dose, 1).J })
                {
                    Near.All(j.Enumerate(), j.Transpose().Enumerate(), 1e-15 * j.Trace());
                    Assert.All(j.Evd(Symmetricity.Symmetric).EigenValues, root => Assert.True(root.Real > -1e-14 * j.Trace()));
                }
            }
        );

    [Seeded(60)]
    public Property J_is_linear_in_the_design() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            AnyScenario.Dose,
            Any.Number(0, 1, simplest: 0.5),
            (scenario, dose, share) =>
            {
                var atDose = Fisher.AtDose(scenario.Model, scenario.Atom.Parameters, dose).Ok();
                var mixed = ((1 - share) * scenario.J) + (share * atDose);
                Near.All(mixed.Enumerate(), scenario.Towards(dose, share).J.Enumerate(), 1e-14 * mixed.Trace());
            }
        );

    [Seeded(40), Trait("Requirement", "R01")]
    public Property Reordering_or_splitting_support_points_changes_nothing() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            Weights.Between(1, MostParts).Cycle(AnyDesign.MostPoints),
            Any.Number(0, 1).Cycle(AllParts),
            (scenario, splits, ranks) =>
            {
                var design = scenario.Design;
                var parts =
                    from i in Enumerable.Range(0, design.Doses.Count)
                    from part in splits[i].Items
                    select (Dose: design.Doses[i], Share: part * design.Weights[i]);
                var shuffled = parts.Index().OrderBy(part => ranks[part.Index]).Select(part => part.Item).ToArray();
                var split = scenario.WithDesign(shuffled.Select(part => part.Dose), shuffled.Select(part => part.Share));
                Near.All(scenario.J.Enumerate(), split.J.Enumerate(), 1e-14 * scenario.J.Trace());
                Expect.Close(scenario.Value, split.Value, 1e-10);
            }
        );

    [Seeded(90)]
    public Property In_each_family_the_information_is_the_variance_of_the_score() =>
        Prop.ForAll(
            AnyScenario.OfEachResponse(ScenarioKind.FixedWeights),
            AnyScenario.Dose,
            (scenario, dose) =>
            {
                var values = scenario.Atom.Parameters.ToArray();
                var expected = VarianceOfScore(scenario.Study, values, dose);
                var information = Fisher.AtDose(scenario.Model, values, dose).Ok();
                Near.All(expected.Enumerate(), information.Enumerate(), 1e-8 * expected.Trace());
            }
        );

    [Seeded(80), Trait("Requirement", "R03")]
    public Property The_gradient_of_every_target_is_its_numerical_slope() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            scenario =>
            {
                // A steep first crossing is about to jump to another dose, and the step must not reach that far.
                var size = scenario.C.L1Norm();
                double Target(double[] values) => Estimand.Value(scenario.Study, values).Ok();
                Near.All(Slopes(Target, scenario.Atom.Parameters.ToArray(), 1e-4 / (1 + size)), scenario.C, 1e-7 * size);
            }
        );

    private static Vector<double> Slopes(Func<double[], double> f, double[] values, double relativeStep) =>
        Vector<double>.Build.Dense(
            values.Length,
            k => Near.Slope(step => f([.. values.Select((value, i) => i == k ? value + step : value)]), relativeStep * values[k])
        );

    private static Matrix<double> VarianceOfScore(Study study, double[] values, double dose)
    {
        var variance = Matrix<double>.Build.Dense(values.Length, values.Length);
        foreach (var (y, width) in Outcomes(study, values, dose))
        {
            var score = Slopes(moved => LogDensity(study, moved, dose, y), values, 1e-4);
            variance += width * Math.Exp(LogDensity(study, values, dose, y)) * score.OuterProduct(score);
        }

        return variance;
    }

    /// <summary>Enough outcomes to hold all but 1e-12 of the distribution, each with the width that it stands for.</summary>
    private static IEnumerable<(double Y, double Width)> Outcomes(Study study, double[] values, double dose)
    {
        var family = study.Definition.Family;
        if (family != ResponseFamily.Normal)
            return Enumerable.Range(0, family == ResponseFamily.Binomial ? 2 : 160).Select(y => ((double)y, 1.0));
        var mean = Mean(study, values, dose);
        var sd = Math.Sqrt(study.Model.VarianceAt(values, dose, mean));
        return Enumerable.Range(-18, 37).Select(i => (mean + (i * sd / 2), sd / 2));
    }

    private static double LogDensity(Study study, double[] values, double dose, double y)
    {
        var mean = Mean(study, values, dose);
        var dispersion = study.Definition.Dispersion ?? double.NaN;
        return study.Definition.Family switch
        {
            ResponseFamily.Normal => Normal.PDFLn(mean, Math.Sqrt(study.Model.VarianceAt(values, dose, mean)), y),
            ResponseFamily.Binomial => Bernoulli.PMFLn(mean, (int)y),
            ResponseFamily.Poisson => Poisson.PMFLn(mean, (int)y),
            _ => NegativeBinomial.PMFLn(dispersion, dispersion / (dispersion + mean), (int)y),
        };
    }

    private static double Mean(Study study, double[] values, double dose)
    {
        var eta = study.Model.CurveAt(values, dose);
        return study.Definition.Link switch
        {
            Link.Identity => eta,
            Link.Log => Math.Exp(eta),
            Link.Logit => Math.Exp(eta) / (1 + Math.Exp(eta)),
            Link.Probit => Normal.CDF(0, 1, eta),
            _ => 1 - Math.Exp(-Math.Exp(eta)),
        };
    }
}
