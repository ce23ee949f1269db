using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.LimitKernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>N × the mean squared error of an average of separate curves with fixed weights; see <see cref="SeparateCurveRisk"/>.</summary>
internal sealed record SeparateCurveCriterion : Criterion
{
    /// <summary>A study that is only checked, or fitted, should not pay for compiling the curves.</summary>
    private readonly Lazy<LimitCandidates> fitted;

    /// <summary>That of the study's analysis. The criterion is that of fixed weights, whatever this is.</summary>
    private readonly Estimator estimator;
    private readonly Methods methods;

    public SeparateCurveCriterion(CandidateSet candidates, Estimator estimator, Methods methods, Func<CandidateModel[]> models)
        : base(candidates)
    {
        this.estimator = estimator;
        this.methods = methods;
        fitted = new(() => new(models()));
    }

    public override string Source => "Alhorn, Dette and Schorning (2021)";

    public override bool IsConvex => false;

    public override bool ScalesWithN => true;

    public override bool CanJump => true;

    /// <summary>Another program may differentiate its fits numerically.</summary>
    public override double ForeignTolerance => 1e-5;

    /// <summary>An atom costs a fit for each curve, tens of times as much as with nested candidates.</summary>
    public override SearchEffort Effort =>
        new()
        {
            MostRounds = 6,
            MostFinished = methods.SearchesQuickly ? 16 : 6,
            StopsAtJumps = methods.SearchesQuickly,
            ExploringAtoms = 32,
            LeastGain = 1e-11,
            MostGaussAtoms = 2_000,
            LatticeSizes = [1_021],
            ProfiledAtoms = 8,
        };

    public override Criterion[] Screens => [this];

    public override Either<Error, LocalForm> Theory(IEnumerable<LocalCase> atoms, RunOptions options)
    {
        double[]?[][] LimitsOf(LocalCase[] batch) =>
            fitted.Value.Limits(
                batch[0].Pooled,
                Array.ConvertAll(batch, one => new ModelCurve(one.Curve.Model, one.Atom.Parameters.ToArray())),
                options.Cancellation
            );
        LocalCase[][] batches = [.. atoms.Chunk(Batch.Size)];
        var limits = Blocks.Map(batches.Length, options, batch => LimitsOf(batches[batch]));
        return new LocalForm(local =>
            SeparateCurveRisk.Of(local, fitted.Value.Models, limits[local.Index / Batch.Size][local.Index % Batch.Size])
        );
    }

    public override ILocalKernel Kernel(PriorTable table, Experiment experiment, double headroom, RunOptions options) =>
        new SeparateCurveKernel(fitted.Value, table, Background(table.Grid), experiment, headroom, options);

    /// <summary>Each dose costs the kernel as much as one of the design, so there is only one more than the largest curve needs, for each dimension.</summary>
    public override Arm[] Background(ArmGrid grid) =>
        grid.Thinned(grid.Axes.Length * (1 + fitted.Value.Models.Max(model => model.Free.Length)));

    public override FittedModel[] ModelsToFit(ResponseModel[] curves) =>
        [
            .. from curve in curves
            where Candidates.Candidates.ToArray().Any(one => one.Name == curve.CurveName)
            select FittedModel.Whole(curve),
        ];

    public override bool HasFixedShape(Objective objective) =>
        Array.TrueForAll(fitted.Value.Models, one => FixedShape.Holds(one.Target!, one.Free, one.Start));

    public override Problem WhyNoDesign(CompiledObjective compiled, int atom, RunOptions options)
    {
        var own = compiled.Prior.Atoms[atom];
        var model = compiled.Objective.Experiment.CurveOf(own).Model;
        var cause = compiled
            .Objective.MeanUnder(compiled.Prior.Only(atom))
            .Theory(compiled.Spread, [], options.Quiet)
            .Problems()
            .FirstOrDefault()
            ?.Cause;
        return new(
            model.PriorKey,
            $"even with subjects at every dose, the study {cause ?? $"can hardly fit its curves when the truth is {model.Describe(own.Parameters)}"}. "
                + "Give that curve bounds, leave it out, or narrow this prior"
        );
    }

    /// <summary>AIC weights tend to 0 or 1, or stay random, as the candidates' fits differ or tie; no one limit covers that.</summary>
    public override Criterion? LimitTheoryOf(Analysis analysis, Study study) =>
        analysis.Estimator == Estimator.Fixed ? this : null;

    /// <summary>Simulation needs no such theory, and takes the optimum for fixed weights as one design among others.</summary>
    public override IEnumerable<Problem> Refusals(Purpose purpose)
    {
        var isAic = estimator is Estimator.SmoothAic or Estimator.AicSelection;
        if (isAic && purpose.StatesCriterion())
            yield return new(
                "criterion.estimator",
                to =>
                    $"\"{Words.Spell(estimator)}\" has no large-sample criterion for separate curves; {to.Refine} finds a design for it by simulation"
            );
    }
}
