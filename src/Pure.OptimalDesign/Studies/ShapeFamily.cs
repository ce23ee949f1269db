using Pure.OptimalDesign.Models;
using Values = System.Collections.Generic.Dictionary<string, double>;

namespace Pure.OptimalDesign.Studies;

/// <summary>
/// The shapes of a catalogue curve, in coordinates that suit a guess. The location moves the share at a dose in one direction,
/// and the steepness is left for a second guess.
/// </summary>
/// <param name="Locations">For a guess and a steepness, the locations at which the curve still rises at that dose.</param>
/// <param name="At">The parameters at a location and a steepness.</param>
internal sealed record ShapeFamily(Func<Guess, double, Interval> Locations, Func<double, double, Values> At)
{
    /// <summary>So many logits from its middle, a sigmoid curve is within 1e-5 of its limiting shape.</summary>
    private const double Far = 12;

    /// <summary>Ends of intervals at which a curve degenerates are missed by this share.</summary>
    private const double Margin = 1e-6;

    /// <summary>The logarithms of its possible steepness; null if one guess fixes the shape.</summary>
    public Interval? Steepness { get; init; }

    /// <summary>The dose at which it turns; null if it never does.</summary>
    public Func<Values, double>? Peak { get; init; }

    /// <summary>What else limits its shapes, as the end of a message.</summary>
    public string Limit { get; init; } = "";

    public int Guesses => Steepness is null ? 1 : 2;

    /// <summary>The family of a catalogue curve; null if it has only one shape.</summary>
    public static ShapeFamily? Of(string curve, Interval range, Values constants) =>
        curve switch
        {
            "emax" or "michaelis-menten" => new(
                (guess, _) => LogsAround(guess.Dose, range.High, margin: Far),
                (location, _) => new() { ["ed50"] = Math.Exp(location) }
            ),
            "sigmoid-emax" => new(
                (guess, h) => LogsAround(guess.Dose, range.High, margin: Far / h),
                (location, h) => new() { ["ed50"] = Math.Exp(location), ["h"] = h }
            )
            {
                Steepness = LogsAround(0.1, 30, margin: 0),
            },
            "logistic" => new(
                (_, delta) => new(range.Low - (Far * delta), range.High + (Far * delta)),
                (location, delta) => new() { ["ed50"] = location, ["delta"] = delta }
            )
            {
                Steepness = LogsAround(range.Width / 1_000, 5 * range.Width, margin: 0),
            },
            "exponential" => Exponential(range),
            "quadratic" => Quadratic(range),
            "beta" => Beta(constants["scal"]),
            _ => null,
        };

    private static Interval LogsAround(double low, double high, double margin) =>
        new(Math.Log(low) - margin, Math.Log(high) + margin);

    private static ShapeFamily Exponential(Interval range)
    {
        // A larger x / delta would overflow in the information.
        const double MostExponent = 300;
        var furthest = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
        return new(
            (_, _) => new(Math.Log(furthest / MostExponent), Math.Log(range.Width) + Far),
            (location, _) => new() { ["delta"] = Math.Exp(location) }
        );
    }

    /// <summary>t − t² tan(location), where t runs from 0 to 1 over the range. A guess at the top dose lies beyond the peak.</summary>
    private static ShapeFamily Quadratic(Interval range)
    {
        // With an earlier peak, the fall at the top dose is the largest effect.
        var earliest = range.Width * (1 + Margin) / (1 + Math.Sqrt(2));
        double PeakingAt(double dose) => Math.Atan(range.Width / (2 * Math.Max(dose - range.Low, earliest)));
        Values At(double location, double _)
        {
            var b2 = -Math.Tan(location) / range.Width;
            return new() { ["b1"] = 1 - (2 * b2 * range.Low), ["b2"] = b2 };
        }

        return new(
            (guess, _) =>
                guess.Dose == range.High
                    ? new(PeakingAt(range.High), PeakingAt(range.Low))
                    : new((Margin - 1) * Math.PI / 2, PeakingAt(guess.Dose)),
            At
        )
        {
            Peak = values => values["b2"] < 0 ? -values["b1"] / (2 * values["b2"]) : range.High,
            Limit =
                $". Its peak cannot lie below {Words.Number(range.Low + earliest, 3)}, or it would fall further than it rose; that of \"beta\" can",
        };
    }

    /// <summary>The location is the peak over scal, and the steepness delta1 + delta2.</summary>
    private static ShapeFamily Beta(double scal) =>
        new(
            (guess, _) => new(guess.Dose / scal, 1 - Margin),
            (peak, sum) => new() { ["delta1"] = sum * peak, ["delta2"] = sum * (1 - peak) }
        )
        {
            Steepness = LogsAround(0.02, 50, margin: 0),
            Peak = values => scal * values["delta1"] / (values["delta1"] + values["delta2"]),
        };
}
