using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

/// <summary>
/// Most of a short run goes to the runtime, which loads each type and method at its first use. While the command reads its
/// arguments and its study, a spare core evaluates a toy study, so that the later stages are loaded when they are reached.
/// The library keeps no state between calls, and the toy's result is thrown away.
/// </summary>
internal static class WarmUp
{
    public static void BeginFor(string[] arguments)
    {
        var hasLoadingToDo = RuntimeFeature.IsDynamicCodeSupported;
        var hasSpareCore = Environment.ProcessorCount > 1;
        if (hasLoadingToDo && hasSpareCore && Helps(arguments))
            new Thread(() => Perform()) { IsBackground = true }.Start();
    }

    /// <summary>Whether the command plans a design, and the user has set no limit to its threads.</summary>
    public static bool Helps(string[] arguments) =>
        arguments is ["optimize" or "evaluate" or "size", ..]
        && !Array.Exists(arguments, argument => argument.StartsWith("--threads", StringComparison.Ordinal));

    public static Either<Error, string> Perform() =>
        ApproximateDesign
            .Create([0, 1, 4])
            .Bind(design => Study.Create(Toy(design)))
            .Bind(study => ModelAveraging.Evaluate(study, new() { Threads = 1 }))
            .Map(Report.Text);

    private static StudyDefinition Toy(ApproximateDesign design) =>
        new()
        {
            SampleSize = 30,
            Curve = "emax",
            Variance = 1,
            DoseRange = new Interval(0, 4),
            Target = new EffectiveDose(0.5),
            Optional = [new("e0", FixedAt: 0, Marginal.Point(0.1))],
            Prior = new Dictionary<string, Marginal> { ["emax"] = Marginal.Point(1), ["ed50"] = Marginal.Point(1) },
            Designs = [new("toy", design)],
        };
}
