using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>A study's test before there are data: its power on any design. Any number of threads may use it.</summary>
internal sealed class PlannedTest
{
    /// <summary>The points of the lattice for a power that is reported, and for one that only guides a search.</summary>
    private const int FinePoints = 8_191,
        RoughPoints = 509;

    /// <summary>With fewer degrees of freedom the tail rests on rare small variances, and needs the lattice of a real test.</summary>
    private const double FewFreedom = 20;

    /// <summary>An assurance takes the rough lattice over more curves than the first, or than the second where each has its own contrasts.</summary>
    private const int MostFine = 400,
        MostFineWithOwnContrasts = 64;

    private readonly Study study;
    private readonly ExactDesign? allocated;
    private readonly NormalPoints fine;
    private readonly NormalPoints finest;
    private readonly NormalPoints rough;
    private readonly Lazy<Shape[]?> prior;
    private readonly Lazy<Shape[]?> roughPrior;

    private PlannedTest(Study study, Shape[] shapes, ExactDesign? allocated)
    {
        this.study = study;
        this.allocated = allocated;
        Shapes = shapes;
        Contrasted = Contrasts.Shapes.WithContrasts(shapes, study);
        Grouping = Grouping.For(shapes[0].Curve.Model);
        fine = new(FinePoints, Contrasted.Length);
        finest = new(DataTest.Points, Contrasted.Length);
        rough = new(RoughPoints, Contrasted.Length);
        prior = new(() => WholePrior.Fine.Of(study));
        roughPrior = new(() => WholePrior.Rough.Of(study) ?? Prior);
    }

    public TestSettings Settings => study.Test!;

    /// <summary>The true curves that each have a power.</summary>
    public Shape[] Shapes { get; }

    /// <summary>Those among them that give a contrast.</summary>
    public Shape[] Contrasted { get; }

    /// <inheritdoc cref="WholePrior.Of(Study)"/>
    public Shape[]? Prior => prior.Value;

    /// <summary>The curves that <c>test.power</c> is about.</summary>
    public Shape[] Judged => Settings.Over == PowerOver.Prior ? Prior! : Shapes;

    /// <summary>The side that is tested; null for both.</summary>
    public TestDirection? Side => Contrasts.Shapes.SideOf(Shapes);

    public Grouping Grouping { get; }

    /// <summary>The test of a study, if it has one, on these subjects beside the new ones.</summary>
    public static Either<Error, Option<PlannedTest>> Of(Study study, ExactDesign? allocated) =>
        study.Test is null
            ? Option<PlannedTest>.None
            : Contrasts
                .Shapes.Of(study)
                .Map(shapes => new PlannedTest(study, shapes, allocated))
                .Bind(test => Problem.Unless(test.Check(), () => Option<PlannedTest>.Some(test)));

    public static Either<Error, Option<PlannedTest>> Of(Study study) => Of(study, study.Space.Allocated);

    /// <summary>
    /// Under each shape, the non-central probability that the largest t statistic exceeds the critical value. The contrasts
    /// are those that the trial will use: optimal for its groups, and for the covariance that the truth gives them. Where a
    /// design allows no test, nothing is ever found, and the power is 0.
    /// </summary>
    public DesignPower PowerOf(ExactDesign design)
    {
        var each = Powers(design, Shapes, LatticeFor(design));
        double AssuranceOver(Shape[] whole) =>
            IsWhole(whole) ? Mean(Shapes, each) : Mean(whole, Powers(design, whole, LatticeFor(design, whole)));
        return new(design, Array.ConvertAll(Shapes, shape => shape.Name), each, Mean(Shapes, each))
        {
            Assurance = study.Methods.QualifiesPower && Prior is { } known ? Option<double>.Some(AssuranceOver(known)) : default,
            Side = Side,
            Titles = new(Array.ConvertAll(Shapes, shape => shape.Title)),
        };
    }

    public NormalPoints LatticeFor(ExactDesign design) =>
        Grouping.Freedom(GroupsOf(design, trials: 0).Sizes) < FewFreedom ? finest : fine;

    /// <summary>The figure that <c>test.power</c> is about.</summary>
    public double Figure(ExactDesign design) => Figure(design, Judged, spread: 1);

    /// <summary>The same under other curves in place of <see cref="Judged"/>, and with so many times the standard deviation.</summary>
    public double Figure(ExactDesign design, Shape[] truths, double spread) =>
        Joined(truths, Powers(design, truths, LatticeFor(design, truths), spread));

    /// <summary>That figure to two or three decimals.</summary>
    public double RoughPower(ExactDesign design)
    {
        var truths = Settings.Over == PowerOver.Prior ? roughPrior.Value! : Shapes;
        return Joined(truths, Powers(design, truths, rough));
    }

    /// <summary>Whether a design has the power that is wanted.</summary>
    public bool Passes(ExactDesign design) => Settings.Power is not { } wanted || Figure(design) >= wanted;

    /// <summary>That figure, from the power under each curve.</summary>
    public double Joined(Shape[] truths, double[] each) => Settings.Over == PowerOver.Min ? each.Min() : Mean(truths, each);

    /// <summary>The doses and sizes of the whole trial but for any comparator, with room for so many trials' responses.</summary>
    public TrialData GroupsOf(ExactDesign design, int trials)
    {
        var whole = design.With(allocated);
        var arms = Arm.WithoutComparator(whole.Arms) is [_, ..] dosed ? dosed : whole.Arms;
        return new(arms, Array.ConvertAll(whole.Counts.ToArray()[..arms.Length], count => (double)count), trials);
    }

    /// <summary>For each contrast, the heights that give it.</summary>
    public double[][] Heights(TrialData groups) =>
        Array.ConvertAll(Contrasted, shape => shape.Turned(Grouping.Heights(shape.Form, groups.Arms, groups.Sizes)));

    /// <summary>Whether the shapes are these very curves, so that they leave out nothing.</summary>
    public bool IsWhole(Shape[] whole) =>
        whole.Length == Shapes.Length
        && whole.Select((truth, s) => truth.Curve.Values.AsSpan().SequenceEqual(Shapes[s].Curve.Values)).All(isSame => isSame);

    private static double Mean(Shape[] truths, double[] each) =>
        Math.Min(1, truths.Select((shape, s) => shape.Weight * each[s]).Sum() / truths.Sum(shape => shape.Weight));

    /// <summary>A shape that gives no responses would have a power of 0, and no word of why.</summary>
    private IEnumerable<Problem> Check()
    {
        var arms = Arm.Distinct([.. study.Space.Region.Landmarks, .. study.Designs.SelectMany(listed => listed.Design.Arms)]);
        foreach (var shape in Shapes)
        {
            foreach (var fault in Fisher.AtArms(shape.Curve.Model, shape.Curve.Values, arms).Problems().Take(1))
                yield return new("test", $"the true curve {Words.Quote(shape.Name)} has no power: {fault.Cause}");
        }

        if (Settings.Over == PowerOver.Prior && Prior is null)
            yield return new(
                "test.over",
                "there is no assurance, since over 1% of the prior is undefined or gives impossible means; narrow it"
            );
    }

    private NormalPoints LatticeFor(ExactDesign design, Shape[] truths) =>
        truths.Length <= Math.Max(Shapes.Length, Grouping.HasFixedContrasts ? MostFine : MostFineWithOwnContrasts)
            ? LatticeFor(design)
            : rough;

    private double[] Powers(ExactDesign design, Shape[] truths, NormalPoints lattice, double spread = 1)
    {
        var groups = GroupsOf(design, trials: 0);
        var expected = Array.ConvertAll(truths, truth => Grouping.Expected(truth.Curve, groups.Arms, groups.Sizes));
        var heights = Heights(groups);
        if (Array.Exists(expected, truth => truth is null) || Array.TrueForAll(heights, OptimalContrasts.IsFlat))
            return new double[truths.Length];
        Func<GroupEstimates, double> PowerWithCovarianceOf(GroupEstimates estimates)
        {
            var contrasts = new OptimalContrasts(estimates, heights);
            var largest = new LargestT(contrasts.Correlation(), estimates.Freedom, lattice);
            var critical = largest.Critical(Settings.Alpha);
            return truth => largest.Tail(critical, Array.ConvertAll(contrasts.Statistics(truth.Values), shift => shift / spread));
        }

        var shared = Grouping.HasFixedContrasts ? PowerWithCovarianceOf(expected[0]!) : null;
        return Array.ConvertAll(expected, truth => (shared ?? PowerWithCovarianceOf(truth!))(truth!));
    }
}
