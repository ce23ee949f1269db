using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

/// <summary>
/// Nine tenths of a short run go into compiling the program just in time. While the main thread reads the arguments and the
/// study, a second processor runs a tiny study and throws the result away, so that the search is compiled when it is needed.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        var isWorthIt = RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && arguments is ["optimize" or "evaluate", ..];
        if (isWorthIt && !Array.Exists(arguments, argument => argument.StartsWith("--threads", StringComparison.Ordinal)))
            new Thread(Run) { IsBackground = true }.Start();
    }

    private static void Run() => _ = Study.Create(new()
    {
        SampleSize = 100,
        Curve = "emax",
        Variance = 1,
        DoseRange = new(0, 4),
        Target = new EffectiveDose(0.5),
        Optional = [new("e0", 0, Marginal.Point(0.1))],
        Prior = new Dictionary<string, Marginal> { ["emax"] = Marginal.Point(1), ["ed50"] = Marginal.Discrete([1, 2]) },
    }).Bind(study => ModelAveraging.Optimize(study, new() { Threads = 1 }));
}
