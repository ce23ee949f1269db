using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>A computation whose answers are known from elsewhere.</summary>
/// <param name="Name">What is computed.</param>
/// <param name="Source">Where the answers come from.</param>
/// <param name="Compute">Computes it, and sets each number beside its reference value.</param>
internal sealed record ReferenceCase(string Name, string Source, Func<RunOptions, Either<Error, Comparison[]>> Compute)
{
    /// <summary>A case about one study.</summary>
    public static ReferenceCase Of(
        string name,
        string source,
        StudyDefinition definition,
        Func<Study, RunOptions, Either<Error, Comparison[]>> compute
    ) => new(name, source, options => Study.Create(definition).Bind(study => compute(study, options)));

    /// <summary>A case about a study's optimal design, which must also meet its condition or be a singular optimum.</summary>
    public static ReferenceCase Optimum(
        string name,
        string source,
        StudyDefinition definition,
        Func<OptimalDesign, Comparison[]> compare
    ) =>
        Of(
            name,
            source,
            definition,
            (study, options) =>
                DesignAssembly
                    .Optimize(study, data: null, options)
                    .Map(
                        Comparison[] (optimal) =>
                            [Comparison.Holds("the search ends at an optimum", optimal.IsSuccess), .. compare(optimal)]
                    )
        );

    /// <summary>A verdict for each number; or one failure, if the computation is refused.</summary>
    public Check[] Run(RunOptions options)
    {
        return Compute(options).Succeeds(out var comparisons, out var error)
            ? Array.ConvertAll(comparisons, comparison => comparison.Judge(Name, Source))
            : [Check.Same(Name, Source, "a result", error.Message)];
    }
}
