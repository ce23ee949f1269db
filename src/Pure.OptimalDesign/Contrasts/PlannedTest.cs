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

    private readonly ExactDesign? allocated;
    private readonly NormalPoints fine;
    private readonly NormalPoints finest;
    private readonly NormalPoints rough;

    private PlannedTest(TestSettings settings, Shape[] shapes, ExactDesign? allocated)
    {
        Settings = settings;
        Shapes = shapes;
        Grouping = Grouping.For(shapes[0].Curve.Model);
        this.allocated = allocated;
        fine = new(FinePoints, shapes.Length);
        finest = new(DataTest.Points, shapes.Length);
        rough = new(RoughPoints, shapes.Length);
    }

    public TestSettings Settings { get; }

    public Shape[] Shapes { get; }

    public Grouping Grouping { get; }

    /// <summary>The test of a study, if it has one, on these subjects beside the new ones.</summary>
    public static Either<Error, Option<PlannedTest>> Of(Study study, ExactDesign? allocated) =>
        study.Test is not { } settings
            ? Option<PlannedTest>.None
            : Contrasts
                .Shapes.Of(study)
                .Bind(shapes =>
                    Problem.Unless(Check(study, shapes), () => Option<PlannedTest>.Some(new(settings, shapes, allocated)))
                );

    public static Either<Error, Option<PlannedTest>> Of(Study study) => Of(study, study.Space.Allocated);

    /// <summary>
    /// Under each shape, the non-central probability that the largest t statistic exceeds the critical value. The contrasts
    /// are those that the trial will use: optimal for its groups, and for the covariance that the truth gives them. Where a
    /// design allows no test, nothing is ever found, and the power is 0.
    /// </summary>
    public DesignPower PowerOf(ExactDesign design) => PowerOf(design, LatticeFor(design));

    public NormalPoints LatticeFor(ExactDesign design) =>
        Grouping.Freedom(GroupsOf(design, trials: 0).Sizes) < FewFreedom ? finest : fine;

    /// <summary>The figure that <c>test.power</c> is about, to two or three decimals.</summary>
    public double RoughPower(ExactDesign design) => PowerOf(design, rough).Under(Settings);

    /// <summary>Whether a design has the power that is wanted.</summary>
    public bool Passes(ExactDesign design) => Settings.Power is null || PowerOf(design).Meets(Settings);

    /// <summary>The power of a design, from that under each shape.</summary>
    public DesignPower Summarised(ExactDesign design, double[] each)
    {
        var mean = Shapes.Select((shape, s) => shape.Weight * each[s]).Sum() / Shapes.Sum(shape => shape.Weight);
        return new(design, Array.ConvertAll(Shapes, shape => shape.Name), each, Math.Min(1, mean));
    }

    /// <summary>The doses and sizes of the whole trial, with room for so many trials' responses.</summary>
    public TrialData GroupsOf(ExactDesign design, int trials)
    {
        var whole = design.With(allocated);
        return new(whole.Arms, Array.ConvertAll(whole.Counts.ToArray(), count => (double)count), trials);
    }

    public double[][] Heights(TrialData groups) =>
        Array.ConvertAll(Shapes, shape => Grouping.Heights(shape.Curve, groups.Arms, groups.Sizes));

    /// <summary>A shape that gives no responses would have a power of 0, and no word of why.</summary>
    private static IEnumerable<Problem> Check(Study study, Shape[] shapes)
    {
        var arms = Arm.Distinct([.. study.Space.Region.Landmarks, .. study.Designs.SelectMany(listed => listed.Design.Arms)]);
        return (
            from shape in shapes
            from fault in Fisher.AtArms(shape.Curve.Model, shape.Curve.Values, arms).Problems().Take(1)
            select new Problem("test", $"the true curve {Words.Quote(shape.Name)} has no power: {fault.Cause}")
        );
    }

    private DesignPower PowerOf(ExactDesign design, NormalPoints lattice)
    {
        var groups = GroupsOf(design, trials: 0);
        var truths = Array.ConvertAll(Shapes, shape => Grouping.Expected(shape.Curve, groups.Arms, groups.Sizes));
        var each = Array.Exists(truths, truth => truth is null) ? new double[Shapes.Length] : Powers(truths!, lattice);
        return Summarised(design, each);
    }

    private double[] Powers(GroupEstimates[] truths, NormalPoints lattice)
    {
        var heights = Array.ConvertAll(truths, truth => truth.Values);
        if (Array.TrueForAll(heights, OptimalContrasts.IsFlat))
            return new double[truths.Length];
        Func<GroupEstimates, double> PowerWithCovarianceOf(GroupEstimates estimates)
        {
            var contrasts = new OptimalContrasts(estimates, heights);
            var largest = new LargestT(contrasts.Correlation(), estimates.Freedom, lattice);
            var critical = largest.Critical(Settings.Alpha);
            return truth => largest.Tail(critical, contrasts.Statistics(truth.Values));
        }

        var shared = Grouping.HasFixedContrasts ? PowerWithCovarianceOf(truths[0]) : null;
        return Array.ConvertAll(truths, truth => (shared ?? PowerWithCovarianceOf(truth))(truth));
    }
}
