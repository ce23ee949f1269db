using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>A stage that follows data, whose subjects count as allocated.</summary>
internal static class NextStage
{
    /// <summary>The study with those subjects.</summary>
    public static Either<Error, Study> Of(Study study, Observations data)
    {
        if ((DataRules.CheckFamily(study, data) ?? EstimateRules.CheckNextStage(data)) is { } mismatch)
            return mismatch;
        if (data.Groups.Groups > Limits.Doses)
            return new Problem(
                "",
                $"the data have {Words.Count(data.Groups.Groups)} different doses; the limit for planning a next stage is {Words.Count(Limits.Doses)}"
            );
        var others = IsListedAsAllocated(study, data) ? null : study.Allocated;
        return study.WithAllocated(Subjects(data).With(others)).For(Purpose.NextStage);
    }

    public static IEnumerable<Notice> Notices(Study study, Prior prior, Prior posterior, Observations data)
    {
        var ofUpdate = Posterior.Notices(study, prior, posterior, data);
        if (study.Allocated is null)
            return ofUpdate;
        return ofUpdate.Prepend(IsListedAsAllocated(study, data) ? PlanNotices.AllocatedOnce() : PlanNotices.AllocatedBeside());
    }

    private static ExactDesign Subjects(Observations data) =>
        new(data.Groups.Arms, Array.ConvertAll(data.Groups.Sizes, size => (int)size));

    private static bool IsListedAsAllocated(Study study, Observations data) =>
        study.Allocated is { } listed && listed.IsSameAs(Subjects(data));
}
