using FsCheck;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Target = Pure.OptimalDesign.Models.Target;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>A sigmoid Emax study that can be stated in any units. It prints as a study file, in units of 1.</summary>
internal readonly record struct HillStudy(Estimator Estimator, Target Target, double Hill, Cycle<double> Masses)
{
    private static readonly double[] Doses = [0, 0.9, 1.7, 2.3, 3, 8];

    public static Arbitrary<HillStudy> Arbitrary =>
        Any.Record<HillStudy>()
            .With(Any.Of(ScenarioKind.WithTheory), s => s.Estimator, (s, v) => s with { Estimator = v })
            .With(Targets, s => s.Target, (s, v) => s with { Target = v })
            .With(AnyStudy.Alpha, s => s.Alpha, (s, v) => s with { Alpha = v })
            .With(Any.Number(0.5, 6, simplest: 1), s => s.Hill, (s, v) => s with { Hill = v })
            .With(Any.Mass.Cycle(Doses.Length), s => s.Masses, (s, v) => s with { Masses = v });

    private static Arbitrary<Target> Targets => Any.Of<Target>(new Effect(3), new AreaUnderCurve(), new EffectiveDose(0.5));

    /// <summary>It takes the place of the 0.5 in an effective dose.</summary>
    private double Alpha { get; init; }

    public Scenario In(double dose, double response) =>
        new(
            new StudyDefinition
            {
                SampleSize = 150,
                Curve = "sigmoid-emax",
                Variance = 2 * response * response,
                DoseRange = new(0, Doses[^1] * dose),
                Target = Target switch
                {
                    Effect effect => new Effect(effect.At * dose),
                    EffectiveDose => new EffectiveDose(Alpha),
                    _ => Target,
                },
                Optional = [new("e0", 0), new("h", Hill)],
                Estimator = Estimator,
            }.Build(),
            AnyPrior.Of([new([1.8 * response, 2 * dose, 0, Hill], [0.1 * response, 0.5], 1)]),
            ApproximateDesign.Create(Doses.Select(one => one * dose), Weights.Rescaled(Masses.Take(Doses.Length))).Ok()
        );

    public double UnitOfTarget(double dose, double response) =>
        Target switch
        {
            EffectiveDose => dose,
            AreaUnderCurve => dose * response,
            _ => response,
        };

    public override string ToString() => In(1, 1).ToString();
}
