using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>What the paper's formulas take at one atom: J, the target's gradient c, and δ.</summary>
internal sealed record LocalTerms(Information Information, Vector<double> C, Vector<double> Delta);

/// <summary>One design at one atom of a prior: all that a local criterion can depend on.</summary>
/// <param name="Experiment">The model and N.</param>
/// <param name="Pooled">The whole trial, allocated subjects included.</param>
/// <param name="Gradients">The prior, with the target's gradient at each atom.</param>
/// <param name="Index">The atom's position.</param>
internal sealed record LocalCase(Experiment Experiment, ApproximateDesign Pooled, TargetGradients Gradients, int Index)
{
    public PriorAtom Atom => Gradients.Prior.Atoms[Index];

    public StudyCurve Curve => Experiment.CurveOf(Atom);

    /// <summary>J(ξ) in the wide model, or in the atom's own separate curve.</summary>
    public Either<Error, Matrix<double>> Wide() => Fisher.OfDesign(Curve.Model, Atom.Parameters, Pooled);

    public Either<Error, LocalTerms> Terms(CandidateSet candidates) =>
        from wide in Wide().AsQuery()
        from c in Gradients.At(Index)
        from information in Information.Create(wide, candidates)
        let delta = Math.Sqrt(Experiment.AllSubjects) * Vector<double>.Build.DenseOfEnumerable(Atom.Deviation)
        select new LocalTerms(information, c, delta);

    /// <summary>A risk of the target's estimate, with the rounding of the target itself added to its own.</summary>
    public LocalRisk WithTargetRounding(LocalRisk risk) =>
        risk with
        {
            Rounding = risk.Rounding + Estimand.Rounding(Curve.Target!, Atom.Parameters.ToArray()),
        };
}
