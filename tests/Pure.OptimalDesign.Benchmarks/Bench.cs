using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>A process that has run: its wall time, its peak resident memory in millions of bytes, and what it printed.</summary>
internal sealed record Finished(double Seconds, double Megabytes, string Output)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>The numbers on the line of a peer script's output that starts with this word.</summary>
    public double[] this[string name] =>
        Array.ConvertAll(Output.Split('\n').Select(line => line.Trim().Split(' ')).First(line => line[0] == name)[1..], number =>
            double.Parse(number, CultureInfo.InvariantCulture)
        );

    public bool Verifies() => Bench.Value(ResultFile.Verify(Output)).ToArray().All(check => check.Passed);
}

/// <summary>The clock, the other processes and a folder for their files. Every time is a median.</summary>
internal sealed class Bench(string tool, bool isQuick) : IDisposable
{
    /// <summary>The runtime recompiles hot code in stages, which takes about this long to settle.</summary>
    private const double WarmUpSeconds = 4;

    /// <summary>Work is repeated until it has filled this time, and at least <see cref="Repeats"/> times.</summary>
    private const double MeasuredSeconds = 1;

    /// <summary>Enough for a steady median, where the ratio of one turn varies by a fifth.</summary>
    private const int Turns = 21;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("puredesign-benchmarks-");

    public static RunOptions OneThread => new() { Threads = 1 };

    public static RunOptions TwoThreads => new() { Threads = 2 };

    public int Repeats => isQuick ? 1 : 3;

    public static T Value<T>(Either<Error, T> result) =>
        result.IsRight ? (T)result : throw new InvalidOperationException(((Error)result).Message);

    /// <summary>The studies in a folder whose names start with one of these, or all of them.</summary>
    public static IEnumerable<string> StudiesIn(string folder, string[] prefixes) =>
        Directory
            .GetFiles(folder, "*.toml")
            .Where(path =>
                prefixes.Length == 0
                || prefixes.Any(prefix => Path.GetFileName(path).StartsWith(prefix, StringComparison.Ordinal))
            )
            .Order(StringComparer.Ordinal);

    /// <summary>The warm time of some work in this process, and its result.</summary>
    public (double Seconds, T Result) Time<T>(Func<T> work)
    {
        var result = WarmUp(work);
        var times = new List<double>();
        while (times.Count < Repeats || (!isQuick && times.Sum() < MeasuredSeconds))
            times.Add(TimeOnce(work).Seconds);
        return (times.Order().ElementAt(times.Count / 2), result);
    }

    /// <summary>Two pieces of work in turn, so that a change in the machine's speed meets both. The turn with the median ratio counts.</summary>
    public ((double Seconds, T Result) First, (double Seconds, T Result) Second) TimeInTurn<T>(Func<T> first, Func<T> second)
    {
        WarmUp(() => (first(), second()));
        var rounds = Enumerable.Range(0, isQuick ? 1 : Turns).Select(_ => (First: TimeOnce(first), Second: TimeOnce(second))).ToArray();
        return rounds.OrderBy(round => round.First.Seconds / round.Second.Seconds).ElementAt(rounds.Length / 2);
    }

    /// <summary>The installed command, with JSON as its output.</summary>
    public Finished Command(params string[] arguments) => Process([tool, .. arguments, "--json"]);

    /// <summary>A peer script that times itself.</summary>
    public Finished Peer(string script, params string[] arguments) =>
        Once(["Rscript", PeerPath(script), .. arguments, $"{Repeats}"]);

    /// <summary>A peer script as a user would run it, timed from outside.</summary>
    public Finished PeerProcess(string script) => Process(["Rscript", PeerPath(script)]);

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Save(string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(PathOf(name), lines);
        return PathOf(name);
    }

    /// <summary>The study as a file, with any draws in a file of their own, as a user would keep them.</summary>
    public string Save(Study study)
    {
        var (json, draws) = (JsonNode.Parse(StudyFile.ToJson(study))!, study.Definition.Draws);
        if (draws.Count > 0)
        {
            var rows = draws.Values.First().Select((_, i) => string.Join(',', draws.Values.Select(column => column[i])));
            json["prior"]!["draws"] = Path.GetFileName(Save("draws.csv", rows.Prepend(string.Join(',', draws.Keys))));
        }

        return Save("study.json", [json.ToJsonString()]);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static string PeerPath(string script) => Path.Combine(AppContext.BaseDirectory, "peers", script);

    private static (double Seconds, T Result) TimeOnce<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, result);
    }

    private T WarmUp<T>(Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        var result = work();
        while (!isQuick && clock.Elapsed.TotalSeconds < WarmUpSeconds)
            work();
        GC.Collect();
        return result;
    }

    /// <summary>The median time and the highest memory. A long run is steady enough to be made once.</summary>
    private Finished Process(string[] command)
    {
        var first = Once(command);
        Finished[] runs = [first, .. Enumerable.Range(1, first.Seconds > 5 ? 0 : Repeats - 1).Select(_ => Once(command))];
        return runs.OrderBy(run => run.Seconds).ElementAt(runs.Length / 2) with { Megabytes = runs.Max(run => run.Megabytes) };
    }

    /// <summary>GNU time reports the peak memory, which .NET cannot read from a process that has ended.</summary>
    private Finished Once(string[] command)
    {
        var start = new ProcessStartInfo("time", ["-f", "%M", "-o", PathOf("memory"), .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = System.Diagnostics.Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} ended with {process.ExitCode}. {errors.Result}");
        return new(seconds, double.Parse(File.ReadAllText(PathOf("memory")), CultureInfo.InvariantCulture) * 1024 / 1e6, output);
    }
}
