using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Files.Data.Layouts;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data.Estimates;

/// <summary>Reads a table of estimates from another model: a row for each dose.</summary>
internal static class EstimateReader
{
    /// <summary>A standard error that is printed to two digits may be this share away from the root of its variance.</summary>
    private const double RoundedError = 0.05;

    public static Either<Error, Observations> Read(
        Header found,
        EstimateColumns columns,
        ResponseModel model,
        DataSelection selection,
        CovarianceSource? covariance
    ) =>
        from basis in columns.In(found).Bind(own => ArmReader.WithFactors(found, own, model.Factors)).AsQuery()
        let header = UnitsRow.Taken(found, basis)
        from filter in RowFilter.Create(header, selection.Where)
        from layout in LayoutOf(model.Family, header, basis, selection, covariance)
        from data in ObservationReader.Read(header, layout, filter, model, selection)
        select data with
        {
            Source = (DataSource)data.Source with { HasCovarianceFile = covariance is not null },
        };

    private static Either<Error, Layout> LayoutOf(
        Family family,
        Header header,
        Basis basis,
        DataSelection selection,
        CovarianceSource? covariance
    )
    {
        if (selection.Adjusts || (selection.Total ?? selection.Others ?? selection.Exposure) is not null)
            return header.Refusal(to =>
                $"{to.Covariates}, {to.Exposure}, {to.Total} and {to.Others} are for responses, but these rows are estimates from another model"
            );
        if (basis.Dose == basis.Values[0])
            return header.Refusal($"the column {header.Quoted(basis.Dose)} cannot hold both the doses and the estimates");
        var layout = new EstimateLayout(family, basis, selection.IsPlaceboAdjusted, covariance);
        int[] errors = [.. EstimateColumns.Errors(header.Names).Except(basis.Columns)];
        if (errors.Length > 0)
            return header.Only(errors, "se").Map(Layout (column) => layout with { Errors = column });
        return covariance is null
            ? header.Refusal(to =>
                $"estimates need their standard errors in a column \"se\", or {to.Covariance} FILE; found {header.Listed}"
            )
            : layout;
    }

    private sealed record EstimateLayout(Family Family, Basis Basis, bool AreDifferences, CovarianceSource? Covariance)
        : Layout(Family, Basis)
    {
        /// <summary>The column of standard errors, if there is one.</summary>
        public int? Errors { get; init; }

        protected override string ValueRole => "estimate";

        protected override ColumnRole[] OtherRoles => Errors is { } column ? [new(column, "standard error")] : [];

        /// <summary>An estimate is as one response with a known standard deviation. Beside a covariance, that may be missing.</summary>
        public override GroupSummary Group(Table table, int column, double value)
        {
            if (Observations.SizeFault(value) is { } tooLarge)
                table.Refuse(column, $"is not possible: {tooLarge}");
            if (Errors is not { } errors)
                return new(0, 1, value);
            var error = Covariance is null ? table.Required(errors) : table.Number(errors);
            if (double.IsNaN(error))
                return new(0, 1, value);
            if (SuppliedEstimates.ErrorFault(error) is { } fault)
                table.Refuse(errors, Impossible(fault, mayBeControl: value == 0));
            return new(0, 1, value, error);
        }

        private static Wording Impossible(string fault, bool mayBeControl) =>
            Wording.Of(to =>
                $"is not possible: {fault}"
                + (mayBeControl ? $". For differences from this dose, remove its row and give {to.PlaceboAdjusted}" : "")
            );

        /// <summary>A dose that is left out would no longer match a covariance.</summary>
        public override double Lost(Table table) => table.Required(Basis.Values[0]);

        public override Sample NewSample(Table table, int expectedRows) => new Rows(table, this);
    }

    private sealed class Rows(Table table, EstimateLayout layout) : Sample
    {
        private readonly List<GroupSummary> rows = [];

        public override int Count => rows.Count;

        public override void Add(GroupSummary group)
        {
            if (rows.Exists(row => row.Arm == group.Arm))
                table.Refuse(
                    layout.Basis.Dose,
                    Wording.Of(to => $"has an estimate already; give one for each dose, or pick rows with {to.Where}")
                );
            rows.Add(group);
            if (SuppliedEstimates.CountFault(Count) is { } fault)
                table.Refuse(layout.Basis.Dose, $"is one dose too many: {fault}");
        }

        public override Either<Error, Observations> Pooled(ResponseModel model)
        {
            Arm[] arms = [.. rows.Select(row => row.Arm)];
            double[] values = [.. rows.Select(row => row.Mean)];
            return (
                from covariance in (layout.Covariance?.Invoke(arms) ?? Independent()).AsQuery()
                from data in SuppliedEstimates.Create(model.Family.Kind, arms, values, covariance.Entries, layout.AreDifferences)
                select data with
                {
                    Notices = [.. covariance.Notices, .. Disagreements(covariance).Take(1)],
                }
            );
        }

        private CovarianceTable Independent()
        {
            return new(
                SuppliedEstimates.Diagonal([.. rows.Select(row => row.Sd)]),
                layout.AreDifferences && Count > 1 ? [DataNotices.IndependentDifferences()] : []
            );
        }

        private IEnumerable<Notice> Disagreements(CovarianceTable covariance)
        {
            for (var i = 0; i < Count; i++)
            {
                var root = Math.Sqrt(covariance.Entries[i][i]);
                if (rows[i].Sd > 0 && Math.Abs(rows[i].Sd - root) > RoundedError * root)
                    yield return DataNotices.ErrorDisagrees(rows[i].Dose, rows[i].Sd, root);
            }
        }
    }
}
