using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>A prior as columns of vectors, one atom to a lane. The spare lanes of the last vector repeat the last atom.</summary>
internal static class AtomColumns
{
    public static Lanes[][] Parameters(Prior prior) => Of(prior, atom => atom.Parameters);

    public static Lanes[][] Deviations(Prior prior) => Of(prior, atom => atom.Deviation);

    /// <summary>The spare lanes have no weight.</summary>
    public static Lanes[] Weights(Prior prior)
    {
        var weights = new Lanes[LaneMath.Vectors(prior.Count)];
        prior.Weights.CopyTo(weights.AsSpan().Scalars());
        return weights;
    }

    private static Lanes[][] Of(Prior prior, Func<PriorAtom, Arr<double>> part)
    {
        var atoms = prior.Atoms.ToArray();
        var columns = Batch.Rows(part(atoms[0]).Count, LaneMath.Vectors(atoms.Length));
        var values = new double[atoms.Length];
        for (var j = 0; j < columns.Length; j++)
        {
            for (var atom = 0; atom < atoms.Length; atom++)
                values[atom] = part(atoms[atom])[j];
            LaneMath.Load(values, columns[j]);
        }

        return columns;
    }
}
