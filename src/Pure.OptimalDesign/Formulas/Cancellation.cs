using static Pure.OptimalDesign.Formulas.Formula;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// Finds out whether the terms of a formula cancel, as in 1 − g − (1 − g). It is read as a polynomial in its names and in
/// whatever is no sum or product, and a polynomial that vanishes at points in general position vanishes everywhere.
/// </summary>
internal static class Cancellation
{
    /// <summary>A sum that is this small beside its terms is rounding around zero, as in 1 − 0.05 − 0.95.</summary>
    private const double Rounding = 4e-16;

    public static bool IsZero(Formula formula) =>
        Array.TrueForAll([Math.Sqrt(2), Math.E, Math.PI], seed => VanishesAt(formula, seed));

    private static bool VanishesAt(Formula formula, double seed)
    {
        var unknowns = new List<Formula>();
        Sum Unknown(Formula part)
        {
            if (!unknowns.Contains(part))
                unknowns.Add(part);
            return Sum.Of(1 / (seed + unknowns.IndexOf(part)));
        }

        Sum Evaluate(Formula part) =>
            part switch
            {
                Number number => Sum.Of(number.Value),
                Binary('+', var a, var b) => Evaluate(a).Plus(Evaluate(b)),
                Binary('-', var a, var b) => Evaluate(a).Plus(Evaluate(b).Times(Sum.Of(-1))),
                Binary('*' or Binary.LimitProduct, var a, var b) => Evaluate(a).Times(Evaluate(b)),
                Binary('/', var a, Number b) => Evaluate(a).Times(Sum.Of(1 / b.Value)),
                Binary('/', var a, var b) => Evaluate(a).Times(Unknown(One / b)),
                _ => Unknown(part),
            };

        var sum = Evaluate(formula);
        return double.IsFinite(sum.Size) && Math.Abs(sum.Value) <= Rounding * sum.Size;
    }

    /// <summary>A value, with what it would be if none of its terms cancelled.</summary>
    private sealed record Sum(double Value, double Size)
    {
        public static Sum Of(double value) => new(value, Math.Abs(value));

        public Sum Plus(Sum other) => new(Value + other.Value, Size + other.Size);

        public Sum Times(Sum other) => new(Value * other.Value, Size * other.Size);
    }
}
