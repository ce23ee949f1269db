using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>A study, a prior and a design, with what Theory says about them. It prints as a study file.</summary>
internal sealed record Scenario(Study Study, Prior Prior, ApproximateDesign Design)
{
    /// <summary>What the study was drawn from, for its shrinker.</summary>
    public StudyDraft? Draft { get; init; }

    public ResponseModel Model => Study.Model;

    public Interval Range => Study.Definition.DoseRange!;

    public PriorAtom Atom => Prior.Atoms[0];

    public Either<Error, CriterionValue> Criterion => Bayesian.Criterion(Study, Prior, Design);

    public double Value => Criterion.Ok().Value;

    /// <summary>At the first atom, and without subjects who are allocated already; so too the next three.</summary>
    public Matrix<double> J => Fisher.OfDesign(Model, Atom.Parameters, Design).Ok();

    public Information Information => Information.Create(J, Study.Candidates).Ok();

    public Vector<double> C => Estimand.Gradient(Study, Atom.Parameters).Ok();

    public Vector<double> Delta => Math.Sqrt(Study.Definition.SampleSize!.Value) * Line.Vector([.. Atom.Deviation]);

    /// <summary>A scenario for each atom, with the point prior on it.</summary>
    public Scenario[] Locals => [.. Prior.Atoms.ToArray().Select(atom => this with { Prior = AnyPrior.Of([atom]) })];

    public double[] Sensitivity(params double[] doses) =>
        Bayesian.SensitivityAtArms(Study, Prior, Design, doses, doses.Select(FactorsAt)).Ok().ToArray();

    public Scenario With(Func<StudyDefinition, StudyDefinition> change) => this with { Study = change(Study.Definition).Build() };

    public Scenario WithDesign(IEnumerable<double> doses, IEnumerable<double> weights) =>
        this with
        {
            Design = ApproximateDesign.OfArms(doses, doses.Select(FactorsAt), weights).Ok(),
        };

    /// <summary>A dose names an arm: that of the design which has it, or else the one where the target is read.</summary>
    public FactorValues FactorsAt(double dose) =>
        Array.IndexOf(Design.Doses.ToArray(), dose) is var i and >= 0 ? Design.Factors[i] : Study.Factors.Held;

    public Arm[] ArmsAt(double[] doses) => Arm.At(doses, Array.ConvertAll(doses, FactorsAt));

    /// <summary>Under the study's own prior, with one node for a continuous marginal that names none.</summary>
    public static Scenario Of(Study study, ApproximateDesign design) =>
        new(study, new PriorAtoms(CompiledStudy.Of(study), null).Of(study.Prior.RuleWith(1)).Ok(), design);

    /// <summary>With the design (1 − share) ξ + share ξ_x.</summary>
    public Scenario Towards(double dose, double share) =>
        WithDesign([.. Design.Doses, dose], [.. Design.Weights.Select(weight => weight * (1 - share)), share]);

    /// <summary>The rate of descent towards a dose, from a descent curve on the design's doses and then on that one.</summary>
    public double Rate(double[] descent) => descent[^1] - Design.Weights.Select((weight, i) => weight * descent[i]).Sum();

    public override string ToString() => ScenarioText.Of(this);
}
