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
    Methods Methods,
    Problem[] Problems
)
{
    public CurveForm Form => CurveForm.Of(Definition);

    /// <summary>The parameters of true curves that have no prior, as problems.</summary>
    public IEnumerable<Problem> MissingPriors => Curves.SelectMany(curve => curve.CheckPriorIsWhole());

    /// <param name="given">The study.</param>
    /// <param name="methods">The methods by which it is computed.</param>
    /// <param name="observed">The doses of any data, which the default bounds are to suit too.</param>
    public static StudyDraft Of(StudyDefinition given, Methods methods, double[]? observed = null)
    {
        var form = CurveForm.Of(given);
        var d = form.Standard(given).Frozen();
        var space = DoseRules.Build(d);
        var curves = form.Drafts(d, new(space?.Range, observed ?? [], methods));
        Problem[] problems =
        [
            .. DoseRules.Check(d, space),
            .. FamilyRules.Check(d),
            .. form.Check(d),
            .. curves.SelectMany(curve => curve.Problems).DistinctBy(problem => problem.Message),
            .. NestedForm.Subsets(d).Problems(),
            .. SettingRules.Check(d),
            .. SettingRules.CheckTruths(form.Truths(d), curves),
        ];
        return new(d, space, curves, form.Candidates(d), methods, problems);
    }

    /// <summary>This draft with other settings. No formula, bound or prior depends on those, so the curves are not built again.</summary>
    public StudyDraft WithSettings(StudyDefinition changed) =>
        this with
        {
            Definition = changed,
            Problems = [.. DoseRules.Check(changed, Space), .. SettingRules.Check(changed)],
        };

    /// <summary>The study, unless it has these problems or any of its own.</summary>
    public Either<Error, Study> Finish(IEnumerable<Problem> further) =>
        Problem.Unless(Problems.Concat(further), () => new Study(this));
}
