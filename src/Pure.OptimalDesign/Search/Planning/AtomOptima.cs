using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Global;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>The optimal design of each atom taken alone, against which efficiencies over the prior are measured.</summary>
internal static class AtomOptima
{
    public static Either<Error, AtomOptimum[]> Of(
        CompiledObjective compiled,
        Methods methods,
        RunOptions options,
        params AtomOptimum[] known
    ) =>
        Blocks
            .Map(
                compiled.Prior.Count,
                options,
                atom => atom < known.Length ? known[atom] : OfOne(compiled.AtAtom(atom, options.Nested), methods, options.Nested),
                "Finding each atom's own optimum"
            )
            .AllOrFirstError();

    public static Either<Error, AtomOptimum> OfOne(CompiledObjective local, Methods methods, RunOptions options) =>
        from optimum in GlobalSearch.Run(local, options)
        let design = optimum.Witness ?? optimum.Design
        let value = local.Kernel(options).Value(design)
        select new AtomOptimum(design, methods.ConfirmsAtomOptima ? Confirmed(value, local.Objective, design, options) : value);

    /// <summary>Near a singular design, a kernel can lose digits that Theory keeps. Theory's value then takes its place.</summary>
    private static double Confirmed(double value, Objective local, ApproximateDesign design, RunOptions options)
    {
        if (local.Evaluate(new(design), options).OrNull()?.Criterion is not { } theory)
            return value;
        return Math.Abs(value - theory.Value) <= theory.AllowedError * theory.Value ? value : theory.Value;
    }
}
