using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Global;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>The optimal design of each atom taken alone, against which efficiencies over the prior are measured.</summary>
internal static class AtomOptima
{
    public static Either<Error, AtomOptimum[]> Of(CompiledObjective compiled, RunOptions options) =>
        Blocks
            .Map(compiled.Prior.Count, options, atom => Of(compiled, atom, options.Nested), "Finding each atom's own optimum")
            .AllOrFirstError();

    private static Either<Error, AtomOptimum> Of(CompiledObjective compiled, int atom, RunOptions options)
    {
        var local = compiled.AtAtom(atom, options);
        return GlobalSearch
            .Run(local, options)
            .Map(optimum => optimum.Witness ?? optimum.Design)
            .Map(design => new AtomOptimum(design, local.Kernel(options).Value(design)));
    }
}
