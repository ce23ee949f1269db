using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>
/// The programs for one separate curve at its limit. Their parameters are θ and then three directions b, a and z, and their
/// data those of a group of one response at the true mean. They are immutable, and shared by all threads.
/// </summary>
internal sealed class LimitCandidate
{
    /// <summary>The blocks of parameters: θ and the directions.</summary>
    public const int Theta = 0,
        B = 1,
        A = 2,
        Z = 3,
        Blocks = 4;

    public LimitCandidate(CompiledCandidate compiled)
    {
        var terms = new ModelTerms(compiled.Model);
        var order = compiled.Model.Order;
        Tape TapeOf(Term[] outputs) => new(outputs, Blocks * order, GroupTerms.Count + 1);
        Compiled = compiled;
        Equation = TargetEquation.Of(compiled.Target!.Function);

        var loss = terms.GroupLoss();
        var alongB = terms.Along(loss, B * order);
        var alongBoth = terms.Along(alongB, A * order);
        var influence = -terms.ResponseSlope(alongB);
        var shift = alongBoth + terms.Along(loss, Z * order);
        Influence = TapeOf(terms.Gradient(-terms.ResponseSlope(loss)));
        Pull = TapeOf(terms.Gradient((terms.FurtherDatum * influence) - alongBoth));
        Descent = TapeOf([influence, shift]);
        DescentAndSlopes = TapeOf([
            influence,
            shift,
            terms.DoseSlope(influence),
            terms.DoseSlope(shift),
            terms.ResponseSlope(shift),
        ]);

        var summand = compiled.Target.Function.SummandIn(terms);
        var slope = terms.DoseSlope(summand);
        var moved = terms.Along(summand, A * order) + terms.FurtherDatum.Chain(slope);
        Bend = TapeOf([.. terms.Gradient(moved), terms.DoseSlope(moved), slope, terms.DoseSlope(slope)]);
    }

    public CompiledCandidate Compiled { get; }

    public int Order => Compiled.Model.Order;

    public TargetEquation Equation { get; }

    /// <summary>k = ∂u/∂m, for the score u.</summary>
    public Tape Influence { get; }

    /// <summary>The gradient in θ of ψ bᵀk − aᵀHb, for the loss's Hessian H and the further datum ψ.</summary>
    public Tape Pull { get; }

    /// <summary>bᵀk, and aᵀHb − zᵀu.</summary>
    public Tape Descent { get; }

    /// <summary>Those two, their slopes in the dose, and the slope of the second in the response.</summary>
    public Tape DescentAndSlopes { get; }

    /// <summary>
    /// For G, the change in the target's curve f as θ moves along a and the dose at the rate of the further datum: the gradient
    /// of G in θ and its slope in the dose; then the first two derivatives of f in the dose.
    /// </summary>
    public Tape Bend { get; }
}
