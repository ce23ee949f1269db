using System.Numerics;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

/// <summary>The equation of a hypothesis, its penalty and its doses, for a curve whose parameters are a, b and c.</summary>
[Trait("Requirement", "R42")]
public sealed class EquationTests
{
    private const string Hump = "exp(a) + exp(b * c) * x * exp(-x / c)",
        Parabola = "a + b * x * (2 * c - x)";

    /// <summary>The trial that is looked at. It is in the last lane of a full batch.</summary>
    private const int Trial = 2;

    private static readonly int[] Trials = [.. Enumerable.Repeat(0, Batch.Size - 1), Trial];
    private static readonly double[] Values = [0.2, 0.4, 1.5];

    [Theory]
    [InlineData("kind = 'prediction', at = 3")]
    [InlineData("kind = 'target-dose', delta = 0.3")]
    [InlineData("kind = 'response-dose', level = 2")]
    [InlineData("kind = 'ed', alpha = 0.25")]
    [InlineData("kind = 'ed', alpha = 0.25, of = 'peak'")]
    public void The_kernel_gives_the_equation_with_its_derivatives(string target)
    {
        double H(double[] p)
        {
            double Effect(double dose) => Math.Exp(p[1] * p[2]) * dose * Math.Exp(-dose / p[2]);
            return target.Contains("prediction") ? 0.9 - Math.Exp(p[0]) - Effect(3)
                : target.Contains("level") ? Math.Exp(p[0]) + Effect(0.7) - 2
                : target.Contains("delta") ? Effect(0.7) - 0.3
                : (Effect(0.7) / (0.25 * Effect(target.Contains("peak") ? 1.4 : 4))) - 1;
        }

        var kernel = KernelOf(target);
        kernel.Run(LanesOf([1, 1, 1]), Trials);
        kernel.Run(LanesOf(Values), Trials);
        AssertDerivatives(H, kernel.Rows);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(-1, 7)]
    [InlineData(-1, 0.1)]
    public void The_penalty_is_added_to_the_loss_with_its_derivatives(double sign, double multiplier)
    {
        const double Stiffness = 3;
        static double H(double[] p) => (Math.Exp(p[1] * p[2]) * 0.7 * Math.Exp(-0.7 / p[2])) - 0.3;
        double Cost(double[] p) => Stiffness / 2 * Math.Pow(Math.Max(0, (sign * H(p)) + (multiplier / Stiffness)), 2);

        var penalty = new Penalty(KernelOf("kind = 'target-dose', delta = 0.3"), free: 3, capacity: Trial + 1);
        penalty.Signs[Trial] = sign;
        penalty.Stiffnesses[Trial] = Stiffness;
        penalty.Multipliers[Trial] = multiplier;
        var totals = Batch.Rows(10);
        penalty.AddTo(totals, LanesOf(Values), Trials);
        AssertDerivatives(Cost, totals);
        Assert.Equal(Cost(Values), penalty.Cost(Trial, penalty.Force(Trial, sign * H(Values))), 1e-12);
    }

    /// <summary>The parabola turns at c. Beyond 2c it is on the other side of its baseline.</summary>
    [Theory]
    [InlineData("kind = 'target-dose', delta = 0.3", 1, 1.2345, 3, 1.2345, 1)]
    [InlineData("kind = 'target-dose', delta = 0.3", 1, 1.2345, 0.7, 0.7, 1)]
    [InlineData("kind = 'target-dose', delta = 0.3", 1, 0.2345, 3.9, 0.2345, 1)]
    [InlineData("kind = 'target-dose', delta = -0.3", -1, 2.789, 3, 2.789, -1)]
    [InlineData("kind = 'target-dose', delta = -0.3", 1, 2.789, 3, 3, -1)]
    [InlineData("kind = 'response-dose', level = 4", 1, 1.2345, 3, 3, -1)]
    [InlineData("kind = 'response-dose', level = 5", 1, 1.2345, 3, 3, double.NaN)]
    [InlineData("kind = 'ed', alpha = 0.5", 1, 1.2345, 3, 3, -1)]
    [InlineData("kind = 'ed', alpha = 0.5, of = 'peak'", 1, 1.9, 3, 1.9, 1)]
    [InlineData("kind = 'ed', alpha = 0.5, of = 'peak'", -1, 1.9, 3, 1.9, -1)]
    public void A_crossing_is_read_where_the_curve_has_come_furthest_towards_its_level(
        string target,
        double b,
        double c,
        double tested,
        double furthest,
        double direction
    )
    {
        var candidate = CandidateOf(Parabola, target);
        var places = new CrossingPlaces(candidate.Target!, (TargetRecipe.Crossing)candidate.Target!.Function.Recipe);
        var hypotheses = new Hypotheses(Trial + 1);
        hypotheses.Values[Trial] = tested;
        places.Find(LanesOf([5, 100, 0.5]), Trials, hypotheses);
        places.Find(LanesOf([5, b, c]), Trials, hypotheses);
        Assert.Equal(direction, places.DirectionAt(Trials.Length - 1));
        Assert.Equal(furthest, hypotheses.Furthest[Trial], 2e-3);
        Assert.Equal(target.Contains("peak") ? c : 0, hypotheses.Peaks[Trial], 2e-3);
    }

    /// <summary>An extra risk of r is reached where p(x) − (1 − r) p(a) − r is 0.</summary>
    [Fact]
    public void A_benchmark_dose_needs_no_denominator()
    {
        var study = FittedTrials.StudyOf("linear", "kind = 'benchmark-dose', extra_risk = 0.25", "model.family = 'binomial'");
        var equation = TargetEquation.Of(study.Wide.Target!);
        Assert.Equal([new(Place.Furthest, double.NaN, 1), new(Place.Fixed, 0, -0.75)], equation.Terms);
        Assert.Equal(-0.25, equation.Constant);
    }

    [Theory]
    [InlineData("a + b * log(x) + c * x")]
    [InlineData("a - b * log(4 - x) + c * x")]
    public void A_target_dose_has_its_direction_although_the_curve_is_infinite_at_an_end(string curve)
    {
        var candidate = CandidateOf(curve, "kind = 'target-dose', delta = 1");
        var places = new CrossingPlaces(candidate.Target!, (TargetRecipe.Crossing)candidate.Target!.Function.Recipe);
        places.Find(LanesOf(Values), Trials, new(Trial + 1));
        Assert.Equal(1, places.DirectionAt(0));
    }

    /// <summary>The rows hold a value, its gradient and the lower triangle of its Hessian.</summary>
    private static void AssertDerivatives(Func<double[], double> f, Vector<double>[][] rows)
    {
        static Func<double[], double> Along(int j, Func<double[], double> g) =>
            p => Near.Slope(step => g([.. p.Select((value, k) => k == j ? value + step : value)]), 1e-3);
        var slopes = Enumerable.Range(0, 3).Select(j => Along(j, f)).ToArray();
        var bends = slopes.SelectMany((slope, j) => Enumerable.Range(0, j + 1).Select(k => Along(k, slope)));
        Near.All(slopes.Prepend(f).Concat(bends).Select(g => g(Values)), rows.Select(row => row.At(Trials.Length - 1)), 1e-7);
    }

    /// <summary>The value that is tested is 0.9; the curve is read at 0.7, and its peak at 1.4.</summary>
    private static EquationKernel KernelOf(string target)
    {
        var candidate = CandidateOf(Hump, target);
        var hypotheses = new Hypotheses(Trial + 1);
        hypotheses.Values[Trial] = 0.9;
        hypotheses.Furthest[Trial] = 0.7;
        hypotheses.Peaks[Trial] = 1.4;
        return new(candidate, TargetEquation.Of(candidate.Target!.Function), hypotheses);
    }

    private static CompiledCandidate CandidateOf(string curve, string target) =>
        CompiledCandidate.Of(FittedTrials.StudyOf(curve, target).CandidateModels())[0];

    private static Vector<double>[][] LanesOf(double[] values) =>
        Array.ConvertAll(values, value => Enumerable.Repeat(new Vector<double>(value), Batch.Vectors).ToArray());
}
