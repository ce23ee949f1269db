using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// What the kernels need of each atom of a prior and no design changes, one atom to a lane. Matrices are lower triangles,
/// row by row, one after another for each vector of atoms. Information is without the factor 1/σ².
/// </summary>
internal sealed class AtomTable
{
    /// <summary>The batches that make one block of work for a thread.</summary>
    private const int BatchesPerBlock = 4;

    public AtomTable(Study study, StudyTapes tapes, DoseGrid grid, Prior prior, RunOptions options)
    {
        (Study, Tapes, Grid, Prior, Vectors) = (study, tapes, grid, prior, LaneMath.Vectors(prior.Count));
        (Parameters, Deviations, Weights) = (
            Columns(prior, deviations: false),
            Columns(prior, deviations: true),
            new Lanes[Vectors]
        );
        prior.Weights.CopyTo(Weights.AsSpan().Scalars());
        Triangle = LaneMath.Triangle(tapes.Order);
        (Gradients, Background) = (new Lanes[Vectors * tapes.Order], new Lanes[Vectors * Triangle]);
        Allocated = new Lanes[study.Space.Allocated is null ? 0 : Vectors * Triangle];
        var faults = new Lanes[Vectors];
        var fineness = study.Definition.Target is AreaUnderCurve && !study.IsD ? AreaFineness() : 1;
        var scratch = new Pool<Scratch>(() =>
            new(new(tapes.Domain, StudyTapes.Width), study.IsD ? null : new(study, tapes, fineness))
        );
        Blocks.For(
            BlockCount,
            options,
            block =>
            {
                using var loan = scratch.Borrow();
                var (start, end) = Block(block);
                for (var first = start; first < end; first += StudyTapes.Width)
                    Fill(loan.Item, first, Math.Min(StudyTapes.Width, end - first), faults);
            }
        );
        var doses = faults.AsSpan().Scalars()[..prior.Count];
        for (var atom = doses.Length - 1; atom >= 0; atom--)
            Fault = double.IsNaN(doses[atom]) ? Fault : (atom, doses[atom]);
    }

    public Study Study { get; }

    public StudyTapes Tapes { get; }

    public DoseGrid Grid { get; }

    public Prior Prior { get; }

    public int Vectors { get; }

    public int Triangle { get; }

    public Lanes[][] Parameters { get; }

    public Lanes[][] Deviations { get; }

    /// <summary>The prior's weights; 0 in the spare lanes of the last vector.</summary>
    public Lanes[] Weights { get; }

    /// <summary>c.</summary>
    public Lanes[] Gradients { get; }

    /// <summary>The total information of the subjects who are allocated already; empty if there are none.</summary>
    public Lanes[] Allocated { get; }

    /// <summary>The information of equal shares on the whole grid. A trace of it keeps any design invertible.</summary>
    public Lanes[] Background { get; }

    /// <summary>The first atom at which the model or the target does not exist, with a dose at which that shows.</summary>
    public (int Atom, double Dose)? Fault { get; }

    public int BlockCount => Blocks.Count(Vectors, BatchesPerBlock * StudyTapes.Width);

    /// <summary>A column for each parameter, or for each deviation.</summary>
    public static Lanes[][] Columns(Prior prior, bool deviations)
    {
        var (atoms, values) = (prior.Atoms.ToArray(), new double[prior.Count]);
        var columns = new Lanes[deviations ? atoms[0].Deviation.Count : atoms[0].Parameters.Count][];
        for (var j = 0; j < columns.Length; j++)
        {
            for (var atom = 0; atom < atoms.Length; atom++)
                values[atom] = deviations ? atoms[atom].Deviation[j] : atoms[atom].Parameters[j];
            LaneMath.Load(values, columns[j] = new Lanes[LaneMath.Vectors(atoms.Length)]);
        }

        return columns;
    }

    /// <summary>Adds weight × ffᵀ to the matrices of a batch, for the factors f that a runner has just computed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddInformation(StudyTapes tapes, TapeRunner factors, double weight, Span<Lanes> matrices)
    {
        var (order, triangle) = (tapes.Order, LaneMath.Triangle(tapes.Order));
        Span<Lanes> f = stackalloc Lanes[order];
        for (var start = 0; start < tapes.FactorCount; start += order)
        {
            for (var v = 0; v < factors.Vectors; v++)
            {
                var matrix = matrices.Slice(v * triangle, triangle);
                for (int i = 0, t = 0; i < f.Length; i++)
                {
                    var weighted = weight * (f[i] = factors[start + i, v]);
                    for (var j = 0; j <= i; j++)
                        matrix[t++] += weighted * f[j];
                }
            }
        }
    }

    /// <summary>The vectors of one block of work.</summary>
    public (int Start, int End) Block(int block) =>
        (block * BatchesPerBlock * StudyTapes.Width, Math.Min(Vectors, (block + 1) * BatchesPerBlock * StudyTapes.Width));

    /// <summary>The table of another prior, or of another criterion, on the same grid.</summary>
    public AtomTable With(Prior prior, RunOptions options, Study? study = null) =>
        new(study ?? Study, Tapes, Grid, prior, options);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Scratch scratch, int first, int vectors, Lanes[] allFaults)
    {
        var (domain, finite) = (scratch.Domain, Tapes.FactorCount + 1);
        var faults = allFaults.AsSpan(first, vectors);
        faults.Fill(new Lanes(double.NaN));
        domain.Bind(Parameters, first, vectors);
        var allocated = Study.Space.Allocated;
        var denominators = Study.Space.Levels is null ? Tapes.Domain.Outputs.Length - finite : 0;
        var signs = new Lanes[denominators * vectors];
        for (var i = 0; i < Grid.Doses.Length + (allocated?.Doses.Count ?? 0); i++)
        {
            var onGrid = i < Grid.Doses.Length;
            var dose = onGrid ? Grid.Doses[i] : allocated!.Doses[i - Grid.Doses.Length];
            domain.RunAt(dose);
            var weight = onGrid ? 1.0 / Grid.Doses.Length : allocated!.Counts[i - Grid.Doses.Length];
            AddInformation(Tapes, domain, weight, (onGrid ? Background : Allocated).AsSpan(first * Triangle));
            for (var v = 0; v < vectors; v++)
            {
                var sound = Vector<long>.AllBitsSet;
                for (var output = 0; output < finite; output++)
                    sound &= LaneMath.IsFinite(domain[output, v] * domain[output, v]);
                for (var k = 0; k < denominators && onGrid; k++)
                    sound &= ~Vector.LessThan(
                        signs[(k * vectors) + v] * (signs[(k * vectors) + v] = domain[finite + k, v]),
                        Lanes.Zero
                    );
                faults[v] = LaneMath.Where(sound | LaneMath.IsFinite(faults[v]), faults[v], new Lanes(dose));
            }
        }

        if (scratch.Target is not { } target)
            return;
        target.Run(Parameters, first, vectors, withGradient: true);
        for (var v = 0; v < vectors; v++)
        {
            var sound = LaneMath.IsFinite(target.Values[v]);
            for (var j = 0; j < Tapes.Order; j++)
                sound &= LaneMath.IsFinite(Gradients[((first + v) * Tapes.Order) + j] = target.Gradient[j][v]);
            faults[v] = LaneMath.Where(sound | LaneMath.IsFinite(faults[v]), faults[v], new Lanes(Grid.Doses[0]));
        }
    }

    /// <summary>Doubles the panels of an area until its gradient stops changing on a sample of the atoms.</summary>
    private int AreaFineness()
    {
        var sample = Columns(Prior.Summary(StudyTapes.Batch), deviations: false);
        double[][] GradientWith(int fineness)
        {
            var kernel = new TargetKernel(Study, Tapes, fineness);
            kernel.Run(sample, 0, sample[0].Length, withGradient: true);
            return Array.ConvertAll(kernel.Gradient, row => row.AsSpan().Scalars().ToArray());
        }

        static bool Agree(double[] coarse, double[] fine) =>
            fine.Select((entry, i) => Math.Abs(entry - coarse[i])).Max() <= (1e-10 * fine.Max(Math.Abs));
        var (chosen, gradient) = (1, GradientWith(1));
        for (
            ;
            chosen < 5
                && GradientWith(chosen + 1) is var finer
                && !gradient.Select((row, j) => Agree(row, finer[j])).All(same => same);
            chosen++
        )
            gradient = finer;
        return chosen;
    }

    private sealed record Scratch(TapeRunner Domain, TargetKernel? Target);
}
