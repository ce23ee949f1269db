using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>So many subjects at one dose who had the same count over the same exposure.</summary>
internal sealed record CountRow(Arm Arm, double Exposure, double Count, int Subjects);

/// <summary>
/// Counts subject by subject, for where a total at each dose is not enough: with exposures, and where the negative binomial's
/// dispersion is estimated. The curve is then the rate for one unit of exposure.
/// </summary>
internal sealed class CountTable
{
    public CountTable(IEnumerable<CountRow> rows) =>
        Rows = [
            .. from row in rows
            group row by row with
            {
                Arm = row.Arm with { Dose = row.Arm.Dose + 0 },
                Subjects = 0,
            } into same
            orderby same.Key.Arm, same.Key.Exposure, same.Key.Count
            select same.Key with
            {
                Subjects = same.Sum(row => row.Subjects),
            },
        ];

    /// <summary>Distinct and in order, so that the order of a file's rows cannot change a bit of the result.</summary>
    public CountRow[] Rows { get; }

    public CountRow[][] AtEachDose => [.. Rows.GroupBy(row => row.Arm).Select(rows => rows.ToArray())];

    public bool HasExposures => Array.Exists(Rows, row => row.Exposure != 1);

    /// <summary>At each dose, the exposure in all as the size of a group, and the rate as its mean. That is all that Poisson counts need.</summary>
    public TrialData ByDose() => Pooled(AtEachDose);

    /// <summary>A group for each dose and exposure, which has that exposure in place of its sum of squares.</summary>
    public TrialData Cells()
    {
        CountRow[][] cells = [.. Rows.GroupBy(row => (row.Arm, row.Exposure)).Select(rows => rows.ToArray())];
        var data = Pooled(cells);
        for (var i = 0; i < cells.Length; i++)
            data.Squares[i] = cells[i][0].Exposure;
        return data;
    }

    /// <summary>The terms of ℓ that are free of the parameters.</summary>
    public double Constant(Family family) =>
        Rows.Sum(row => row.Subjects * (family.ResponseConstant(row.Count) + (row.Count * Math.Log(row.Exposure))));

    private TrialData Pooled(CountRow[][] groups)
    {
        var data = new TrialData(Array.ConvertAll(groups, rows => rows[0].Arm), new double[groups.Length], 1) { Counts = this };
        for (var i = 0; i < groups.Length; i++)
        {
            var pooled = new Responses(groups[i][0].Arm.Dose);
            foreach (var row in groups[i])
                pooled.Add(row.Subjects * row.Exposure, row.Count / row.Exposure, squares: 0);
            (data.Sizes[i], data.Means[i], data.Squares[i]) = (pooled.Size, pooled.Mean, pooled.Squares);
        }

        return data;
    }
}
