using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>A polynomial on doses so close that its information may be singular. It prints as a study file.</summary>
/// <param name="Order">The number of coefficients.</param>
/// <param name="Common">How many of them, from the intercept up, every candidate estimates.</param>
/// <param name="Candidates">Subsets of the others.</param>
internal sealed record ClosePolynomial(int Order, int Common, Candidate[] Candidates)
{
    private const int MostOrder = 5;

    /// <summary>The inflation grows as gap^−2(order − 1), so this many decades take it well past the limit of 1e13.</summary>
    private const double Decades = 8;

    public static Arbitrary<ClosePolynomial> Arbitrary =>
        Arb.From(Models, polynomial => polynomial.SmallerModels())
            .With(CriterionKinds, p => p.Kind, (p, v) => p with { Kind = v })
            .With(Any.Whole(0, 1), p => p.SpareDoses, (p, v) => p with { SpareDoses = v })
            .With(Any.Of(0, 0.7, 1.4), p => p.Start, (p, v) => p with { Start = v })
            .With(Any.Number(0, 1), p => p.Closeness, (p, v) => p with { Closeness = v })
            .With(Any.Number(0, 0.5).Cycle(MostOrder + 1), p => p.Offsets, (p, v) => p with { Offsets = v })
            .With(Any.Mass.Cycle(MostOrder + 1), p => p.Masses, (p, v) => p with { Masses = v })
            .With(Any.Of<int?>(null, 0, 1), p => p.TargetDose, (p, v) => p with { TargetDose = v })
            .With(Any.Number(-1, 9, simplest: 0), p => p.LogSize, (p, v) => p with { LogSize = v })
            .With(Any.Number(-1, 1, simplest: 1).Cycle(MostOrder - 1), p => p.Deviations, (p, v) => p with { Deviations = v });

    public CriterionKind Kind { get; init; }

    /// <summary>The dose of the prediction.</summary>
    public double At => TargetDose is { } index ? Doses[index] : 3;

    public Scenario Scenario =>
        new(
            new StudyDefinition
            {
                SampleSize = 1,
                Curve = string.Join(" + ", Enumerable.Range(0, Order).Select(power => $"{Name(power)} * x^{power}")),
                Variance = 1,
                DoseRange = new(0, 10),
                Target = new Prediction(At),
                Optional = [.. Optional(Order, Common).Select(name => new OptionalParameter(name, 0))],
                Candidates = Candidates,
                Criterion = Kind,
            }.Build(),
            AnyPrior.Of([new(new double[Order], Deviations.Take(Order - Common).Select(one => Math.Pow(10, LogSize) * one), 1)]),
            ApproximateDesign.Create(Doses, Weights.Rescaled(Masses.Take(Doses.Length))).Ok()
        );

    /// <summary>The powers that each candidate estimates.</summary>
    public int[][] Estimated =>
        Array.ConvertAll(
            Candidates,
            one => Enumerable.Range(0, Order).Where(power => power < Common || one.Estimates.Contains(Name(power))).ToArray()
        );

    private static Arbitrary<CriterionKind> CriterionKinds =>
        Any.Of(CriterionKind.Mse, CriterionKind.Mse, CriterionKind.Mse, CriterionKind.Mse, CriterionKind.D);

    private static Gen<ClosePolynomial> Models =>
        from order in Gen.Choose(2, MostOrder)
        from common in Gen.Choose(1, order - 1)
        let optional = Optional(order, common)
        let wide = Gen.Constant<Candidate[]>([new("wide", optional, 1)])
        from candidates in Gen.Frequency((1, wide), (2, AnyCandidates.Generate(optional)))
        select new ClosePolynomial(order, common, candidates);

    private int SpareDoses { get; init; }

    private double Start { get; init; }

    /// <summary>From 0, for doses about 1 apart, to 1 for the closest.</summary>
    private double Closeness { get; init; }

    private Cycle<double> Offsets { get; init; } = new();

    private Cycle<double> Masses { get; init; } = new();

    /// <summary>The position of the prediction among the doses; null for one far from them.</summary>
    private int? TargetDose { get; init; }

    private double LogSize { get; init; }

    private Cycle<double> Deviations { get; init; } = new();

    private double Gap => Math.Pow(10, -Closeness * Decades / (Order - 1));

    /// <summary>Sums of single-precision numbers, whose exact fractions stay short.</summary>
    private double[] Doses =>
        [.. Offsets.Take(Order + SpareDoses).Select((offset, i) => (float)Start + (double)(float)(Gap * (i + offset)))];

    public override string ToString() => Scenario.ToString();

    private static string Name(int power) => $"b{power}";

    private static string[] Optional(int order, int common) => [.. Enumerable.Range(common, order - common).Select(Name)];

    private IEnumerable<ClosePolynomial> SmallerModels()
    {
        if (Order > 2)
            yield return Resized(Order - 1, Math.Min(Common, Order - 2));
        if (Common < Order - 1)
            yield return Resized(Order, Common + 1);
        foreach (var candidates in AnyCandidates.Shrink(Candidates))
            yield return this with
            {
                Candidates = candidates,
            };
    }

    private ClosePolynomial Resized(int order, int common) =>
        this with
        {
            Order = order,
            Common = common,
            Candidates = AnyCandidates.Renamed(Candidates, name => Optional(order, common).Contains(name) ? name : null),
        };
}
