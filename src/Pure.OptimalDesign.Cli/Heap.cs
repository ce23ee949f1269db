namespace Pure.OptimalDesign.Cli;

/// <summary>The managed memory of the command's own process.</summary>
internal static class Heap
{
    /// <summary>In bytes. A smaller heap adds little to the runtime's own memory, and is not worth a pause.</summary>
    private const long Large = 32_000_000;

    /// <summary>Gives back what a finished search has left behind, so that the text of its result does not come on top of that.</summary>
    public static void ReleaseIfLarge()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > Large)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
