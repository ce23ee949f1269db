namespace Pure.OptimalDesign.Models;

/// <summary>A named curve: its formula and what is known about it. Forms and bounds are those of R's DoseFinding.</summary>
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
    public static string[] Names => [.. Curves(1).Select(curve => curve.Name)];

    /// <summary>The curves that another becomes when a parameter is fixed, widest first.</summary>
    public static (string Wide, string Parameter, double Value, string Narrow)[] SpecialCases =>
        [("sigmoid-emax", "h", 1, "emax"), ("emax", "e0", 0, "michaelis-menten"), ("quadratic", "b2", 0, "linear")];

    /// <summary>The curve of this name, ours or DoseFinding's and in any letter case, for a range of doses; or null.</summary>
    public static CatalogueCurve? Find(string name, Interval doses) =>
        Array.Find(Curves(doses.High > 0 ? doses.High : doses.Width), curve => curve.Name == Standard(name));

    private static string Standard(string name) =>
        name.ToLowerInvariant() switch
        {
            "sigemax" => "sigmoid-emax",
            "linlog" => "log-linear",
            "betamod" => "beta",
            var other => other,
        };

    private static CatalogueCurve[] Curves(double top)
    {
        Interval ed50 = new(0.001 * top, 1.5 * top),
            shape = new(0.05, 4);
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
                new() { ["ed50"] = ed50, ["delta"] = new(0.01 * top, 0.5 * top) },
                []
            ),
            new("exponential", "e0 + e1 * (exp(x / delta) - 1)", true, new() { ["delta"] = new(0.1 * top, 2 * top) }, []),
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
