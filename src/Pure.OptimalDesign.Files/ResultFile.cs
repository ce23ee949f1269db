using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files;

/// <summary>Results as JSON that stands alone: each holds its whole study, and the same result always has the same bytes.</summary>
public static class ResultFile
{
    /// <summary>An optimal design, as <c>puredesign optimize --json</c> writes it.</summary>
    public static string ToJson(OptimalDesign result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Envelope.Wrap("optimize", DesignJson.Of(result), result.Study, []);
    }

    /// <summary>An evaluation, as <c>puredesign evaluate --json</c> writes it.</summary>
    public static string ToJson(Evaluation result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Envelope.Wrap("evaluate", DesignJson.Of(result), result.Study, []);
    }

    /// <summary>A fit, as <c>puredesign fit --json</c> writes it.</summary>
    public static string ToJson(ModelFit result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Envelope.Wrap("fit", FitJson.Of(result), result.Study, []);
    }

    /// <summary>A simulation, as <c>puredesign simulate --json</c> writes it.</summary>
    public static string ToJson(SimulationResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Envelope.Wrap("simulate", AnalysisJson.Of(result), result.Study, []);
    }

    /// <summary>A refined design, as <c>puredesign refine --json</c> writes it.</summary>
    public static string ToJson(Refinement result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Envelope.Wrap("refine", AnalysisJson.Of(result), result.Study, []);
    }

    /// <summary>A plan, as <c>puredesign plan --json</c> writes it.</summary>
    public static string ToJson(TrialPlan result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Envelope.Wrap("plan", PlanJson.Of(result), result.Study, []);
    }

    /// <summary>Sample sizes, as <c>puredesign size --json</c> writes them.</summary>
    public static string ToJson(SampleSize result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Envelope.Wrap("size", PowerJson.Of(result), result.Study, []);
    }

    /// <summary>
    /// Checks each claim of a saved result: a design's by the literal formulas alone, a fit's or a simulation's by running it
    /// again. An error means that the text could not be read as a result; a false claim is a check that has not passed.
    /// </summary>
    public static Either<Error, Arr<Check>> Verify(string json, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Cancellable
            .Run(options, run => ResultVerifier.Run(InputFile.Tidy(json), "", null, run))
            .Map(verdict => new Arr<Check>(verdict.Checks));
    }
}
