using System.ComponentModel;
using System.Numerics;
using System.Runtime.InteropServices;
using Pure.OptimalDesign.Benchmarks;

const string Usage = """
    dotnet run -c Release --project tests/Pure.OptimalDesign.Benchmarks -- WHAT [--tool PATH] [--quick] [ROW...]
      peers    beside R: needs Rscript with DoseFinding and nloptr, and uses MCPModPack and OptimalDesign where they are installed
      targets  the other stated targets, and the two hottest kernels
      stages   the manual's simulation of one stage against two
      alarms   how often fit warns of sound data
      ordinary FOLDER  the check and the refined design of each study there, against a long simulation
      plans FOLDER     the plan of each study there, against practice in a long simulation
      protocols FOLDER optimize and size on each study there: on its levels and on their range, with and without a power
      --tool   the installed command for whole-process rows (default: puredesign on the PATH); they need GNU time too
      --quick  measure once, to see that a row works
      ROW      only these rows
    The exit code is 1 if an answer is wrong or worse than R's, and 2 if something could not be run.
    """;

if (args is ["stages"])
{
    TwoStages.Print();
    return 0;
}

if (args is ["alarms"])
{
    FalseAlarms.Print();
    return 0;
}

if (args is ["ordinary", var folder, .. var prefixes])
    return OrdinaryStudies.Print(folder, prefixes) ? 0 : 1;

var words = args.ToList();
var isQuick = words.Remove("--quick");
var tool = TakeOption("--tool") ?? "puredesign";

using var bench = new Bench(tool, isQuick);
if (words is ["plans", var studies, .. var names])
    return new Plans(bench).Print(studies, [.. names]) ? 0 : 1;
if (words is ["protocols", var protocols, .. var chosen])
    return new Protocols(bench).Print(protocols, [.. chosen]) ? 0 : 1;

Row[] peers =
[
    .. new Peers(bench).Rows,
    .. new SizePeer(bench).Rows,
    .. new TrialPeer(bench).Rows,
    .. new Scaling(bench).Rows,
    .. new FactorStudies(bench).Peers,
];
Row[] targets = [.. new Targets(bench).Rows, .. new DiscreteTrials(bench).Rows, .. new FactorStudies(bench).Targets];
var rows = words switch
{
    ["peers", ..] => peers,
    ["targets", ..] => targets,
    _ => [],
};
if (rows.Length == 0 || !words.Skip(1).All(name => rows.Any(row => row.Name == name)))
{
    Console.Error.WriteLine(Usage);
    Console.Error.WriteLine($"Rows of peers: {string.Join(", ", peers.Select(row => row.Name))}");
    Console.Error.WriteLine($"Rows of targets: {string.Join(", ", targets.Select(row => row.Name))}");
    return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, "
        + $"{Environment.ProcessorCount} processors, {Vector<double>.Count} doubles in a vector.\n"
);
Console.WriteLine(Figure.Header);
var exitCode = 0;
foreach (var row in rows.Where(row => words.Count == 1 || words.Contains(row.Name)))
{
    try
    {
        foreach (var figure in row.Measure())
        {
            Console.WriteLine(figure.Line);
            exitCode = Math.Max(exitCode, figure.Answer.IsRight ? 0 : 1);
        }
    }
    catch (Exception fault) when (fault is InvalidOperationException or Win32Exception)
    {
        Console.Error.WriteLine($"The row {row.Name} could not be run: {fault.Message}");
        exitCode = 2;
    }
}

return exitCode;

string? TakeOption(string name)
{
    var at = words.IndexOf(name);
    if (at < 0 || at + 1 == words.Count)
        return null;
    var value = words[at + 1];
    words.RemoveRange(at, 2);
    return value;
}
