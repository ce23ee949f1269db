using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>What the tables of all priors for one experiment share.</summary>
/// <param name="Space">The doses.</param>
/// <param name="Information">The model's information.</param>
/// <param name="Target">The target; null if the criterion has none.</param>
/// <param name="Grid">Doses that resolve the information.</param>
internal sealed record TableBasis(DoseSpace Space, InformationTapes Information, TargetTapes? Target, ArmGrid Grid);

/// <summary>An atom at which the model or the target does not exist, with a dose at which that shows.</summary>
internal sealed record AtomFault(PriorAtom Atom, Arm Arm);

/// <summary>
/// What the kernels need of each atom of a prior and no design changes, one atom to a lane. Matrices are lower triangles,
/// row by row, one after another for each vector of atoms. Information is without the factor 1/σ².
/// </summary>
internal sealed class AtomTable
{
    /// <summary>The batches that make one block of work: enough to outweigh handing it to a thread.</summary>
    private const int BatchesPerBlock = 4;

    public AtomTable(TableBasis basis, Prior prior, RunOptions options)
    {
        Basis = basis;
        Prior = prior;
        Vectors = LaneMath.Vectors(prior.Count);
        Parameters = AtomColumns.Parameters(prior);
        Deviations = AtomColumns.Deviations(prior);
        Weights = AtomColumns.Weights(prior);
        Gradients = new Lanes[Vectors * Tapes.Order];
        Background = new Lanes[Vectors * Tapes.Triangle];
        Allocated = new Lanes[basis.Space.Allocated is null ? 0 : Vectors * Tapes.Triangle];

        var faults = Fill(options);
        var first = faults.AsSpan().Scalars()[..prior.Count].IndexOfAnyExcept(double.NaN);
        Fault = first < 0 ? null : new(prior.Atoms[first], ArmAt((int)faults.At(first)));
    }

    /// <summary>The vectors in a full block.</summary>
    public static int BlockVectors => BatchesPerBlock * Batch.Vectors;

    public TableBasis Basis { get; }

    public InformationTapes Tapes => Basis.Information;

    public Prior Prior { get; }

    public int Vectors { get; }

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

    /// <summary>The first faulty atom, or null.</summary>
    public AtomFault? Fault { get; }

    public int BlockCount => Blocks.Count(Vectors, BlockVectors);

    /// <summary>The vectors of one block of work.</summary>
    public (int Start, int End) Block(int block) => (block * BlockVectors, Math.Min(Vectors, (block + 1) * BlockVectors));

    /// <summary>Keeps the number of the first arm at which each lane was unsound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Note(ref Lanes fault, Vector<long> isSound, int arm) =>
        fault = LaneMath.Where(isSound | LaneMath.IsFinite(fault), fault, new Lanes(arm));

    /// <summary>The arms of the grid are numbered first, and then those that are allocated already.</summary>
    private Arm ArmAt(int number) =>
        number < Basis.Grid.Arms.Length ? Basis.Grid.Arms[number] : Basis.Space.Allocated!.Arms[number - Basis.Grid.Arms.Length];

    /// <summary>Fills the matrices and gradients. Returns for each atom the number of an arm at which it is faulty, or NaN.</summary>
    private Lanes[] Fill(RunOptions options)
    {
        var faults = new Lanes[Vectors];
        Array.Fill(faults, new Lanes(double.NaN));
        var fineness = Basis.Target is null ? 0 : AreaFineness.For(Basis.Target, Prior);
        var pool = new Pool<Scratch>(() =>
            new(new(Tapes.Domain, Batch.Vectors), Basis.Target is null ? null : TargetKernel.For(Basis.Target, fineness))
        );
        void FillBlock(int block)
        {
            using var loan = pool.Borrow();
            var (start, end) = Block(block);
            for (var first = start; first < end; first += Batch.Vectors)
            {
                var ofBatch = faults.AsSpan(first, Math.Min(Batch.Vectors, end - first));
                loan.Item.Domain.Bind(Parameters, first, ofBatch.Length);
                FillBackground(loan.Item.Domain, first, ofBatch);
                if (Basis.Space.Allocated is { } allocated)
                    FillAllocated(loan.Item.Domain, allocated, first, ofBatch);
                if (loan.Item.Target is { } target)
                    FillGradients(target, first, ofBatch);
            }
        }

        Blocks.For(BlockCount, options, FillBlock);
        return faults;
    }

    private void FillBackground(TapeRunner domain, int first, Span<Lanes> faults)
    {
        // Between levels no dose can be given, so a pole there does no harm.
        var firstDenominator = Tapes.FactorCount + 1;
        var denominators = Basis.Space.Region.IsContinuous ? Tapes.Domain.Outputs.Length - firstDenominator : 0;
        var previous = new Lanes[denominators * faults.Length];
        var arms = Basis.Grid.Arms;
        for (var i = 0; i < arms.Length; i++)
        {
            if (denominators > 0 && i > 0 && !Basis.Space.Region.Connects(arms[i - 1], arms[i]))
                Array.Clear(previous);
            domain.RunAt(arms[i]);
            Tapes.AddInformation(domain, 1.0 / arms.Length, Background.AsSpan(first * Tapes.Triangle));
            for (var v = 0; v < faults.Length; v++)
            {
                var isSound = IsDefined(domain, v);
                for (var k = 0; k < denominators; k++)
                {
                    var denominator = domain[firstDenominator + k, v];
                    isSound &= ~Vector.LessThan(previous[(k * faults.Length) + v] * denominator, Lanes.Zero);
                    previous[(k * faults.Length) + v] = denominator;
                }

                Note(ref faults[v], isSound, i);
            }
        }
    }

    private void FillAllocated(TapeRunner domain, ExactDesign allocated, int first, Span<Lanes> faults)
    {
        var arms = allocated.Arms;
        for (var i = 0; i < arms.Length; i++)
        {
            domain.RunAt(arms[i]);
            Tapes.AddInformation(domain, allocated.Counts[i], Allocated.AsSpan(first * Tapes.Triangle));
            for (var v = 0; v < faults.Length; v++)
                Note(ref faults[v], IsDefined(domain, v), Basis.Grid.Arms.Length + i);
        }
    }

    /// <summary>A target that does not exist is noted as a fault at the low end.</summary>
    private void FillGradients(TargetKernel target, int first, Span<Lanes> faults)
    {
        target.Run(Parameters, first, faults.Length, withGradient: true);
        for (var v = 0; v < faults.Length; v++)
        {
            var isSound = LaneMath.IsFinite(target.Values[v]);
            for (var j = 0; j < Tapes.Order; j++)
            {
                Gradients[((first + v) * Tapes.Order) + j] = target.Gradient[j][v];
                isSound &= LaneMath.IsFinite(target.Gradient[j][v]);
            }

            Note(ref faults[v], isSound, arm: 0);
        }
    }

    /// <summary>Whether the factors and the mean are finite, and stay so when they are squared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<long> IsDefined(TapeRunner domain, int v)
    {
        var isDefined = Vector<long>.AllBitsSet;
        for (var output = 0; output <= Tapes.FactorCount; output++)
            isDefined &= LaneMath.IsFinite(domain[output, v] * domain[output, v]);
        return isDefined;
    }

    private sealed record Scratch(TapeRunner Domain, TargetKernel? Target);
}
