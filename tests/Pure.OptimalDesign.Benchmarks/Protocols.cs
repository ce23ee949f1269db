using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The whole commands that search, on each study in a folder: on its levels and on their range, with and without a power.</summary>
internal sealed class Protocols(Bench bench)
{
    private const double Power = 0.8;
    private const double MostMegabytes = 200;

    /// <summary>Each job with the median and the worst time that it must reach, in seconds.</summary>
    private static readonly Job[] Jobs =
    [
        new("optimize --no-check", HasPower: false, Median: 0.5, Worst: 4),
        new("optimize --no-check", HasPower: true, Median: 0.5, Worst: 4),
        new("size", HasPower: true, Median: 1.5, Worst: 8),
    ];

    /// <summary>Prints a row for each study whose name starts with one of these, or for all; false if a result fails verify.</summary>
    public bool Print(string folder, string[] prefixes)
    {
        Console.WriteLine($"| Study | {string.Join(" | ", Jobs.Select(job => job.Name))} | Verified |");
        Console.WriteLine($"| --- |{string.Concat(Jobs.Select(_ => " ---: |"))} --- |");
        var rows = new List<Finished[]>();
        var areAllRight = true;
        foreach (var (name, definition) in Bench.StudiesIn(folder, prefixes).SelectMany(Variants))
        {
            rows.Add(Array.ConvertAll(Jobs, job => Run(job, definition)));
            var isRight = Array.TrueForAll(rows[^1], run => run.Verifies());
            areAllRight &= isRight;
            var times = rows[^1].Select(run => $"{Words.Fixed(run.Seconds, 2)} s");
            Console.WriteLine($"| {name} | {string.Join(" | ", times)} | {(isRight ? "yes" : "NO")} |");
        }

        Console.WriteLine($"\n{Figure.Header}");
        var answer = new Answer(areAllRight, "every result verifies");
        foreach (var (column, job) in Jobs.Index())
        {
            Finished[] runs = [.. rows.Select(row => row[column]).OrderBy(run => run.Seconds)];
            var worst = runs[^1] with { Megabytes = runs.Max(run => run.Megabytes) };
            Console.WriteLine(Figure.Within($"{job.Name}: median", runs[runs.Length / 2].Seconds, job.Median, answer).Line);
            Console.WriteLine(Figure.Within($"{job.Name}: worst", worst, job.Worst, MostMegabytes, answer).Line);
        }

        return areAllRight;
    }

    private static IEnumerable<(string Name, StudyDefinition Definition)> Variants(string path)
    {
        var (name, study) = (Path.GetFileNameWithoutExtension(path), Bench.Value(StudyFile.Load(path)));
        if (study.Definition.DoseLevels is [var lowest, .., var highest])
        {
            yield return ($"{name}, levels", study.Definition);
            yield return ($"{name}, range", study.Definition with { DoseLevels = null, DoseRange = new(lowest, highest) });
        }
        else
            yield return (name, study.Definition);
    }

    private Finished Run(Job job, StudyDefinition definition)
    {
        var test = (definition.Test ?? new()) with { Power = job.HasPower ? Power : null };
        var path = bench.Save(Bench.Value(Study.Create(definition with { Test = test })));
        return bench.Command([.. job.Command.Split(' '), path]);
    }

    private sealed record Job(string Command, bool HasPower, double Median, double Worst)
    {
        public string Name => $"`{Command}`{(HasPower ? ", with a power" : "")}";
    }
}
