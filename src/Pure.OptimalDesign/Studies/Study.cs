using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>
/// A whole problem, valid by construction. It may lack keys that only some commands need; each command asks for its own.
/// It has no value equality.
/// </summary>
public sealed partial record Study
{
    /// <param name="draft">A draft without problems.</param>
    internal Study(StudyDraft draft)
    {
        var candidates = draft.Candidates ?? throw new ArgumentException("The draft has no candidates.", nameof(draft));
        Draft = draft;
        CurveSet = draft.Form.Finish(
            draft.Definition,
            Array.ConvertAll(draft.Curves, curve => curve.Finish(draft.Space)),
            candidates
        );
    }

    /// <summary>What the study says. Change a copy with <c>with</c>, and create another study from it.</summary>
    public StudyDefinition Definition => Draft.Definition;

    /// <summary>The wide model; with separate curves, that of the first, whose family and link they all share.</summary>
    public ResponseModel Model => Wide.Model;

    /// <summary>The model of each separate curve, in the study's order; or else the wide model alone.</summary>
    public Arr<ResponseModel> Models => new(Array.ConvertAll(Curves, curve => curve.Model));

    /// <summary>The candidates and their weights.</summary>
    public CandidateSet Candidates => CurveSet.Candidates;

    internal StudyDraft Draft { get; }

    internal CurveSet CurveSet { get; }

    /// <summary>The separate curves, or else the wide model alone.</summary>
    internal StudyCurve[] Curves => CurveSet.All;

    /// <summary>The curve of <see cref="Model"/>.</summary>
    internal StudyCurve Wide => Curves[0];

    /// <summary>The optional parameters of <see cref="Model"/>. Separate curves have none.</summary>
    internal Nesting Nesting => Wide.Nesting;

    internal Methods Methods => Model.Methods;

    internal bool HasDoses => Draft.Space is not null;

    internal DoseSpace Space => Draft.Space ?? throw new InvalidOperationException("The study has no doses.");

    /// <summary>n.</summary>
    internal int NewSubjects => SampleSize ?? throw new InvalidOperationException("The study has no n.");

    /// <summary>N: the new subjects and those allocated already.</summary>
    internal double AllSubjects => Experiment.AllSubjects;

    internal Experiment Experiment => new(Curves, Space, NewSubjects);

    internal PriorMixture Prior => new(Array.FindAll(Curves, curve => curve.Probability > 0));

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
    public static Either<Error, Study> Create(StudyDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        return Problem
            .Unless(NullRules.Check(definition), () => StudyDraft.Of(definition, Methods.Current))
            .Bind(draft => draft.Finish([]));
    }

    internal StudyCurve CurveOf(PriorAtom atom) => StudyCurve.Named(Curves, atom.Curve);

    internal StudyCurve CurveOf(ResponseModel model) => StudyCurve.Named(Curves, model.CurveName);

    /// <inheritdoc cref="CurveSet.CandidateModels"/>
    internal CandidateModel[] CandidateModels(PriorAtom? truth = null) => CurveSet.CandidateModels(truth);
}
