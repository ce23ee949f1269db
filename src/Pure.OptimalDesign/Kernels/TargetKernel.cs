using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The target and its gradient for a batch of parameter values. A lane in which it does not exist is NaN. An instance owns
/// its buffers, and serves one thread.
/// </summary>
internal abstract class TargetKernel(TargetTapes tapes)
{
    public Lanes[] Values { get; } = Batch.Row();

    /// <summary>A row for each parameter.</summary>
    public Lanes[][] Gradient { get; } = Batch.Rows(tapes.Function.Model.Order);

    protected TapeRunner Summand { get; } = new(tapes.Summand, Batch.Vectors);

    protected TapeRunner SummandAndDerivatives { get; } = new(tapes.SummandAndDerivatives, Batch.Vectors);

    /// <param name="tapes">The target.</param>
    /// <param name="fineness">From 0 upwards; each step doubles the panels of an area.</param>
    /// <param name="steps">Those of a grid that is trusted to show a crossing; null to look between the doses of a fine one too.</param>
    public static TargetKernel For(TargetTapes tapes, int fineness, int? steps = null) =>
        tapes.Function.Recipe switch
        {
            TargetRecipe.Crossing crossing => new CrossingKernel(
                tapes,
                crossing,
                looksBetweenDoses: steps is null && !tapes.Function.Model.IsMonotone,
                steps ?? DoseScan.FineSteps
            ),
            TargetRecipe.Area area when tapes.Piece is not null => new KinkedAreaKernel(
                tapes,
                PanelRule(fineness),
                Panels(area.Over, fineness)
            ),
            _ => new SumKernel(tapes, RuleOf(tapes.Function, fineness)),
        };

    /// <summary>For simulated trials: the coarsest area, and a crossing that trusts its grid of so many steps.</summary>
    public static TargetKernel Quick(TargetTapes tapes, int steps = DoseScan.FineSteps) => For(tapes, fineness: 0, steps);

    /// <summary>A target that is no crossing, as a weighted sum of its summand.</summary>
    public static Quadrature RuleOf(TargetFunction target, int fineness) =>
        target.Recipe switch
        {
            TargetRecipe.Sum sum => sum.Rule,
            TargetRecipe.Area area => PanelRule(fineness).OnPanels(Panels(area.Over, fineness)),

            // A formula is the same at every dose.
            _ => new([target.Range.Low], [1]),
        };

    /// <summary>Fills <see cref="Values"/>, and on request <see cref="Gradient"/>, for some vectors of the columns.</summary>
    public abstract void Run(Lanes[][] columns, int first, int vectors, bool withGradient);

    /// <summary>Sets the values, and on request the gradient, to Σ wᵢ times the summand's at the nodes xᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Sum(Quadrature rule, Lanes[][] columns, int first, int vectors, bool withGradient)
    {
        var runner = withGradient ? SummandAndDerivatives : Summand;
        var outputs = withGradient ? 1 + Gradient.Length : 1;
        runner.Bind(columns, first, vectors);
        for (var output = 0; output < outputs; output++)
            Array.Clear(RowOf(output));
        for (var node = 0; node < rule.Nodes.Length; node++)
        {
            runner.RunAtDose(rule.Nodes[node]);
            var weight = rule.Weights[node];
            for (var output = 0; output < outputs; output++)
            {
                var sum = RowOf(output);
                for (var v = 0; v < vectors; v++)
                    sum[v] += weight * runner[output, v];
            }
        }
    }

    /// <summary>Gauss rules on panels that narrow towards the low end. The coarsest serves simulated trials.</summary>
    private static double[] Panels(Interval over, int fineness) =>
        Grids.Graded(over.Low, over.High, steps: 16 << fineness, halvings: 10 + (20 * fineness));

    private static Quadrature PanelRule(int fineness) => Quadrature.Legendre(order: fineness == 0 ? 6 : 8);

    private Lanes[] RowOf(int output) => output == 0 ? Values : Gradient[output - 1];

    private sealed class SumKernel(TargetTapes tapes, Quadrature rule) : TargetKernel(tapes)
    {
        public override void Run(Lanes[][] columns, int first, int vectors, bool withGradient) =>
            Sum(rule, columns, first, vectors, withGradient);
    }
}
