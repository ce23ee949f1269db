using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Models;

/// <summary>A target as a function μ(θ, γ) of one model's parameters.</summary>
/// <param name="Target">What is estimated.</param>
/// <param name="Model">The model.</param>
/// <param name="Range">[a, b].</param>
/// <param name="Formula">The parsed <see cref="Target.FormulaText"/>, if there is one.</param>
internal sealed record TargetFunction(Target Target, ResponseModel Model, Interval Range, Formula? Formula)
{
    /// <summary>Which curve f is.</summary>
    public TargetScale Scale => Target.CurveScale ?? TargetScale.Link;

    /// <summary>The target of a model that may have factors. <see cref="Model"/> is then its curve f, in the dose alone.</summary>
    public static TargetFunction Of(Target target, ResponseModel model, Interval range, Formula? formula) =>
        new(target, target.CurveOf(model), range, formula);

    /// <summary>A monotone curve has its peak at the top dose, which saves the kernels a search.</summary>
    public TargetRecipe Recipe =>
        Target.Recipe(Range) switch
        {
            TargetRecipe.Crossing { OfPeak: not 0 } crossing when Model.IsMonotone => crossing with
            {
                OfTop = crossing.OfPeak,
                OfPeak = 0,
            },
            var recipe => recipe,
        };

    /// <summary>Whether a curve that is defined can lack it.</summary>
    public bool CanBeAbsent => Recipe is TargetRecipe.Crossing or TargetRecipe.OwnFormula;

    /// <summary>f, as a term of the kernels.</summary>
    public Term CurveIn(ModelTerms terms) =>
        Scale == TargetScale.Response ? terms.MeanOf(terms.Of(Model.Curve)) : terms.Of(Model.Curve);

    /// <summary>f, or the target's own formula if it has one.</summary>
    public Term SummandIn(ModelTerms terms) => Formula is { } formula ? terms.Of(formula) : CurveIn(terms);
}

/// <summary>A dose, and f there with its gradient in the parameters.</summary>
internal sealed record CurvePoint(double Dose, Dual Height);

/// <summary>The operations in which a target states itself for Theory. Each result carries its gradient in the parameters.</summary>
internal interface ICurve
{
    /// <summary>[a, b].</summary>
    Interval Range { get; }

    /// <summary>f(x).</summary>
    Dual At(double dose);

    /// <summary>∫ f(x) dx.</summary>
    Dual Integral(Interval over);

    /// <summary>Where in the range f is furthest from f(a).</summary>
    CurvePoint Peak();

    /// <summary>The smallest x in (a, upTo] at which f has come from f(a) to a level; NaN if there is none.</summary>
    Dual FirstDoseAt(Dual level, double upTo);

    /// <summary>The target's own formula.</summary>
    Dual OwnFormula();
}

/// <summary>The ways in which the kernels can compute a target from the curve f of <see cref="TargetFunction.CurveIn"/>.</summary>
internal abstract record TargetRecipe
{
    /// <summary>Σ wᵢ f(xᵢ).</summary>
    public sealed record Sum(Quadrature Rule) : TargetRecipe;

    /// <summary>∫ f(x) dx.</summary>
    public sealed record Area(Interval Over) : TargetRecipe;

    /// <summary>
    /// The smallest x above a with f(x) = OfBaseline × f(a) + OfTop × f(b) + OfPeak × f(x*) + Constant, where x* is the dose
    /// at which f is furthest from f(a). A term without weight is left out, since f(a) may be infinite.
    /// </summary>
    public sealed record Crossing(double OfBaseline = 0, double OfTop = 0, double OfPeak = 0, double Constant = 0) : TargetRecipe
    {
        /// <summary>An effect below this share of the baseline is at the level of rounding, and so is no effect.</summary>
        public const double LeastEffect = 1e-13;

        /// <summary>
        /// A level that f(b) or a peak misses by this share of it, a few roundings, is met there. Round numbers often put a
        /// target exactly there, and the last bit must not decide whether it exists.
        /// </summary>
        public const double Slack = 4e-15;

        /// <summary>The terms of the level in f(a) and f(b).</summary>
        public Quadrature Ends(Interval range) =>
            (OfBaseline, OfTop) switch
            {
                (0, 0) => new([], []),
                (_, 0) => new([range.Low], [OfBaseline]),
                _ => new([range.Low, range.High], [OfBaseline, OfTop]),
            };
    }

    /// <summary>The target's own formula.</summary>
    public sealed record OwnFormula : TargetRecipe;
}
