namespace Pure.OptimalDesign.Models;

/// <summary>
/// The default bounds of the catalogue's nonlinear parameters. They are those of R's DoseFinding, which are multiples of the
/// top dose, except where the doses are spaced so that those would exclude ordinary curves.
/// </summary>
/// <param name="Range">The range of doses.</param>
/// <param name="Lowest">The lowest positive dose that matters; null for DoseFinding's bounds whatever the doses.</param>
internal sealed record DefaultBounds(Interval Range, double? Lowest)
{
    /// <summary>Doses that span more than this ratio are a dilution series. Those of a clinical trial seldom do.</summary>
    private const double DilutionSpan = 100;

    /// <summary>An Emax curve with its ED50 this far below the lowest dose is within a tenth of its plateau at every dose.</summary>
    private const double BelowLowest = 10;

    /// <summary>D: the top of the range, or its width if the top is not positive.</summary>
    public double Top => Range.High > 0 ? Range.High : Range.Width;

    /// <summary>The dose with half the effect, in a curve that starts at dose 0.</summary>
    public Interval HalfDose => ReachingLowest(new(0.001 * Top, 1.5 * Top));

    /// <summary>The midpoint of a logistic curve. Among log doses it may lie half the range beyond either end.</summary>
    public Interval Midpoint => HasNoOrigin ? new(Range.Low - (Range.Width / 2), Range.High + (Range.Width / 2)) : HalfDose;

    /// <summary>The step in dose over which a logistic curve gains one logit.</summary>
    public Interval LogisticScale => ReachingLowest(new(0.01 * LeastUnit, 0.5 * Unit));

    /// <summary>The step in dose over which an exponential curve grows by the factor e.</summary>
    public Interval ExponentialScale => new(0.1 * LeastUnit, 2 * Unit);

    /// <summary>Negative doses are logarithms or otherwise coded, so that 0 is no special dose.</summary>
    private bool HasNoOrigin => Lowest is not null && Range.Low < 0;

    private double Unit => HasNoOrigin ? Range.Width : Top;

    /// <summary>A range that lies further from 0 than it is wide, such as −log doses from 5 to 9, sets the scale by its width.</summary>
    private double LeastUnit => Lowest is not null && Range.Low > Range.Width ? Range.Width : Unit;

    private Interval ReachingLowest(Interval usual) =>
        Lowest is { } lowest && !HasNoOrigin && Top > DilutionSpan * lowest ? usual with { Low = lowest / BelowLowest } : usual;
}
