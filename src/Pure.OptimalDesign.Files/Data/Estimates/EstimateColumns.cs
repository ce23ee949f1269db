using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Data.Layouts;

namespace Pure.OptimalDesign.Files.Data.Estimates;

/// <summary>The names under which estimates from another model are looked for.</summary>
internal sealed class EstimateColumns(DataSelection selection, bool hasCovariance)
{
    private const string Estimate = "estimate";
    private readonly string dose = selection.Dose?.Trim() ?? "dose";

    /// <summary>Whether the options say that the file holds estimates. --response then names their column.</summary>
    public bool AreAskedFor => hasCovariance || selection.IsPlaceboAdjusted;

    public string InWords(Audience to) =>
        $"{Words.Quote(dose)} and {Words.Quote(selection.Response ?? Estimate)}, since {to.Covariance} and {to.PlaceboAdjusted} are "
        + $"for estimates from another model; {to.Dose} and {to.Response} pick other names";

    /// <summary>The columns of standard errors.</summary>
    public static int[] Errors(string[] names) =>
        ColumnName.Spelt(names, "se") is [_, ..] spelt
            ? spelt
            : ColumnName.Where(names, name => new ColumnName(name).Is(Vocabulary.StandardError, Estimate));

    /// <summary>It is never above the score of a header of responses.</summary>
    public int Score(string[] names) => ColumnName.Given(names, dose, 0).Length > 0 && Values(names).Length > 0 ? 1 : 0;

    /// <summary>Responses win over estimates, unless --response names the column "estimate" beside a standard error and no size.</summary>
    public bool AreIn(Header header, bool hasResponses) =>
        AreAskedFor
        || !hasResponses
        || (
            Estimate.Equals(selection.Response?.Trim(), StringComparison.OrdinalIgnoreCase)
            && Errors(header.Names).Length > 0
            && !Array.Exists(header.Names, name => new ColumnName(name).Is([.. Vocabulary.Size, .. Vocabulary.PerhapsSize]))
        );

    public Either<Error, Basis> In(Header header) =>
        from doses in header.Column(dose, to => to.Dose).AsQuery()
        from values in header.Column(selection.Response ?? Estimate, to => to.Response)
        select new Basis(doses, [values]);

    private int[] Values(string[] names) => ColumnName.Given(names, selection.Response ?? Estimate, 0);
}
