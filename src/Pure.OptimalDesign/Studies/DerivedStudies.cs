using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>The only ways in which one study becomes another. Each keeps the study's methods.</summary>
internal static class DerivedStudies
{
    public static Either<Error, Study> WithSampleSize(this Study study, int n) =>
        study.Draft.WithSettings(study.Definition with { SampleSize = n }).Finish([]);

    public static Either<Error, Study> WithTrials(this Study study, int runs, long seed) =>
        study.Draft.WithSettings(study.Definition with { Runs = runs, Seed = seed }).Finish([]);

    /// <summary>At this n and with the plainest estimator, for a plan, which chooses the analysis itself.</summary>
    public static StudyDraft WithFixedWeights(this Study study, int n) =>
        study.Draft.WithSettings(study.Definition with { SampleSize = n, Estimator = Estimator.Fixed, Tempering = null });

    /// <summary>With the size, the design and the tempered weights of a plan. The design replaces any other of its name.</summary>
    public static Either<Error, Study> WithPlan(this Study study, NamedDesign design, int n, double[] weights, double tempering)
    {
        var weighted = study.Form.WithWeights(study.Definition, study.Candidates.WithWeights(weights));
        var planned = weighted with
        {
            SampleSize = n,
            Designs = [design, .. weighted.Designs.Where(listed => listed.Name != design.Name)],
            Estimator = Estimator.Tempered,
            Tempering = tempering,
        };
        return StudyDraft.Of(planned, study.Methods).Finish([]);
    }

    public static Either<Error, Study> WithOnly(this Study study, NamedDesign design) =>
        StudyDraft.Of(study.Definition with { Designs = [design] }, study.Methods).Finish([]);

    /// <summary>As it was before a result wrote its default estimator out.</summary>
    public static Study WithoutEstimator(this Study study) =>
        new(study.Draft.WithSettings(study.Definition with { StatedEstimator = null }));

    /// <summary>With default bounds that suit data at these doses too.</summary>
    public static Study WithBoundsFor(this Study study, double[] doses) =>
        new(StudyDraft.Of(study.Definition, study.Methods, doses));

    /// <summary>A study without doses, given a range. Its curves are built again, since their defaults scale with the range.</summary>
    public static Either<Error, Study> WithRange(this Study study, Interval range) =>
        StudyDraft.Of(study.Definition with { DoseRange = range, Designs = [], MinWeights = [] }, study.Methods).Finish([]);

    /// <summary>With these subjects allocated already. Its curves are built again, since the default bounds suit their doses.</summary>
    public static StudyDraft WithAllocated(this Study study, ExactDesign subjects) =>
        StudyDraft.Of(study.Definition with { Allocated = subjects }, study.Methods);
}
