using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>The columns that every layout has.</summary>
/// <param name="Dose">The doses.</param>
/// <param name="Values">The single responses, or the groups' means, or their responders. Several are replicates.</param>
internal sealed record Basis(int Dose, int[] Values)
{
    /// <summary>The columns of the study's factors.</summary>
    public FactorColumn[] Factors { get; init; } = [];

    public int[] Columns => [Dose, .. Values, .. Factors.Select(factor => factor.Column)];
}

/// <summary>The names under which a family's doses and responses are looked for.</summary>
internal sealed class WantedColumns(Family family, DataSelection selection)
{
    private const int SpeltScore = 2;
    private const int RecognisedScore = 1;
    private readonly string dose = selection.Dose?.Trim() ?? "dose";
    private readonly string[] summary = family.Summary == SummaryKind.Responders ? Vocabulary.Responders : Vocabulary.Mean;

    public string InWords(Audience to) =>
        selection.Response is not null
            ? $"{Words.Quote(dose)} and {Words.Quote(selection.Response)}"
            : $"{Words.Quote(dose)} and either \"response\" or, for groups of {Words.Spell(family.Kind)} responses, "
                + $"{GroupNames(family)}; {to.Dose} and {to.Response} pick other names, and {to.Response} A,B,C columns of replicates. "
                + "Estimates from another model have the columns \"estimate\" and \"se\"";

    public static string GroupNames(Family family) =>
        family.Summary switch
        {
            SummaryKind.Responders => "\"responders\", \"total\"",
            SummaryKind.MeanAndSpread => "\"mean\", \"n\", \"sd\"",
            _ => "\"mean\", \"n\"",
        };

    /// <summary>A header that spells the names out beats one in which they are only recognised.</summary>
    public int Score(string[] names)
    {
        if (Doses(names, 0).Length == 0)
            return 0;
        var given = GivenResponses(names);
        var hasValues = given is null
            ? UsualValues(names).Length > 0
            : given.Any(name => ColumnName.Given(names, name, 0).Length > 0);
        if (!hasValues)
            return 0;
        bool IsSpelt(string name) => ColumnName.Spelt(names, name.Trim()).Length > 0;
        return IsSpelt(dose) && (given ?? ["response", summary[0]]).Any(IsSpelt) ? SpeltScore : RecognisedScore;
    }

    public Either<Error, Basis> In(Header header)
    {
        var values = GivenResponses(header.Names)?.Select(name => header.Column(name, to => to.Response)) ?? [UsualValue(header)];
        var doses = selection.Dose is null ? header.Only(Doses(header.Names, 0), dose) : header.Column(dose, to => to.Dose);
        return doses.Bind(column => values.AllOrFirstError().Map(columns => new Basis(column, columns)));
    }

    private int[] Doses(string[] names, int shift) =>
        selection.Dose is null ? ColumnName.Called(names, dose) : ColumnName.Given(names, dose, shift);

    /// <summary>A comma separates names, unless a column has the whole text for its name.</summary>
    private string[]? GivenResponses(string[] names) =>
        selection.Response is not { } given ? null
        : ColumnName.Spelt(names, given.Trim()).Length > 0 ? [given]
        : given.Split(',');

    private int[] UsualValues(string[] names) =>
        ColumnName.Spelt(names, "response") is [_, ..] responses ? responses
        : ColumnName.Spelt(names, summary[0]) is [_, ..] summaries ? summaries
        : ColumnName.Called(names, "response") is [_, ..] withUnits ? withUnits
        : ColumnName.Where(names, name => new ColumnName(name).Is(summary, "response"));

    private Either<Error, int> UsualValue(Header header)
    {
        var found = UsualValues(header.Names);
        if (found is [var only])
            return only;
        var numbered = found.Select(column => $"column {column + 1 + header.Shift}");
        return header.Refusal(to =>
            $"the responses could be in {Words.Quoted(Array.ConvertAll(found, header.Label))}; pick one with {to.Response} or, "
            + $"if they are replicates, give {to.Response} {Words.Quote(string.Join(',', numbered))}"
        );
    }
}
