using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Reports;
using Seed = FsCheck.DoNotSize<int>;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>No unit, origin or sign of measurement may change what data say. Few doses and steep truths put many fits on a bound.</summary>
[Trait("Requirement", "R88")]
public sealed class InvarianceTests
{
    /// <summary>As a share of the interval's width.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>A logistic curve with a smaller delta fits into the widest gap between the doses.</summary>
    private const double StepWidth = 4.5;

    private static readonly double[] Doses = [0, 18.8, 37.5, 75, 150];

    private static readonly string[] Curves = ["linear", "emax", "quadratic", "exponential", "logistic", "sigmoid-emax"];

    private static readonly Units Same = new(Dose: 1, Scale: 1, Shift: 0);

    [Seeded(18)]
    public void Estimates_and_limits_follow_a_change_of_units(Seed drawn) => Assert.Empty(Faults(drawn.Item));

    private static IEnumerable<string> Faults(int seed)
    {
        var random = new RandomStream(seed, 7, 0);
        int Pick(int count) => (int)(count * random.NextDouble());
        var (ed50, slope, noise) = (
            10 + (120 * random.NextDouble()),
            1 + (7 * random.NextDouble()),
            0.03 + (0.15 * random.NextDouble())
        );
        var means = Array.ConvertAll(Doses, dose => (1 / (1 + Math.Pow(ed50 / dose, slope))) + (noise * random.NextNormal()));
        string[] curves = [.. new[] { Pick(Curves.Length), 4 + Pick(2) }.Distinct().Select(i => Curves[i])];
        var kind = Pick(6);

        // The target in some units, and what its value then is in those of the data.
        (string Target, Func<double, double> Back) TargetIn(Units to) =>
            kind switch
            {
                0 => ("kind = 'auc'", area => ((area / to.Dose) - (to.Shift * Doses[^1])) / to.Scale),
                1 => ("kind = 'ed', alpha = 0.5", dose => dose / to.Dose),
                2 => ($"kind = 'target-dose', delta = {Words.Number(0.25 * to.Scale, 15)}", dose => dose / to.Dose),
                3 => ($"kind = 'response-dose', level = {Words.Number(to.Of(0.5), 15)}", dose => dose / to.Dose),
                4 => ($"kind = 'effect', at = {Words.Number(100 * to.Dose, 15)}", effect => effect / to.Scale),
                _ => ($"kind = 'prediction', at = {Words.Number(100 * to.Dose, 15)}", mean => (mean - to.Shift) / to.Scale),
            };

        double[] Headline(Units to)
        {
            var (target, back) = TargetIn(to);
            var study = Samples.Parse(
                $"target = {{ {target} }}\n" + string.Concat(curves.Select(curve => $"curves.{curve}.curve = '{curve}'\n"))
            );
            var sd = 5 * noise * Math.Abs(to.Scale);
            var fit = Trials.Fit(study, Doses.Select((dose, i) => new GroupSummary(to.Dose * dose, 25, to.Of(means[i]), sd)));
            var (low, high) = fit.Headline.Interval.Present().Limits;
            double[] limits = [.. new[] { back(low), back(high) }.Order()];

            // A step that lies wholly between two doses fits equally well anywhere there, so rounding decides its estimate.
            var isStep = fit
                .Candidates.ToArray()
                .Any(one => one.Candidate.Name == "logistic" && one.Parameter("delta").Value < StepWidth * to.Dose);
            return isStep ? limits : [.. limits, fit.Headline.Estimate.Match(one => back(one.Value), () => -1)];
        }

        var expected = Headline(Same);
        Units[] changes =
        [
            Same with
            {
                Shift = 10,
            },
            Same with
            {
                Scale = -1,
            },
            Same with
            {
                Scale = 250,
                Shift = -1000,
            },
            Same with
            {
                Dose = 0.02,
            },
        ];
        return (
            from units in changes
            let actual = Headline(units)
            where
                !expected
                    .Zip(actual, (a, b) => Math.Abs(a - b) <= Tolerance * (expected[1] - expected[0]))
                    .All(isClose => isClose)
            select $"{seed} {TargetIn(Same).Target} of {string.Join(", ", curves)} in {units}: {string.Join(", ", actual)} for {string.Join(", ", expected)}"
        );
    }

    private sealed record Units(double Dose, double Scale, double Shift)
    {
        public double Of(double response) => Shift + (Scale * response);
    }
}
