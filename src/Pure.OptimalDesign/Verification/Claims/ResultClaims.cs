using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>All that a saved result claims, as values.</summary>
internal abstract record ResultClaims
{
    /// <summary>A verdict on each claim; an error if the claims do not make a result at all.</summary>
    public abstract Either<Error, Check[]> Verify(RunOptions options);
}

/// <summary>
/// One of our own results. It is built again from the few things that it takes as given, and written as it was then. Every
/// key of that is compared with the saved one, so a key that the writer gains is checked from its first day.
/// </summary>
/// <param name="Rerun">All that the saved result states.</param>
internal abstract record OwnClaims<T>(Rerun<T> Rerun) : ResultClaims
    where T : class
{
    public sealed override Either<Error, Check[]> Verify(RunOptions options) => Rebuild(options).Map(Judge);

    /// <summary>The dear part, which does not look at <see cref="Rerun"/>.</summary>
    public abstract Either<Error, Rebuilt<T>> Rebuild(RunOptions options);

    public Check[] Judge(Rebuilt<T> rebuilt) =>
        [.. rebuilt.Result is { } result ? Rerun.Compare(result, rebuilt.Tolerances) : [], .. rebuilt.Evidence];
}

/// <summary>A result that has been built again.</summary>
/// <param name="Result">The result; null if a check of the evidence has shown that there is none.</param>
/// <param name="Evidence">The checks of what it takes as given.</param>
internal sealed record Rebuilt<T>(T? Result, Check[] Evidence)
    where T : class
{
    /// <summary>For the numbers that have a tolerance of their own.</summary>
    public ITolerances? Tolerances { get; init; }
}

/// <summary>A result of fit, which is run again.</summary>
internal sealed record FitClaims(Study Study, Observations Data, FitRequest Request, Rerun<ModelFit> Rerun)
    : OwnClaims<ModelFit>(Rerun)
{
    public override Either<Error, Rebuilt<ModelFit>> Rebuild(RunOptions options) =>
        FitAssembly.Fit(Study, Data, Request, options).Map(fit => new Rebuilt<ModelFit>(fit, []));
}

/// <summary>A result of evaluate that has a power alone, which is run again.</summary>
internal sealed record PowerClaims(Study Study, Rerun<Evaluation> Rerun) : OwnClaims<Evaluation>(Rerun)
{
    public override Either<Error, Rebuilt<Evaluation>> Rebuild(RunOptions options) =>
        EvaluationAssembly.Evaluate(Study, options).Map(result => new Rebuilt<Evaluation>(result, []));
}

/// <summary>A result of simulate, which is run again.</summary>
internal sealed record SimulationClaims(Study Study, SimulationRequest Request, Rerun<SimulationResult> Rerun)
    : OwnClaims<SimulationResult>(Rerun)
{
    public override Either<Error, Rebuilt<SimulationResult>> Rebuild(RunOptions options) =>
        Simulator
            .Run(Study, Request, options)
            .Map(result => new Rebuilt<SimulationResult>(result, []) { Tolerances = new SimulationTolerances(result) });
}

/// <summary>A result of size, which is run again.</summary>
internal sealed record SizeClaims(Study Study, SizeRequest Request, Rerun<SampleSize> Rerun) : OwnClaims<SampleSize>(Rerun)
{
    public override Either<Error, Rebuilt<SampleSize>> Rebuild(RunOptions options) =>
        Sizer.Run(Study, Request, options).Map(result => new Rebuilt<SampleSize>(result, []));
}
