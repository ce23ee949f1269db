using FsCheck;
using FsCheck.Fluent;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// Numbers of atoms, chosen by how the kernels cut a prior: into vectors, batches of those, and blocks of batches.
/// </summary>
internal static class PriorSizes
{
    private const int Batch = Internals.AtomsPerBatch;
    private const int Block = Internals.AtomsPerBlock;

    /// <summary>Part of a vector, or a little more than one.</summary>
    public static Gen<int> Few => Gen.Elements(1, 2, 3, 5);

    /// <summary>One block of several batches. Half the time its last batch is full or has a single atom.</summary>
    public static Gen<int> SeveralBatches => Gen.OneOf(Gen.Choose(Batch + 1, Block), Gen.Elements(Batch + 1, 2 * Batch, Block));

    /// <summary>Two or three blocks. Half the time the last is full or has a single atom.</summary>
    public static Gen<int> SeveralBlocks =>
        Gen.OneOf(Gen.Choose(Block + 1, (2 * Block) + Batch), Gen.Elements(Block + 1, 2 * Block, (2 * Block) + 1));

    public static Gen<int> Mixed => Gen.Frequency((4, Few), (2, Gen.Choose(1, Batch)), (1, SeveralBatches), (1, SeveralBlocks));
}
