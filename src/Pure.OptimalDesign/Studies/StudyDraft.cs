using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>
/// A study as far as it could be built, with every problem found on the way. A part that is null is faulty or absent, and
/// the checks that need it are left out.
/// </summary>
internal sealed record StudyDraft(
    StudyDefinition Definition,
    DoseSpace? Space,
    Nesting? Nesting,
    CandidateSet? Candidates,
    Formula? TargetFormula,
    Problem[] Problems
)
{
    /// <param name="given">The study.</param>
    /// <param name="observed">The doses of any data, which the default bounds are to suit too.</param>
    public static StudyDraft Of(StudyDefinition given, double[]? observed = null)
    {
        var d = Spellings.Standard(given).Frozen();
        var space = DoseRules.Build(d);

        // A catalogue curve scales its defaults by the range; without one, any will do to find the other problems.
        var formulas = StudyFormulas.Of(d, BoundRules.Defaults(d, space?.Range ?? new(0, 1), observed ?? []));
        var nesting = ModelRules.Build(d, formulas);
        var candidates = CandidateSet.Create(d.Optional.Select(optional => optional.Name), d.Candidates);
        Problem[] problems =
        [
            .. DoseRules.Check(d, space),
            .. FamilyRules.Check(d),
            .. formulas.Problems,
            .. nesting is null ? [] : ModelRules.Check(d, formulas, nesting.Wide),
            .. candidates.Problems(),
            .. SettingRules.Check(d),
            .. nesting is null ? [] : PriorRules.Check(d, nesting),
            .. nesting is null ? [] : SettingRules.CheckTruths(d, nesting.Wide),
        ];
        return new(d, space, nesting, candidates.OrNull(), formulas.Target, problems);
    }

    /// <summary>The study, unless it has these problems or any of its own.</summary>
    public Either<Error, Study> Finish(IEnumerable<Problem> further) =>
        Problem.Unless(Problems.Concat(further), () => new Study(this));
}
