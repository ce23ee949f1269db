using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>
/// A whole problem, valid by construction. It may lack keys that only some commands need; each command asks for its own.
/// It has no value equality.
/// </summary>
public sealed record Study
{
    /// <param name="draft">A draft without problems.</param>
    internal Study(StudyDraft draft)
    {
        Draft = draft;
        Nesting = draft.Nesting ?? throw new ArgumentException("The draft has no model.", nameof(draft));
        Candidates = draft.Candidates ?? throw new ArgumentException("The draft has no candidates.", nameof(draft));
        if (draft is { Definition.Target: { } target, Space.Range: var range })
            Target = new(target, Model, range, draft.TargetFormula);
    }

    /// <summary>What the study says. Change a copy with <c>with</c>, and create another study from it.</summary>
    public StudyDefinition Definition => Draft.Definition;

    /// <summary>The wide model.</summary>
    public ResponseModel Model => Nesting.Wide;

    /// <summary>The candidates and their weights.</summary>
    public CandidateSet Candidates { get; }

    internal StudyDraft Draft { get; }

    internal Nesting Nesting { get; }

    /// <summary>The target in the wide model; null unless the study has a target and doses.</summary>
    internal TargetFunction? Target { get; }

    /// <summary>
    /// Kept to repeat simulations whose results state no <c>settings.target_absent</c>. Their rule of integration stopped
    /// growing where a tail of the prior had no target, and their truths were atoms of that rule.
    /// </summary>
    internal bool KeepsEveryAtom { get; init; }

    internal bool HasDoses => Draft.Space is not null;

    internal DoseSpace Space => Draft.Space ?? throw new InvalidOperationException("The study has no doses.");

    /// <summary>n.</summary>
    internal int NewSubjects => Definition.SampleSize ?? throw new InvalidOperationException("The study has no n.");

    /// <summary>N: the new subjects and those allocated already.</summary>
    internal double AllSubjects => Experiment.AllSubjects;

    internal Experiment Experiment => new(Model, Target, Space, NewSubjects);

    internal PriorProduct Prior => PriorRules.Product(Definition, Nesting);

    /// <summary>
    /// The optional parameters whose γ₀ the prior moves. The criterion then takes γ₀ from each atom, while a fit, and so a
    /// simulation, holds it at fixed_at.
    /// </summary>
    internal string[] MovedByPrior =>
        [
            .. Nesting.OptionalNames.Where(
                (name, k) =>
                    Definition.Draws.ContainsKey(name)
                    || Definition.Prior.GetValueOrDefault(name)?.IsPoint(Nesting.FixedAt[k]) == false
            ),
        ];

    /// <summary>The study, or every problem with it.</summary>
    public static Either<Error, Study> Create(StudyDefinition definition) => StudyDraft.Of(definition).Finish([]);

    /// <summary>The same study, with default bounds that suit data at these doses too.</summary>
    internal Study WithBoundsFor(double[] doses) => new(StudyDraft.Of(Definition, doses));

    /// <summary>The same study as the first release read it; see <see cref="StudyDefinition.IsOfFirstRelease"/>.</summary>
    internal Study AsInFirstRelease() => new(StudyDraft.Of(Definition with { IsOfFirstRelease = true }));

    /// <summary>The models to fit. They start from the centre of the prior, or from <paramref name="fallback"/> where it has none.</summary>
    internal CandidateModel[] CandidateModels(double[]? fallback = null)
    {
        var start = Prior.Centre();
        var lacksStart = new bool[Model.Order];
        foreach (var j in PriorRules.Lacking(Definition, Nesting).Select(Model.IndexOf))
        {
            if (fallback is null)
                lacksStart[j] = true;
            else
                start[j] = fallback[j];
        }

        return Nesting.Candidates(Candidates, start, lacksStart, Target);
    }
}
