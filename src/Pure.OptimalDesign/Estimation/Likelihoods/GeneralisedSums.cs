using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>
/// The sums of generalised least squares for one set of estimates, for a batch of lanes that each have their own parameters.
/// The residuals and the curve's derivatives are whitened, and each total is then a product of those columns.
/// </summary>
internal abstract class GeneralisedSums : ILaneSums
{
    private readonly TrialData data;
    private readonly TapeRunner runner;

    /// <summary>For each output of the tape, its value at each dose.</summary>
    private readonly Lanes[][] columns;

    /// <param name="curve">See <see cref="CompiledCandidate.Curve"/>.</param>
    /// <param name="outputs">How many of its first outputs are needed.</param>
    /// <param name="totals">The number of totals.</param>
    /// <param name="data">The estimates.</param>
    private GeneralisedSums(Tape curve, int outputs, int totals, TrialData data)
    {
        this.data = data;
        runner = new(curve, width: 1);
        columns = Batch.Rows(outputs, data.Groups);
        Parameters = Batch.Rows(curve.Parameters);
        Totals = Batch.Rows(totals);
    }

    public Lanes[][] Parameters { get; }

    public Lanes[][] Totals { get; }

    /// <summary>Estimates are never simulated, so every lane has the same data.</summary>
    public void Assign(int lane, int trial) => ArgumentOutOfRangeException.ThrowIfNotEqual(trial, 0);

    /// <summary>Estimates have no edge, so they need no barrier.</summary>
    public void Run(int lanes, double barrier = 0)
    {
        for (var v = 0; v < Vectors(lanes); v++)
        {
            runner.Bind(Parameters, first: v, vectors: 1);
            for (var i = 0; i < data.Groups; i++)
            {
                runner.RunAt(data.Arms[i]);
                for (var output = 0; output < columns.Length; output++)
                    columns[output][i] = runner[output, 0];
                columns[0][i] -= new Lanes(data.Means[i]);
            }

            foreach (var column in columns)
                data.Errors!.Whitening.Apply(column);
            Total(v);
        }
    }

    /// <summary>Fills one vector of the totals from the whitened columns.</summary>
    protected abstract void Total(int v);

    private Lanes Product(int output, int other) => Dot(columns[output], columns[other]);

    /// <summary>With whitened residuals r and slopes J: ½ rᵀr, its gradient Jᵀr, and its Hessian JᵀJ + Σ rᵢ∇²rᵢ.</summary>
    public sealed class Loss(Tape curve, int free, TrialData data)
        : GeneralisedSums(curve, curve.Outputs.Length, curve.Outputs.Length, data)
    {
        protected override void Total(int v)
        {
            Totals[0][v] = 0.5 * Product(0, 0);
            for (var i = 0; i < free; i++)
            {
                Totals[1 + i][v] = Product(0, 1 + i);
                for (var k = 0; k <= i; k++)
                {
                    var entry = 1 + free + Triangle(i) + k;
                    Totals[entry][v] = Product(1 + i, 1 + k) + Product(0, entry);
                }
            }
        }
    }

    /// <summary>The lower triangle of JᵀJ.</summary>
    public sealed class Information(Tape curve, int free, TrialData data) : GeneralisedSums(curve, 1 + free, Triangle(free), data)
    {
        protected override void Total(int v)
        {
            for (var i = 0; i < free; i++)
            {
                for (var k = 0; k <= i; k++)
                    Totals[Triangle(i) + k][v] = Product(1 + i, 1 + k);
            }
        }
    }
}
