namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>Sums over the data, such as a loss with its derivatives, for a batch of lanes with their own parameters and trial.</summary>
internal interface ILaneSums
{
    /// <summary>A row for each parameter, to be filled by the caller.</summary>
    Lanes[][] Parameters { get; }

    /// <summary>A row for each sum.</summary>
    Lanes[][] Totals { get; }

    /// <summary>Gives a lane the data of a trial.</summary>
    void Assign(int lane, int trial);

    /// <summary>Fills <see cref="Totals"/> in so many lanes. For the barrier, see <see cref="GroupSums.Run"/>.</summary>
    void Run(int lanes, double barrier = 0);
}
