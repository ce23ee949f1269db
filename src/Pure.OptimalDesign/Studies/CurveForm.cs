using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>How a study gives its curves, and so how they are read and checked. Each form makes its own <see cref="CurveSet"/>.</summary>
internal abstract class CurveForm
{
    /// <summary>The form of a definition. Each form is registered here.</summary>
    public static CurveForm Of(StudyDefinition d) => d.Curves.Count > 0 ? new SeparateForm() : new NestedForm();

    /// <summary>Chooses the counterpart of this form in a later layer. Only the places that register those may call it.</summary>
    public abstract T Match<T>(Func<T> nested, Func<T> separate);

    /// <summary>The curves and their truths in the catalogue's spelling.</summary>
    public abstract StudyDefinition Standard(StudyDefinition d);

    /// <summary>Each curve as far as it can be built.</summary>
    public abstract CurveDraft[] Drafts(StudyDefinition d, CurveSetting setting);

    /// <summary>The fitted curves with their weights; null if those are faulty.</summary>
    public abstract CandidateSet? Candidates(StudyDefinition d);

    /// <summary>The definition with other weights for its candidates.</summary>
    public abstract StudyDefinition WithWeights(StudyDefinition d, CandidateSet candidates);

    /// <summary>The keys that do not go with this form, and what is wrong among the curves.</summary>
    public abstract IEnumerable<Problem> Check(StudyDefinition d);

    /// <summary>The listed truths, each with the name of its curve.</summary>
    public abstract CurveTruth[] Truths(StudyDefinition d);

    /// <summary>The set of a draft without problems.</summary>
    public abstract CurveSet Finish(StudyDefinition d, StudyCurve[] curves, CandidateSet candidates);
}
