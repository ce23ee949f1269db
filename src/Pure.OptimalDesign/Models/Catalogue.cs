namespace Pure.OptimalDesign.Models;

/// <summary>A named curve: its formula and what is known about it. Forms are those of R's DoseFinding.</summary>
/// <param name="Name">The name in a study file.</param>
/// <param name="Formula">η, as a user would type it.</param>
/// <param name="IsMonotone">Whether η only rises or only falls, so that it crosses a level once.</param>
/// <param name="Bounds">Default bounds for fitting.</param>
/// <param name="Constants">Defaults for the names that are not estimated.</param>
internal sealed record CatalogueCurve(
    string Name,
    string Formula,
    bool IsMonotone,
    Dictionary<string, Interval> Bounds,
    Dictionary<string, double> Constants
);

/// <summary>The curves that have a name.</summary>
internal static class Catalogue
{
    public static string[] Names => [.. Curves(OnUnitRange).Select(curve => curve.Name)];

    /// <summary>The curves that another becomes when a parameter is fixed, widest first.</summary>
    public static (string Wide, string Parameter, double Value, string Narrow)[] SpecialCases =>
        [("sigmoid-emax", "h", 1, "emax"), ("emax", "e0", 0, "michaelis-menten"), ("quadratic", "b2", 0, "linear")];

    /// <summary>The curve of this name, ours or DoseFinding's and in any letter case, with these defaults; or null.</summary>
    public static CatalogueCurve? Find(string name, DefaultBounds defaults) =>
        Array.Find(Curves(defaults), curve => curve.Name == Standard(name));

    /// <summary>The same where only its name and its formula matter.</summary>
    public static CatalogueCurve? Find(string name) => Find(name, OnUnitRange);

    private static DefaultBounds OnUnitRange => new(new(0, 1), Lowest: null);

    private static string Standard(string name) =>
        name.ToLowerInvariant() switch
        {
            "sigemax" => "sigmoid-emax",
            "linlog" => "log-linear",
            "betamod" => "beta",
            var other => other,
        };

    private static CatalogueCurve[] Curves(DefaultBounds defaults)
    {
        var top = defaults.Top;
        var ed50 = defaults.HalfDose;
        var shape = new Interval(0.05, 4);
        return
        [
            new("linear", "e0 + delta * x", true, [], []),
            new("log-linear", "e0 + delta * log(x + off)", true, [], new() { ["off"] = 0.01 * top }),
            new("quadratic", "e0 + b1 * x + b2 * x^2", false, [], []),
            new("michaelis-menten", "emax * x / (ed50 + x)", true, new() { ["ed50"] = ed50 }, []),
            new("emax", "e0 + emax * x / (ed50 + x)", true, new() { ["ed50"] = ed50 }, []),
            new("sigmoid-emax", "e0 + emax * x^h / (x^h + ed50^h)", true, new() { ["ed50"] = ed50, ["h"] = new(0.5, 10) }, []),
            new(
                "logistic",
                "e0 + emax * plogis((x - ed50) / delta)",
                true,
                new() { ["ed50"] = defaults.Midpoint, ["delta"] = defaults.LogisticScale },
                []
            ),
            new("exponential", "e0 + e1 * (exp(x / delta) - 1)", true, new() { ["delta"] = defaults.ExponentialScale }, []),
            new(
                "beta",
                "e0 + emax * (delta1 + delta2)^(delta1 + delta2) / (delta1^delta1 * delta2^delta2) * (x / scal)^delta1 * (1 - x / scal)^delta2",
                false,
                new() { ["delta1"] = shape, ["delta2"] = shape },
                new() { ["scal"] = 1.2 * top }
            ),
        ];
    }
}
