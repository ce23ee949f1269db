using MathNet.Numerics;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Benchmarks.Bench;
using static Pure.OptimalDesign.Benchmarks.Workloads;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The search with factors: on the reference studies, on ever more allowed arms, and beside <c>od_REX</c>.</summary>
internal sealed class FactorStudies(Bench bench)
{
    private static string Folder => Path.Combine(AppContext.BaseDirectory, "arms");

    public Row[] Targets => [new("arms", Searches), new("tenfold-arms", Tenfold)];

    public Row[] Peers => [new("rex", Rex)];

    private static Study Load(string name) => Value(StudyFile.Load(Path.Combine(Folder, $"{name}.toml")));

    private IEnumerable<Figure> Searches()
    {
        foreach (var path in Directory.GetFiles(Folder, "*.expected.json").Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileName(path).Split('.')[0];
            var study = Load(name);
            var (seconds, optimal) = bench.Time(() => Optimize(study, TwoThreads));
            yield return Figure.Within(
                $"`{name}`: the search with its checks, warm",
                seconds,
                0.3,
                new(optimal.IsSuccess, Words.Spell(optimal.StopReason))
            );
        }
    }

    /// <summary>The study is made anew each time, since that is where its arms are listed.</summary>
    private IEnumerable<Figure> Tenfold()
    {
        var given = Load("combination").Definition;
        StudyDefinition On(int doses) =>
            given with
            {
                DoseRange = null,
                Designs = [],
                DoseLevels = Generate.LinearSpaced(doses, 0, 20),
                Factors = [new("y") { Levels = Generate.LinearSpaced(50, 0, 10) }],
            };
        var (small, large) = bench.TimeInTurn(
            () => Optimize(Create(On(20)), TwoThreads),
            () => Optimize(Create(On(200)), TwoThreads)
        );
        yield return Figure.Slower(
            "`combination` on 10,000 allowed arms against 1,000",
            large.Seconds,
            small.Seconds,
            12,
            Answer.Of(large.Result).And(Answer.Of(small.Result))
        );
    }

    private IEnumerable<Figure> Rex()
    {
        const string Work = "`inhibition` against `od_REX` on a grid of 0.1, warm, one thread, checks included";
        var study = Load("inhibition");
        var (seconds, optimal) = bench.Time(() => Optimize(study, OneThread));
        var theirs = bench.Peer("rex.R");
        if (theirs["installed"][0] == 0)
            return
            [
                Figure.Within(
                    Work,
                    seconds,
                    null,
                    Answer.Of(optimal).And(new(IsRight: true, "not compared, as OptimalDesign is not installed"))
                ),
            ];
        var factors = Array.ConvertAll(theirs["inhibitor"], value => FactorValues.None.With("inhibitor", value));
        var design = new ApproximateDesign(Arm.At(theirs["doses"], factors), theirs["weights"]);
        var value = Value(Bayesian.Criterion(study, optimal.Prior, design)).Value;
        return [Figure.Faster(Work, seconds, theirs["seconds"][0], 10, Answer.AsGood(optimal.Criterion.Value, value))];
    }
}
