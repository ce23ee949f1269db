using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search.Reporting;

/// <summary>What the figures of an optimal design show.</summary>
/// <param name="Curves">Each candidate at the centre of the prior; see <see cref="Nesting.Typical"/>. With separate curves, the true ones.</param>
/// <param name="Descent">The condition over all doses.</param>
/// <param name="OverPrior">The efficiency at atoms of the prior; null for a single atom, or where it would take too long.</param>
internal sealed record DesignProfile(ModelCurve[] Curves, DescentCurve Descent, Either<Error, EfficiencyProfile>? OverPrior);

/// <summary>d_π(x, ξ) / Φ of a design in its feasible form: the paper's Figure 1.</summary>
/// <param name="Axis">The scale on which the doses were spread.</param>
/// <param name="OnSupport">The curve at the design's doses.</param>
/// <param name="Curve">The curve at enough of the allowed doses to draw it.</param>
/// <param name="Fault">Why there are no points, if some atom has no kernel.</param>
internal sealed record DescentCurve(DoseAxis Axis, ArmHeight[] OnSupport, ArmHeight[] Curve, string? Fault = null);

/// <summary>How an optimal design and its best rivals fare at atoms of the prior.</summary>
/// <param name="Atoms">The prior, or a sample of it.</param>
/// <param name="Optima">Each atom's own optimum.</param>
/// <param name="Rivals">The listed designs that are compared.</param>
/// <param name="Efficiencies">For the optimal design and then each rival, its efficiency at each atom; NaN where Φ is 0.</param>
internal sealed record EfficiencyProfile(Prior Atoms, AtomOptimum[] Optima, EvaluatedDesign[] Rivals, double[][] Efficiencies)
{
    /// <summary>The optimal design is feasible, so an atom's own optimum is taken to be no worse than it.</summary>
    public static double Efficiency(double ofAtomOptimum, double ofOptimalDesign, double ofDesign) =>
        Math.Min(ofAtomOptimum, ofOptimalDesign) / ofDesign;
}
