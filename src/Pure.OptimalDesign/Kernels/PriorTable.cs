using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The atoms of one curve within a prior.</summary>
/// <param name="Atoms">What the kernels need of them.</param>
/// <param name="Positions">Their positions in the prior.</param>
internal sealed record CurveTable(AtomTable Atoms, int[] Positions);

/// <summary>A prior for the kernels: a table for each curve that has atoms in it.</summary>
internal sealed class PriorTable
{
    /// <summary>For each curve, by name, what all its tables share.</summary>
    private readonly Dictionary<string, Lazy<TableBasis>> bases;

    private PriorTable(Dictionary<string, Lazy<TableBasis>> bases, ArmGrid grid, Prior prior, RunOptions options)
    {
        this.bases = bases;
        Grid = grid;
        Prior = prior;
        Weights = AtomColumns.Weights(prior);
        Curves = Array.ConvertAll(
            Prior.ByCurve(prior.Atoms.ToArray()),
            positions => new CurveTable(
                new(bases[prior.Atoms[positions[0]].Curve].Value, prior.Among(positions), options),
                positions
            )
        );
    }

    public Prior Prior { get; }

    /// <summary>Doses that resolve the information of every curve.</summary>
    public ArmGrid Grid { get; }

    public CurveTable[] Curves { get; }

    /// <summary>The prior's weights; 0 in the spare lanes of the last vector.</summary>
    public Lanes[] Weights { get; }

    /// <summary>The first faulty atom, or null.</summary>
    public AtomFault? Fault => Array.Find(Curves, curve => curve.Atoms.Fault is not null)?.Atoms.Fault;

    public static PriorTable Of(Experiment experiment, Prior prior, bool withTarget, RunOptions options)
    {
        var tapes = experiment.Curves.ToDictionary(
            curve => curve.Name,
            curve => new Lazy<InformationTapes>(() => new(curve.Model))
        );
        var region = experiment.Space.Region;
        var byCurve = Prior.ByCurve(prior.Atoms.ToArray());
        DoseGrid GridOf(Dimension dimension, int[] positions) =>
            DoseGrid.For(region, dimension, tapes[prior.Atoms[positions[0]].Curve].Value, prior.Among(positions));
        DoseGrid Along(Dimension dimension) =>
            DoseGrid.Joined(Array.ConvertAll(byCurve, positions => GridOf(dimension, positions)));
        var grid = new ArmGrid(region, Array.ConvertAll(region.Dimensions, Along));
        TableBasis BasisOf(StudyCurve curve) =>
            new(experiment.Space, tapes[curve.Name].Value, withTarget ? new(curve.Target!) : null, grid);
        return new(
            experiment.Curves.ToDictionary(curve => curve.Name, curve => new Lazy<TableBasis>(() => BasisOf(curve))),
            grid,
            prior,
            options
        );
    }

    /// <summary>The table of another prior, on the same grid.</summary>
    public PriorTable With(Prior prior, RunOptions options) => new(bases, Grid, prior, options);

    /// <summary>The kernel that runs each curve's own kernel on its atoms.</summary>
    public ILocalKernel Kernel(Func<AtomTable, ILocalKernel> ofCurve) =>
        Curves is [var only] ? ofCurve(only.Atoms) : new Mixed(this, Array.ConvertAll(Curves, curve => ofCurve(curve.Atoms)));

    private sealed class Mixed(PriorTable table, ILocalKernel[] kernels) : ILocalKernel
    {
        public AtomRisks Evaluate(KernelDesign design)
        {
            var risks = Array.ConvertAll(kernels, kernel => kernel.Evaluate(design));
            var values = new double[table.Prior.Count];
            for (var k = 0; k < risks.Length; k++)
            {
                var positions = table.Curves[k].Positions;
                for (var j = 0; j < positions.Length; j++)
                    values[positions[j]] = risks[k].OfAtoms[j];
            }

            return AtomRisks.Of(
                values,
                (arms, multipliers, withSlopes) =>
                    Blocks.Sum([.. risks.Select((own, k) => own.Descent(arms, Among(multipliers, k), withSlopes))])
            );
        }

        private Lanes[] Among(Lanes[] row, int curve)
        {
            var positions = table.Curves[curve].Positions;
            var own = new Lanes[LaneMath.Vectors(positions.Length)];
            for (var j = 0; j < positions.Length; j++)
                own.At(j) = row.At(positions[j]);
            return own;
        }
    }
}
