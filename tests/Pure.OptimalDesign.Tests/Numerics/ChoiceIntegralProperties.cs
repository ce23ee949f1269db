using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Theory.AicChoice;

namespace Pure.OptimalDesign.Tests.Numerics;

/// <summary>The rules for the risk with AIC weights. Every parameter is optional, so no exact τ₀² hides their error.</summary>
[Trait("Requirement", "R17")]
public class ChoiceIntegralProperties
{
    /// <summary>Entries of c and δ lie from this to 1 more, times a size, so that every parameter counts.</summary>
    private const double LeastEntry = 0.4;

    /// <summary>The tolerances are read from the manual, so that it states what is tested.</summary>
    public static TheoryData<int, bool, double> Rules
    {
        get
        {
            var rules = new TheoryData<int, bool, double>();
            foreach (var (row, selects) in new[] { ("| smooth AIC weights |", false), ("| AIC selection |", true) })
            {
                var line = File.ReadLines(Repository.PathOf("specs", "validation.md"))
                    .Single(one => one.StartsWith(row, StringComparison.Ordinal));
                var cells = line[row.Length..].Split('|');
                for (var q = 1; q <= Limits.OptionalParametersWithAic; q++)
                    rules.Add(q, selects, double.Parse(cells[q - 1], System.Globalization.CultureInfo.InvariantCulture));
            }

            return rules;
        }
    }

    /// <summary>With a diagonal J and all subsets as candidates, each parameter is kept or shrunk on its own.</summary>
    [Theory]
    [MemberData(nameof(Rules))]
    public void Independent_parameters_have_the_risk_of_separate_one_dimensional_choices(int q, bool selects, double tolerance)
    {
        var random = new Random(q);
        var rule = Rule(q, selects);
        foreach (var size in new[] { 0.3, 2, 6 })
        {
            var c = Draw(random, q, 1);
            var delta = Draw(random, q, size);
            var parts = delta.Select(one => Alone(one, selects)).ToArray();
            var expected =
                Math.Pow(parts.Select((part, k) => c[k] * part.Mean).Sum(), 2)
                + parts.Select((part, k) => c[k] * c[k] * (part.Square - (part.Mean * part.Mean))).Sum();
            Expect.Close(expected, Risk(Matrix<double>.Build.DenseIdentity(q), Subsets(q, []), c, delta, rule), tolerance);
        }
    }

    [Seeded(12)]
    public Property Correlated_parameters_have_the_risk_of_the_limit_experiment_with_smooth_weights() =>
        Prop.ForAll(Experiment.UpTo(3), experiment => Compare(experiment, selects: false, nodes: 36, 1e-5));

    /// <summary>The midpoint rule is the weaker side here, since the integrand jumps.</summary>
    [Seeded(6)]
    public Property Correlated_parameters_have_the_risk_of_the_limit_experiment_with_selection() =>
        Prop.ForAll(Experiment.UpTo(2), experiment => Compare(experiment, selects: true, nodes: 500, 5e-3));

    private static void Compare(Experiment experiment, bool selects, int nodes, double tolerance)
    {
        var q = experiment.Q;
        var c = Line.Vector(experiment.C.Take(q));
        var delta = experiment.Size * Line.Vector(experiment.Delta.Take(q));
        var j = Matrix<double>.Build.Dense(q, q, (i, k) => Math.Pow(experiment.Correlation, Math.Abs(i - k)));
        var chain = Enumerable.Range(0, q + 1).Select(size => new Candidate($"first {size}", Names(size), 1.0 / (q + 1)));
        var candidates = Subsets(q, experiment.IsNested ? [.. chain] : []);
        Expect.Close(
            LimitExperiment.Of(j, candidates, c, delta, selects, nodes).Risk,
            Risk(j, candidates, c, delta, Rule(q, selects)),
            tolerance
        );
    }

    /// <summary>
    /// The moments of g(D)·D − δ for D ~ N(δ, 1), by the midpoint rule on cells that end where selection jumps.
    /// </summary>
    private static (double Mean, double Square) Alone(double delta, bool selects)
    {
        var (step, mean, square) = (Math.Sqrt(2) / 2_000, 0.0, 0.0);
        for (var i = -24_000; i < 24_000; i++)
        {
            var d = (i + 0.5) * step;
            var error = (d * (selects ? (d * d > 2 ? 1 : 0) : 1 / (1 + Math.Exp(1 - (d * d / 2))))) - delta;
            var mass = step * Math.Exp(-(d - delta) * (d - delta) / 2) / Math.Sqrt(2 * Math.PI);
            (mean, square) = (mean + (mass * error), square + (mass * error * error));
        }

        return (mean, square);
    }

    private static double Risk(
        Matrix<double> j,
        CandidateSet candidates,
        Vector<double> c,
        Vector<double> delta,
        IChoiceIntegral rule
    ) => AicRisk.Of(new(Information.Create(j, candidates).Ok(), c, delta), rule, 0).Value;

    private static IChoiceIntegral Rule(int q, bool selects) => selects ? new HardChoice(q) : new SmoothChoice(q, rough: false);

    private static Vector<double> Draw(Random random, int q, double size) =>
        Vector<double>.Build.Dense(q, _ => size * (LeastEntry + random.NextDouble()) * (random.Next(2) == 0 ? -1 : 1));

    private static IEnumerable<string> Names(int q) => Enumerable.Range(0, q).Select(k => $"gamma{k}");

    private static CandidateSet Subsets(int q, Candidate[] listed) => CandidateSet.Create(Names(q), listed).Ok();

    /// <summary>J has the entries correlation^|i − k|. The candidates are a nested chain, or else all subsets.</summary>
    private readonly record struct Experiment(
        int Q,
        double Correlation,
        bool IsNested,
        Cycle<double> C,
        double Size,
        Cycle<double> Delta
    )
    {
        private static Arbitrary<double> Entry => Any.Number(LeastEntry, LeastEntry + 1, simplest: 1).OfEitherSign();

        public static Arbitrary<Experiment> UpTo(int q) =>
            Any.Record<Experiment>()
                .With(Any.Whole(2, q), e => e.Q, (e, v) => e with { Q = v })
                .With(Any.Of(0.5, 0.95, -0.95), e => e.Correlation, (e, v) => e with { Correlation = v })
                .With(Any.Of(true, false), e => e.IsNested, (e, v) => e with { IsNested = v })
                .With(Entry.Cycle(q), e => e.C, (e, v) => e with { C = v })
                .With(Any.Of(0.3, 2, 5), e => e.Size, (e, v) => e with { Size = v })
                .With(Entry.Cycle(q), e => e.Delta, (e, v) => e with { Delta = v });
    }
}
