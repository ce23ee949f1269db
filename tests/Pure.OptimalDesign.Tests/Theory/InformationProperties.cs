using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R02")]
public class InformationProperties
{
    [Seeded(60)]
    public void J_is_symmetric_and_positive_semi_definite_even_on_one_dose(Random random)
    {
        var scenario = Scenario.Draw(random, Estimator.Fixed);
        foreach (var j in new[] { scenario.J, scenario.Towards(random.Between(0.2, 4), 1).J })
        {
            Near.All(j.Enumerate(), j.Transpose().Enumerate(), 1e-15 * j.Trace());
            Assert.All(j.Evd(Symmetricity.Symmetric).EigenValues, root => Assert.True(root.Real > -1e-14 * j.Trace()));
        }
    }

    [Seeded(60)]
    public void J_is_linear_in_the_design(Random random)
    {
        var (scenario, dose, share) = (Scenario.Draw(random, Estimator.Fixed), random.Between(0.2, 4), random.NextDouble());
        var mixed = ((1 - share) * scenario.J) + (share * Fisher.AtDose(scenario.Model, scenario.Atom.Parameters, dose).Ok());
        Near.All(mixed.Enumerate(), scenario.Towards(dose, share).J.Enumerate(), 1e-14 * mixed.Trace());
    }

    [Seeded(40), Trait("Requirement", "R01")]
    public void Reordering_or_splitting_support_points_changes_nothing(Random random)
    {
        var scenario = Scenario.Draw(random, Estimator.Fixed);
        var parts = scenario
            .Design.Doses.ToArray()
            .SelectMany(
                (dose, i) =>
                    random.Shares(random.Next(1, 4)).Select(part => (Dose: dose, Share: part * scenario.Design.Weights[i]))
            )
            .OrderBy(_ => random.Next())
            .ToArray();
        var split = scenario with
        {
            Design = ApproximateDesign.Create(parts.Select(part => part.Dose), parts.Select(part => part.Share)).Ok(),
        };
        Near.All(scenario.J.Enumerate(), split.J.Enumerate(), 1e-14 * scenario.J.Trace());
        Expect.Close(scenario.Value, split.Value, 1e-10);
    }

    [Seeded(10)]
    public void In_each_family_the_information_is_the_variance_of_the_score(Random random)
    {
        foreach (var response in Scenario.Responses)
        {
            var (scenario, dose) = (Scenario.Draw(random, Estimator.Fixed, response: response), random.Between(0.2, 4));
            var (model, values) = (scenario.Model, scenario.Atom.Parameters.ToArray());
            var expected = Matrix<double>.Build.Dense(model.Order, model.Order);
            foreach (var (y, width) in Outcomes(model, values, dose))
            {
                var score = Vector<double>.Build.Dense(
                    model.Order,
                    k =>
                        Near.Slope(
                            step => LogDensity(model, [.. values.Select((value, i) => i == k ? value + step : value)], dose, y),
                            1e-4 * values[k]
                        )
                );
                expected += width * Math.Exp(LogDensity(model, values, dose, y)) * score.OuterProduct(score);
            }

            Near.All(expected.Enumerate(), Fisher.AtDose(model, values, dose).Ok().Enumerate(), 1e-8 * expected.Trace());
        }
    }

    [Seeded(80), Trait("Requirement", "R03")]
    public void The_gradient_of_every_target_is_its_numerical_slope(Random random)
    {
        var scenario = Scenario.Draw(random, Estimator.Fixed);
        var (study, values) = (scenario.Study, scenario.Atom.Parameters.ToArray());
        var c = Estimand.Gradient(study, values).Ok();
        Near.All(
            values.Select(
                (value, k) =>
                    Near.Slope(
                        step => Estimand.Value(study, values.Select((other, i) => i == k ? other + step : other)).Ok(),
                        1e-4 * value
                    )
            ),
            c,
            1e-7 * c.L1Norm()
        );
    }

    /// <summary>Enough outcomes to hold all but 1e-12 of the distribution, each with the width that it stands for.</summary>
    private static IEnumerable<(double Y, double Width)> Outcomes(ResponseModel model, double[] values, double dose)
    {
        if (model.Family != ResponseFamily.Normal)
            return Enumerable.Range(0, model.Family == ResponseFamily.Binomial ? 2 : 160).Select(y => ((double)y, 1.0));
        var (mean, sd) = Moments(model, values, dose);
        return Enumerable.Range(-18, 37).Select(i => (mean + (i * sd / 2), sd / 2));
    }

    private static double LogDensity(ResponseModel model, double[] values, double dose, double y)
    {
        var (mean, sd) = Moments(model, values, dose);
        return model.Family switch
        {
            ResponseFamily.Normal => Normal.PDFLn(mean, sd, y),
            ResponseFamily.Binomial => Bernoulli.PMFLn(mean, (int)y),
            ResponseFamily.Poisson => Poisson.PMFLn(mean, (int)y),
            _ => NegativeBinomial.PMFLn(model.Dispersion, model.Dispersion / (model.Dispersion + mean), (int)y),
        };
    }

    private static (double Mean, double NormalSd) Moments(ResponseModel model, double[] values, double dose)
    {
        double Evaluate(Formula formula, double mean) =>
            Dual.Evaluate(
                formula,
                name =>
                    name == "x" ? dose
                    : name == "mean" ? mean
                    : values[model.IndexOf(name)]
            ).Value;
        var eta = Evaluate(model.Curve, 0);
        var mean = model.Link switch
        {
            Link.Identity => eta,
            Link.Log => Math.Exp(eta),
            Link.Logit => Math.Exp(eta) / (1 + Math.Exp(eta)),
            Link.Probit => Normal.CDF(0, 1, eta),
            _ => 1 - Math.Exp(-Math.Exp(eta)),
        };
        return (mean, Math.Sqrt(model.VarianceFormula is null ? model.Variance : Evaluate(model.VarianceFormula, mean)));
    }
}
