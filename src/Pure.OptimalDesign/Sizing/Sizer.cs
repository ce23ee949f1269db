using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Sizing;

/// <summary>The least n at which each design has a power, a precision or both.</summary>
internal sealed class Sizer(Study study, SizeRequest request, SizeGoals goals, RunOptions options)
{
    /// <summary>The n at which the prior's rule is chosen and the optimum is first sought: that of a usual trial. The study's own plays no part.</summary>
    public const int FirstGuess = 300;

    /// <summary>The table over n has about so many rows, and goes this many times beyond the sizes that were found.</summary>
    private const int Rows = 12;
    private const double Beyond = 1.3;

    /// <summary>A design that needs more than so many times the least size does not stretch the table.</summary>
    private const int FarLarger = 4;

    private Func<ExactDesign, DesignPower?> PowerOf { get; init; } = counts => PowerCheck.Of(study, goals.Test, counts, options);

    public static Either<Error, SampleSize> Run(Study study, SizeRequest request, RunOptions options) =>
        from sound in Problem.Unless(request.Check().Concat(Check(study, request)), () => study).AsQuery()
        from test in PlannedTest.Of(study)
        from plan in request.Rmse is null ? Option<CompiledPlan>.None : Compiled(study, options)
        let precision = plan.OrNull() is { } ready ? new PrecisionGoal(request.Rmse!.Value, ready.Compiled, options.Quiet) : null
        from result in new Sizer(study, request, new(test.OrNull(), precision), options).Run(plan.OrNull()?.Plan)
        select result;

    /// <summary>The sizes that <c>size --listed</c> gives for a power, without the tables, which take most of its time.</summary>
    public static SampleSize WithoutTables(
        Study study,
        PlannedTest test,
        double dropout,
        Func<ExactDesign, DesignPower?> powerOf,
        RunOptions options
    )
    {
        var request = new SizeRequest { Dropout = dropout, ListedOnly = true };
        var sizer = new Sizer(study, request, new(test, Precision: null), options) { PowerOf = powerOf };
        SizedDesign Adopted(SizedDesign design) =>
            sizer.InBlocks(design) is { IsSome: true } blocks ? design with { Blocks = blocks } : sizer.WithPower(design);
        SizedDesign[] designs = [.. study.ListedOrEqual.Select(sizer.Listed).Select(Adopted)];
        return new(study, request, designs, sizer.Notices(designs, plan: null, ofOptimum: []));
    }

    private static IEnumerable<Problem> Check(Study study, SizeRequest request)
    {
        if (study.Test?.Power is null && request.Rmse is null)
            yield return new(
                "test.power",
                to =>
                    $"is missing; give the power that is wanted, such as power = 0.8 under [test], or a precision with {to.Rmse}"
            );
        if (!study.HasDoses)
            yield return new("doses.range", "is missing; give doses.range or doses.levels");
        if (IsListedOnly(study, request) && study is { HasDoses: true, ListedOrEqual: [] })
            yield return new(
                "designs",
                $"the study lists no design to size{(request.ListedOnly ? "" : ", and has no target to find one for")}; add one, such as [designs.usual] with doses = [0, 1, 2]"
            );
        foreach (var problem in study.MissingPlanningValues)
            yield return problem;
        if (request.Rmse is null)
            yield break;
        var compiled = CompiledStudy.Of(study);
        foreach (var problem in compiled.Criterion.Refusals(Purpose.Precision).Concat(compiled.Rule.Refusals(Purpose.Precision)))
            yield return problem;
    }

    private static Either<Error, Option<CompiledPlan>> Compiled(Study study, RunOptions options) =>
        from sized in study.WithSampleSize(FirstGuess).AsQuery()
        from planner in Planner.For(sized, Purpose.StatedCriterion, options)
        from plan in planner.Own
        from ready in CompiledPlan.Of(plan, options)
        select Option<CompiledPlan>.Some(ready);

    private static bool IsListedOnly(Study study, SizeRequest request) => request.ListedOnly || study.AsksPowerAlone;

    /// <summary>The power of listed designs needs no target, so they are sized even if no optimum can be found.</summary>
    private Either<Error, SampleSize> Run(Plan? plan)
    {
        if (IsListedOnly(study, request))
            return Assembled([.. study.ListedOrEqual.Select(Listed).Select(WithPower)], plan, ofOptimum: []);
        SizedDesign[] listed = [.. study.Designs.Select(Listed).Select(WithPower)];
        var optimal = new OptimalSize(study, goals, options)
            .Find(FirstGuess)
            .Map(own => request.Stated?.InPlaceOf(own, options) ?? own);
        if (!optimal.Succeeds(out var best, out var error))
            return listed.Length == 0 ? error : Assembled(listed, plan, [SizeNotices.OptimumLeftOut(Problem.In(error)[0])]);
        var sized = WithPower(Optimal(best));
        return Assembled([.. listed, sized], plan, [.. SizeDiagnostics.OfOptimum(best, sized)]);
    }

    private Either<Error, SampleSize> Assembled(SizedDesign[] found, Plan? plan, Notice[] ofOptimum)
    {
        var sizes = TableSizes(found);
        SizedDesign Completed(SizedDesign design) => design with { Blocks = InBlocks(design), OverN = new(OverN(design, sizes)) };
        return (
            from simulated in plan is null ? found : Simulated(found, plan)
            let designs = Array.ConvertAll(simulated, Completed)
            let smallest = SizedDesign.Smallest(designs)
            select new SampleSize(study, request, designs, Notices(designs, plan, ofOptimum))
            {
                Sensitivity = new(Sensitivity.Of(study, goals.Test, smallest?.Adopted, options)),
            }
        );
    }

    private IEnumerable<Notice> Notices(SizedDesign[] designs, Plan? plan, Notice[] ofOptimum) =>
        PowerDiagnostics
            .Of(study, goals.Test, SizedDesign.Smallest(designs)?.AdoptedPower)
            .Concat(designs.SelectMany(design => PowerCheck.Notices(goals.Test, design.Name, design.AdoptedPower)))
            .Concat(SizeDiagnostics.Of(study, designs, ofOptimum, plan));

    private Option<SizeInBlocks> InBlocks(SizedDesign design) =>
        study.Methods.QualifiesPower && WholeBlocks.Of(design, study, goals, request) is { } blocks
            ? blocks with
            {
                Power = PowerOf(blocks.Counts).AsOption(),
            }
            : Option<SizeInBlocks>.None;

    private SizedDesign Listed(NamedDesign listed, int position)
    {
        options.Progress?.Report(("Sizing the listed designs", (double)position / study.ListedOrEqual.Length));
        var design = new SizedDesign(listed.Name, listed.Design);
        var allocate = AllocationOf(design);
        return At(design, allocate(goals.LeastN(allocate, listed.Design.Points) ?? Limits.SizeSought)!);
    }

    private SizedDesign Optimal(ConfirmedOptimum optimal) =>
        At(new(Rivals.FreeName(study, "optimal"), optimal.Design) { IsOptimal = true }, optimal.Counts);

    private SizedDesign At(SizedDesign design, ExactDesign counts) =>
        goals.AreMetBy(counts)
            ? design with
            {
                Counts = counts,
                Randomised = request.Randomised(counts.Total),
                Rmse = Results.IfFinite(goals.Precision?.ByTheory(counts).OrNull()?.Criterion.RootMse ?? double.NaN),
            }
            : design with
            {
                Fault = goals.WhyNever(counts),
            };

    private SizedDesign WithPower(SizedDesign design) =>
        design.Counts.OrNull() is { } counts ? design with { Power = PowerOf(counts).AsOption() } : design;

    /// <summary>A listed design is rounded as it is given, and the optimal one within the floors.</summary>
    private Allocation AllocationOf(SizedDesign design) =>
        n => (design.IsOptimal ? study.Space.Round(design.Design, n) : design.Design.Round(n)).OrNull();

    private Either<Error, SizedDesign[]> Simulated(SizedDesign[] designs, Plan plan)
    {
        SizedDesign Checked(PrecisionCheck check, SizedDesign design, int position)
        {
            options.Progress?.Report(("Confirming by simulation", (double)position / designs.Length));
            return design.Counts.OrNull() is { } counts
                ? design with
                {
                    Simulated = check.Run(counts, AllocationOf(design), goals),
                }
                : design;
        }

        return (
            from truths in Truths.Of(plan, designs.Select(design => design.Design))
            let check = new PrecisionCheck(plan, TrialSetting.Of(plan.Study, truths), request, options.Quiet)
            select designs.Select((design, position) => Checked(check, design, position)).ToArray()
        );
    }

    private SizePoint[] OverN(SizedDesign design, int[] sizes) =>
        Blocks.Map(sizes.Length, options, i => goals.At(sizes[i], AllocationOf(design)(sizes[i])));

    /// <summary>Multiples of a round step: 1, 2 or 5 times a power of ten.</summary>
    private static int[] TableSizes(SizedDesign[] designs)
    {
        int[] found =
        [
            .. designs.Select(design => design.Counts.OrNull()?.Total).OfType<int>().DefaultIfEmpty(FarLarger * FirstGuess),
        ];
        var top = Beyond * found.Where(n => n <= FarLarger * found.Min()).Max();
        var decade = (int)Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, top / Rows))));
        var step = new[] { decade, 2 * decade, 5 * decade, 10 * decade }.MinBy(round => Math.Abs(Math.Log(top / round / Rows)));
        return [.. Enumerable.Range(1, (int)Math.Ceiling(top / step)).Select(row => row * step)];
    }
}
