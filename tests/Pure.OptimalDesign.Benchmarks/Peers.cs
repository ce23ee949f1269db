using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Verification.Cases;
using static Pure.OptimalDesign.Benchmarks.Bench;
using static Pure.OptimalDesign.Benchmarks.Workloads;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The product beside R, on the same problems.</summary>
internal sealed class Peers(Bench bench)
{
    private readonly Lazy<Finished> plain = new(() => bench.Peer("cobyla.R", "plain"));
    private readonly Lazy<Finished> batched = new(() => bench.Peer("cobyla.R", "batched"));

    public Row[] Rows =>
        [new("search", Search), new("process", Process), new("trial", Trial), new("levels", Levels), new("atoms", Atoms)];

    private static ApproximateDesign DesignOf(Finished peer) => new(Arm.At(peer["doses"]), peer["weights"]);

    /// <summary>R's design by our literal formulas.</summary>
    private static double Criterion(OptimalDesign ours, Finished peer) =>
        Value(Bayesian.Criterion(ours.Study, ours.Prior, DesignOf(peer))).Value;

    /// <summary>
    /// Ours is as good; and R's value for its design is ours, which shows that both minimise the same criterion.
    /// </summary>
    private static Answer Against(OptimalDesign ours, double value, Finished cobyla) =>
        Answer
            .AsGood(value, cobyla["criterion"][0])
            .And(new(Math.Abs((Criterion(ours, cobyla) / cobyla["criterion"][0]) - 1) < 1e-8, "the same criterion"));

    private IEnumerable<Figure> Search()
    {
        var study = PaperA;
        var (whole, optimal) = bench.Time(() => Optimize(study, OneThread));
        var (alone, optimum) = bench.Time(() =>
            Value(CompiledObjective.Of(optimal.Plan.Objective, OneThread).Bind(problem => GlobalSearch.Run(problem, OneThread)))
        );
        var evaluations = Words.Count((long)plain.Value["evaluations"][0], "evaluation");
        yield return Figure.Faster(
            $"`paper-a`: the global search against one COBYLA run of {evaluations}, warm, one thread",
            alone,
            plain.Value["seconds"][0],
            100,
            Against(optimal, optimum.Value, plain.Value)
        );
        yield return Figure.Faster(
            "the same, with our rounding and the confirmation by Theory",
            whole,
            plain.Value["seconds"][0],
            null,
            Against(optimal, optimal.Criterion.Value, plain.Value)
        );
        yield return Figure.Faster(
            "the global search against R that is tuned by hand to solve all 36 systems at once",
            alone,
            batched.Value["seconds"][0],
            null,
            Against(optimal, optimum.Value, batched.Value)
        );
    }

    private IEnumerable<Figure> Process()
    {
        var ours = bench.Command("optimize", "--no-check", PaperAFile);
        var theirs = bench.PeerProcess("cobyla.R");
        yield return Figure.Faster(
            $"`puredesign optimize --no-check` ({ours.Megabytes:F0} MB) against the R script ({theirs.Megabytes:F0} MB), whole process",
            ours.Seconds,
            theirs.Seconds,
            5,
            Answer.AsGood((double)ours.Json["criterion"]!["value"]!, theirs["criterion"][0])
        );
    }

    /// <summary>Our time includes drawing the trial and all three estimators; R's is that of its two fits alone.</summary>
    private IEnumerable<Figure> Trial()
    {
        const int Runs = 20_000;
        const double Noticeable = 1e-4;
        var (study, trials) = (WithRuns(Runs), new SampleTrials());
        var file = bench.Save("trials.csv", trials.Responses.Prepend(trials.Doses).Select(line => string.Join(',', line)));
        var (theirs, squares) = (bench.Peer("fitmod.R", file), trials.ResidualSquares());
        double[] gains =
        [
            .. squares[2]
                .Concat(squares[3])
                .Zip(theirs["emax"].Concat(theirs["sigEmax"]), (own, peer) => trials.Doses.Length / 2.0 * Math.Log(peer / own)),
        ];
        var (higher, lower) = (gains.Count(gain => gain > Noticeable), gains.Count(gain => gain < -Noticeable));
        yield return Figure.Faster(
            "a simulated trial with four fits against `fitMod`'s two, one thread",
            bench.Time(() => Simulate(study, OneThread)).Seconds / Runs,
            theirs["seconds"][0],
            100,
            new(
                gains.Average() > -1e-6 && lower <= higher,
                $"of {gains.Length} log-likelihoods, {higher} higher and {lower} lower by 1e-4"
            )
        );
    }

    private IEnumerable<Figure> Levels()
    {
        var theirs = bench.Peer("optdesign.R");
        var study = Create(
            PaperProblem.A.Setting with
            {
                DoseRange = null,
                DoseLevels = theirs["doses"],
                Criterion = CriterionKind.D,
            }
        );
        var (seconds, optimal) = bench.Time(() => Optimize(study, OneThread));
        yield return Figure.Faster(
            "a Bayesian D-optimal design on 41 levels against `optDesign`, warm, one thread, checks included",
            seconds,
            theirs["seconds"][0],
            30,
            Answer.AsGood(optimal.Criterion.Value, Criterion(optimal, theirs))
        );
    }

    private IEnumerable<Figure> Atoms()
    {
        const int Ours = 10_000,
            Theirs = 9;
        var study = WithAtoms(Ours);
        var (seconds, optimal) = bench.Time(() => Optimize(study, OneThread));
        yield return Figure.Faster(
            "a prior of 10,000 atoms, per atom, against the COBYLA run on nine, one thread, checks included",
            seconds / Ours,
            plain.Value["seconds"][0] / Theirs,
            100,
            Answer.Of(optimal)
        );
    }
}
