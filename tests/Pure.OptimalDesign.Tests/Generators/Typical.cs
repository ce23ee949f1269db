namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// Values at which each curve stays well inside (0, 1) for doses up to <see cref="TopDose"/>, and so suits every link.
/// </summary>
internal static class Typical
{
    public const double TopDose = 4;

    /// <summary>From this dose up, every curve is positive.</summary>
    public const double LowDose = 0.2;

    public static double Value(string curve, string parameter) =>
        parameter.Split('_')[0] switch
        {
            "e0" => 0.25,
            "emax" => 0.4,
            "ed50" => 1.5,
            "h" => 1.6,
            "b1" => 0.16,
            "b2" => -0.02,
            "e1" => 0.02,
            "delta" when curve is "logistic" => 0.6,
            "delta" when curve is "exponential" => 1.6,
            "delta" => 0.05,
            "delta1" => 1.3,
            "delta2" => 0.6,
            "u" => 0.8,
            "v" => 1.3,
            "s" => 0.5,
            "t" => 0.7,
            _ => throw new ArgumentException($"The parameter {parameter} of {curve} needs a typical value.", nameof(parameter)),
        };
}
