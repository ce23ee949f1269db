using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Plans;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Assembling;

/// <summary>What a study's guesses imply before any design is sought, as <c>evaluate</c> and <c>size --listed</c> give it.</summary>
/// <param name="Study">It has a design, if it has a test.</param>
/// <param name="Powers">Of each design at the study's n; empty without an n or a test.</param>
/// <param name="Size">Null unless a power is wanted, and a size is asked for.</param>
/// <param name="Notices">Those of the size, or else of the powers.</param>
internal sealed record Outlook(Study Study, NamedPower[] Powers, SampleSize? Size, Notice[] Notices)
{
    /// <summary>Whether its powers are large-sample figures that simulated trials have yet to check.</summary>
    public bool LacksSimulation { get; private init; }

    public static Either<Error, Outlook> Of(Study given, OutlookRequest request, RunOptions options) =>
        from sound in Problem.Unless(Check(given, request.Dropout), () => given).AsQuery()
        from study in WithDesign(sound, options)
        from test in PlannedTest.Of(study)
        select test.OrNull() is { } planned ? Tested(study, planned, request, options) : new Outlook(study, [], Size: null, []);

    private static Outlook Tested(Study study, PlannedTest test, OutlookRequest request, RunOptions options)
    {
        DesignPower PowerOf(ExactDesign counts) =>
            request.IsQuick ? test.PowerOf(counts) : PowerCheck.Of(study, test, counts, options)!;
        var powers = PowersOf(study, PowerOf);
        var size =
            test.Settings.Power is null || !request.IsSized
                ? null
                : Sizer.WithoutTables(study, test, request.Dropout, PowerOf, options);
        return new(
            study,
            powers,
            size,
            [.. size?.Notices.ToArray() ?? PowerDiagnostics.Of(study, test, powers.FirstOrDefault()?.Power)]
        )
        {
            LacksSimulation = request.IsQuick && !test.Grouping.HasFixedContrasts,
        };
    }

    private static IEnumerable<Problem> Check(Study study, double dropout) =>
        [
            .. study.HasDoses ? [] : new Problem[] { new("doses.levels", "is missing; give the doses that can be tested") },
            .. study.MissingPlanningValues,
            .. Dropouts.Check(dropout, to => to.Dropout),
        ];

    /// <summary>A range has no equal groups of its own, so it takes those by which a plan is sized.</summary>
    private static Either<Error, Study> WithDesign(Study study, RunOptions options) =>
        study.Test is null || study.ListedOrEqual.Length > 0
            ? study
            : PlanSetting
                .Of(study, study.SampleSize ?? Sizer.FirstGuess, options)
                .Bind(setting => study.WithOnly(new(Practice.Name, setting.PracticeAsChoice().Ratio.ToShares())));

    private static NamedPower[] PowersOf(Study study, Func<ExactDesign, DesignPower> powerOf) =>
        study.SampleSize is not { } n
            ? []
            :
            [
                .. from listed in study.ListedOrEqual
                let counts = listed.Design.Round(n).OrNull()
                where counts is not null
                select new NamedPower(listed.Name, powerOf(counts)),
            ];
}

internal sealed record NamedPower(string Name, DesignPower Power);

/// <param name="Dropout">As in a size.</param>
/// <param name="IsQuick">Whether to leave out the simulated check of a power, which changes no other figure.</param>
/// <param name="IsSized">Whether to find the size for a wanted power too.</param>
internal sealed record OutlookRequest(double Dropout = 0, bool IsQuick = false, bool IsSized = true);
