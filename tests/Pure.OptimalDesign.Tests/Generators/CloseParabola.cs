using FsCheck;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>A flat curve, a line and a parabola with AIC weights, on close doses around 1. It prints as a study file.</summary>
/// <param name="Estimator">The kind of AIC weights.</param>
/// <param name="Decades">The doses are 10^−decades apart.</param>
/// <param name="Offsets">How far each dose lies off that grid, in gaps.</param>
/// <param name="Masses">The shares of the doses, before rescaling.</param>
/// <param name="IsInside">Whether the prediction is at one of the doses, or far from them.</param>
/// <param name="Deviations">Those of the slope and of the bend, for a dose measured in gaps.</param>
internal readonly record struct CloseParabola(
    Estimator Estimator,
    double Decades,
    Cycle<double> Offsets,
    Cycle<double> Masses,
    bool IsInside,
    Cycle<double> Deviations
)
{
    private const int Points = 4;

    /// <summary>A little past the gap at which the parabola about 0 is refused.</summary>
    private const double MostDecades = 3.6;

    public static Arbitrary<CloseParabola> Arbitrary =>
        Any.Record<CloseParabola>()
            .With(Any.Of(Estimator.SmoothAic, Estimator.AicSelection), p => p.Estimator, (p, v) => p with { Estimator = v })
            .With(Any.Number(0, MostDecades), p => p.Decades, (p, v) => p with { Decades = v })
            .With(Any.Number(0, 0.5).Cycle(Points), p => p.Offsets, (p, v) => p with { Offsets = v })
            .With(Any.Mass.Cycle(Points), p => p.Masses, (p, v) => p with { Masses = v })
            .With(Any.Of(false, true), p => p.IsInside, (p, v) => p with { IsInside = v })
            .With(Any.Number(-3, 3, simplest: 1).Cycle(2), p => p.Deviations, (p, v) => p with { Deviations = v });

    public double Gap => Math.Pow(10, -Decades);

    /// <summary>The same curves, written in powers of x − origin.</summary>
    public Scenario About(int origin)
    {
        var gap = Gap;
        double[] doses = [.. Offsets.Take(Points).Select((offset, i) => 1 + (gap * (i - 1 + offset)))];

        // In single precision, so that moving the origin rounds nothing.
        double slope = (float)(Deviations[0] / gap);
        double bend = (float)(Deviations[1] / gap / gap);
        return new(
            new StudyDefinition
            {
                SampleSize = 1,
                Curve = $"a + b * (x - {origin}) + c * (x - {origin})^2",
                Variance = 1,
                DoseRange = new(0, 10),
                Target = new Prediction(IsInside ? doses[1] : 3),
                Optional = [new("b", 0), new("c", 0)],
                Candidates = [new("flat", [], 0.2), new("line", ["b"], 0.4), new("parabola", ["b", "c"], 0.4)],
                Estimator = Estimator,
            }.Build(),
            AnyPrior.Of([new([0, 0, 0], [slope - (2 * bend * (1 - origin)), bend], 1)]),
            ApproximateDesign.Create(doses, Weights.Rescaled(Masses.Take(Points))).Ok()
        );
    }

    public override string ToString() => About(0).ToString();
}
