using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Global;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>The optimal design of each atom taken alone, against which efficiencies over the prior are measured.</summary>
internal static class AtomOptima
{
    public static Either<Error, AtomOptimum[]> Of(CompiledObjective compiled, Methods methods, RunOptions options) =>
        Blocks
            .Map(
                compiled.Prior.Count,
                options,
                atom => OfOne(compiled.AtAtom(atom, options.Nested), methods, options.Nested),
                "Finding each atom's own optimum"
            )
            .AllOrFirstError();

    private static Either<Error, AtomOptimum> OfOne(CompiledObjective local, Methods methods, RunOptions options) =>
        from optimum in GlobalSearch.Run(local, options)
        let design = optimum.Witness ?? optimum.Design
        let confirmed = optimum.Witness is not null && methods.ConfirmsSingularAtomOptima
            ? ByTheory(local, design, options)
            : null
        select new AtomOptimum(design, confirmed ?? local.Kernel(options).Value(design));

    /// <summary>Near a singular design, a kernel can lose digits that Theory keeps.</summary>
    private static double? ByTheory(CompiledObjective local, ApproximateDesign design, RunOptions options) =>
        local.Objective.Evaluate(new(design), options).OrNull()?.Criterion.Value;
}
