using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>Studies and seeded data for the tests of fitting.</summary>
internal static class Trials
{
    public static double[] Doses => [0, 10, 25, 50, 100, 150];

    /// <summary>Emax against sigmoid Emax, for the ED50.</summary>
    public static StudyDefinition Sigmoid =>
        new()
        {
            Curve = "sigmoid-emax",
            Target = new EffectiveDose(0.5),
            Optional = [new("h", 1)],
        };

    public static (double Dose, double Response)[] Rows(
        Func<double, double> curve,
        double sd,
        int seed = 1,
        double[]? doses = null,
        int each = 10
    )
    {
        var random = new RandomStream(seed, 0, 0);
        return
        [
            .. (doses ?? Doses)
                .SelectMany(dose => Enumerable.Repeat(dose, each))
                .Select(dose => (dose, curve(dose) + (sd * random.NextNormal()))),
        ];
    }

    public static Either<Error, ModelFit> Fit(StudyDefinition definition, (double Dose, double Response)[] rows) =>
        from study in Study.Create(definition)
        from data in Observations.FromRows(study.Model, rows.Select(row => row.Dose), rows.Select(row => row.Response))
        from fit in ModelAveraging.Fit(study, data)
        select fit;

    public static ModelFit Fit(StudyDefinition definition, IEnumerable<GroupSummary> groups) =>
        Fit(Study.Create(definition).Ok(), groups);

    public static ModelFit Fit(Study study, IEnumerable<GroupSummary> groups) =>
        ModelAveraging.Fit(study, Observations.FromGroups(study.Model, groups).Ok()).Ok();

    /// <summary>Groups of 20 with these totals.</summary>
    public static GroupSummary[] Totals(params int[] totals) =>
        [.. Doses.Zip(totals, (dose, total) => new GroupSummary(dose, 20, total / 20.0))];

    public static ParameterEstimate Parameter(this CandidateFit fit, string name) =>
        fit.Parameters.ToArray().Single(one => one.Name == name);

    public static string Said(this ModelFit fit) => string.Join('\n', fit.Warnings.ToArray());

    public static double Emax(double dose) => 1 + (2 * dose / (dose + 20));
}
