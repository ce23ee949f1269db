using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>How often a fit doubts sound data, whose curve and family are among those fitted; and how often its interval covers.</summary>
internal static class FalseAlarms
{
    private const int DataSets = 1_000;

    private const string Effect = "target = { kind = 'effect', at = 100 }\n";

    private static readonly string[] Codes =
    [
        "lack-of-fit",
        "overdispersion",
        "turns-down",
        "fixed-by-shape",
        "limiting-curve",
        "all-or-none",
    ];

    private static readonly double[] Doses = [0, 12.5, 25, 50, 100];

    private static Scenario[] Scenarios =>
        [
            new(
                "Emax, 4 a dose",
                Effect + "model.curve = 'emax'",
                0.8,
                Rows: 4,
                (random, x) => new(x, 1, Normal.Sample(random, Emax(x), 0.2))
            ),
            new(
                "ED50 of four curves, Emax true",
                Shapes,
                50 / 3.0,
                Rows: 40,
                (random, x) => new(x, 1, Normal.Sample(random, Emax(x), 1))
            ),
            new("The same, a line true", Shapes, 50, Rows: 40, (random, x) => new(x, 1, Normal.Sample(random, x / 100, 1))),
            new(
                "A standard curve, in triplicate",
                "model.curve = 'd + (a - d) / (1 + (x / c)^b)'\ntarget = { kind = 'response-dose', level = 0.5 }",
                30,
                Rows: 3,
                (random, x) => new(x, 1, Normal.Sample(random, x * x / (900 + (x * x)), 0.03))
            ),
            new(
                "Binary, 10 a dose",
                Line("binomial"),
                3,
                Rows: 1,
                (random, x) => Responders(random, x, 10, Logistic(-1.5 + (0.03 * x)))
            ),
            new(
                "Binary, 50 a dose, 1% on placebo",
                Line("binomial"),
                6,
                Rows: 1,
                (random, x) => Responders(random, x, 50, Logistic(-4.6 + (0.06 * x)))
            ),
            new(
                "Four tanks of 10",
                Line("binomial"),
                5,
                Rows: 4,
                (random, x) => Responders(random, x, 10, Logistic(-2.5 + (0.05 * x)))
            ),
            new(
                "Four tanks of 25 that differ, `overdispersion`",
                Line("binomial", ", overdispersion = true"),
                3,
                Rows: 4,
                Litter
            ),
            new(
                "Poisson, 5 a dose",
                Line("poisson"),
                -1,
                Rows: 5,
                (random, x) => new(x, 1, Poisson.Sample(random, 8 * Math.Exp(-x / 100)))
            ),
            new(
                "Poisson, 30 a dose, rare",
                Line("poisson"),
                -1,
                Rows: 30,
                (random, x) => new(x, 1, Poisson.Sample(random, 0.4 * Math.Exp(-x / 100)))
            ),
            new("Negative binomial, known", Line("negative-binomial", ", dispersion = 1"), -1, Rows: 30, Count),
            new("Negative binomial, estimated", Line("negative-binomial"), -1, Rows: 30, Count),
            new("The same counts, `overdispersion`", Line("poisson", ", overdispersion = true"), -1, Rows: 30, Count),
        ];

    private static string Shapes =>
        "target = { kind = 'ed', alpha = 0.5 }\n"
        + string.Concat(
            ((string[])["linear", "emax", "quadratic", "exponential"]).Select(curve => $"curves.{curve}.curve = '{curve}'\n")
        );

    public static void Print()
    {
        Console.WriteLine($"| Data | {string.Join(" | ", Codes)} | Coverage |");
        Console.WriteLine($"| --- |{string.Concat(Codes.Select(_ => " ---: |"))} ---: |");
        foreach (var scenario in Scenarios)
        {
            var study = Bench.Value(StudyFile.Parse(scenario.Study));
            ModelFit[] fits = [.. Enumerable.Range(0, DataSets).AsParallel().Select(seed => Fit(study, scenario, seed))];
            string Rate(Func<ModelFit, bool> holds) => Words.Percent((double)fits.Count(holds) / DataSets);
            var alarms = Codes.Select(code => Rate(fit => fit.Notices.Exists(notice => notice.Code == code)));
            var coverage = Rate(fit => fit.Headline.Interval.Exists(interval => interval.Limits.Contains(scenario.Truth)));
            Console.WriteLine($"| {scenario.Name} | {string.Join(" | ", alarms)} | {coverage} |");
        }
    }

    private static ModelFit Fit(Study study, Scenario scenario, int seed)
    {
        var random = new MersenneTwister(seed);
        GroupSummary[] rows =
        [
            .. Doses.SelectMany(dose => Enumerable.Range(0, scenario.Rows).Select(_ => scenario.Draw(random, dose))),
        ];
        var data =
            rows[0].Size > 1
                ? Observations.FromGroups(study.Model, rows)
                : Observations.FromRows(study.Model, rows.Select(row => row.Dose), rows.Select(row => row.Mean));
        return Bench.Value(data.Bind(observed => ModelAveraging.Fit(study, observed)));
    }

    private static string Line(string family, string more = "") =>
        $"{Effect}model = {{ curve = 'linear', family = '{family}'{more} }}";

    private static double Emax(double dose) => dose / (25 + dose);

    private static double Logistic(double logit) => 1 / (1 + Math.Exp(-logit));

    private static GroupSummary Responders(Random random, double dose, int size, double chance) =>
        new(dose, size, (double)Binomial.Sample(random, chance, size) / size);

    /// <summary>Beta-binomial, with a correlation of 0.1 within a tank.</summary>
    private static GroupSummary Litter(Random random, double dose)
    {
        var chance = Logistic(-1.5 + (0.03 * dose));
        return Responders(random, dose, 25, Beta.Sample(random, 9 * chance, 9 * (1 - chance)));
    }

    private static GroupSummary Count(Random random, double dose) =>
        new(dose, 1, Poisson.Sample(random, 4 * Math.Exp(-dose / 100) * Exponential.Sample(random, 1)));

    /// <param name="Name">What the table calls it.</param>
    /// <param name="Study">The study's text.</param>
    /// <param name="Truth">The true target.</param>
    /// <param name="Rows">The rows at each dose.</param>
    /// <param name="Draw">One row at a dose.</param>
    private sealed record Scenario(string Name, string Study, double Truth, int Rows, Func<Random, double, GroupSummary> Draw);
}
