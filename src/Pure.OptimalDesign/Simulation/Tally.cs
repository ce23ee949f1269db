using System.Runtime.CompilerServices;

namespace Pure.OptimalDesign.Simulation;

/// <summary>The running totals of one cell of a simulation.</summary>
internal sealed class Tally
{
    public Moments Errors { get; } = new();

    public Moments Squares { get; } = new();

    public long Covered { get; private set; }

    public long Incomplete { get; private set; }

    public long OnBound { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Tally[] tallies, TrialBlock block)
    {
        for (var a = 0; a < tallies.Length; a++)
        {
            var tally = tallies[a];
            tally.Covered += block.Covered[a];
            tally.Incomplete += block.Incomplete;
            tally.OnBound += block.OnBound;
            foreach (var error in block.Errors[a])
            {
                if (double.IsNaN(error))
                    continue;
                tally.Errors.Add(error);
                tally.Squares.Add(error * error);
            }
        }
    }
}
