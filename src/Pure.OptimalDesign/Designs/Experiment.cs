using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Designs;

/// <summary>What is to be designed, whatever the criterion and the prior.</summary>
/// <param name="Curves">The models of the responses, each with the target in it.</param>
/// <param name="Space">The doses and the constraints.</param>
/// <param name="NewSubjects">n.</param>
internal sealed record Experiment(StudyCurve[] Curves, DoseSpace Space, int NewSubjects)
{
    /// <summary>N: the new subjects and those allocated already.</summary>
    public double AllSubjects => (double)NewSubjects + (Space.Allocated?.Total ?? 0);

    public Family Family => Curves[0].Model.Family;

    /// <summary>The most parameters of any curve.</summary>
    public int Order => Curves.Max(curve => curve.Model.Order);

    public StudyCurve CurveOf(PriorAtom atom) => StudyCurve.Named(Curves, atom.Curve);

    /// <summary>The whole trial, if the new subjects follow a design.</summary>
    public ApproximateDesign Pooled(ApproximateDesign design) => Space.Pool(design, NewSubjects);
}
