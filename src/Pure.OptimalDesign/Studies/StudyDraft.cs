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
        var stated = form.Standard(given).Frozen();

        // Every formula and every arm rests on the factors, so nothing else can be checked without them.
        if (FactorRules.Check(stated).ToArray() is [_, ..] ofFactors)
            return new(stated, Space: null, Curves: [], Candidates: null, methods, ofFactors);
        var doses = DoseRules.DosesOf(stated);
        var unread = FactorRules.Build(stated, doses?.Range);
        var drafts = form.Drafts(stated, new(doses?.Range, observed ?? [], methods, unread));
        var factors = unread.IsEmpty
            ? unread
            : unread with
            {
                Probes = [.. drafts.SelectMany(curve => curve.Formulas).Select(formula => new ArmProbe(formula, unread))],
            };
        var curves = Array.ConvertAll(drafts, curve => curve.With(factors));
        var (d, ofArms) = StatedArms.Standard(stated, factors);
        var space = ofArms.Length > 0 || doses is null ? null : DoseRules.Build(d, doses, factors);
        Problem[] problems =
        [
            .. ofArms,
            .. FactorRules.CheckTarget(d, factors, curves),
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
