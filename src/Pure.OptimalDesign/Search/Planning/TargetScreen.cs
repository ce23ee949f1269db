using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary><see cref="Estimand.IsAbsent"/> for many atoms, by a kernel. It owns that kernel, and serves one thread.</summary>
/// <param name="curves">The study's curves; none if the criterion has no target.</param>
internal sealed class TargetScreen(StudyCurve[] curves)
{
    private readonly Dictionary<string, TargetKernel> kernels = curves
        .Where(curve => curve.Probability > 0 && curve.Target is { CanBeAbsent: true })
        .ToDictionary(curve => curve.Name, curve => TargetKernel.For(new(curve.Target!), fineness: 0));

    /// <summary>For each atom, whether it lacks the target. An undefined curve is a fault instead, which later checks name.</summary>
    public bool[] Lacks(PriorAtom[] atoms)
    {
        var lacks = new bool[atoms.Length];
        foreach (var positions in kernels.Count == 0 ? [] : Prior.ByCurve(atoms))
        {
            var own = LacksInOneCurve(Array.ConvertAll(positions, j => atoms[j]));
            for (var j = 0; j < own.Length; j++)
                lacks[positions[j]] = own[j];
        }

        return lacks;
    }

    private TargetFunction TargetOf(PriorAtom atom) => StudyCurve.Named(curves, atom.Curve).Target!;

    private bool[] LacksInOneCurve(PriorAtom[] atoms)
    {
        var lacks = new bool[atoms.Length];
        var target = TargetOf(atoms[0]);
        var kernel = kernels[atoms[0].Curve];
        var columns = Batch.Rows(target.Model.Order);
        for (var first = 0; first < atoms.Length; first += Batch.Size)
        {
            var lanes = Math.Min(Batch.Size, atoms.Length - first);
            for (var j = 0; j < columns.Length; j++)
            {
                for (var lane = 0; lane < Batch.Size; lane++)
                    columns[j].At(lane) = atoms[first + Math.Min(lane, lanes - 1)].Parameters[j];
            }

            kernel.Run(columns, first: 0, LaneMath.Vectors(lanes), withGradient: false);
            for (var lane = 0; lane < lanes; lane++)
                lacks[first + lane] =
                    !double.IsFinite(kernel.Values.At(lane))
                    && Estimand.HasCurve(target, atoms[first + lane].Parameters.ToArray());
        }

        return lacks;
    }

    /// <summary>The prior given that the target exists; a problem if it exists nowhere.</summary>
    public Either<Error, ScreenedPrior> Screen(Prior prior)
    {
        var atoms = prior.Atoms.ToArray();
        var lacks = Lacks(atoms);
        if (Array.IndexOf(lacks, true) < 0)
            return new ScreenedPrior(prior, AbsentTarget.None);
        if (Array.IndexOf(lacks, false) < 0)
            return new Problem(
                TargetOf(atoms[0]).Model.PriorKey,
                Estimand.WhyAbsent(TargetOf(atoms[0]), atoms[0].Parameters)
                    + (atoms.Length > 1 ? "; no other atom has it either" : "")
            );
        return new ScreenedPrior(new([.. atoms.Where((_, j) => !lacks[j])]), new([.. atoms.Where((_, j) => lacks[j])]));
    }
}

/// <summary>The atoms of a prior that have the target, rescaled, and those that were left out.</summary>
internal sealed record ScreenedPrior(Prior Kept, AbsentTarget Absent);
