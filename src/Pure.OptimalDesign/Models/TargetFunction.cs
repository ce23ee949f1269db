using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Models;

/// <summary>A target as a function μ(θ, γ) of one model's parameters.</summary>
/// <param name="Target">What is estimated.</param>
/// <param name="Model">The model.</param>
/// <param name="Range">[a, b].</param>
/// <param name="Formula">The parsed <see cref="Target.FormulaText"/>, if there is one.</param>
internal sealed record TargetFunction(Target Target, ResponseModel Model, Interval Range, Formula? Formula)
{
    public TargetRecipe Recipe => Target.Recipe(Range);
}

/// <summary>The operations in which a target states itself for Theory. Each result carries its gradient in the parameters.</summary>
internal interface ICurve
{
    /// <summary>[a, b].</summary>
    Interval Range { get; }

    /// <summary>η(x).</summary>
    Dual At(double dose);

    /// <summary>∫ η(x) dx.</summary>
    Dual Integral(Interval over);

    /// <summary>The smallest x in the range at which η(x) − η(a) reaches an effect; NaN if there is none.</summary>
    Dual FirstDoseWith(Dual effect);

    /// <summary>The target's own formula.</summary>
    Dual OwnFormula();
}

/// <summary>The ways in which the kernels can compute a target.</summary>
internal abstract record TargetRecipe
{
    /// <summary>Σ wᵢ η(xᵢ).</summary>
    public sealed record Sum(Quadrature Rule) : TargetRecipe;

    /// <summary>∫ η(x) dx.</summary>
    public sealed record Area(Interval Over) : TargetRecipe;

    /// <summary>The smallest x at which η(x) − η(a) reaches a share of η(b) − η(a), or else a stated effect.</summary>
    public sealed record Crossing(double ShareOfTop, double Effect) : TargetRecipe
    {
        /// <summary>An effect below this share of the baseline is at the level of rounding, and so is no effect.</summary>
        public const double LeastEffect = 1e-13;
    }

    /// <summary>The target's own formula.</summary>
    public sealed record OwnFormula : TargetRecipe;
}
