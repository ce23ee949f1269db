using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The test for a dose-response in words and tables: on data, as a power, and in simulated trials.</summary>
internal static class TestText
{
    public const string Assurance = "assurance, or chance of a significant test,";

    /// <summary>Below this, the digits of a p-value are not those of the integral.</summary>
    private const double LeastPValue = 1e-4;

    /// <summary>More contrasts or doses than this make a table that nobody reads; they stay in the JSON.</summary>
    private const int MostColumns = 10;

    /// <summary>The sentences that open a fit; nothing if the study has no test.</summary>
    public static string Verdict(ModelFit fit)
    {
        if (fit.Test.OrNull() is not { } test)
            return fit.Study.Test is null ? "" : "These data allow no test for a dose-response.";
        var p = test.PValue < LeastPValue ? $"p < {Words.Number(LeastPValue)}" : $"p = {PValue(test.PValue).Text}";
        var evidence = $"multiple contrast test, {p}, {fit.Study.Test!.Level(test.Side)}";
        return test.IsSignificant
            ? $"The data show a dose-response signal ({evidence})."
            : $"The data show no dose-response signal ({evidence}). Do not choose a dose from the estimates that follow.";
    }

    public static Block[] Section(ModelFit fit)
    {
        if (fit.Test.OrNull() is not { } test)
            return [];
        var freedom = test.DegreesOfFreedom.IsSome
            ? $"multivariate t distribution on {Words.Number((double)test.DegreesOfFreedom)} degrees of freedom"
            : "multivariate normal distribution";
        var arms = test.Arms;
        (string, Func<TestedContrast, Cell>) AtDose(Arm arm, int i) =>
            ($"At {new ArmText(fit.Study, arms).Short(arm)}", contrast => Cell.Fixed(contrast.Coefficients[i], 3));
        return
        [
            new Heading("The test for a dose-response"),
            Table.Of(
                "Contrasts",
                test.Contrasts.ToArray(),
                [
                    ("Shape", contrast => contrast.Name),
                    ("t", contrast => contrast.T.IsSome ? Cell.Fixed((double)contrast.T, 3) : "flat"),
                    ("Adjusted p", contrast => PValue(contrast.PValue)),
                    .. arms.Length > MostColumns ? [] : arms.Select(AtDose),
                ]
            ),
            new Paragraph(
                $"Each shape has its optimal contrast{(arms.Length > MostColumns ? "" : ", given at each dose")}, and t is positive where the data follow the shape. "
                    + $"The critical value is {Words.Fixed(test.CriticalValue, 3)}, from the {freedom}."
            ),
            .. fit.Estimates.Count == 0 ? Array.Empty<Block>() : [new Heading("The estimates")],
        ];
    }

    /// <summary>A sentence for the answer about one design, with a space before it; nothing if there is no test.</summary>
    public static string OfDesign(Study study, Option<DesignPower> power)
    {
        var subject = study.Test?.Over == PowerOver.Prior ? Assurance : "power of the test";
        return power.OrNull() is { } own ? $" The {subject} is {own.Describe(study.Test!)}{InTrials(own)}." : "";
    }

    /// <summary>The end of a sentence on a large-sample power; nothing if it was not simulated.</summary>
    public static string InTrials(DesignPower power) =>
        power.Simulated.IsSome ? $"; simulated trials give {Words.Percent((double)power.Simulated)}" : "";

    /// <summary>The figure that <c>test.power</c> is about, at the head of a column or an axis.</summary>
    public static string PowerLabel(Study study) =>
        study.Test?.Over switch
        {
            PowerOver.Prior => "Assurance",
            PowerOver.Mean => "Mean power",
            _ => "Lowest power",
        };

    /// <summary>The power of some designs under each true curve; nothing if there is no test.</summary>
    public static Block[] Powers(Study study, IEnumerable<(string Name, Option<DesignPower> Power)> all)
    {
        (string Name, DesignPower Power)[] designs =
        [
            .. from design in all let found = design.Power.OrNull() where found is not null select (design.Name, found),
        ];
        if (designs.Length == 0)
            return [];
        var test = study.Test!;
        var curves = designs[0].Power.Titles.ToArray();
        Cell[] Row(string name, Func<DesignPower, Cell> cell) => [name, .. designs.Select(design => cell(design.Power))];
        Cell[][] rows =
        [
            .. curves.Select((name, s) => Row(name, power => Cell.Percent(power.Each[s]))),
            .. curves.Length == 1
                ? Array.Empty<Cell[]>()
                :
                [
                    Row("Lowest", power => Cell.Percent(power.Min)),
                    Row("Mean, by probability", power => Cell.Percent(power.Mean)),
                ],
            .. HasOwnAssurance(designs[0].Power)
                ? [Row("Assurance", power => Cell.Percent(power.Assurance))]
                : Array.Empty<Cell[]>(),
            .. Array.Exists(designs, design => design.Power.Simulated.IsSome)
                ? [Row($"{PowerLabel(study)}, simulated", power => Cell.Percent(power.Simulated))]
                : Array.Empty<Cell[]>(),
        ];
        var assurance = HasOwnAssurance(designs[0].Power) ? " Assurance is that chance over the whole prior." : "";
        string[] weak = [.. designs.Where(design => !design.Power.Meets(test)).Select(design => design.Name)];
        var wanted =
            test.Power is not { } power ? ""
            : weak.Length == 0 ? $" The {Wanted(study, power)} is reached."
            : $" The {Wanted(study, power)} is not reached by {Words.Quoted(weak)}.";
        var approximate =
            study.Model.Family.HasUnknownScale ? ""
            : designs[0].Power.Simulated.IsSome ? " It is a large-sample figure, but for the row that is simulated."
            : " It is a large-sample figure; \"puredesign simulate\" gives the real rate.";
        return
        [
            new Heading("Power"),
            new Table("Power", ["True curve", .. designs.Select(design => design.Name)], rows),
            new Paragraph(
                $"Power is the chance that the multiple contrast test finds a dose-response, at the {test.Level(designs[0].Power.Side)}.{assurance}{approximate}{wanted}"
            ),
        ];
    }

    public static KeyFigure KeyFigure(Study study, DesignPower power, string which) =>
        new(Words.Percent(power.Under(study.Test!)), PowerLabel(study) + which);

    /// <summary>Such as "wanted lowest power of 90%".</summary>
    public static string Wanted(Study study, double power) =>
        $"wanted {PowerLabel(study).ToLowerInvariant()} of {Words.Number(100 * power)}%";

    /// <summary>Whether the assurance says more than the mean does.</summary>
    public static bool HasOwnAssurance(DesignPower power) => power.Assurance.IfNone(power.Mean) != power.Mean;

    public static Block[] Simulated(SimulationResult result)
    {
        if (result.Study.Test is not { } test)
            return [];
        var cells = result.Cells.ToArray();
        (string, Func<IGrouping<(int, string), SimulationCell>, Cell>) RightLevel(Estimator estimator) =>
            (
                $"Right level, {Words.Spell(estimator)}",
                group => Cell.Percent(group.First(cell => cell.Estimator == estimator).RightLevel)
            );
        var picks = Array.Exists(cells, cell => cell.RightLevel.IsSome)
            ? " Right level is the share of all trials whose estimate is nearest to the same dose level as the true target, whatever the test says."
            : "";
        return
        [
            new Heading("The test"),
            Table.Of(
                "Rates of rejection",
                cells.GroupBy(cell => (cell.Truth, cell.Design)),
                [
                    ("Truth", group => Cell.Count(group.First().Truth)),
                    ("Design", group => group.First().Design),
                    ("Rejected", group => Cell.Percent(group.First().Rejected)),
                    ("SE", group => Cell.Percent(group.First().RejectedStandardError)),
                    .. cells.Select(cell => cell.Estimator).Distinct().Select(RightLevel),
                ]
            ),
            new Paragraph(
                $"Rejected is the share of trials in which the multiple contrast test finds a dose-response, at the {test.Level(result.Side)}: "
                    + $"its real power, or under a flat truth its real level.{picks}"
            ),
        ];
    }

    public static Cell PValue(double p) => new(p < LeastPValue ? $"<{Words.Number(LeastPValue)}" : Words.Fixed(p, 4), p);
}
