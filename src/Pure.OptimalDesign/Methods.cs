namespace Pure.OptimalDesign;

/// <summary>
/// The methods by which a result is computed, which it names as <c>product.methods</c>. New work takes <see cref="Current"/>, and
/// only the reader of a saved result chooses earlier ones, so that the result is repeated as it was made.
/// A change that can alter a result is one entry here, under the next number.
/// </summary>
/// <param name="Number">From 1.</param>
internal sealed record Methods(int Number)
{
    /// <summary>Those of the first release, whose results name none.</summary>
    public static Methods First { get; } = new(1);

    /// <summary>Those of the second release, whose results name none either.</summary>
    public static Methods Second { get; } = new(2);

    public static Methods Current { get; } = new(3);

    /// <summary>Whether trials have the same bits on every processor. Before, the runtime's own functions drew and fitted them.</summary>
    public bool IsPortable => Number >= 2;

    /// <summary>Whether default bounds suit the spacing of the doses. Before, they were DoseFinding's whatever the doses.</summary>
    public bool SuitsBoundsToDoses => Number >= 2;

    /// <summary>Whether a formula has its limit at dose 0. Before, it was computed as it is written.</summary>
    public bool TakesLimitsAtZero => Number >= 2;

    /// <summary>Whether a curve that is itself a probability or a mean count keeps its digits near the ends of its range.</summary>
    public bool KeepsDigitsInTails => Number >= 2;

    /// <summary>Whether a mean on the edge of its family's range has a likelihood. Before, fits ended just short of it.</summary>
    public bool HasLikelihoodOnEdge => Number >= 2;

    /// <summary>Whether a simulated binary or count trial is spared the starts that seldom change its fit.</summary>
    public bool SparesStarts => Number >= 2;

    /// <summary>
    /// Whether a fit weighs only the candidates that converged, and whose curve has the target. Before, one that had not
    /// converged counted, and the AIC weights were reported over all.
    /// </summary>
    public bool WeighsEstimatesOnly => Number >= 2;

    /// <summary>
    /// Whether atoms without a target are left out of the prior. Before, the rule of integration stopped growing where a tail
    /// had no target.
    /// </summary>
    public bool ScreensAtoms => Number >= 2;

    /// <summary>
    /// Whether the error of the prior's rule is judged on the design that is kept. Before, a search under a finer rule kept
    /// the error that had been found for the design before, which the result does not hold.
    /// </summary>
    public bool JudgesRuleOnFinalDesign => Number >= 2;

    /// <summary>Whether refine returns the best of all its designs on fresh trials. Before, it kept the start unless clearly beaten.</summary>
    public bool RefinesAmongRivals => Number >= 2;

    /// <summary>Whether a result states its bounds, its sampler and the like, under a checksum.</summary>
    public bool StatesSettings => Number >= 2;

    /// <summary>Whether every search is refused if rounding keeps it from its condition. Before, only that of optimize was.</summary>
    public bool RefusesEveryStall => Number >= 3;

    /// <summary>Whether a result states its notices as values, under a checksum that covers this number too.</summary>
    public bool StatesNotices => Number >= 3;

    /// <summary>
    /// Whether the risk of AIC selection with two optional parameters is integrated more finely near a border that is almost
    /// grazed. Before, in one study of 200 its derivative was off by more than 1e-4, and the risk itself by up to 4e-5.
    /// </summary>
    public bool HalvesRoughPieces => Number >= 3;

    /// <summary>
    /// Whether Theory checks, and corrects, the value of an atom's own optimum. Before, one near a singular design could be off in
    /// the seventh digit, so that the result failed its own verification.
    /// </summary>
    public bool ConfirmsAtomOptima => Number >= 3;

    /// <summary>Whether a fit states its headline, each candidate's lack of fit and the dispersion of its data.</summary>
    public bool StatesHeadline => Number >= 3;

    /// <summary>
    /// Whether a fit allows for a target below the range, for a curve that tends to a limit, and for a mean next to the edge of its
    /// family; and seeks its limits in a way that no shift of the responses changes. Before, each could give a wrong answer.
    /// </summary>
    public bool HandlesAwkwardData => Number >= 3;

    /// <summary>Whether a listed design that keeps the constraints is never better than the optimum. Before, the search did not look at it.</summary>
    public bool BeatsListedDesigns => Number >= 3;

    /// <summary>Whether maximin covers the whole of a uniform prior. Before, it looked at five inner nodes.</summary>
    public bool CoversIntervals => Number >= 3;

    /// <summary>
    /// Whether the search for separate curves follows their limits from one design to the next, and stops at a jump. Before, it
    /// fitted them afresh for every design, crept along each jump, and could take a design with too few doses for a regular one.
    /// </summary>
    public bool SearchesQuickly => Number >= 3;

    /// <summary>Whether a power comes with its assurance, its side and its simulated value, and a size in whole blocks and under other guesses.</summary>
    public bool QualifiesPower => Number >= 3;
}
