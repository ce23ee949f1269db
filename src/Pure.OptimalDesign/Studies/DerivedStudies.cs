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
