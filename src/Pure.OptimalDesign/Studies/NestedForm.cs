using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>A study that gives one curve under <c>model.curve</c>, with candidates nested in it.</summary>
internal sealed class NestedForm : CurveForm
{
    /// <summary>The subsets of the optional parameters that a study lists; if it lists none, all of them.</summary>
    public static Either<Error, CandidateSet> Subsets(StudyDefinition d) =>
        CandidateSet.Create(d.Optional.Select(optional => optional.Name), d.Candidates);

    public override T Match<T>(Func<T> nested, Func<T> separate) => nested();

    public override StudyDefinition Standard(StudyDefinition d) => Spellings.Standard(d);

    public override CurveDraft[] Drafts(StudyDefinition d, CurveSetting setting) =>
        [CurveDraft.Of(CurveNaming.Wide, d with { Effect = null }, setting)];

    public override CandidateSet? Candidates(StudyDefinition d) => Subsets(d).OrNull();

    public override StudyDefinition WithWeights(StudyDefinition d, CandidateSet candidates) =>
        d with
        {
            Candidates = candidates.Candidates.ToArray(),
        };

    public override IEnumerable<Problem> Check(StudyDefinition d)
    {
        if (d.Effect is not null)
            yield return new(
                "effect",
                "is for separate curves under [curves]; with model.curve, give the size of the effect under [prior]"
            );
        if (d.CurveTruths.Count > 0)
            yield return new("simulation.truths", "a truth names a curve, but the study has no [curves]");
    }

    public override CurveTruth[] Truths(StudyDefinition d) =>
        [.. d.Truths.Select(values => new CurveTruth(CurveNaming.Wide.Name, values))];

    public override CurveSet Finish(StudyDefinition d, StudyCurve[] curves, CandidateSet candidates)
    {
        bool IsNamed(int s) => d.Candidates.Count > 0 && d.Candidates[s].Name != Candidate.NameAt(s);
        return new NestedCurves(curves[0], candidates, [.. Enumerable.Range(0, candidates.Count).Select(IsNamed)]);
    }
}
