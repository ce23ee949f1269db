using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Designs;

/// <summary>What is to be designed, whatever the criterion and the prior.</summary>
/// <param name="Model">The model of the responses.</param>
/// <param name="Target">What is to be estimated; null if the study does not say.</param>
/// <param name="Space">The doses and the constraints.</param>
/// <param name="NewSubjects">n.</param>
internal sealed record Experiment(ResponseModel Model, TargetFunction? Target, DoseSpace Space, int NewSubjects)
{
    /// <summary>N: the new subjects and those allocated already.</summary>
    public double AllSubjects => (double)NewSubjects + (Space.Allocated?.Total ?? 0);

    /// <summary>The whole trial, if the new subjects follow a design.</summary>
    public ApproximateDesign Pooled(ApproximateDesign design) => Space.Pool(design, NewSubjects);
}
