using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>
/// A study as far as it could be built, with every problem found on the way. A part that is null is faulty or absent, and
/// the checks that need it are left out.
/// </summary>
internal sealed record StudyDraft(
    StudyDefinition Definition,
    DoseSpace? Space,
    CurveDraft[] Curves,
    CandidateSet? Candidates,
    Problem[] Problems
)
{
    /// <param name="given">The study.</param>
    /// <param name="methods">The methods by which it is computed.</param>
    /// <param name="observed">The doses of any data, which the default bounds are to suit too.</param>
    public static StudyDraft Of(StudyDefinition given, Methods methods, double[]? observed = null)
    {
        var d = (given.HasSeparateCurves ? SeparateCurveRules.Standard(given) : Spellings.Standard(given)).Frozen();
        var space = DoseRules.Build(d);

        // A catalogue curve scales its defaults by the range; without one, any will do to find the other problems.
        var range = space?.Range ?? new(0, 1);
        var curves = d.HasSeparateCurves
            ? SeparateCurveRules.Drafts(d, range, observed ?? [], methods)
            : [CurveDraft.Of("", d with { Effect = null }, range, observed ?? [], methods)];
        var nested = CandidateSet.Create(d.Optional.Select(optional => optional.Name), d.Candidates);
        Problem[] problems =
        [
            .. DoseRules.Check(d, space),
            .. FamilyRules.Check(d),
            .. SeparateCurveRules.Check(d),
            .. curves.SelectMany(curve => curve.Problems).DistinctBy(problem => problem.Message),
            .. nested.Problems(),
            .. SettingRules.Check(d),
            .. SettingRules.CheckTruths(d, curves),
        ];
        return new(d, space, curves, d.HasSeparateCurves ? SeparateCurveRules.Candidates(d) : nested.OrNull(), problems);
    }

    /// <summary>The study, unless it has these problems or any of its own.</summary>
    public Either<Error, Study> Finish(IEnumerable<Problem> further) =>
        Problem.Unless(Problems.Concat(further), () => new Study(this));
}
